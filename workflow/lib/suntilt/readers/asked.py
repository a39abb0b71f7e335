"""What the user has said about a file."""

from typing import NamedTuple


class Asked(NamedTuple):
    unit: str | None = None  # in a reader, this only helps to read numbers such as 1,234
    column: str | None = None  # the heading of global radiation
