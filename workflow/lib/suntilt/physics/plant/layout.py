"""How the panels are built and wired. By default they stand alone, and trackers are ideal."""

from dataclasses import dataclass

from suntilt.names import SET_BY_HAND
from suntilt.physics.plant.skyline import Skyline

# The other mounts stand alone whatever the ground cover.
ROW_MOUNTS = (*SET_BY_HAND, "north_south_axis")
LIMITED_MOUNTS = (
    "north_south_axis",
    "east_west_axis",
    "polar_axis",
    "vertical_axis",
    "pseudo_equatorial",
)


@dataclass(frozen=True)
class Layout:
    ground_cover: float | None = None  # a row's width up its slope over the distance between rows
    max_angle_deg: float | None = None  # a single axis's travel to each side of its noon position
    skyline: Skyline | None = None
    losses_pct: float = 14.0
    dc_ac: float = 1.2

    @property
    def hills(self) -> Skyline | None:
        """The skyline, if it hides anything."""
        return self.skyline if self.skyline and max(self.skyline.elevations_deg) > 0 else None


ALONE = Layout()
