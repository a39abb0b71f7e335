"""Rows of text cells, from delimited text or a workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from suntilt.errors import InputError
from suntilt.parsing.file_bytes import Content
from suntilt.parsing.text import listed, one_line, quoted

Row = list[str]
Layout = TypeVar("Layout")

# The comma comes late because it may be a decimal mark; spaces come last.
_DELIMITERS = ("\t", ";", "|", ",", "，")
_WORD = re.compile(r'"[^"]{0,200}"|(?:\s?\([^)]{0,60}\)|\s?\[[^\]]{0,60}\]|\S)+')
_MOST_COLUMNS = 2000


@dataclass(frozen=True)
class Sheet:
    origin: str
    rows: Callable[[], Iterator[Row]]  # blank rows are kept, so that row numbers are the file's
    spaced: bool = False  # split at spaces, where an empty cell would shift the rest

    def head(self, count: int) -> list[Row]:
        return [[cell.strip() for cell in row] for row in islice(self.rows(), count)]


def find_table(
    content: Content, locate: Callable[[list[Row]], Layout | None], head_rows: int = 200
) -> tuple[Sheet, Layout] | None:
    """The delimiter or worksheet in whose first rows `locate` finds a table."""
    found = []
    for name, sheet in _sheets(content):
        layout = locate(sheet.head(head_rows))
        if layout is not None:
            if content.encoding:
                return sheet, layout
            found.append((name, sheet, layout))
    if len(found) > 1:
        raise InputError(
            f"{content.origin}: the sheets {listed(quoted(name) for name, _, _ in found)} each "
            "hold a table; save the one that is meant as a file of its own."
        )
    return found[0][1:] if found else None


def _sheets(content: Content) -> Iterator[tuple[str, Sheet]]:
    if content.encoding is None:
        for worksheet in _workbook(content, cached=True).worksheets:
            if worksheet.sheet_state == "visible":
                origin = f"{content.origin}, sheet {quoted(worksheet.title)}"
                yield worksheet.title, Sheet(origin, partial(_worksheet_rows, content, worksheet))
        return
    start = content.lines().read(2**18)
    for delimiter in _DELIMITERS:
        if delimiter in start:
            yield delimiter, Sheet(content.origin, partial(_delimited_rows, content, delimiter))
    for split in (re.compile(r"\s{2,}").split, _split_words):
        yield " ", Sheet(content.origin, partial(_spaced_rows, content, split), spaced=True)


def _delimited_rows(content: Content, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(content.lines(), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            yield row[:_MOST_COLUMNS]
    except csv.Error:
        raise InputError(
            f"{content.origin}, line {reader.line_num}: a cell runs on without end; close any "
            "quotation mark that was left open above it."
        ) from None


def _spaced_rows(content: Content, split: Callable[[str], Row]) -> Iterator[Row]:
    return (split(line.strip()[:100_000])[:_MOST_COLUMNS] for line in content.lines())


def _split_words(line: str) -> Row:
    """Split at spaces, but keep a quoted name whole and a unit in brackets with its heading."""
    if '"' in line or "(" in line or "[" in line:
        return [word.strip('"') for word in _WORD.findall(line)]
    return line.split()


def _workbook(content: Content, cached: bool) -> Any:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            return openpyxl.load_workbook(
                io.BytesIO(content.data), read_only=True, data_only=cached
            )
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise _damaged(content, error) from None


def _worksheet_rows(content: Content, worksheet: Any) -> Iterator[Row]:
    """Cells as last calculated. A formula that never was calculated shows as its text."""
    try:
        versions = [worksheet]
        if _has_raw_formulas(content):
            versions.append(_workbook(content, cached=False)[worksheet.title])
        for version in versions:
            version.reset_dimensions()  # some programs write a wrong size
        for rows in zip(
            *(version.iter_rows(values_only=True) for version in versions), strict=True
        ):
            pairs = islice(zip(rows[0], rows[-1], strict=True), _MOST_COLUMNS)
            yield [_cell_text(value, written) for value, written in pairs]
    except Exception as error:
        raise _damaged(content, error) from None


def _has_raw_formulas(content: Content) -> bool:
    """Whether a formula lacks a result. Only then is the workbook read a second time."""
    archive = zipfile.ZipFile(io.BytesIO(content.data))
    sheets = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
    return any(re.search(rb"</f>(?!\s*<v>[^<])", archive.read(name)) for name in sheets)


def _cell_text(value: object, written: object) -> str:
    if value is None:
        return written if isinstance(written, str) else ""
    return value.strftime("%Y-%m-%d") if isinstance(value, date) else str(value)


def _damaged(content: Content, error: Exception) -> InputError:
    return InputError(
        f"{content.origin}: the workbook is damaged ({one_line(error, 100)}); save it again."
    )
