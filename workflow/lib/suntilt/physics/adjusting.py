"""The best dates on which to move a panel by hand, for one site."""

from typing import NamedTuple

import numpy as np

from suntilt.physics.arrays import Array, Indices
from suntilt.physics.calendar import period_of_day
from suntilt.physics.tilt import Facing

_TILTS_DEG = np.arange(-90, 90.1, 0.5)


class Plan(NamedTuple):
    start_days: tuple[int, ...]
    tilts_deg: Array
    annual_kwh_m2: float


def best_plans(facing: Facing, most_changes: int = 12) -> list[Plan]:
    """For 1 to `most_changes` settings a year, the dates and tilts that collect the most."""
    daily = facing.by_tilt_kwh_m2(_TILTS_DEG)[:, 0]
    plans: list[Plan] = []
    for starts in best_divisions(daily, most_changes):
        periods = period_of_day(starts)
        tilts_deg = facing.best_tilts_deg(periods)
        energy = float(facing.scheduled_kwh_m2(tilts_deg, periods).sum())
        plans.append(Plan(starts, tilts_deg[0], energy))
    return plans


def best_divisions(daily: Array, most_periods: int) -> list[tuple[int, ...]]:
    """Cut a circular year into 1, 2, ... periods, each with its best row of (choice, day).

    The search is exact: dynamic programming, from every possible first cut.
    """
    days = daily.shape[1]
    total = np.concatenate([np.zeros((1, len(daily))), np.cumsum(daily.T, axis=0)])
    # For cuts i < j: the best period from i to j, and the best from j round the new year to i.
    between, round_to = np.full((2, days, days), -np.inf)
    for first in range(days - 1):
        spans = total[first + 1 : days] - total[first]
        between[first, first + 1 :] = spans.max(axis=1)
        round_to[first, first + 1 :] = (total[days] - spans).max(axis=1)

    divisions: list[tuple[int, ...]] = [(1,)]
    chain, previous_cuts = between, []  # chain[i, j]: the best run of periods from cut i to cut j
    for periods in range(2, most_periods + 1):
        if periods > 2:
            chain, previous = _one_more_period(chain, between)
            previous_cuts.append(previous)
        first, last = divmod(int((chain + round_to).argmax()), days)
        cuts = [last]
        for previous in reversed(previous_cuts):
            cuts.append(int(previous[first, cuts[-1]]))
        divisions.append(tuple(cut + 1 for cut in [first, *reversed(cuts)]))
    return divisions


def _one_more_period(chain: Array, between: Array) -> tuple[Array, Indices]:
    longer = np.full_like(chain, -np.inf)
    previous = np.zeros(chain.shape, dtype=np.intp)
    for last in range(2, len(chain)):
        options = chain[:last, :last] + np.ascontiguousarray(between[:last, last])
        previous[:last, last] = best = options.argmax(axis=1)
        longer[:last, last] = options[np.arange(last), best]
    return longer, previous
