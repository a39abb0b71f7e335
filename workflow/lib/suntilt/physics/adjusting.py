"""The best dates on which to move a panel by hand, for one site."""

from typing import NamedTuple

import numpy as np

from suntilt.physics.arrays import Array, single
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
    # What each choice gains on the year's best is small enough for single precision.
    gains = daily - daily[daily.sum(axis=1).argmax()]
    total = single(np.concatenate([np.zeros((1, len(daily))), np.cumsum(gains.T, axis=0)]))
    # At [j, i] for cuts i < j: the best period from i to j, and from j round the new year to i.
    between, round_to = single(np.full((2, days, days), -np.inf))
    for last in range(1, days):
        spans = total[last] - total[:last]
        between[last, :last] = spans.max(axis=1)
        round_to[last, :last] = (total[days] - spans).max(axis=1)

    divisions: list[tuple[int, ...]] = [(1,)]
    chains = [between]  # chains[n][j, i]: the best run of n + 1 periods from cut i to cut j
    for periods in range(2, most_periods + 1):
        if periods > 2:
            chains.append(_one_more_period(chains[-1], between))
        last, first = divmod(int((chains[-1] + round_to).argmax()), days)
        cuts = [last]
        for chain in reversed(chains[:-1]):
            cuts.append(int((chain[:, first] + between[cuts[-1]]).argmax()))
        divisions.append(tuple(cut + 1 for cut in [first, *reversed(cuts)]))
    return divisions


def _one_more_period(chain: Array, between: Array) -> Array:
    longer = np.full_like(chain, -np.inf)
    for last in range(2, len(chain)):
        longer[last, :last] = (chain[:last, :last] + between[last, :last, None]).max(axis=0)
    return longer
