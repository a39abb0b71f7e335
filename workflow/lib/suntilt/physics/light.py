"""A year's sunlight, sorted by where it comes from, and what a moving panel collects of it."""

from dataclasses import dataclass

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

    def collected_kwh_m2(self, normal: Direction) -> Array:
        """Each day's irradiation, (site, day), on a panel with this normal at each sample."""
        cos_tilt = np.where(self.path.hours > 0, normal.up, 1.0)  # it lies flat in polar night
        energy = self.direct * np.maximum(normal.dot(self.path.sun), 0.0)
        energy += (self.dome + self.ground + (self.dome - self.ground) * cos_tilt) / 2
        if self.horizon is not None:
            energy += self.horizon * np.sqrt(np.maximum(1 - cos_tilt**2, 0.0))
        return energy.sum(axis=1)
