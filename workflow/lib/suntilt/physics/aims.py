"""Questions about one site's fixed panel other than the year's best tilt."""

from collections.abc import Sequence

import numpy as np

from suntilt.physics.arrays import Array
from suntilt.physics.calendar import MONTH_OF_DAY, mean_by_month
from suntilt.physics.light import Light
from suntilt.physics.tilt import Facing, facing_azimuth

TILTS_DEG = np.arange(-900, 901) / 10


def monthly_curves_kwh_m2_day(facing: Facing) -> Array:
    """Each month's mean at each of `TILTS_DEG`: (tilt, month)."""
    return mean_by_month(facing.by_tilt_kwh_m2(TILTS_DEG)[:, 0])


def near_best_range_deg(by_tilt: Array, best_tilt_deg: float, loss: float) -> tuple[float, float]:
    """The unbroken run of `TILTS_DEG` around the best that loses no more than `loss`."""
    best = abs(TILTS_DEG - best_tilt_deg).argmin()
    too_low = np.flatnonzero(by_tilt < (1 - loss) * by_tilt[best])
    first = too_low[too_low < best].max(initial=-1) + 1
    last = too_low[too_low > best].min(initial=len(TILTS_DEG)) - 1
    return float(TILTS_DEG[first]), float(TILTS_DEG[last])


def best_for_worst_month_deg(curves: Array, months: Sequence[int]) -> float:
    """The tilt that most helps the worst of these months, 0 being January."""
    worst = curves[:, list(months)].min(axis=1)
    ties = TILTS_DEG[worst == worst.max()]
    return float(ties[abs(ties).argmin()])


def best_for_months_deg(facing: Facing, months: Sequence[int]) -> float:
    others = np.isin(MONTH_OF_DAY, months, invert=True).astype(np.intp)
    return float(facing.best_tilts_deg(others)[0, 0])


def annual_by_orientation_kwh_m2(light: Light, tilts_deg: Array, azimuths_deg: Array) -> Array:
    """(tilt, azimuth)."""
    columns = [facing_azimuth(light, azimuth).by_tilt_kwh_m2(tilts_deg) for azimuth in azimuths_deg]
    return np.stack(columns, axis=1).sum(axis=(2, 3))
