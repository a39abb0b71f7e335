"""A year of 365 days, and the ways to divide it. Day 1 is 1 January."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from suntilt.physics.arrays import Array, Indices, ratio

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH_NAMES = tuple(month.title() for month in MONTHS)
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
DAYS = np.arange(1, 366)
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
MONTH_STARTS = tuple(int(day) for day in np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH + 1)


def day_of_year(month: int, day: int) -> int:
    return MONTH_STARTS[month - 1] + day - 1


def date_name(day: int) -> str:
    """'21 Mar' for day 80, in English whatever the locale."""
    when = date(2023, 1, 1) + timedelta(days=int(day) - 1)
    return f"{when.day} {MONTH_NAMES[when.month - 1]}"


# Centred on the solstices and equinoxes, as in Golubovska and others (2023).
SEASON_STARTS = (day_of_year(11, 5), day_of_year(2, 5), day_of_year(5, 7), day_of_year(8, 6))
HALF_YEAR_STARTS = (day_of_year(9, 21), day_of_year(3, 21))


def period_of_day(starts: tuple[int, ...]) -> Indices:
    """For each day, the position in `starts` of the period that holds it. Periods wrap round."""
    days_since_start = (DAYS[:, None] - np.array(starts)) % 365
    return days_since_start.argmin(axis=1)


def sum_by_month(daily: Array) -> Array:
    """Sum the last axis, of 365 days, into 12 months."""
    return np.add.reduceat(daily, np.array(MONTH_STARTS) - 1, axis=-1)


def mean_by_month(daily: Array) -> Array:
    return sum_by_month(daily) / DAYS_IN_MONTH


def repeat_by_day(monthly: Array) -> Array:
    """Give each of 365 days its month's value, along the last axis."""
    return np.repeat(monthly, DAYS_IN_MONTH, axis=-1)


@dataclass(frozen=True, eq=False)
class Days:
    """The days at which a year is sampled, in order. They are the last axis of daily arrays.

    The year is cut into spans, and each is sampled at the one or two points of Gauss's rule.
    """

    starts: Indices  # each span's first day, from 0
    span: Indices  # each sample's

    def points(self, importance: Array) -> tuple[Array, Array]:
        """Each sample's day of the year, which need not be whole, and its part of `importance`.

        That has 365 days on its last axis. A span with none of it is sampled evenly.
        """

        def by_span(daily: Array) -> Array:
            return np.add.reduceat(daily, self.starts, axis=-1)

        lengths = np.diff(self.starts, append=365)
        total = by_span(importance)
        share = ratio(importance, total.repeat(lengths, -1), np.nan)
        share = np.where(np.isnan(share), (1 / lengths).repeat(lengths), share)
        middle = by_span(share * DAYS)
        apart = DAYS - middle.repeat(lengths, -1)
        second, third = by_span(share * apart * apart), by_span(share * apart * apart * apart)
        lean = ratio(third, 2 * second * (second > 1e-9))
        reach = np.sqrt(second + lean**2)
        # -1 and 1 for the two samples of a pair, and 0 for one that is alone.
        side = np.diff(self.span, append=len(lengths)) - np.diff(self.span, prepend=-1)
        middle, lean, reach, total = (v.take(self.span, -1) for v in (middle, lean, reach, total))
        part = np.where(side == 0, 1.0, (1 - side * ratio(lean, reach)) / 2)
        return middle + abs(side) * lean + side * reach, total * part

    @cached_property
    def number(self) -> Array:
        return self.points(np.ones(365))[0]

    @cached_property
    def weight(self) -> Array:
        """How many days each sample stands for."""
        return self.points(np.ones(365))[1]

    @cached_property
    def place(self) -> Indices:
        """Each sample's place among the 365 days."""
        return np.rint(self.number).astype(np.intp) - 1

    @cached_property
    def month(self) -> Indices:
        return MONTH_OF_DAY[self.place]

    @cached_property
    def nearest(self) -> Indices:
        """For each of the 365 days, the nearest sample in its month."""
        apart = abs(DAYS[:, None] - self.number)
        return np.where(MONTH_OF_DAY[:, None] == self.month, apart, np.inf).argmin(axis=1)

    def sum_by_month(self, daily: Array) -> Array:
        return np.add.reduceat(daily, np.searchsorted(self.month, range(12)), axis=-1)

    def from_months(self, monthly: Array) -> Array:
        return monthly.take(self.month, axis=-1)


SOLSTICES = (day_of_year(6, 21), day_of_year(12, 21))


def _sample_days(longest_for_one: int = 10) -> Days:
    """No month's end and no schedule's date cuts a span. A study reports the solstices' tilts."""
    after_solstices = (day + 1 for day in SOLSTICES)
    cuts = {*MONTH_STARTS, *SEASON_STARTS, *HALF_YEAR_STARTS, *SOLSTICES, *after_solstices}
    starts = np.array(sorted(cuts)) - 1
    samples = 1 + (np.diff(starts, append=365) > longest_for_one)
    return Days(starts, np.arange(len(starts)).repeat(samples))


EVERY_DAY = Days(DAYS - 1, DAYS - 1)
SAMPLE_DAYS = _sample_days()  # docs/model.md has what they cost in accuracy
