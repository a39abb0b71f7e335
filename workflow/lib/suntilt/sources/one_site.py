"""Radiation for one site, from a file, a named source or twelve values."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.month_labels import in_month_order
from suntilt.parsing.numerals import value_problem
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.radiation.place import Place, Wanted, checked_place
from suntilt.radiation.reading import Reading, to_site
from suntilt.radiation.record import Site
from suntilt.radiation.units import DEFAULT_UNIT, parse_unit
from suntilt.readers.any_file import read_radiation
from suntilt.sources.by_name import known_source, look_up
from suntilt.sources.paper_sites import bundled_alternatives, load_paper_sites
from suntilt.sources.web.services import DEFAULT_SETTINGS, ServiceSettings

__all__ = ["bundled_alternatives", "load_paper_sites", "load_site", "site_from_values"]


def load_site(
    *,
    latitude: float | None = None,
    longitude: float | None = None,
    altitude_m: float | None = None,
    radiation: StrPath | None = None,
    source: str | None = None,
    units: str | None = None,
    name: str | None = None,
    services: ServiceSettings = DEFAULT_SETTINGS,
) -> Site:
    """One site, from the file `radiation` or from a named `source`."""
    place = checked_place(Place(latitude, longitude, altitude_m))
    if radiation is not None and source is None:
        unit = None if units is None else parse_unit(units)
        return to_site(read_radiation(radiation, unit), place, Path(radiation).name, name, unit)
    if source is None or radiation is not None:
        raise InputError("Give either a radiation file (--radiation) or a source (--source).")
    if units is not None:
        raise InputError("--units describes a file, and a source has its own; leave it out.")
    [found] = look_up(known_source(source), [Wanted(name, place)], services)
    if isinstance(found.result, InputError):
        raise found.result
    return found.result


def site_from_values(
    ghi: ArrayLike,
    dhi: ArrayLike | None = None,
    *,
    latitude: float,
    longitude: float,
    altitude_m: float | None = None,
    units: str | None = None,
    name: str | None = None,
) -> Site:
    """A site from 12 monthly values, January first, in kWh/m² a day unless `units` says."""
    reading = Reading(
        "The given values",
        _twelve(ghi, "ghi"),
        None if dhi is None else _twelve(dhi, "dhi"),
        units=(DEFAULT_UNIT if units is None else parse_unit(units),),
    )
    return to_site(reading, checked_place(Place(latitude, longitude, altitude_m)), "values", name)


def _twelve(values: ArrayLike, label: str) -> Array:
    values = in_month_order(values, label)
    try:
        numbers = np.array(values, dtype=float)
    except (TypeError, ValueError):
        numbers = np.empty(0)
    if numbers.shape != (12,):
        raise InputError(f"{label} must be 12 numbers, one for each month from January.")
    for month, number in zip(MONTH_NAMES, numbers, strict=True):
        if not 0 <= number < np.inf:
            raise InputError(f"{label} for {month} {value_problem(f'{number:g}')}.")
    return numbers[None]
