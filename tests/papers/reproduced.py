"""Each paper's tables at its own sites, computed once for all the tests."""

from functools import cache

import pandas as pd

from helpers import REPO, published
from suntilt.config import resolve
from suntilt.papers import load_paper
from suntilt.papers.interface import every_reading
from suntilt.sources.paper_sites import load_paper_sites


@cache
def own_sites(paper):
    if settings := resolve()["papers"].get(paper):
        return load_paper_sites(REPO / "config" / settings["sites"], settings["sources"])[0]
    return pd.DataFrame()


@cache
def tables(paper):
    return every_reading(load_paper(paper), own_sites(paper))


def less_printed(paper, table, reading="reconstructed"):
    printed = published(f"{paper}_{table}")
    ours = tables(paper)[f"{reading}/{table}"]
    assert list(ours.columns) == list(printed.columns)
    return ours.set_index(ours.columns[0]) - printed.set_index(printed.columns[0])
