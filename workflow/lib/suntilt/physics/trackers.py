"""Where each tracker points. All are ideal: no limit to their travel, and no backtracking."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array, cos_deg, sin_deg
from suntilt.physics.sun import Direction

# The sun's direction, the latitude and the declination give the panel's normal.
Tracker = Callable[[Direction, ArrayLike, ArrayLike], Direction]

_TINY = 1e-12


def north_south_axis(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
    return _about_meridian_axis(sun, 0.0)


def east_west_axis(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
    size = np.maximum(np.sqrt(sun.north**2 + sun.up**2), _TINY)
    return Direction(np.zeros(1), sun.north / size, sun.up / size)


def polar_axis(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
    return _about_meridian_axis(sun, latitude_deg)


def pseudo_equatorial(
    sun: Direction, latitude_deg: ArrayLike, declination_deg: ArrayLike
) -> Direction:
    """The axis is set each day square to the noon sun (Diaconescu and others)."""
    return _about_meridian_axis(sun, np.subtract(latitude_deg, declination_deg))


def two_axis(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
    return sun


def vertical_axis(tilt_deg: ArrayLike) -> Tracker:
    def normal(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
        scale = sin_deg(tilt_deg) / np.maximum(np.sqrt(sun.east**2 + sun.north**2), _TINY)
        return Direction(sun.east * scale, sun.north * scale, cos_deg(tilt_deg))

    return normal


def turned_about_meridian_axis(
    axis_tilt_deg: ArrayLike, cos_turn: Array, sin_turn_east: Array
) -> Direction:
    """A panel on an axis whose north end is raised, turned to the east of its noon position."""
    return Direction(
        sin_turn_east, -sin_deg(axis_tilt_deg) * cos_turn, cos_deg(axis_tilt_deg) * cos_turn
    )


def _about_meridian_axis(sun: Direction, axis_tilt_deg: ArrayLike) -> Direction:
    """The turn that brings the panel's normal closest to the sun."""
    noonward = sun.up * cos_deg(axis_tilt_deg) - sun.north * sin_deg(axis_tilt_deg)
    size = np.maximum(np.sqrt(noonward**2 + sun.east**2), _TINY)
    return turned_about_meridian_axis(axis_tilt_deg, noonward / size, sun.east / size)


# The vertical axis is not here, since it has a tilt to choose.
TRACKERS: dict[str, Tracker] = {
    "north_south_axis": north_south_axis,
    "east_west_axis": east_west_axis,
    "polar_axis": polar_axis,
    "pseudo_equatorial": pseudo_equatorial,
    "two_axis": two_axis,
}
