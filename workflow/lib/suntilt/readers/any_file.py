"""Read one site's radiation file, knowing its format from its content."""

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.file_bytes import read_content
from suntilt.radiation.reading import Reading
from suntilt.readers.service_json import parse_json, read_reply
from suntilt.readers.table.months import read_monthly_table
from suntilt.readers.weather_year import hourly_reading, is_hourly


def read_radiation(path: StrPath, units: str | None = None, column: str | None = None) -> Reading:
    content = read_content(path)
    if is_hourly(content):
        return hourly_reading(content)
    start = content.lines().read(1000).lstrip().lower() if content.encoding else ""
    if start.startswith(("<!doctype", "<html", "<?xml")):
        raise InputError(
            f"{content.origin}: it is a web page or XML, not data; download the file itself, or "
            "save the table as CSV."
        )
    if not start.startswith("{"):
        return read_monthly_table(content, units)
    reply = parse_json(content.lines().read())
    if reply is not None and isinstance(reply.get("body"), str):  # one of our own downloads
        reply = parse_json(reply["body"])
    if reply is None:
        raise InputError(f"{content.origin}: its JSON is broken or cut off; download it again.")
    return read_reply(reply, content.origin)
