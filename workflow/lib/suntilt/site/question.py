"""What is asked about a site, checked before its radiation is read or a service is called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from suntilt.errors import InputError
from suntilt.names import MOUNTS, SKY_MODELS
from suntilt.parsing.month_labels import in_month_order
from suntilt.physics.plant.layout import Layout
from suntilt.physics.sky import Sky
from suntilt.sources.model_settings import layout_of, sky_of

Numbers = float | Sequence[float]

# For each number: what a message calls it, its range, and what it is.
_RANGES = {
    "albedo": ("albedo", 0, 1, ""),
    "temperature_c": ("temperature", -90, 60, " °C"),
    "ground_cover": ("ground cover", 0, 1, ", a row's width over the distance between rows"),
    "max_angle_deg": ("max angle", 0, 180, " degrees each way"),
    "losses_pct": ("losses", 0, 99, " percent"),
    "dc_ac": ("DC/AC ratio", 0.1, 10, ", the panels' rating over the inverter's"),
    "tilt_deg": ("tilt", 0, 90, " degrees from the horizontal"),
    "azimuth_deg": ("azimuth", 0, 360, " degrees clockwise from north, with south at 180"),
}


class Side(NamedTuple):
    """One side of a roof. At least one of its angles is given."""

    tilt_deg: float | None
    azimuth_deg: float | None


@dataclass(frozen=True)
class Question:
    sky: Sky
    layout: Layout
    temperature_c: Numbers | None
    mounts: tuple[str, ...]
    roof: tuple[Side, ...]
    months: tuple[int, ...]  # from 1; empty unless some were chosen


def checked_question(
    model: Mapping[str, Any],
    mounts: Sequence[str] | None,
    azimuth_deg: Numbers | None,
    tilt_deg: Numbers | None,
    months: Sequence[int] | None,
) -> Question:
    mounts = [mounts] if isinstance(mounts, str) else mounts or list(MOUNTS)
    for kind, given, known in (("sky", [model["sky"]], SKY_MODELS), ("mount", mounts, MOUNTS)):
        if unknown := [name for name in given if name not in known]:
            raise InputError(f"unknown {kind} {unknown[0]!r}; choose from {', '.join(known)}")
    model = dict(model)
    for key in _RANGES:
        if model.get(key) is not None:
            check = _one_or_twelve if key in ("albedo", "temperature_c") else _within
            model[key] = check(key, model[key])
    chosen = [] if months is None else np.ravel(months).tolist()
    if months is not None and (not chosen or any(month not in range(1, 13) for month in chosen)):
        raise InputError(f"months is {months}; give whole numbers from 1 to 12")
    return Question(
        sky_of(model),
        layout_of(model),
        model["temperature_c"],
        tuple(mount for mount in MOUNTS if mount in mounts),
        _roof(_each("tilt_deg", tilt_deg), _each("azimuth_deg", azimuth_deg)),
        tuple(dict.fromkeys(map(int, chosen))),
    )


def _roof(tilts: list[float], azimuths: list[float]) -> tuple[Side, ...]:
    """A lone tilt or azimuth serves every side."""
    sides = max(len(tilts), len(azimuths))
    if any(1 < len(angles) < sides for angles in (tilts, azimuths)):
        raise InputError(
            f"there are {len(tilts)} tilts and {len(azimuths)} azimuths; give one tilt for the "
            "whole roof, or one for each azimuth"
        )
    return tuple(
        Side(
            tilts[side % len(tilts)] if tilts else None,
            azimuths[side % len(azimuths)] % 360 if azimuths else None,
        )
        for side in range(sides)
    )


def _one_or_twelve(key: str, given: Any) -> float | list[float]:
    name = _RANGES[key][0]
    values = in_month_order(given, name)
    if np.size(values) not in (1, 12):
        raise InputError(f"{name} has {np.size(values)} values; give one, or twelve from January")
    numbers = _each(key, values)
    return numbers[0] if len(numbers) == 1 else numbers


def _each(key: str, values: Any) -> list[float]:
    return [] if values is None else [_within(key, value) for value in np.ravel(values).tolist()]


def _within(key: str, value: object) -> float:
    name, low, high, meaning = _RANGES[key]
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise InputError(f"{name} is {value}; it must be from {low} to {high}{meaning}")
    return float(value)
