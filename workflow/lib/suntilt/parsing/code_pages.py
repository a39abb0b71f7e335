"""Which code page a file that is not Unicode was saved in. Callers tell the user the choice."""

import re
from itertools import islice

# In order of preference when two fit equally.
CODE_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "gb18030": "Simplified Chinese (GB18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (Windows-949)",
}
# Japanese and Korean also pass as Chinese, so they are known by their words for dates and places.
_TELLTALES = {"cp932": ("年月", "日時", "時刻", "日射"), "cp949": ("일시", "날짜", "지점", "일사")}
_SYMBOLS = "°º²·–—‘’“”×µ©€\u00a0"
# The bytes of each Chinese code page that hold its punctuation and its everyday characters.
_EVERYDAY = {
    "gb18030": [(b"\xa1\xa1", b"\xa3\xfe"), (b"\xa8\xa1", b"\xa8\xba"), (b"\xb0\xa1", b"\xd7\xfe")],
    "cp950": [(b"\xa1\x40", b"\xc6\x7e")],
}


def likeliest_code_page(data: bytes) -> str:
    """The code page in which most of what is not ASCII reads as ordinary writing."""
    runs = re.finditer(rb"[A-Za-z]?[\x80-\xff][\x30-\x39\x40-\xff]*", data)
    sample = b" ".join(run[0] for run in islice(runs, 2000))[:100_000]
    for page, telltales in _TELLTALES.items():
        if any(word in sample.decode(page, errors="replace") for word in telltales):
            return page
    others = [page for page in CODE_PAGES if page not in _TELLTALES]
    return max(others, key=lambda page: _ordinary_share(sample, page))


def _ordinary_share(sample: bytes, page: str) -> float:
    text = f" {sample.decode(page, errors='replace')} "
    scores = [
        _ordinariness(char, bool(re.search("[A-Za-z]", text[at - 1] + text[at + 1])), page)
        for at, char in enumerate(text)
        if not char.isascii()
    ]
    return sum(scores) / max(len(scores), 1)


def _ordinariness(char: str, beside_latin: bool, page: str) -> float:
    if char == "\ufffd":
        return -1.0
    if char in _SYMBOLS:
        return 1.0
    if page in _EVERYDAY:
        code = char.encode(page)
        if page == "gb18030" and code[-1] < 0xA1:  # rare in Chinese, but what 'ão' turns into
            return 0.0
        everyday = any(low <= code <= high for low, high in _EVERYDAY[page])
        # Most simplified text is also valid Big5, but seldom the other way round.
        return (1.0 if page == "gb18030" else 0.8) if everyday else 0.4
    if page == "cp1251":
        return 0.9 * ("А" <= char <= "я" and not beside_latin)
    return float(char.isalpha() and beside_latin)
