"""Panels that hold one azimuth: what each tilt collects, and the best tilt, solved for.

If the set of moments at which the sun is in front of the panel is known, the energy is
c + a cos(tilt) + b sin(tilt), whose peak is at atan2(b, a). Any other set understates the energy,
so the highest peak over all the possible sets is the true best, even where the curve has several.

A positive tilt leans towards the azimuth and a negative one away from it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array, Indices, cos_deg, sin_deg
from suntilt.physics.light import Light

_BANDS = 180  # of the sun's profile angle, one degree each


@dataclass(frozen=True)
class Facing:
    """Light in kWh/m², resolved for one azimuth."""

    direct_up: Array  # (site, moment, day)
    direct_forward: Array
    band: Indices  # which of the `_BANDS` the sun is in
    steady: Array  # (site, day), as are the next two: diffuse light that any tilt gets
    by_cos: Array
    by_sin: Array

    def collected_kwh_m2(self, tilt_deg: ArrayLike) -> Array:
        """Each day's irradiation, for tilts that broadcast to (site, day)."""
        tilt = np.atleast_2d(tilt_deg)
        return self._collected(cos_deg(tilt), sin_deg(tilt))

    def scheduled_kwh_m2(self, tilt_deg: Array, period_of_day: Indices) -> Array:
        """The same, for tilts of shape (site, period)."""
        cos_tilt, sin_tilt = (f(tilt_deg).take(period_of_day, axis=1) for f in (cos_deg, sin_deg))
        return self._collected(cos_tilt, sin_tilt)

    def by_tilt_kwh_m2(self, tilts_deg: Array) -> Array:
        """The same for each of a list of tilts: (tilt, site, day)."""
        return np.stack([self.collected_kwh_m2(tilt) for tilt in tilts_deg])

    def best_tilts_deg(self, period_of_day: Indices, both_ways: ArrayLike = True) -> Array:
        """The best tilt for each period of the year: (site, period)."""
        sites, periods = len(self.steady), int(period_of_day.max()) + 1
        slot = np.arange(sites)[:, None] * periods + period_of_day
        cell = ((slot * _BANDS)[:, None] + self.band).ravel()

        def lit_sets(direct: Array) -> Array:
            bands = np.bincount(cell, direct.ravel(), sites * periods * _BANDS)
            # Leaning forward darkens the bands at the back one by one; leaning back, the front.
            dark = np.cumsum(bands.reshape(sites, periods, 2, _BANDS // 2), axis=-1)
            everything = dark[..., -1].sum(axis=-1, keepdims=True)
            return np.concatenate([everything, everything - dark.reshape(sites, periods, -1)], -1)

        def by_period(daily: Array) -> Array:
            return np.bincount(slot.ravel(), daily.ravel()).astype(float).reshape(sites, periods, 1)

        a = lit_sets(self.direct_up) + by_period(self.by_cos)
        return _highest_peak_deg(
            a, lit_sets(self.direct_forward), by_period(self.by_sin), both_ways
        )

    def best_daily_tilts_deg(self, both_ways: ArrayLike = True) -> Array:
        """The best tilt for each day, (site, day), for a panel that faces the equator."""

        def lit_sets(direct: Array) -> Array:
            # The sun crosses the panel's plane at most once in an afternoon.
            until = np.cumsum(direct, axis=1)
            return np.concatenate([until, until[:, -1:] - until[:, :-1]], axis=1).swapaxes(1, 2)

        a = lit_sets(self.direct_up) + self.by_cos[..., None]
        return _highest_peak_deg(
            a, lit_sets(self.direct_forward), self.by_sin[..., None], both_ways
        )

    def _collected(self, cos_tilt: Array, sin_tilt: Array) -> Array:
        direct = self.direct_up * cos_tilt[:, None]
        direct += self.direct_forward * sin_tilt[:, None]
        diffuse = self.steady + self.by_cos * cos_tilt + self.by_sin * abs(sin_tilt)
        return np.maximum(direct, 0.0, out=direct).sum(axis=1) + diffuse


def _highest_peak_deg(a: Array, b: Array, by_sin: Array, both_ways: ArrayLike) -> Array:
    """Of the curves a cos(t) + b sin(t) + by_sin |sin(t)| on the last axis, where the top is."""
    may_lean_back = np.reshape(both_ways, (-1, 1, 1))
    if not may_lean_back.all():
        b = np.where(may_lean_back | (b > 0), b, 0.0)
    flat, steep = np.maximum(a, 0.0), np.maximum(abs(b) + by_sin, 0.0)
    best = (flat * flat + steep * steep).argmax(axis=-1, keepdims=True)
    flat, steep, b = (np.take_along_axis(part, best, -1)[..., 0] for part in (flat, steep, b))
    return np.degrees(np.arctan2(steep, flat)) * np.where(b < 0, -1, 1) + 0.0  # never -0.0


def facing_equator(light: Light) -> Facing:
    return _facing(light, light.direct, light.path.up, light.path.equatorward)


def facing_azimuth(light: Light, azimuth_deg: float) -> Facing:
    """Any azimuth. Mornings now differ from afternoons, so each gets half of a sample."""
    sun = light.path.sun
    along, across = sun.north * cos_deg(azimuth_deg), sun.east * sin_deg(azimuth_deg)
    direct, up = (np.concatenate([part, part], axis=1) for part in (light.direct / 2, sun.up))
    return _facing(light, direct, up, np.concatenate([along + across, along - across], axis=1))


def facing_sun(light: Light) -> Facing:
    """A panel that turns about a vertical axis, and so keeps the sun's azimuth."""
    up = light.path.up
    return _facing(light, light.direct, up, np.sqrt(np.maximum(1 - up * up, 0.0)))


def _facing(light: Light, direct: Array, up: Array, forward: Array) -> Facing:
    # Bands run from the horizon behind the panel to overhead, then from the horizon ahead of it.
    band = (np.arctan2(up, abs(forward)) * ((_BANDS - 1e-9) / np.pi)).astype(np.intp)
    band += (forward > 0) * (_BANDS // 2)
    by_cos = light.by_cos_tilt.sum(axis=1)
    by_sin = np.zeros_like(by_cos) if light.horizon is None else light.horizon.sum(axis=1)
    return Facing(direct * up, direct * forward, band, light.steady, by_cos, by_sin)
