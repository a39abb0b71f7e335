"""Radiation for one site, or for a paper's sites, from a file or a named source."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.file_bytes import SITE_TABLE_LIMIT_MB, read_content
from suntilt.parsing.month_labels import in_month_order
from suntilt.parsing.numerals import value_problem
from suntilt.parsing.text import one_line
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.radiation.place import Place, Wanted, checked_place
from suntilt.radiation.reading import NotCovered, Reading, to_site
from suntilt.radiation.record import PLACE_COLUMNS, Site, site_table
from suntilt.radiation.units import DEFAULT_UNIT, parse_unit
from suntilt.readers.any_file import read_radiation
from suntilt.readers.site_table.columns import find_columns
from suntilt.readers.site_table.rows import bad_rows_error, read_blocks, wanted_at
from suntilt.sources.bundled import BUNDLED, FOLDER
from suntilt.sources.by_name import known_source, look_up
from suntilt.sources.web.services import DEFAULT_SETTINGS, ServiceSettings


def source_register() -> pd.DataFrame:
    """Each source's producer, period, limits and terms."""
    return pd.read_csv(FOLDER / "sources.csv", dtype=str, keep_default_na=False)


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


def load_paper_sites(
    sites_file: StrPath, sources: Sequence[str], services: ServiceSettings = DEFAULT_SETTINGS
) -> tuple[pd.DataFrame, list[dict]]:
    """Each site from the first of `sources` that has it, and the downloads that were used."""
    names = [known_source(source) for source in sources]
    wanted = _read_places(sites_file)
    sites: dict[int, Site] = {}
    downloads: dict[int, dict] = {}
    reasons: dict[int, list[str]] = {at: [] for at in range(len(wanted))}
    for source in names:
        pending = [at for at in reasons if at not in sites]
        answers = look_up(source, [wanted[at] for at in pending], services)
        for at, (result, download) in zip(pending, answers, strict=True):
            if isinstance(result, NotCovered):
                reasons[at].append(str(result))
            elif isinstance(result, InputError):
                raise result
            else:
                sites[at] = result
                if download:
                    downloads[at] = download
    if lacking := [at for at in reasons if at not in sites]:
        others = f" (or for {len(lacking) - 1} more)" if len(lacking) > 1 else ""
        raise InputError(
            f"{one_line(sites_file)}: no listed source has data for "
            f"{wanted[lacking[0]].label}{others}; add one that does to the config's sources. "
            + " ".join(reasons[lacking[0]])
        )
    return site_table(sites[at] for at in reasons), [downloads[at] for at in sorted(downloads)]


def _read_places(sites_file: StrPath) -> list[Wanted]:
    columns = find_columns(read_content(sites_file, SITE_TABLE_LIMIT_MB))
    wanted, bad = [], []
    first_row: dict[str, int] = {}
    for block in read_blocks(columns, []):
        for at, (row, name) in enumerate(zip(block.rows, block.text["site"], strict=True)):
            wanted.append(wanted_at(block, at))
            if name and first_row.setdefault(name, row) != row:
                block.problems.setdefault(at, f"row {first_row[name]} has this name; rename one")
            if at in block.problems:
                bad.append((row, name, block.problems[at]))
    if bad:
        raise bad_rows_error(columns.sheet.origin, pd.DataFrame(bad), "correct them")
    return wanted


def bundled_alternatives(sites: pd.DataFrame) -> pd.DataFrame:
    """A row for each bundled source and each of these sites that it has."""
    places = sites[PLACE_COLUMNS].itertuples(index=False)
    wanted = [Wanted(name, Place(*place)) for name, *place in places]
    results = [found.result for source in BUNDLED for found in look_up(source, wanted)]
    for result in results:
        if isinstance(result, InputError) and not isinstance(result, NotCovered):
            raise result
    return site_table(result for result in results if isinstance(result, Site))
