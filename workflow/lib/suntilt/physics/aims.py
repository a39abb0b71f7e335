"""Questions about one site's fixed panel other than the year's best tilt."""

from collections.abc import Iterable, Sequence

import numpy as np

from suntilt.physics.arrays import Array
from suntilt.physics.calendar import DAYS_IN_MONTH, MONTH_OF_DAY
from suntilt.physics.light import Light
from suntilt.physics.sun import equator_azimuth_deg
from suntilt.physics.tilt import Facing, facing_azimuth

TILTS_DEG = np.arange(-900, 901) / 10
_AZIMUTH_STEP_DEG = 30


def monthly_curves_kwh_m2_day(facing: Facing) -> Array:
    """Each month's mean at each of `TILTS_DEG`: (tilt, month)."""
    return facing.light.days.sum_by_month(facing.by_tilt_kwh_m2(TILTS_DEG)[:, 0]) / DAYS_IN_MONTH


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
    light = light.unfolded()
    columns = [facing_azimuth(light, azimuth).by_tilt_kwh_m2(tilts_deg) for azimuth in azimuths_deg]
    return np.stack(columns, axis=1).sum(axis=(2, 3))


def best_orientation(light: Light) -> tuple[Array, Array]:
    """The best tilt and azimuth of a fixed panel, each (site,). A tie goes to the equator."""
    light, year = light.unfolded(), np.zeros(365, dtype=np.intp)

    def best_at(azimuth_deg: Array) -> Array:
        facing = facing_azimuth(light, azimuth_deg)
        tilt_deg = facing.best_tilts_deg(year)
        return np.array(
            [facing.collected_kwh_m2(tilt_deg).sum(axis=1), tilt_deg[:, 0], azimuth_deg]
        )

    def better(best: Array, offsets_deg: Iterable[float]) -> Array:
        for tried in [best_at(best[2] + offset_deg) for offset_deg in offsets_deg]:
            best = np.where(tried[0] > best[0] * (1 + 1e-9), tried, best)
        return best

    # Tilts lean both ways, so half the compass covers all of it.
    best = best_at(equator_azimuth_deg(light.latitude_deg))
    best = better(best, range(_AZIMUTH_STEP_DEG, 180, _AZIMUTH_STEP_DEG))
    for step_deg in _AZIMUTH_STEP_DEG / 2.0 ** np.arange(1, 8):
        best = better(best, (-step_deg, step_deg))
    _, tilt_deg, azimuth_deg = best
    return abs(tilt_deg), (azimuth_deg + 180 * (tilt_deg < 0)) % 360
