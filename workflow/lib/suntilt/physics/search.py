"""The best tilt for each period of the year: solved for in the open, and climbed to in shade.

In the open, if the set of moments at which the sun is in front of the panel is known, the energy
is c + a cos(tilt) + b sin(tilt), whose peak is at atan2(b, a). Any other set understates the
energy, so the highest peak over all the possible sets is the true best, even where the curve has
several. `periods` gives each sampled day's period, from 0.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from suntilt.physics.arrays import Array, Indices

_BANDS = 180  # of the sun's profile angle, one degree each
_MOST_SORTED = 2 * _BANDS  # with more samples in a period, bands are quicker than sorting
_CELL_BITS = 24
_SCAN_STEP_DEG = 7.5
_HALVINGS = 9  # of that step, which ends near 0.01°
# Flat comes first, so that it wins a tie, as in the dark.
SCAN_DEG = np.array(sorted(np.arange(-90, 91, _SCAN_STEP_DEG), key=abs))

# The factors a and b as one number, a + ib, so that each step is taken once for both.
Parts = NDArray[np.complex128]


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

    @cached_property
    def diffuse(self) -> Parts:
        return self.by_cos + 1j * self.by_sin

    @cached_property
    def direct_parts(self) -> Parts:
        """(site, cell). Cell 0 is a blank, and the samples follow."""
        parts = np.zeros((len(self.direct), 1 + self.direct[0].size), complex)
        parts.real[:, 1:] = self.direct_up.reshape(len(parts), -1)
        parts.imag[:, 1:] = self.direct_forward.reshape(len(parts), -1)
        return parts

    @cached_property
    def sort_keys(self) -> Indices:
        """How far ahead the sun is, with the cell in the low bits: quicker than an `argsort`."""
        ahead = self.forward / (self.up + abs(self.forward) + 1e-30)
        keys = np.zeros((len(ahead), 1 + ahead[0].size), np.int64)
        keys[:, 1:] = (ahead.reshape(len(ahead), -1) + 2) * 2**30
        return (keys << _CELL_BITS) + np.arange(keys.shape[1])


def solved_deg(curve: Curve, periods: Indices, both_ways: ArrayLike) -> Array:
    few = np.bincount(periods).max() * curve.direct.shape[1] <= _MOST_SORTED
    # In order from the horizon behind the panel to the one ahead. A panel that leans back is lit
    # by all up to some point, and one that leans forward by all after some point.
    until = (_sorted if few else _in_bands)(curve, periods).cumsum(axis=-1)
    diffuse = _by_period(curve.diffuse, periods)[..., None]
    sets = np.empty((*until.shape[:2], 2, until.shape[2]), complex)
    np.subtract(until[..., -1:] + diffuse, until, out=sets[:, :, 0])
    np.add(until.conj(), diffuse, out=sets[:, :, 1])
    if not np.all(both_ways):
        sets.imag[:, :, 1] *= np.reshape(both_ways, (-1, 1, 1))
    parts = (
        sets.view(float).clip(0.0, np.inf, out=sets.view(float)).reshape(*until.shape[:2], -1, 2)
    )
    squares = parts * parts
    best = (squares[..., 0] + squares[..., 1]).argmax(axis=-1, keepdims=True)
    peak = np.take_along_axis(parts.view(complex)[..., 0], best, -1)
    return (np.angle(peak, deg=True) * np.where(best < until.shape[2], 1, -1))[..., 0] + 0.0


def _sorted(curve: Curve, periods: Indices) -> Parts:
    """Each period's samples in that order, after a blank: (site, period, sample)."""
    sites, moments, days = curve.direct.shape
    counts = np.bincount(periods)
    members = np.full((len(counts), counts.max()), -1)
    members[np.arange(counts.max()) < counts[:, None]] = periods.argsort(kind="stable")
    cells = (1 + np.arange(moments)[:, None] * days + members[:, None]) * (members[:, None] >= 0)
    cells = np.pad(cells.reshape(len(counts), -1), ((0, 0), (1, 0)))  # 0 is the blank
    order = np.sort(curve.sort_keys.take(cells, axis=1), axis=-1) & (2**_CELL_BITS - 1)
    return curve.direct_parts.take(order + (np.arange(sites) * (1 + moments * days))[:, None, None])


def _in_bands(curve: Curve, periods: Indices) -> Parts:
    """The same, with the samples in each band taken as lit or dark together."""
    sites, count = len(curve.direct), int(periods.max()) + 1
    band = (np.arctan2(curve.up, abs(curve.forward)) * ((_BANDS - 1e-9) / np.pi)).astype(np.intp)
    slot = np.arange(sites)[:, None] * count + periods
    cell = (slot * (_BANDS + 1))[:, None] + np.where(curve.forward > 0, _BANDS - band, band + 1)
    up, forward = (
        np.bincount(cell.ravel(), part.ravel(), sites * count * (_BANDS + 1))
        for part in (curve.direct_up, curve.direct_forward)
    )
    return (up + 1j * forward).reshape(sites, count, -1)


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


def _by_period(daily: NDArray[Any], periods: Indices) -> NDArray[Any]:
    order = periods.argsort(kind="stable")
    starts = np.searchsorted(periods[order], np.arange(periods.max() + 1))
    return np.add.reduceat(daily.take(order, axis=-1), starts, axis=-1)
