"""A typical year from PVGIS, as CSV or JSON."""

import io
import re

from suntilt.readers.raw_hours import RawHours, comma_lines, place_of

HOURS_IN_YEAR = 8760


def recognises(start: str) -> bool:
    if _is_json(start):
        return bool(re.search('"(tmy_hourly|months_selected)"', start))
    return "time(UTC)" in start and "Latitude" in start


def parse(text: str) -> RawHours:
    return _from_json(text) if _is_json(text) else _from_csv(text)


def _is_json(text: str) -> bool:
    return text.lstrip().startswith("{")


def _from_csv(text: str) -> RawHours:
    from pvlib.iotools import read_pvgis_tmy

    lines = comma_lines(text)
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
    return RawHours("", place_of(inputs, "elevation"), data.iloc[: len(hours)], offset_h)


def _from_json(text: str) -> RawHours:
    from pvlib.iotools import read_pvgis_tmy

    data, meta = read_pvgis_tmy(io.StringIO(text), "json")
    location = meta["inputs"]["location"]
    offset_h = location.get("irradiance_time_offset") or 0.0
    return RawHours("", place_of(location, "elevation"), data, offset_h)
