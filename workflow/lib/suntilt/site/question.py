"""What is asked about a site, checked before any file is read or service called."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real

import numpy as np

from suntilt.errors import InputError
from suntilt.names import MOUNTS, SKY_MODELS
from suntilt.parsing.month_labels import in_month_order
from suntilt.physics.sky import Sky


@dataclass(frozen=True)
class Question:
    sky: Sky
    mounts: tuple[str, ...]
    azimuth_deg: float | None
    tilt_deg: float | None
    months: tuple[int, ...]  # from 1; empty unless some were chosen


def checked_question(
    sky: str,
    albedo: float | Sequence[float],
    mounts: Sequence[str] | None,
    azimuth_deg: float | None,
    tilt_deg: float | None,
    months: Sequence[int] | None,
) -> Question:
    mounts = [mounts] if isinstance(mounts, str) else mounts or list(MOUNTS)
    for kind, given, known in (("sky", [sky], SKY_MODELS), ("mount", mounts, MOUNTS)):
        if unknown := [name for name in given if name not in known]:
            raise InputError(f"unknown {kind} {unknown[0]!r}; choose from {', '.join(known)}")
    albedos = np.ravel(in_month_order(albedo, "albedo")).tolist()
    if len(albedos) not in (1, 12):
        raise InputError(f"albedo has {len(albedos)} values; give one, or twelve from January")
    for value in albedos:
        _within("albedo", value, 0, 1)
    if tilt_deg is not None:
        _within("tilt", tilt_deg, 0, 90, " degrees from the horizontal")
    if azimuth_deg is not None:
        _within("azimuth", azimuth_deg, 0, 360, " degrees clockwise from north, with south at 180")
    chosen = [] if months is None else np.ravel(months).tolist()
    if months is not None and (not chosen or any(month not in range(1, 13) for month in chosen)):
        raise InputError(f"months is {months}; give whole numbers from 1 to 12")
    return Question(
        Sky(sky, albedos[0] if len(albedos) == 1 else tuple(albedos)),
        tuple(mount for mount in MOUNTS if mount in mounts),
        None if azimuth_deg is None else azimuth_deg % 360,
        tilt_deg,
        tuple(dict.fromkeys(map(int, chosen))),
    )


def _within(name: str, value: object, low: float, high: float, unit: str = "") -> None:
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise InputError(f"{name} is {value}; it must be from {low} to {high}{unit}")
