"""An EnergyPlus weather file (EPW).

pvlib's reader is not used, as it fails on valid files: those with a field after the location, a
year such as 1, or several records an hour. The tests compare the two on a file that it reads.
"""

import re
from itertools import dropwhile

import numpy as np

from suntilt.errors import InputError
from suntilt.parsing.file_bytes import Content
from suntilt.parsing.numerals import parse_number, parse_numbers
from suntilt.parsing.sheets import Row, find_table
from suntilt.parsing.text import one_line
from suntilt.parsing.time_stamps import record_starts_s
from suntilt.radiation.air import celsius, metres_a_second
from suntilt.radiation.place import Place
from suntilt.radiation.reading import Reading
from suntilt.radiation.series.written import START, WATTS, Clock, Series
from suntilt.readers.asked import Asked

_COLUMNS = {"ghi": 13, "dni": 14, "dhi": 15, "air_c": 6, "wind_m_s": 21}
_WIDTH = max(_COLUMNS.values()) + 1
_LATITUDE_AT = 6
_OFFSET = re.compile(r"Irradiance Time Offset \(h\):\s*(-?\d+(?:[.,]\d+)?)")


def recognises(start: str) -> bool:
    located = re.match(r'\s*"?LOCATION"?\s*[,;\t]', start, re.I)
    return bool(located and re.search("DATA PERIODS", start, re.I))


def read(content: Content, asked: Asked) -> Reading:
    found = find_table(content, _location_row)
    if found is None:
        raise InputError(
            f"{content.origin}: its LOCATION line lacks a number for the latitude, longitude, "
            "time zone or elevation, which are its fields 7 to 10; correct it."
        )
    sheet, (name, latitude, longitude, zone_h, altitude_m) = found
    rows = dropwhile(lambda row: "DATA PERIODS" not in "".join(row[:1]).upper(), sheet.rows())
    records = [(row + [""] * _WIDTH)[:_WIDTH] for row in rows if len(row) > _COLUMNS["dhi"]]
    cells = list(zip(*records, strict=True)) or [()] * _WIDTH
    seconds = record_starts_s(*(parse_numbers(column) for column in cells[:4]))
    known = np.isfinite(seconds)
    if not known.any():
        raise InputError(f"{content.origin}: no records follow its header; download it again.")
    values = {name: parse_numbers(cells[at])[known] for name, at in _COLUMNS.items()}
    values["air_c"] = celsius(values["air_c"], "")
    values["wind_m_s"] = metres_a_second(values["wind_m_s"], "")
    stamps = seconds[known].astype("datetime64[s]")
    hourly = not (seconds[known] % 3600).any()  # shorter records come as means or as sums

    # PVGIS writes UTC whatever zone its header names, and counts its offset from the hour's end.
    offset = _OFFSET.search(start := content.start())
    from_pvgis = bool(offset) or "ECMWF/ERA" in start.partition("\n")[0]
    clock = Clock((zone_h,), (START,))
    if from_pvgis:
        clock = Clock((0.0,), (1 + parse_number(offset[1]),)) if offset else Clock((0.0,))
    return Reading.of_series(
        content.origin,
        Series(stamps, values, {"ghi": WATTS} if hourly else {}, clock),
        place=Place(latitude, longitude, altitude_m),
        name=None if name in ("", "-", "unknown") else name,
        terrain_shaded=from_pvgis,
    )


def _location_row(rows: list[Row]) -> tuple[str, float, float, float, float] | None:
    row = next((row for row in rows if any(row)), [])
    numbers = [parse_number(cell) for cell in row[:30]]
    fours = [numbers[at : at + 4] for at in range(_LATITUDE_AT, len(numbers) - 3)]
    fours = [four for four in fours if np.isfinite(four).all()]
    # A comma in the name moves the numbers along. The right ones have a zone to suit the longitude.
    suited = [four for four in fours if abs(four[0]) <= 90 and abs(four[2] - four[1] / 15) < 4]
    if not fours:
        return None
    latitude, longitude, zone_h, altitude_m = (suited or fours)[0]
    return one_line(row[1]), latitude, longitude, zone_h, altitude_m
