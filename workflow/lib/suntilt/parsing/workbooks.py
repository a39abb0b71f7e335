"""The sheets of an xlsx, xls or ods workbook as rows of text, through python-calamine."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

from suntilt.errors import InputError
from suntilt.parsing.file_bytes import Content
from suntilt.parsing.text import one_line

# calamine holds a sheet's whole rectangle, so one stray cell far away would fill the memory.
MOST_CELLS = 30_000_000
_RAW_FORMULA = re.compile(rb'<c (r="\w+")[^>]*><f[^>]*>([^<]*)</f>\s*(?:<v ?/>|<v></v>)?\s*</c>')


def worksheets(content: Content) -> Iterator[tuple[str, Any]]:
    """The name and cells of each visible sheet that is not empty."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(_prepared(content)))
        sheets = [
            (sheet.name, book.get_sheet_by_name(sheet.name))
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
    except BaseException as error:
        damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError)
        # A panic in calamine arrives as an exception that cannot be imported.
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"{content.origin}: it cannot be opened as a workbook ({one_line(error, 100)}); save "
            "it again, without a password."
        ) from None
    return ((name, cells) for name, cells in sheets if cells.start is not None)


def worksheet_rows(cells: Any, most_columns: int) -> Iterator[list[str]]:
    """Cells as last calculated. Blank rows are kept, so that row numbers are the sheet's."""
    for row in cells.iter_rows():
        yield [_text(value) for value in row[:most_columns]]


def _text(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    if isinstance(value, timedelta):  # as the time 24:00 is kept
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60:02}:{minutes % 60:02}"
    return value.isoformat() if isinstance(value, date | time) else str(value)


def _prepared(content: Content) -> bytes:
    """An xlsx file in which a formula that never was calculated shows as its text, not a blank."""
    if not content.data.startswith(b"PK"):
        return content.data
    archive = zipfile.ZipFile(io.BytesIO(content.data))
    changed = {}
    for name in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]*\.xml", name):
            sheet = archive.read(name)
            _check_extent(sheet, content.origin)
            if re.search(rb"</f>(?!\s*<v>[^<])", sheet):
                changed[name] = _RAW_FORMULA.sub(_as_text, sheet)
    if not changed:
        return content.data
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as written:
        for name in archive.namelist():
            written.writestr(name, changed.get(name) or archive.read(name))
    return copy.getvalue()


def _as_text(cell: re.Match[bytes]) -> bytes:
    if b't="str"' in cell[0]:  # it was calculated, and gave an empty text
        return cell[0]
    return b'<c %s t="inlineStr"><is><t>=%s</t></is></c>' % cell.groups()


def _check_extent(sheet: bytes, origin: str) -> None:
    wide = set(re.findall(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>', sheet))
    # Letters count in base 26, which base 36 overstates by less than three times.
    columns = max((int(letters, 36) // 3 for letters in wide), default=0)
    last = re.match(
        rb'<row r="(\d+)', sheet[max(sheet.rfind(b"<row ", 0, sheet.rfind(b"</c>")), 0) :]
    )
    if last and columns * int(last[1]) > MOST_CELLS:
        raise InputError(
            f"{origin}: a sheet spans over {MOST_CELLS:,} cells; delete what lies far to the "
            "right of the table or below it."
        )
