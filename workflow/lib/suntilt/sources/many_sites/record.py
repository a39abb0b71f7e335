"""A study's sites as one table, with what was skipped, noted, read and fetched on the way."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from suntilt.physics.arrays import Array
from suntilt.radiation.place import place_names
from suntilt.radiation.record import DHI_COLUMNS, GHI_COLUMNS, PLACE_COLUMNS
from suntilt.readers.site_table.rows import Block

SKIPPED_COLUMNS = ["row", "site", "problem"]


@dataclass(frozen=True)
class StudySites:
    sites: pd.DataFrame  # `record.SITE_COLUMNS`, in the order of the input
    skipped: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=SKIPPED_COLUMNS))
    notes: list[str] = field(default_factory=list)
    downloads: list[dict] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # every file that a row names


def sites_frame(names: list[str], sources: list[str], numbers: Array) -> pd.DataFrame:
    """`numbers` has each site's latitude, longitude, altitude, 12 global and 12 diffuse values."""
    columns = [*PLACE_COLUMNS[1:], *GHI_COLUMNS, *DHI_COLUMNS]
    sites = pd.DataFrame(numbers, columns=columns, copy=False)
    sites.insert(0, "site", pd.Series(names, dtype=str))
    sites.insert(len(PLACE_COLUMNS), "source", pd.Series(sources, dtype=str))
    return sites


def gather_sites(blocks: list[Block]) -> pd.DataFrame:
    """One table of the good rows. Blocks are let go as they are copied."""
    numbers: Array = np.empty((sum(len(b.rows) - len(b.problems) for b in blocks), 27))
    names: list[str] = []
    sources: list[str] = []
    while blocks:
        block = blocks.pop(0)
        good = [at for at in range(len(block.rows)) if at not in block.problems]
        part = np.hstack([block.place, block.ghi, block.dhi])[good]
        numbers[len(names) : len(names) + len(good)] = part
        given = [block.text["site"][at] for at in good]
        made = given if all(given) else place_names(part[:, 0], part[:, 1])
        names += [name or other for name, other in zip(given, made, strict=True)]
        sources += [block.text["source"][at] for at in good]
    return sites_frame(names, sources, numbers)
