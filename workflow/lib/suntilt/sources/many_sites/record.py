"""A study's sites as one table, with what was skipped, noted, read and fetched on the way."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from suntilt.physics.arrays import Array
from suntilt.radiation import record
from suntilt.radiation.place import place_names
from suntilt.readers.site_table.block import Block

SKIPPED_COLUMNS = ["row", "site", "problem"]
PART_COLUMNS = {
    "ghi": record.GHI_COLUMNS,
    "dhi": record.DHI_COLUMNS,
    "dni": record.DNI_COLUMNS,
    "temperature": record.TEMPERATURE_COLUMNS,
}


@dataclass(frozen=True)
class StudySites:
    # `record.SITE_COLUMNS`, in the order of the input. To save memory, direct normal and
    # temperature are left out if no site has them. `hours` is added if any site's were kept.
    sites: pd.DataFrame
    skipped: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=SKIPPED_COLUMNS))
    notes: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)  # of a column, unit, hemisphere or town
    downloads: list[dict] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # every file that a row names
    terrain_shaded: bool = False  # some site's radiation has lost what the hills hide


def sites_frame(
    names: list[str], sources: list[str], numbers: Array, parts: list[str]
) -> pd.DataFrame:
    """`numbers` has each site's latitude, longitude and altitude, and 12 values for each part."""
    columns = record.PLACE_COLUMNS[1:] + [name for part in parts for name in PART_COLUMNS[part]]
    sites = pd.DataFrame(numbers, columns=columns, copy=False)
    sites.insert(0, "site", pd.Series(names, dtype=str))
    sites.insert(len(record.PLACE_COLUMNS), "source", pd.Series(sources, dtype=str))
    return sites


def gather_sites(blocks: list[Block]) -> pd.DataFrame:
    """One table of the good rows. Blocks are let go as they are copied."""
    present = {"ghi", "dhi"}.union(*(block.values for block in blocks))
    parts = [part for part in PART_COLUMNS if part in present]
    count = sum(len(block.rows) - len(block.problems) for block in blocks)
    numbers: Array = np.empty((count, 3 + 12 * len(parts)))
    names: list[str] = []
    sources: list[str] = []
    hours: list[str] = []
    while blocks:
        block = blocks.pop(0)
        good = [at for at in range(len(block.rows)) if at not in block.problems]
        rows = np.hstack([block.place, *map(block.part, parts)])[good]
        numbers[len(names) : len(names) + len(good)] = rows
        given = [block.text["site"][at] for at in good]
        made = given if all(given) else place_names(rows[:, 0], rows[:, 1])
        names += [name or other for name, other in zip(given, made, strict=True)]
        sources += [block.text["source"][at] for at in good]
        hours += [block.text["hours"][at] for at in good]
    sites = sites_frame(names, sources, numbers, parts)
    return sites.assign(hours=hours) if any(hours) else sites
