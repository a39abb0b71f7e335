"""Which columns of a table of sites hold global, diffuse, direct normal and temperature."""

from collections import Counter
from typing import NamedTuple

from suntilt.errors import InputError
from suntilt.parsing.month_labels import month_in_heading
from suntilt.parsing.sheets import Row
from suntilt.parsing.text import listed, quoted, words
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.radiation.units import names_radiation_unit
from suntilt.readers.headings import field_of, is_summary
from suntilt.readers.quantities import Quantity, quantity_of, says_horizontal, seems_to_be
from suntilt.readers.titles import plane_problem, title_problem

PART_NAMES = {"ghi": "global", "dhi": "diffuse"}  # a gap in these makes a bad row
_BESIDE_GLOBAL = {
    "dhi": Quantity.DIFFUSE,
    "dni": Quantity.DIRECT_NORMAL,
    "temperature": Quantity.TEMPERATURE,
}


class ValueColumns(NamedTuple):
    # For ghi, dhi, dni and temperature: twelve positions from January, or one in the long form.
    parts: dict[str, list[int]]
    is_long: bool = False  # a row for each site and month
    label: str = ""  # what the headings of global say, besides the month
    is_chosen: bool = False  # by the user

    def check_text(self, text: str, origin: str) -> None:
        """A title or a note may say that the values are not what they were taken for."""
        if not self.parts or says_horizontal(self.label):
            return
        kind = quantity_of(self.label)
        if self.is_chosen or kind is Quantity.GLOBAL:
            problem = plane_problem(text)
        else:
            problem = title_problem(text, kind is Quantity.RADIATION)
        if problem:
            raise InputError(
                f"{origin}: {problem}, not global radiation on the horizontal; give that, and "
                f"head it {'ghi' if self.is_long else 'ghi_jan to ghi_dec'}."
            )


class _Column(NamedTuple):
    at: int
    month: int | None
    label: str
    heading: str


def find_values(
    headings: Row,
    labels: Row,
    fields: dict[str, int],
    title: str,
    chosen: str | None,
    origin: str,
    guesses: list[str],
) -> ValueColumns:
    """A label that spans twelve months is copied to each of them, in `labels`."""
    columns = _month_columns(headings, labels)
    is_long = not columns and "file" not in fields and bool({"month", "date"} & fields.keys())
    if is_long:
        free = [(at, text) for at, text in enumerate(headings) if at not in fields.values()]
        columns = [_Column(at, None, text, text) for at, text in free if _may_be_values(text)]
    ghi = [column for column in columns if chosen and _is_named(column, chosen)]
    is_chosen = bool(ghi)
    if chosen and not ghi and "file" not in fields:
        known = listed(quoted(label) for label in dict.fromkeys(c.label for c in columns) if label)
        raise InputError(
            f"{origin}: no values are headed {quoted(chosen)}; "
            + (f"choose from {known}." if known else "leave out --column.")
        )
    ghi = ghi or _global_columns(columns, is_long)
    if is_long and "month" not in fields and not _is_surely_values(ghi, is_chosen):
        return ValueColumns({})  # a date may be only that of a survey
    if not ghi:
        if columns and not (is_long and "source" in fields):
            raise InputError(
                f"{origin}: {quoted(columns[0].heading)} seems to be "
                f"{seems_to_be(columns[0].label)}, not global radiation on the horizontal; give "
                "that, or say with --column which values are global."
            )
        return ValueColumns({})
    parts = {"ghi": _in_order(ghi, "global", origin)}
    for part, quantity in _BESIDE_GLOBAL.items():
        found = [c for c in columns if c not in ghi and quantity_of(c.label) is quantity]
        if found and (part in PART_NAMES or not _fault(found)):
            parts[part] = _in_order(found, PART_NAMES.get(part, part), origin)
    values = ValueColumns(parts, is_long, ghi[0].label, is_chosen)
    values.check_text(title, origin)
    if values.label and not _is_surely_values(ghi, is_chosen):
        guesses.append(f"{quoted(ghi[0].heading)} is taken as global radiation on the horizontal.")
    tilts = [text for text in headings if words(text).split()[:1] in (["tilt"], ["slope"])]
    if tilts and not says_horizontal(values.label):
        guesses.append(
            f"The values are taken as on the horizontal, whatever {quoted(tilts[0])} says."
        )
    return values


def _month_columns(headings: Row, labels: Row) -> list[_Column]:
    runs: list[dict[int, tuple[int, str]]] = []  # side by side, until a month comes again
    for at, heading in enumerate(headings):
        if found := month_in_heading(heading):
            if not runs or found[0].number in runs[-1]:
                runs.append({})
            runs[-1][found[0].number] = at, found[1]
    columns = []
    for run in runs:
        stated = {labels[at] for at, _ in run.values()} - {""}
        for month, (at, rest) in run.items():
            labels[at] = next(iter(stated)) if len(stated) == 1 else labels[at]
            label, heading = (f"{text} {labels[at]}".strip() for text in (rest, headings[at]))
            columns.append(_Column(at, month, label, heading))
    return columns


def _may_be_values(heading: str) -> bool:
    is_total = is_summary(heading) and quantity_of(heading) is Quantity.UNKNOWN
    return bool(heading) and field_of(heading) is None and not is_total


def _is_named(column: _Column, name: str) -> bool:
    """By its label, or by the heading of any month."""
    found = month_in_heading(name) if column.month is not None else None
    return words(column.label) == words(found[1] if found else name)


def _global_columns(columns: list[_Column], is_long: bool) -> list[_Column]:
    """Those that say so; failing them, those that say nothing against it."""
    found: list[_Column] = []
    for quantity in (Quantity.GLOBAL, Quantity.RADIATION, Quantity.UNKNOWN):
        if len(found) < (1 if is_long else 12):
            found += [column for column in columns if quantity_of(column.label) is quantity]
    return found


def _is_surely_values(ghi: list[_Column], is_chosen: bool) -> bool:
    return is_chosen or any(
        quantity_of(column.label) is not Quantity.UNKNOWN or names_radiation_unit(column.label)
        for column in ghi
    )


def _fault(columns: list[_Column]) -> str | None:
    if columns[0].month is None:
        names = listed(quoted(column.heading) for column in columns)
        return f"could be {names}; keep one, or use --column" if len(columns) > 1 else None
    counts = Counter(column.month for column in columns)
    if repeated := [name for month, name in enumerate(MONTH_NAMES) if counts[month] > 1]:
        return f"columns repeat {listed(repeated)}; give one for each month, or use --column"
    if missing := [name for month, name in enumerate(MONTH_NAMES) if not counts[month]]:
        return f"columns lack {listed(missing)}; give one for each month"
    return None


def _in_order(columns: list[_Column], kind: str, origin: str) -> list[int]:
    if fault := _fault(columns):
        raise InputError(f"{origin}: the {kind} {fault}.")
    return [column.at for column in sorted(columns, key=lambda column: column.month or 0)]
