"""The cells of a cloudless world: the one kind of study that needs no file."""

import math

import numpy as np

from suntilt.errors import InputError
from suntilt.physics.arrays import Array
from suntilt.physics.clear_sky import monthly_clear_sky_kwh_m2_day
from suntilt.radiation.place import place_names
from suntilt.sources.by_name import CLEAR_SKY, clear_sky_notes
from suntilt.sources.many_sites.record import StudySites, sites_frame

MOST_GRID_CELLS = 1_100_000  # a spacing of 0.25° fits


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
    names = place_names(cells[:, 0], cells[:, 1])
    return StudySites(
        sites_frame(names, [CLEAR_SKY] * len(cells), cells, ["ghi", "dhi"]),
        notes=[*clear_sky_notes(0.0), "Every cell is taken to be at sea level."],
    )


def _centres_deg(span_deg: float, step_deg: float) -> Array:
    """Symmetric about zero. If the step does not divide the span, the outer cells overhang."""
    count = max(math.ceil(span_deg / step_deg - 1e-9), 1)
    return ((np.arange(count, dtype=float) - (count - 1) / 2) * step_deg).round(9)
