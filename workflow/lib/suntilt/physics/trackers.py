"""Where each tracker points: ideal by itself, and held back by `max_angle_deg` or its rows."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array, cos_deg, sin_deg
from suntilt.physics.sun import Direction, equator_azimuth_deg

# The sun's direction, the latitude and the declination give the panel's normal.
Tracker = Callable[[Direction, ArrayLike, ArrayLike], Direction]

_TINY = 1e-12


def north_south_axis(
    sun: Direction,
    latitude_deg: ArrayLike,
    _: ArrayLike,
    max_angle_deg: float | None = None,
    ground_cover: float | None = None,
) -> Direction:
    cos_turn, sin_turn = _towards(sun.up, sun.east)
    if ground_cover:
        # Turn back from the sun until each row's shadow just clears the next (Lorenzo 2011).
        cos_back = np.clip(cos_turn / ground_cover, -1.0, 1.0)
        sin_back = np.copysign(np.sqrt(1 - cos_back**2), sin_turn)
        cos_turn, sin_turn = (
            cos_turn * cos_back + sin_turn * sin_back,
            sin_turn * cos_back - cos_turn * sin_back,
        )
    return turned_about_meridian_axis(0.0, *_limited(cos_turn, sin_turn, max_angle_deg))


def east_west_axis(
    sun: Direction, latitude_deg: ArrayLike, _: ArrayLike, max_angle_deg: float | None = None
) -> Direction:
    up, north = _limited(*_towards(sun.up, sun.north), max_angle_deg)
    return Direction(np.zeros(1), north, up)


def polar_axis(
    sun: Direction, latitude_deg: ArrayLike, _: ArrayLike, max_angle_deg: float | None = None
) -> Direction:
    return _about_meridian_axis(sun, latitude_deg, max_angle_deg)


def pseudo_equatorial(
    sun: Direction,
    latitude_deg: ArrayLike,
    declination_deg: ArrayLike,
    max_angle_deg: float | None = None,
) -> Direction:
    """The axis is set each day square to the noon sun (Diaconescu and others)."""
    return _about_meridian_axis(sun, np.subtract(latitude_deg, declination_deg), max_angle_deg)


def two_axis(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
    return sun


def vertical_axis(tilt_deg: ArrayLike, max_angle_deg: float | None = None) -> Tracker:
    def normal(sun: Direction, latitude_deg: ArrayLike, _: ArrayLike) -> Direction:
        east, north = heading_to_sun(sun, latitude_deg, max_angle_deg)
        return Direction(east * sin_deg(tilt_deg), north * sin_deg(tilt_deg), cos_deg(tilt_deg))

    return normal


def heading_to_sun(
    sun: Direction, latitude_deg: ArrayLike, max_angle_deg: float | None
) -> tuple[Array, Array]:
    """East and north parts of a vertical axis's heading. Its travel is centred on the equator."""
    equator = cos_deg(equator_azimuth_deg(latitude_deg))
    equatorward, east = _limited(*_towards(sun.north * equator, sun.east), max_angle_deg)
    return east, equatorward * equator


def turned_about_meridian_axis(
    axis_tilt_deg: ArrayLike, cos_turn: Array, sin_turn_east: Array
) -> Direction:
    """A panel on an axis whose north end is raised, turned to the east of its noon position."""
    return Direction(
        sin_turn_east, -sin_deg(axis_tilt_deg) * cos_turn, cos_deg(axis_tilt_deg) * cos_turn
    )


def _about_meridian_axis(
    sun: Direction, axis_tilt_deg: ArrayLike, max_angle_deg: float | None
) -> Direction:
    noonward = sun.up * cos_deg(axis_tilt_deg) - sun.north * sin_deg(axis_tilt_deg)
    turn = _limited(*_towards(noonward, sun.east), max_angle_deg)
    return turned_about_meridian_axis(axis_tilt_deg, *turn)


def _towards(along: Array, across: Array) -> tuple[Array, Array]:
    """Cosine and sine of the turn that brings the panel's normal closest to the sun."""
    size = np.maximum(np.sqrt(along**2 + across**2), _TINY)
    return along / size, across / size


def _limited(cos_turn: Array, sin_turn: Array, max_angle_deg: float | None) -> tuple[Array, Array]:
    if max_angle_deg is None:
        return cos_turn, sin_turn
    cos_most, sin_most = cos_deg(max_angle_deg), sin_deg(max_angle_deg)
    stopped = cos_turn < cos_most
    return (
        np.where(stopped, cos_most, cos_turn),
        np.where(stopped, np.copysign(sin_most, sin_turn), sin_turn),
    )


# The vertical axis is not here, since it has a tilt to choose.
TRACKERS: dict[str, Callable[..., Direction]] = {
    "north_south_axis": north_south_axis,
    "east_west_axis": east_west_axis,
    "polar_axis": polar_axis,
    "pseudo_equatorial": pseudo_equatorial,
    "two_axis": two_axis,
}
