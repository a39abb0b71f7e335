"""A paper's results on each bundled source in turn."""

from collections.abc import Iterable

import pandas as pd

from suntilt.papers.interface import Paper, Tables
from suntilt.physics.calendar import DAYS_IN_MONTH
from suntilt.radiation.record import climate_of
from suntilt.sources.paper_sites import bundled_alternatives


def by_source(paper: Paper, own: pd.DataFrame, names: Iterable[str]) -> Tables:
    """The named reconstructed tables, and the year's radiation, with a `source` column."""
    runs = []
    for source, sites in bundled_alternatives(own).groupby("source"):
        sites = sites.reset_index(drop=True)
        annual = {
            "site": sites["site"],
            "ghi_kwh_m2": (climate_of(sites).ghi_kwh_m2_day * DAYS_IN_MONTH).sum(axis=1),
        }
        runs.append(
            (source, paper.tables("reconstructed", sites) | {"annual": pd.DataFrame(annual)})
        )
    return {
        name: pd.concat(tables[name].assign(source=str(source)) for source, tables in runs)
        for name in [*names, "annual"]
    }
