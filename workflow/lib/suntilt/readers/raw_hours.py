"""EPW, TMY3, TMY2 and PVGIS typical years, through pvlib's readers.

Those readers label hours differently (EPW and TMY2 by their start, TMY3 by their end), so each
function here gives the start of the hour on the file's clock, and the step from it to the sun.
"""

import csv
import io
import re
import tempfile
from collections.abc import Callable
from datetime import UTC, timedelta, timezone
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from suntilt.radiation.place import Place

HOURS_IN_YEAR = 8760
MID_HOUR_H = 0.5
_TMY2_HEADER = re.compile(
    r"\s*\d{5} (?P<name>.*?)\s+\S+\s+(?P<rest>-?\d+ [NS] +\d+ +\d+ [EW] +\d+ +\d+ +-?\d+)\s*"
)
_OFFSET = re.compile(r"Irradiance Time Offset \(h\):[\s,]*(-?[\d.]+)")


class RawHours(NamedTuple):
    name: str
    place: Place
    data: pd.DataFrame  # ghi, dni and dhi, indexed by the start of the hour
    sun_offset_h: float


def find_parser(start: str) -> Callable[[str], RawHours] | None:
    """The parser for a file that starts with this text, if it is an hourly year."""
    if start.lstrip().startswith("{"):
        return _pvgis_json if re.search('"(tmy_hourly|months_selected)"', start) else None
    if re.match(r'\s*"?LOCATION"?\s*[,;\t]', start, re.I) and re.search(
        "DATA PERIODS", start, re.I
    ):
        return _epw
    if "Date (MM/DD/YYYY)" in start and "Time (HH:MM)" in start:
        return _tmy3
    if "time(UTC)" in start and "Latitude" in start:
        return _pvgis_csv
    return _tmy2 if _TMY2_HEADER.fullmatch(start.lstrip("\n").split("\n")[0][:100]) else None


def _comma_lines(text: str) -> list[str]:
    """Undo what a spreadsheet does: other separators, decimal commas, quotes and padding."""
    lines = [line for line in text.split("\n") if line.strip()]
    separator = max(",;\t", key=lines[len(lines) // 2].count)
    mark = " " if separator == "," else "."
    rows = csv.reader(lines, delimiter=separator)
    joined = (",".join(cell.strip().replace(",", mark) for cell in row) for row in rows)
    return [line.rstrip(",") for line in joined if line.strip(",")]


def _stream(lines: list[str]) -> io.StringIO:
    return io.StringIO("\n".join(lines) + "\n")


def _place(meta: dict, altitude_key: str = "altitude") -> Place:
    return Place(meta["latitude"], meta["longitude"], meta[altitude_key])


def _epw(text: str) -> RawHours:
    from pvlib.iotools import read_epw

    lines = _comma_lines(text)
    location = lines[0].split(",")
    first = next(at for at, line in enumerate(lines) if line.upper().startswith("DATA PERIODS")) + 1
    # pvlib counts the header's fields and lines, which a comma in a name or an edit upsets.
    header = [",".join(["LOCATION", *"-----", *location[-4:]]), *"------", "," * 34]
    data, meta = read_epw(_stream(header + lines[first:]))
    name = "" if location[1] == "unknown" else location[1]
    offset = _OFFSET.search("\n".join(lines[:first]))
    if not offset and "ECMWF/ERA" not in location:
        return RawHours(name, _place(meta), data, MID_HOUR_H)
    # PVGIS writes UTC whatever zone its header names, and counts its offset from the hour's end.
    data = data.tz_localize(None).tz_localize(UTC)
    return RawHours(name, _place(meta), data, 1 + float(offset[1]) if offset else 0.0)


def _tmy3(text: str) -> RawHours:
    from pvlib.iotools import read_tmy3

    station, *lines = _comma_lines(text)
    fields = station.split(",")
    data, meta = read_tmy3(_stream([",".join(["0", "-", "-", *fields[-4:]]), *lines]))
    # pvlib's own index moves the last hour of a leap year's February into March.
    days = pd.to_datetime(data["Date (MM/DD/YYYY)"], format="%m/%d/%Y")
    hours = data["Time (HH:MM)"].str.split(":").str[0].astype(int)
    starts = pd.DatetimeIndex(days + pd.to_timedelta(hours - 1, unit="h"))
    data.index = starts.tz_localize(timezone(timedelta(hours=meta["TZ"])))
    return RawHours(fields[1], _place(meta), data, MID_HOUR_H)


def _tmy2(text: str) -> RawHours:
    from pvlib.iotools import read_tmy2

    station, *lines = (line for line in text.split("\n") if line.strip())
    header = _TMY2_HEADER.fullmatch(station)
    assert header, "find_parser has matched it"
    with tempfile.TemporaryDirectory() as folder:  # pvlib wants a path, and a one-word name
        path = Path(folder) / "year.tm2"
        path.write_text("\n".join([f"0 - - {header['rest']}", *lines]), "ascii", "replace")
        data, meta = read_tmy2(path)
    return RawHours(header["name"], _place(meta), data.rename(columns=str.lower), MID_HOUR_H)


def _pvgis_csv(text: str) -> RawHours:
    from pvlib.iotools import read_pvgis_tmy

    lines = _comma_lines(text)
    first = next(at for at, line in enumerate(lines) if line.startswith("time(UTC)")) + 1
    head = [re.sub(r":,+", ":", line) for line in lines[:first]]
    hours = [line for line in lines[first:] if re.match(r"\d{8}:\d{4},", line)]
    if len(hours) > HOURS_IN_YEAR:
        raise ValueError(f"it has {len(hours):,} hours")
    # pvlib reads exactly a year of full rows. Padding lets a short file's gap be named later.
    width = head[-1].count(",") + 1
    rows = [[cell or "nan" for cell in (line + "," * width).split(",")[:width]] for line in hours]
    padded = [",".join(row) for row in rows + rows[-1:] * (HOURS_IN_YEAR - len(rows))]
    data, meta = read_pvgis_tmy(io.BytesIO("\n".join(head + padded).encode()), "csv")
    inputs = meta["inputs"]
    offset_h = inputs.get("irradiance time offset", 0.0)
    return RawHours("", _place(inputs, "elevation"), data.iloc[: len(hours)], offset_h)


def _pvgis_json(text: str) -> RawHours:
    from pvlib.iotools import read_pvgis_tmy

    data, meta = read_pvgis_tmy(io.StringIO(text), "json")
    location = meta["inputs"]["location"]
    offset_h = location.get("irradiance_time_offset") or 0.0
    return RawHours("", _place(location, "elevation"), data, offset_h)
