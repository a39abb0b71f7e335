"""Values labelled with their months, arranged as whole years."""

from typing import NamedTuple

import numpy as np

from suntilt.errors import InputError
from suntilt.parsing.month_labels import Month
from suntilt.parsing.numerals import parse_number, value_problem
from suntilt.parsing.text import listed
from suntilt.physics.arrays import Array


class Entry(NamedTuple):
    month: Month
    cell: str
    where: str  # such as "row 7"


def by_year(
    entries: list[Entry], origin: str, thousands: str = ""
) -> tuple[tuple[int | None, ...], Array, list[str]]:
    """The years, their values as (year, 12), and notes. A record may start and end in mid-year."""
    seen: dict[Month, Entry] = {}
    for entry in entries:
        if entry.month in seen:
            raise InputError(
                f"{origin}, {entry.where}: {entry.month} is repeated (first at "
                f"{seen[entry.month].where}); give one value a month for one site: average "
                "daily values by month, and label the years if there are several."
            )
        seen[entry.month] = entry
    years = tuple(sorted({month.year for month in seen}, key=lambda year: year or 0))
    values = np.full((len(years), 12), np.nan)
    for month, cell, where in entries:
        value = parse_number(cell, thousands)
        if not value >= 0:
            raise InputError(f"{origin}, {where}: {month} {value_problem(cell)}.")
        values[years.index(month.year), month.number] = value

    absent = np.isnan(values)
    missing = [Month(number) for number in np.flatnonzero(absent.all(axis=0)).tolist()]
    if not missing and len(entries) > 12:  # twelve months of different years are a typical year
        first, last = np.flatnonzero(~absent)[[0, -1]]
        holes = np.flatnonzero(absent.ravel()[first:last]) + first
        missing = [Month(hole % 12, years[hole // 12]) for hole in holes]
    if missing:
        raise InputError(
            f"{origin}: {listed(missing, 11)} {'is' if len(missing) == 1 else 'are'} missing; "
            "give a value for every month, and check how the months are spelled."
        )
    if len(entries) == 12:
        return years, values, []
    partly = ", the first or last only in part" if absent.any() else ""
    span = f"{years[0] or 'unlabelled'} to {years[-1]}"
    return years, values, [f"Each month is the mean of {len(years)} years, {span}{partly}."]


def check_same_months(ghi: Array, other: Array, origin: str) -> None:
    if other.shape != ghi.shape or (np.isnan(other) != np.isnan(ghi)).any():
        raise InputError(
            f"{origin}: diffuse and global cover different months; give both for each."
        )
