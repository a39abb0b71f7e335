"""One module for each paper. `interface.Paper` says what a module provides."""

import importlib
import pkgutil
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from suntilt.papers.interface import Paper


def paper_names() -> list[str]:
    return sorted(
        found.name for found in pkgutil.iter_modules(__path__) if found.name != "interface"
    )


def load_paper(name: str) -> "Paper":
    return cast("Paper", importlib.import_module(f"{__name__}.{name}"))
