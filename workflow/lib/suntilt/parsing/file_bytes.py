"""A file's bytes: limited in size, unpacked, and with their text encoding worked out."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.code_pages import CODE_PAGES, likeliest_code_page
from suntilt.parsing.text import listed, one_line

SITE_FILE_LIMIT_MB = 128
SITE_TABLE_LIMIT_MB = 256

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_DATA_NAMES = (r"\.epw$", r"\.csv$", r"(^|/)produkt_")
_QUOTED_LINE = re.compile(r'^"((?:[^"\n]|"")*+)"[,;\t]*$', re.MULTILINE)


@dataclass(frozen=True)
class Content:
    origin: str  # how messages name the file
    data: bytes
    encoding: str | None  # None for a workbook

    def lines(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self.data), self.encoding, errors="replace")

    def start(self) -> str:
        """The first of its text, by which a format is known; empty for a workbook."""
        return self.lines().read(2**16) if self.encoding else ""

    @property
    def notes(self) -> tuple[str, ...]:
        if self.encoding not in CODE_PAGES:
            return ()
        return (
            f"The file is not Unicode and was read as {CODE_PAGES[self.encoding]}; if a name "
            "looks wrong, save it as UTF-8.",
        )


def read_content(path: StrPath, limit_mb: int = SITE_FILE_LIMIT_MB) -> Content:
    origin = one_line(path, 1000)
    try:
        _check_size(Path(path).stat().st_size, limit_mb, origin)
        with Path(path).open("rb") as stream:
            data = _read_within(stream, limit_mb, origin)
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{origin}: cannot be read ({cause}); check the path.") from None
    try:
        if data.startswith(b"\x1f\x8b"):
            data = _read_within(gzip.GzipFile(fileobj=io.BytesIO(data)), limit_mb, origin)
        if data.startswith(b"PK\x03\x04"):
            archive = zipfile.ZipFile(io.BytesIO(data))
            _check_size(sum(member.file_size for member in archive.infolist()), limit_mb, origin)
            if _WORKBOOK_PARTS & set(archive.namelist()):
                return Content(origin, data, None)
            data = _read_within(archive.open(_data_member(archive, origin)), limit_mb, origin)
    except (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"{origin}: cannot be unpacked ({one_line(error)}); download or save it again."
        ) from None
    if data.startswith(_OLD_WORKBOOK):
        return Content(origin, data, None)
    return _unquoted(Content(origin, data, _encoding(data, origin)))


def _unquoted(content: Content) -> Content:
    """A spreadsheet that did not know the separator saves each line as one quoted cell."""
    lines = [line for line in content.start().split("\n")[:-1] if line.strip()]
    if sum(bool(_QUOTED_LINE.match(line)) for line in lines) <= len(lines) / 2:
        return content
    text = _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), content.lines().read())
    return replace(content, data=text.encode(content.encoding or "utf-8", "replace"))


def _check_size(size_bytes: int, limit_mb: int, origin: str) -> None:
    if size_bytes > limit_mb * 2**20:
        raise InputError(
            f"{origin}: it is over the size limit of {limit_mb} MB, packed or unpacked; check "
            "that it is the right file, or split it."
        )


def _read_within(stream: io.BufferedIOBase | IO[bytes], limit_mb: int, origin: str) -> bytes:
    """Stop at the limit, since a pipe or a gzip stream does not say how long it is."""
    data = io.BytesIO()
    while block := stream.read(2**20):
        data.write(block)
        _check_size(data.tell(), limit_mb, origin)
    return data.getvalue()


def _data_member(archive: zipfile.ZipFile, origin: str) -> str:
    # Folders, and the shadow files that macOS adds.
    names = [name for name in archive.namelist() if not re.search(r"/$|(^|/)\.", name)]
    # Downloads come with notes: beside an EPW, a CSV, or the German weather service's 'produkt'.
    kinds = ([n for n in names if re.search(kind, n.lower())] for kind in _DATA_NAMES)
    wanted = next(filter(None, kinds), names)
    if len(wanted) != 1:
        raise InputError(
            f"{origin}: the archive holds {len(wanted)} files ({one_line(listed(wanted))}); "
            "unpack it and give one of them."
        )
    return wanted[0]


def _encoding(data: bytes, origin: str) -> str:
    if not data or data.isspace():
        raise InputError(f"{origin}: the file is empty; save or download it again.")
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    even_nuls, odd_nuls = start[::2].count(0), start[1::2].count(0)
    if max(even_nuls, odd_nuls) > len(start) / 4 > 5 * min(even_nuls, odd_nuls):
        return "utf-16-le" if odd_nuls > even_nuls else "utf-16-be"
    if even_nuls or odd_nuls or start.startswith(b"%PDF"):
        raise InputError(f"{origin}: it is neither text nor a workbook; save it as CSV or xlsx.")
    try:
        data.isascii() or data.decode()
    except UnicodeDecodeError as error:
        around = data[max(error.start - 2**16, 0) : error.start + 2**16].decode(errors="replace")
        if len(re.findall(r"[^\0-\x7f]", around)) > 5 * around.count("\ufffd"):
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"{origin}, line {line}: the file is UTF-8 but for a stray byte; retype the line."
            ) from None
        return likeliest_code_page(data)
    return "utf-8"
