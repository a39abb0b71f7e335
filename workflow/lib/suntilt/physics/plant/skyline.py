"""Distant hills or buildings: when they hide the sun, and how much of the sky. They are dark."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suntilt.physics.arrays import Array, cos_deg, ratio, sin_deg
from suntilt.physics.sun import DEG_PER_HOUR, Direction, direction, sun_direction
from suntilt.physics.sun_path import SunPath
from suntilt.physics.weather.sky_models import HORIZON_BAND_DEG

_PARTS = 8  # of a sample's time, in each of which the sun is either seen or hidden
_STEP_DEG = 5  # of the table of what a panel loses, in tilt and in azimuth
_AROUND_DEG = np.arange(0.5, 360)


@dataclass(frozen=True)
class Skyline:
    """Points in any order, joined by straight lines. Azimuth is clockwise from north."""

    azimuths_deg: tuple[float, ...]
    elevations_deg: tuple[float, ...]

    def elevation_deg(self, azimuth_deg: Array) -> Array:
        elevation_deg = np.interp(azimuth_deg, self.azimuths_deg, self.elevations_deg, period=360)
        return np.maximum(elevation_deg, 0.0)

    def sun_seen(self, path: SunPath) -> Array:
        """The share of each sample's daylight in which the sun is clear. The path is unfolded."""
        width_deg = DEG_PER_HOUR * ratio(path.hours, path.day_weight)
        risen, clear = np.zeros((2, *path.up.shape))
        for offset in (np.arange(_PARTS) + 0.5) / _PARTS - 0.5:
            hour_angle_deg = path.hour_angle_deg + offset * width_deg
            sun = sun_direction(path.latitude_deg, path.declination_deg, hour_angle_deg)
            risen += sun.up > 0
            clear += sun.up > sin_deg(self.elevation_deg(sun.azimuth_deg))
        in_twilight = self.elevation_deg(path.sun.azimuth_deg) == 0
        return np.where(risen > 0, ratio(clear, risen), in_twilight)

    def seen_by(self, normal: Direction) -> tuple[Array, Array]:
        """The shares of its even sky, and of its bright band, that a panel still sees."""
        row, column = normal.zenith_deg / _STEP_DEG, normal.azimuth_deg / _STEP_DEG
        i, j = row.astype(np.intp), column.astype(np.intp)
        down, right = row - i, column - j
        sky, band = self._tables
        above, below = (sky[k, j] * (1 - right) + sky[k, j + 1] * right for k in (i, i + 1))
        return above * (1 - down) + below * down, band[j] * (1 - right) + band[j + 1] * right

    @property
    def sky_seen_by_ground(self) -> float:
        return float(self._tables[0][0, 0])

    @cached_property
    def _tables(self) -> tuple[Array, Array]:
        tilts_deg, azimuths_deg = (
            np.arange(0, end + 2 * _STEP_DEG, _STEP_DEG) for end in (180, 360)
        )
        elevation_deg = self.elevation_deg(_AROUND_DEG)
        points, weights = np.polynomial.legendre.leggauss(4)
        hidden_deg = elevation_deg * (1 + points[:, None]) / 2
        solid_angle = cos_deg(hidden_deg) * np.radians(elevation_deg) * weights[:, None] / 2
        solid_angle *= 2 * np.pi / len(_AROUND_DEG)
        rays = direction(90 - hidden_deg, _AROUND_DEG)
        sky = []
        for tilt_deg in tilts_deg:
            seen = np.maximum(direction(tilt_deg, azimuths_deg[:, None, None]).dot(rays), 0.0)
            hidden = (seen * solid_angle).sum(axis=(1, 2)) / np.pi
            sky.append(np.maximum(1 - ratio(hidden, (1 + cos_deg(tilt_deg)) / 2), 0.0))
        ahead = np.maximum(cos_deg(_AROUND_DEG - azimuths_deg[:, None]), 0.0)
        band = (ahead * np.maximum(1 - elevation_deg / HORIZON_BAND_DEG, 0.0)).sum(axis=1)
        return np.array(sky), band / ahead.sum(axis=1)
