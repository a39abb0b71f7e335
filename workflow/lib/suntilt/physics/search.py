"""The best tilt for each period of the year: solved for in the open, and climbed to in shade.

In the open, if the set of moments at which the sun is in front of the panel is known, the energy
is c + a cos(tilt) + b sin(tilt), whose peak is at atan2(b, a). Any other set understates the
energy, so the highest peak over all the possible sets is the true best, even where the curve has
several. `periods` gives each sampled day's period, from 0.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array, Indices

_BANDS = 180  # of the sun's profile angle, one degree each
_MOST_SORTED = 2 * _BANDS  # with more samples in a period, bands are quicker than sorting
_SCAN_STEP_DEG = 7.5
_HALVINGS = 9  # of that step, which ends near 0.01°
# Flat comes first, so that it wins a tie, as in the dark.
SCAN_DEG = np.array(sorted(np.arange(-90, 91, _SCAN_STEP_DEG), key=abs))


@dataclass(frozen=True)
class Curve:
    """What a panel in the open collects, in kWh/m², as a function of its tilt."""

    direct: Array  # (site, moment, day), as are the sun's upward and forward parts
    up: Array
    forward: Array
    steady: Array  # (site, day), as are the next two: diffuse light that any tilt gets
    by_cos: Array
    by_sin: Array

    @cached_property
    def direct_up(self) -> Array:
        return self.direct * self.up

    @cached_property
    def direct_forward(self) -> Array:
        return self.direct * self.forward


def solved_deg(curve: Curve, periods: Indices, both_ways: ArrayLike) -> Array:
    few = np.bincount(periods).max() * curve.direct.shape[1] <= _MOST_SORTED
    a, b = (_sets_by_sorting if few else _sets_by_band)(curve, periods)
    a += _by_period(curve.by_cos, periods)[..., None]
    return _highest_peak_deg(a, b, _by_period(curve.by_sin, periods)[..., None], both_ways)


def _sets_by_sorting(curve: Curve, periods: Indices) -> tuple[Array, Array]:
    """The upward and forward light of each possible lit set: (site, period, set)."""
    sites, moments, days = curve.direct.shape
    counts = np.bincount(periods)
    # Each period's samples, padded to one length with a sample that has no light.
    members = np.full((len(counts), counts.max()), days)
    members[np.arange(counts.max()) < counts[:, None]] = periods.argsort(kind="stable")
    cells = np.arange(moments)[:, None] * days + members[:, None]
    cells = np.where(members[:, None] < days, cells, moments * days).reshape(len(counts), -1)

    def padded(part: Array) -> Array:
        return np.concatenate([part.reshape(len(part), -1), np.zeros((len(part), 1))], axis=1)

    ahead = padded(curve.forward / (curve.up + 1e-30)).take(cells, axis=1)
    order = (
        ahead.argsort(axis=-1, kind="stable") + np.arange(0, cells.size, cells.shape[1])[:, None]
    )
    cells = cells.take(order) + (np.arange(sites) * (moments * days + 1))[:, None, None]

    def lit_sets(direct: Array) -> Array:
        # Leaning back darkens the samples at the front one by one; leaning forward, the back.
        until = padded(direct).take(cells).cumsum(axis=-1)
        return np.concatenate([until, until[..., -1:] - until], axis=-1)

    return lit_sets(curve.direct_up), lit_sets(curve.direct_forward)


def _sets_by_band(curve: Curve, periods: Indices) -> tuple[Array, Array]:
    """The same, with the samples in each band taken as lit or dark together."""
    sites, count = len(curve.direct), int(periods.max()) + 1
    # Bands run from the horizon behind the panel to overhead, then from the horizon ahead of it.
    band = (np.arctan2(curve.up, abs(curve.forward)) * ((_BANDS - 1e-9) / np.pi)).astype(np.intp)
    band += (curve.forward > 0) * (_BANDS // 2)
    slot = np.arange(sites)[:, None] * count + periods
    cell = ((slot * _BANDS)[:, None] + band).ravel()

    def lit_sets(direct: Array) -> Array:
        bands = np.bincount(cell, direct.ravel(), sites * count * _BANDS)
        dark = np.cumsum(bands.reshape(sites, count, 2, _BANDS // 2), axis=-1)
        everything = dark[..., -1].sum(axis=-1, keepdims=True)
        return np.concatenate([everything, everything - dark.reshape(sites, count, -1)], -1)

    return lit_sets(curve.direct_up), lit_sets(curve.direct_forward)


def _highest_peak_deg(a: Array, b: Array, by_sin: Array, both_ways: ArrayLike) -> Array:
    """Of the curves a cos(t) + b sin(t) + by_sin |sin(t)| on the last axis, where the top is."""
    may_lean_back = np.reshape(both_ways, (-1, 1, 1))
    if not may_lean_back.all():
        b = np.where(may_lean_back | (b > 0), b, 0.0)
    flat, steep = np.maximum(a, 0.0), np.maximum(abs(b) + by_sin, 0.0)
    best = (flat * flat + steep * steep).argmax(axis=-1, keepdims=True)
    flat, steep, b = (np.take_along_axis(part, best, -1)[..., 0] for part in (flat, steep, b))
    return np.degrees(np.arctan2(steep, flat)) * np.where(b < 0, -1, 1) + 0.0  # never -0.0


def climbed_deg(
    daily_kwh_m2: Callable[[Array], Array], scan: Array, periods: Indices, both_ways: ArrayLike
) -> Array:
    """From the best of `SCAN_DEG`, whose (tilt, site, day) is `scan`, climb in halving steps."""
    least_deg = np.where(np.reshape(both_ways, (-1, 1)), -90.0, 0.0)
    totals = np.where(SCAN_DEG[:, None, None] >= least_deg, _by_period(scan, periods), -np.inf)
    best_deg, most = SCAN_DEG[totals.argmax(axis=0)], totals.max(axis=0)
    for step_deg in _SCAN_STEP_DEG / 2.0 ** np.arange(1, _HALVINGS + 1):
        for tried in (best_deg - step_deg, best_deg + step_deg):
            tried_deg = np.clip(tried, least_deg, 90.0)
            by_day_deg = tried_deg.take(periods, axis=1) if periods.any() else tried_deg
            total = _by_period(daily_kwh_m2(by_day_deg), periods)
            best_deg, most = np.where(total > most, tried_deg, best_deg), np.maximum(total, most)
    return best_deg + 0.0


def _by_period(daily: Array, periods: Indices) -> Array:
    order = periods.argsort(kind="stable")
    starts = np.searchsorted(periods[order], np.arange(periods.max() + 1))
    return np.add.reduceat(daily.take(order, axis=-1), starts, axis=-1)
