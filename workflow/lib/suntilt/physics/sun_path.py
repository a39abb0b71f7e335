"""The sun's path through a year at many sites, sampled for integration over daylight."""

from dataclasses import dataclass, field, replace
from functools import cache, cached_property

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array, ratio
from suntilt.physics.calendar import EVERY_DAY, Days
from suntilt.physics.sun import (
    DECLINATION_DEG,
    DEG_PER_HOUR,
    Direction,
    almanac_declination_deg,
    sun_east,
    sun_in_meridian,
    sunset_hour_angle_deg,
)

MOMENTS = 8  # in half a day; tests/physics/test_model.py bounds what more would change
_POLAR_DEG = 60


@dataclass(frozen=True)
class SunPath:
    """Axes are (site, moment, day). A mirrored path has afternoons only, which mornings repeat."""

    latitude_deg: Array  # (site, 1, 1)
    declination_deg: Array  # (day,)
    hour_angle_deg: Array
    hours: Array  # the time that each sample stands for, with any morning twin and skipped days
    north: Array
    up: Array
    days: Days = EVERY_DAY
    day_number: Array = field(default_factory=lambda: EVERY_DAY.number)
    day_weight: Array = field(default_factory=lambda: EVERY_DAY.weight)
    mirrored: bool = True
    east: Array | None = None  # where refraction has moved the sun from its angles

    @cached_property
    def sunset_deg(self) -> Array:
        return sunset_hour_angle_deg(self.latitude_deg, self.declination_deg)

    @cached_property
    def sun(self) -> Direction:
        east = (
            sun_east(self.declination_deg, self.hour_angle_deg) if self.east is None else self.east
        )
        return Direction(east, self.north, self.up)

    @cached_property
    def equatorward(self) -> Array:
        """The part of the sun's direction that points along the ground to the equator."""
        return self.north * np.where(self.latitude_deg >= 0, -1.0, 1.0)

    def unfolded(self) -> "SunPath":
        """A mirrored path with its mornings written out, after the afternoons."""
        return replace(
            self,
            hour_angle_deg=np.concatenate([self.hour_angle_deg, -self.hour_angle_deg], axis=-2),
            hours=twice(self.hours / 2),
            north=twice(self.north),
            up=twice(self.up),
            mirrored=False,
        )


def twice(by_moment: Array) -> Array:
    """The same values for the mornings of an unfolded path as for its afternoons."""
    return np.concatenate([by_moment, by_moment], axis=-2)


def sun_path(
    latitude_deg: ArrayLike, declination_deg: Array = DECLINATION_DEG, moments: int = MOMENTS
) -> SunPath:
    """Sample each afternoon at the same shares of its length."""
    latitude = np.asarray(latitude_deg, dtype=float).reshape(-1, 1, 1)
    share, weight = _gauss_moments(moments)
    sunset_deg = sunset_hour_angle_deg(latitude, declination_deg)
    hours = 2 * sunset_deg / DEG_PER_HOUR * weight
    return _sample(latitude, declination_deg, sunset_deg * share, hours)


def sun_path_on(days: Days, latitude_deg: Array, moments: int = MOMENTS) -> SunPath:
    """The true sun on these days alone, each weighted by the days that it stands for."""
    number, weight, latitude = days.number, days.weight, latitude_deg.reshape(-1, 1, 1)
    if (polar := abs(latitude) > _POLAR_DEG).any():
        # Here the sun may be up for only a part of a span, so the samples follow the daylight.
        moved, daylight = days.points(sunset_hour_angle_deg(latitude, DECLINATION_DEG))
        own_daylight = sunset_hour_angle_deg(latitude, almanac_declination_deg(moved))
        number = np.where(polar, moved, number)
        weight = np.where(polar, ratio(daylight, own_daylight), weight)
    path = sun_path(latitude, almanac_declination_deg(number), moments)
    return replace(path, hours=path.hours * weight, days=days, day_number=number, day_weight=weight)


def clock_sun_path(latitude_deg: ArrayLike, declination_deg: Array, step_h: float) -> SunPath:
    """Sample each day at even steps of solar time from noon, as some of the papers do."""
    latitude = np.asarray(latitude_deg, dtype=float).reshape(-1, 1, 1)
    hour_angle_deg = DEG_PER_HOUR * np.arange(0, 12 + step_h / 2, step_h)[:, None]
    twins = np.where(hour_angle_deg % 180 == 0, 1, 2)  # noon and midnight have no twin
    path = _sample(latitude, declination_deg, hour_angle_deg, twins * step_h)
    return replace(path, hours=path.hours * (path.up > 1e-9))


def _sample(latitude: Array, declination: Array, hour_angle: Array, hours: Array) -> SunPath:
    north, up = sun_in_meridian(latitude, declination, hour_angle)
    np.maximum(up, 0.0, out=up)  # night, where the samples stand for no time
    return SunPath(latitude, declination, hour_angle, hours, north, up)


@cache
def _gauss_moments(count: int) -> tuple[Array, Array]:
    """Gauss-Legendre points crowd towards sunset, where the light changes fastest."""
    points, weights = np.polynomial.legendre.leggauss(2 * count)
    return points[count:, None], weights[count:, None]
