"""The sites of a study, and the one kind of study that needs no file."""

import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from suntilt.errors import InputError
from suntilt.physics.arrays import Array
from suntilt.physics.clear_sky import monthly_clear_sky_kwh_m2_day
from suntilt.radiation.place import place_names
from suntilt.radiation.record import DHI_COLUMNS, GHI_COLUMNS, PLACE_COLUMNS
from suntilt.readers.site_table.rows import Block
from suntilt.sources.by_name import CLEAR_SKY, clear_sky_notes

SKIPPED_COLUMNS = ["row", "site", "problem"]
MOST_GRID_CELLS = 1_100_000  # a spacing of 0.25° fits


@dataclass(frozen=True)
class StudySites:
    sites: pd.DataFrame  # `record.SITE_COLUMNS`, in the order of the input
    skipped: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=SKIPPED_COLUMNS))
    notes: list[str] = field(default_factory=list)
    downloads: list[dict] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # every file that a row names


def _sites_frame(names: list[str], sources: list[str], numbers: Array) -> pd.DataFrame:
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
    return _sites_frame(names, sources, numbers)


def clear_sky_grid(step_deg: float) -> StudySites:
    """The centres of cells that cover the globe, at sea level, from the south-west."""
    if not 0 < step_deg < math.inf:
        raise InputError(f"The grid's spacing is {step_deg}; give a positive number of degrees.")
    if 180 / step_deg * 360 / step_deg > MOST_GRID_CELLS:
        raise InputError(
            f"A grid of {step_deg:g}° has more than the limit of {MOST_GRID_CELLS:,} cells; use "
            "a spacing of 0.25° or more."
        )
    latitudes, longitudes = _centres_deg(180, step_deg), _centres_deg(360, step_deg)
    numbers = np.zeros((len(latitudes), len(longitudes), 27))
    numbers[..., 0], numbers[..., 1] = latitudes[:, None], longitudes
    numbers[..., 3:] = np.hstack(monthly_clear_sky_kwh_m2_day(latitudes, 0.0))[:, None]
    cells = numbers.reshape(-1, 27)
    return StudySites(
        _sites_frame(place_names(cells[:, 0], cells[:, 1]), [CLEAR_SKY] * len(cells), cells),
        notes=[*clear_sky_notes(0.0), "Every cell is taken to be at sea level."],
    )


def _centres_deg(span_deg: float, step_deg: float) -> Array:
    """Symmetric about zero. If the step does not divide the span, the outer cells overhang."""
    count = max(math.ceil(span_deg / step_deg - 1e-9), 1)
    return ((np.arange(count, dtype=float) - (count - 1) / 2) * step_deg).round(9)
