"""An EnergyPlus weather file (EPW)."""

import re
from datetime import UTC

from suntilt.readers.raw_hours import MID_HOUR_H, RawHours, comma_lines, place_of, stream

_OFFSET = re.compile(r"Irradiance Time Offset \(h\):[\s,]*(-?[\d.]+)")


def recognises(start: str) -> bool:
    located = re.match(r'\s*"?LOCATION"?\s*[,;\t]', start, re.I)
    return bool(located and re.search("DATA PERIODS", start, re.I))


def parse(text: str) -> RawHours:
    from pvlib.iotools import read_epw

    lines = comma_lines(text)
    location = lines[0].split(",")
    first = next(at for at, line in enumerate(lines) if line.upper().startswith("DATA PERIODS")) + 1
    # pvlib counts the header's fields and lines, which a comma in a name or an edit upsets.
    header = [",".join(["LOCATION", *"-----", *location[-4:]]), *"------", "," * 34]
    data, meta = read_epw(stream(header + lines[first:]))
    name = "" if location[1] == "unknown" else location[1]
    offset = _OFFSET.search("\n".join(lines[:first]))
    if not offset and "ECMWF/ERA" not in location:
        return RawHours(name, place_of(meta), data, MID_HOUR_H)
    # PVGIS writes UTC whatever zone its header names, and counts its offset from the hour's end.
    data = data.tz_localize(None).tz_localize(UTC)
    return RawHours(name, place_of(meta), data, 1 + float(offset[1]) if offset else 0.0)
