"""One folder for each paper. `interface.Paper` says what its model provides."""

import importlib
from typing import TYPE_CHECKING, cast

from suntilt.files import PACKAGE

if TYPE_CHECKING:
    from suntilt.papers.interface import Paper
    from suntilt.reporting.claims import Section


def paper_names() -> list[str]:
    return sorted(path.parent.name for path in PACKAGE.glob("papers/*/model.py"))


def load_paper(name: str) -> "Paper":
    return cast("Paper", importlib.import_module(f"{__name__}.{name}.model"))


def load_section(name: str) -> "Section":
    return cast("Section", importlib.import_module(f"{__name__}.{name}.claims"))
