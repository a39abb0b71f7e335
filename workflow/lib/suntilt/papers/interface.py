"""What each paper's module provides. A module never sees the paper's printed results."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import pandas as pd

from suntilt.names import READINGS
from suntilt.physics import sun
from suntilt.physics.arrays import Array

Tables = dict[str, pd.DataFrame]

CHECKED_TILT_DEG = 35
NO_SUNRISE = "Its formulas need a sunrise on every day, so they stop at the polar circles."


@dataclass(frozen=True)
class SunFormulas:
    """A paper's geometry. The functions take latitude, declination and hour angle, in degrees."""

    declination_deg: Array  # for each day of the year
    incidence: Callable[[Array, Array, Array], tuple[Array, sun.Direction]]  # cosine, and the panel
    direction: Callable[[Array, Array, Array], sun.Direction] = sun.sun_direction
    day_length_h: Callable[[Array, Array], Array] = sun.day_length_h
    equation_of_time_min: Array | None = None  # None where the paper works in solar time
    misprinted: tuple[str, ...] = ()  # quantities whose errors are reported, and fail no check


def textbook_incidence(
    latitude: Array, declination: Array, hour_angle: Array, azimuth_deg: float = 200
) -> tuple[Array, sun.Direction]:
    """Duffie and Beckman's formula, on a panel turned so that every term counts."""
    cosine = sun.duffie_beckman_cos_incidence(
        latitude, declination, hour_angle, CHECKED_TILT_DEG, azimuth_deg
    )
    return cosine, sun.direction(CHECKED_TILT_DEG, azimuth_deg)


class Advice(NamedTuple):
    """What a paper's own method says for one site."""

    text: str
    mount: str | None = None  # "fixed" or "vertical_axis", where it names a tilt for one
    tilt_deg: float | None = None


class Paper(Protocol):
    SAME_AS: dict[str, str]  # readings that coincide with another, and are computed once
    FORMULAS: dict[str, SunFormulas]  # "reconstructed", and "printed" if that is different

    def tables(self, reading: str, sites: pd.DataFrame) -> Tables:
        """Every table, and the data of every plot. `sites` is empty if the paper needs none."""

    def headline(self, sites: pd.DataFrame, declination_deg: Array) -> dict[str, float]:
        """A few reconstructed results under the given sun, keyed by a label with the unit."""

    def advise(self, site: pd.DataFrame) -> list[Advice]:
        """The paper's method at one site, given as a table of one row."""


def every_reading(paper: Paper, sites: pd.DataFrame) -> Tables:
    """All of a paper's tables, keyed `reading/name`."""
    distinct = {name: paper.tables(name, sites) for name in READINGS if name not in paper.SAME_AS}
    return {
        f"{reading}/{name}": table
        for reading in READINGS
        for name, table in distinct[paper.SAME_AS.get(reading, reading)].items()
    }
