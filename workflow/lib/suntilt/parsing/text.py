"""Users' text: made comparable, and made safe for a message of one line."""

import re
import unicodedata
from collections.abc import Iterable

_CONTROL = re.compile(r"\x1b\[[\d;]*m|[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff]")


def folded(text: str) -> str:
    """Lower case with no accents; superscripts and full-width forms become plain."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in parts if unicodedata.category(c) not in ("Mn", "Cf"))
    return text.casefold().replace("ı", "i").replace("ł", "l").strip()


def words(text: str) -> str:
    """`folded`, with one space for each run of punctuation: 'H(h)_m' gives 'h h m'."""
    return re.sub(r"[\W_]+", " ", folded(text)).strip()


def pattern(text: str) -> re.Pattern[str]:
    """A pattern for `words`, in which Korean syllables are taken apart into their letters."""
    return re.compile(unicodedata.normalize("NFKD", text))


def one_line(text: object, limit: int = 300) -> str:
    line = " ".join(_CONTROL.sub(" ", str(text)[: 4 * limit]).split())
    return line if len(line) <= limit else line[: limit - 1] + "…"


def quoted(text: object) -> str:
    return f"'{one_line(text, 60)}'"


def listed(items: Iterable[object], most: int = 5) -> str:
    names = [str(item) for item in items]
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
