"""The twelve mounts under the common model, for any number of sites."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from suntilt.names import ANGLE_DECIMALS, MOUNTS
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import (
    DAYS,
    HALF_YEAR_STARTS,
    MONTH_STARTS,
    SEASON_STARTS,
    period_of_day,
    sum_by_month,
)
from suntilt.physics.light import Light
from suntilt.physics.sky import Climate, Sky, light_at
from suntilt.physics.sun import equator_azimuth_deg
from suntilt.physics.tilt import Facing, facing_equator, facing_sun
from suntilt.physics.trackers import TRACKERS

# The days on which each schedule's tilt is set.
SCHEDULES: dict[str, tuple[int, ...]] = {
    "fixed": (1,),
    "half_yearly": HALF_YEAR_STARTS,
    "seasonal": SEASON_STARTS,
    "monthly": MONTH_STARTS,
    "daily": tuple(DAYS.tolist()),
}
_PERIODS = {name: period_of_day(starts) for name, starts in SCHEDULES.items()}

_BLOCK_SITES = 32  # keeps a block's arrays in the processor's cache


class Yield(NamedTuple):
    monthly_kwh_m2: Array  # (site, month)
    tilt_deg: Array  # (site, period); positive towards the equator; no periods if it has no tilt

    @property
    def annual_kwh_m2(self) -> Array:
        return self.monthly_kwh_m2.sum(axis=1)


def light_in_blocks(climate: Climate, sky: Sky) -> Iterator[Light]:
    """The light of a few sites at a time. A site's numbers do not depend on its neighbours."""
    # Once glibc has freed one large array it keeps freed memory, which saves a tenth of the time.
    np.empty(2**21)
    for start in range(0, len(climate.latitude_deg), _BLOCK_SITES):
        yield light_at(climate.at(slice(start, start + _BLOCK_SITES)), sky)


def mount_yields(light: Light, mounts: Iterable[str] = MOUNTS) -> dict[str, Yield]:
    equator = facing_equator(light)
    return {mount: _mount_yield(mount, light, equator) for mount in mounts}


def _mount_yield(mount: str, light: Light, equator: Facing) -> Yield:
    path = light.path
    if mount in TRACKERS:
        normal = TRACKERS[mount](path.sun, path.latitude_deg, path.declination_deg)
        axis_tilt = abs(light.latitude_deg[:, None])
        tilt_deg = axis_tilt if mount == "polar_axis" else axis_tilt[:, :0]
        return Yield(sum_by_month(light.collected_kwh_m2(normal)), tilt_deg)
    if mount == "horizontal":
        flat = np.zeros((len(light.direct), 1))
        return Yield(sum_by_month(equator.collected_kwh_m2(flat)), flat)
    if mount == "vertical_axis":
        return best_schedule(facing_sun(light), "fixed")
    return best_schedule(equator, mount)


def best_schedule(facing: Facing, schedule: str, both_ways: ArrayLike = True) -> Yield:
    periods = _PERIODS[schedule]
    if schedule == "daily":
        tilt_deg = facing.best_daily_tilts_deg(both_ways)
    else:
        tilt_deg = facing.best_tilts_deg(periods, both_ways)
    return Yield(sum_by_month(facing.scheduled_kwh_m2(tilt_deg, periods)), tilt_deg)


def tilt_and_azimuth_deg(
    signed_tilt_deg: ArrayLike, latitude_deg: ArrayLike
) -> tuple[Array, Array]:
    """Turn a tilt that is negative towards the pole into a size and a direction."""
    poleward = np.round(np.asarray(signed_tilt_deg), ANGLE_DECIMALS) < 0
    return np.abs(signed_tilt_deg), (equator_azimuth_deg(latitude_deg) + 180 * poleward) % 360
