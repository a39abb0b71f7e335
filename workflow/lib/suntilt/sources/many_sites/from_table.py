"""A study's table of sites, each with its own values, a file or a source."""

import os
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import compress, islice
from pathlib import Path

import numpy as np
import pandas as pd

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.file_bytes import SITE_TABLE_LIMIT_MB, read_content
from suntilt.parsing.text import listed, one_line, quoted
from suntilt.physics.clear_sky import monthly_clear_sky_kwh_m2_day
from suntilt.radiation.place import Wanted
from suntilt.radiation.reading import SEA_LEVEL_NOTE, Reading, to_site
from suntilt.radiation.record import Site
from suntilt.radiation.units import parse_unit
from suntilt.readers.any_file import read_radiation
from suntilt.readers.headings import is_summary
from suntilt.readers.site_table.columns import Columns, find_columns
from suntilt.readers.site_table.rows import Block, bad_rows_error, read_blocks, wanted_at
from suntilt.readers.site_table.values import convert_values, table_unit
from suntilt.sources.bundled import BUNDLED
from suntilt.sources.by_name import CLEAR_SKY, clear_sky_notes, known_source, look_up
from suntilt.sources.many_sites.record import SKIPPED_COLUMNS, StudySites, gather_sites
from suntilt.sources.web.services import DEFAULT_SETTINGS, SERVICES, ServiceSettings

MOST_NOTES = 40


@dataclass
class _Study:
    """A table on its way to `StudySites`."""

    path: Path
    default_source: str | None
    units: str | None
    blocks: list[Block] = field(default_factory=list)
    readings: dict[tuple[Path, str | None], Reading | InputError] = field(default_factory=dict)
    files: dict[Path, None] = field(default_factory=dict)
    to_fetch: dict[str, list[tuple[Block, int]]] = field(default_factory=dict)
    rows_of_note: dict[str, list[int]] = field(default_factory=dict)

    def note(self, note: str, block: Block, positions: list[int]) -> None:
        rows = [block.rows[at] for at in positions if at not in block.problems]
        if rows:
            self.rows_of_note.setdefault(note, []).extend(rows)


def load_study_sites(
    sites_file: StrPath,
    *,
    source: str | None = None,
    units: str | None = None,
    skip_bad_rows: bool = False,
    services: ServiceSettings = DEFAULT_SETTINGS,
) -> StudySites:
    """All rows are checked before any download. `source` is for rows that give nothing."""
    study = _Study(
        Path(sites_file),
        None if source is None else known_source(source),
        None if units is None else parse_unit(units),
    )
    content = read_content(sites_file, SITE_TABLE_LIMIT_MB)
    columns, notes = find_columns(content), list(content.notes)
    origin = columns.sheet.origin
    if unused := [quoted(heading) for heading in columns.unused if not is_summary(heading)]:
        notes.append(f"Columns not used: {listed(unused)}.")
    if columns.corner_grid_step_deg:
        notes.append("The file gives each cell's south-west corner; its centre is used.")
    _read_rows(study, columns, notes)
    del content, columns  # the file's bytes, before the table is copied into one piece
    _bad_rows(study, origin, skip_bad_rows)
    downloads = _fetch(study, services)
    skipped = _bad_rows(study, origin, skip_bad_rows)
    sites = gather_sites(study.blocks)

    for note, rows in islice(study.rows_of_note.items(), MOST_NOTES):
        where = f" ({'row' if len(rows) == 1 else 'rows'} {listed(rows)})"
        notes.append(note if len(rows) >= len(sites) else f"{note.removesuffix('.')}{where}.")
    if len(study.rows_of_note) > MOST_NOTES:
        notes.append(f"{len(study.rows_of_note) - MOST_NOTES:,} more notes are left out.")
    if shared := [quoted(name) for name, count in Counter(sites["site"]).items() if count > 1]:
        notes.append(f"Names that several rows share: {listed(shared)}.")
    return StudySites(sites, skipped, notes, downloads, list(study.files))


def named_files(sites_file: StrPath) -> list[Path]:
    """The files that rows name, present or not. A table that cannot be read names none."""
    files: dict[Path, None] = {}
    with suppress(InputError):
        columns = find_columns(read_content(sites_file, SITE_TABLE_LIMIT_MB))
        if "file" in columns.fields:
            for block in read_blocks(columns, []):
                cells = filter(None, block.text["file"])
                files |= dict.fromkeys(_file_path(Path(sites_file), cell) for cell in cells)
    return list(files)


def _file_path(table: Path, cell: str) -> Path:
    # A table made on Windows has backslashes. Path.expanduser would raise for '~nobody'.
    return table.parent / os.path.expanduser(cell.replace("\\", "/"))  # noqa: PTH111


