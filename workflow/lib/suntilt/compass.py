"""Directions in words."""

POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


def compass(azimuth_deg: float) -> str:
    point = POINTS[round(azimuth_deg / 45) % 8]
    return point if azimuth_deg % 45 == 0 else f"{azimuth_deg:g}° (about {point})"


def orientation(tilt_deg: float, azimuth_deg: float) -> str:
    return "flat" if tilt_deg < 0.5 else f"{tilt_deg:.0f}° facing {compass(azimuth_deg)}"
