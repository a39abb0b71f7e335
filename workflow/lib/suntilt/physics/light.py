"""A year's sunlight, sorted by where it comes from, and what a moving panel collects of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suntilt.physics.arrays import Array
from suntilt.physics.sun import Direction
from suntilt.physics.sun_path import SunPath


@dataclass(frozen=True)
class Light:
    """Energy in kWh/m² at each sample of a path. Every sky model reduces to these four parts."""

    path: SunPath
    direct: Array  # from the sun and the sky around it, on a panel that faces the sun
    dome: Array  # from the even sky, on a panel that faces up
    ground: Array  # from the ground, on a panel that faces down
    horizon: Array | None = None  # from the bright band at the horizon, on an upright panel

    @property
    def latitude_deg(self) -> Array:
        """One for each site, even where the sites share one path."""
        return np.broadcast_to(self.path.latitude_deg.ravel(), len(self.direct))

    @cached_property
    def steady(self) -> Array:
        """The diffuse light of each day, (site, day), that a panel gets whatever its tilt."""
        return (self.dome + self.ground).sum(axis=1) / 2

    @cached_property
    def by_cos_tilt(self) -> Array:
        return (self.dome - self.ground) / 2

    def collected_kwh_m2(self, normal: Direction) -> Array:
        """Each day's irradiation, (site, day), on a panel with this normal at each sample."""
        cos_tilt = np.where(self.path.hours > 0, normal.up, 1.0)  # it lies flat in polar night
        energy = self.steady + _daily(self.by_cos_tilt, cos_tilt)
        energy += _daily(self.direct, np.maximum(normal.dot(self.path.sun), 0.0))
        if self.horizon is not None:
            energy += _daily(self.horizon, np.sqrt(np.maximum(1 - cos_tilt**2, 0.0)))
        return energy


def _daily(energy: Array, share: Array) -> Array:
    return (energy * share).sum(axis=1)
