"""Read one site's radiation file, knowing its format from its content."""

from dataclasses import replace

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.file_bytes import read_content
from suntilt.radiation.reading import Reading
from suntilt.readers import epw, json_file, tmy2, tmy3
from suntilt.readers.asked import Asked
from suntilt.readers.table import any_table

# Each has `recognises(start)` and `read(content, asked)`. What none recognises is read as a table.
FORMATS = (json_file, epw, tmy3, tmy2)


def read_radiation(path: StrPath, units: str | None = None, column: str | None = None) -> Reading:
    content = read_content(path)
    start = content.start()
    if start.lstrip().lower().startswith(("<!doctype", "<html", "<?xml")):
        raise InputError(
            f"{content.origin}: it is a web page or XML, not data; download the file itself, or "
            "save the table as CSV."
        )
    reader = next((kind for kind in FORMATS if kind.recognises(start)), any_table)
    reading = reader.read(content, Asked(units, column))
    return replace(reading, notes=(*content.notes, *reading.notes))
