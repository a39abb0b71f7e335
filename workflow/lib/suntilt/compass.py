"""Directions, to and from words."""

import math
import re

POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_INITIALS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_STEP_DEG = 360 / len(_INITIALS)


def compass(azimuth_deg: float) -> str:
    point = POINTS[round(azimuth_deg / 45) % 8]
    if azimuth_deg % 45 == _STEP_DEG:
        return _INITIALS[int(azimuth_deg / _STEP_DEG)].upper()
    return point if azimuth_deg % 45 == 0 else f"{azimuth_deg:.4g}° (about {point})"


def orientation(tilt_deg: float, azimuth_deg: float) -> str:
    return "flat" if tilt_deg < 0.5 else f"{tilt_deg:.0f}° facing {compass(azimuth_deg)}"


def point_deg(text: str) -> float:
    """One of the sixteen points, such as 'WNW' or 'south-west'. NaN for any other text."""
    initials = re.sub(r"(n)orth|(e)ast|(s)outh|(w)est|[\s_-]", r"\1\2\3\4", text.lower())
    return _STEP_DEG * _INITIALS.index(initials) if initials in _INITIALS else math.nan
