"""A reproduction needs the paper's own sites. Other sites are a study's."""

import pandas as pd

from suntilt.errors import InputError
from suntilt.papers import load_paper
from suntilt.parsing.text import listed


def require_own_sites(paper: str, sites: pd.DataFrame) -> None:
    given = set(sites["site"])
    if missing := [name for name in load_paper(paper).OWN_SITES if name not in given]:
        raise InputError(
            f"papers.{paper}.sites lacks the paper's {listed(missing)}; to run its model at sites "
            f"of your own, use: suntilt study SITES --paper {paper}"
        )