def _read_rows(study: _Study, columns: Columns, notes: list[str]) -> None:
    unit, step_deg = None, columns.corner_grid_step_deg
    for block in read_blocks(columns, notes, study.units):
        if step_deg:
            block.place[:, :2] += step_deg / 2
        has_values = np.count_nonzero(~np.isnan(block.ghi), axis=1) > 0
        placed = ~np.isnan(block.place[:, 0] + block.place[:, 1])
        has_file = np.array([bool(cell) for cell in block.text["file"]])
        for at in np.flatnonzero(~has_values | ~placed | has_file).tolist():
            if at not in block.problems:
                try:
                    _route_row(study, block, at, has_values[at], placed[at])
                except InputError as error:
                    block.problems[at] = str(error).removesuffix(".")
        if has_values.any():
            unit = unit or table_unit(columns, block, study.units, notes)
            own = np.flatnonzero(has_values).tolist()
            for note, positions in convert_values(block, own, *unit).items():
                study.note(note, block, positions)
            sources, table_name = block.text["source"], study.path.name
            for at in own:
                sources[at] = sources[at] or table_name
            _assume_sea_level(study, block, own)
        _fill_clear_sky(study, block)
        study.blocks.append(block)


def _route_row(study: _Study, block: Block, at: int, has_values: bool, placed: bool) -> None:
    """Load a row from its file or bundled source, or set it aside for its source."""
    file, source = block.text["file"][at], block.text["source"][at]
    if file:
        path = _file_path(study.path, file)
        study.files[path] = None
        if has_values or source:
            raise InputError(
                f"it has a file and {'values' if has_values else 'a source'}; keep one"
            )
        _fill(
            study,
            block,
            at,
            _site_from_file(study, path, wanted_at(block, at), block.text["units"][at]),
        )
        return
    if not has_values:
        if not np.isnan(block.dhi[at]).all():
            raise InputError("it has diffuse but no global; give both, or neither")
        if not (source or study.default_source):
            raise InputError("it has no values, file or source; give one, or use --source")
        source = block.text["source"][at] = known_source(source or study.default_source or "")
    if source in BUNDLED and not has_values:
        _fill(study, block, at, look_up(source, [wanted_at(block, at)])[0].result)
    elif not placed:
        raise InputError("it lacks its latitude or longitude; give both")
    elif source in SERVICES:
        study.to_fetch.setdefault(source, []).append((block, at))


def _site_from_file(study: _Study, path: Path, site: Wanted, units: str) -> Site:
    own_unit = parse_unit(units) if units else None
    key = (path, own_unit)
    if key not in study.readings:
        try:
            study.readings[key] = read_radiation(path, own_unit)
        except InputError as error:
            study.readings[key] = error
    reading = study.readings[key]
    if isinstance(reading, InputError):
        raise InputError(str(reading))
    # The study's unit is a default here: it does not overrule a file that states its own.
    unit = own_unit or (study.units if study.units in reading.units else None)
    return to_site(reading, site.place, path.name, site.name, unit)


def _fill(study: _Study, block: Block, at: int, site: Site | InputError) -> None:
    if isinstance(site, InputError):
        block.problems[at] = str(site).removesuffix(".")
        return
    block.text["site"][at], block.text["source"][at] = site.name, site.source
    block.place[at] = site.latitude, site.longitude, site.altitude_m
    block.ghi[at] = site.ghi_kwh_m2_day
    block.dhi[at] = np.nan if site.dhi_kwh_m2_day is None else site.dhi_kwh_m2_day
    for note in site.notes:
        study.note(note, block, [at])


def _assume_sea_level(study: _Study, block: Block, positions: list[int]) -> None:
    unknown = list(compress(positions, np.isnan(block.place[positions, 2])))
    block.place[unknown, 2] = 0.0
    study.note(SEA_LEVEL_NOTE, block, unknown)


def _fill_clear_sky(
    study: _Study,
    block: Block,
) -> None:
    candidates = np.flatnonzero(np.isnan(block.ghi[:, 0])).tolist()
    rows = [
        at
        for at in candidates
        if block.text["source"][at] == CLEAR_SKY and at not in block.problems
    ]
    if rows:
        _assume_sea_level(study, block, rows)
        latitude, _, altitude_m = block.place[rows].T
        block.ghi[rows], block.dhi[rows] = monthly_clear_sky_kwh_m2_day(latitude, altitude_m)
        for at, height_m in zip(rows, altitude_m, strict=True):
            for note in clear_sky_notes(height_m):
                study.note(note, block, [at])


def _fetch(study: _Study, settings: ServiceSettings) -> list[dict]:
    downloads = {}
    for source, rows in study.to_fetch.items():
        answers = look_up(source, [wanted_at(block, at) for block, at in rows], settings)
        for (block, at), (result, download) in zip(rows, answers, strict=True):
            _fill(study, block, at, result)
            if download:
                downloads[block.rows[at]] = download
    return [downloads[row] for row in sorted(downloads)]


def _bad_rows(study: _Study, origin: str, skip: bool) -> pd.DataFrame:
    rows = [
        (block.rows[at], block.text["site"][at], one_line(problem, 1000))
        for block in study.blocks
        for at, problem in sorted(block.problems.items())
    ]
    bad = pd.DataFrame(rows, columns=SKIPPED_COLUMNS)
    if len(bad) == sum(len(block.rows) for block in study.blocks):
        raise bad_rows_error(origin, bad, "no site is left, so correct them")
    if rows and not skip:
        raise bad_rows_error(origin, bad, "correct them, or leave them out with --skip-bad-rows")
    return bad
