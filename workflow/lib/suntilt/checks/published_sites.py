"""A reproduction needs the paper's own sites. Other sites are a study's."""

import pandas as pd

from suntilt.errors import InputError
from suntilt.papers import load_paper
from suntilt.parsing.text import listed, quoted


def require_own_sites(paper: str, sites: pd.DataFrame) -> None:
    """Further sites may stay, if the paper's method covers them."""
    model, given = load_paper(paper), set(sites["site"])
    instead = f"For sites of your own, use: suntilt study SITES --paper {paper}"
    if missing := [name for name in model.OWN_SITES if name not in given]:
        raise InputError(f"papers.{paper}.sites lacks the paper's {listed(missing)}. {instead}")
    for name, problem in zip(sites["site"], model.problems(sites), strict=True):
        if problem:
            raise InputError(f"{paper} does not cover {quoted(name)}. {problem} {instead}")
