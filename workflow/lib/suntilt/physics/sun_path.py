"""The sun's path through a year at many sites, sampled for integration over daylight."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array, cos_deg
from suntilt.physics.sun import (
    DECLINATION_DEG,
    DEG_PER_HOUR,
    Direction,
    sun_in_meridian,
    sunset_hour_angle_deg,
)

MOMENTS = 8  # in half a day; tests/physics/test_model.py bounds what more would change


@dataclass(frozen=True)
class SunPath:
    """Afternoons only, as mornings mirror them. Axes are (site, moment, day)."""

    latitude_deg: Array  # (site, 1, 1)
    declination_deg: Array  # (day,)
    sunset_deg: Array  # (site, 1, day)
    share_of_afternoon: Array  # (moment, 1): 0 at noon and 1 at sunset
    hours: Array  # the time that each sample stands for, its morning twin included
    cos_hour_angle: Array
    north: Array
    up: Array

    @property
    def hour_angle_deg(self) -> Array:
        return self.sunset_deg * self.share_of_afternoon

    @cached_property
    def sin_hour_angle(self) -> Array:
        return np.sqrt(1 - self.cos_hour_angle**2)

    @cached_property
    def sun(self) -> Direction:
        return Direction(-cos_deg(self.declination_deg) * self.sin_hour_angle, self.north, self.up)

    @cached_property
    def equatorward(self) -> Array:
        """The part of the sun's direction that points along the ground to the equator."""
        return self.north * np.where(self.latitude_deg >= 0, -1.0, 1.0)


@cache
def _gauss_moments(count: int) -> tuple[Array, Array]:
    """Gauss-Legendre points crowd towards sunset, where the light changes fastest."""
    points, weights = np.polynomial.legendre.leggauss(2 * count)
    return points[count:, None], weights[count:, None]


def sun_path(
    latitude_deg: ArrayLike, declination_deg: Array = DECLINATION_DEG, moments: int = MOMENTS
) -> SunPath:
    latitude = np.asarray(latitude_deg, dtype=float).reshape(-1, 1, 1)
    share, weight = _gauss_moments(moments)
    sunset_deg = sunset_hour_angle_deg(latitude, declination_deg)
    cos_hour_angle = np.cos(np.radians(sunset_deg) * share)
    north, up = sun_in_meridian(latitude, declination_deg, cos_hour_angle)
    np.maximum(up, 0.0, out=up)  # polar night, where the samples stand for no time
    hours = 2 * sunset_deg / DEG_PER_HOUR * weight
    return SunPath(latitude, declination_deg, sunset_deg, share, hours, cos_hour_angle, north, up)
