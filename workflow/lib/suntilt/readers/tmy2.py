"""NREL's second typical meteorological year (TMY2), in columns of fixed width."""

import re
import tempfile
from pathlib import Path

from suntilt.readers.raw_hours import MID_HOUR_H, RawHours, place_of

_HEADER = re.compile(
    r"\s*\d{5} (?P<name>.*?)\s+\S+\s+(?P<rest>-?\d+ [NS] +\d+ +\d+ [EW] +\d+ +\d+ +-?\d+)\s*"
)


def recognises(start: str) -> bool:
    return bool(_HEADER.fullmatch(start.lstrip("\n").split("\n")[0][:100]))


def parse(text: str) -> RawHours:
    from pvlib.iotools import read_tmy2

    station, *lines = (line for line in text.split("\n") if line.strip())
    header = _HEADER.fullmatch(station)
    assert header, "`recognises` has matched it"
    with tempfile.TemporaryDirectory() as folder:  # pvlib wants a path, and a one-word name
        path = Path(folder) / "year.tm2"
        path.write_text("\n".join([f"0 - - {header['rest']}", *lines]), "ascii", "replace")
        data, meta = read_tmy2(path)
    return RawHours(header["name"], place_of(meta), data.rename(columns=str.lower), MID_HOUR_H)
