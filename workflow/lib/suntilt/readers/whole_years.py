"""Values labelled with their months, arranged as whole years."""

from typing import NamedTuple

import numpy as np

from suntilt.errors import InputError
from suntilt.parsing.month_labels import Month
from suntilt.parsing.numerals import is_fill, is_gap, parse_number, value_problem
from suntilt.parsing.text import listed
from suntilt.physics.arrays import Array


class Entry(NamedTuple):
    month: Month
    cell: str
    where: str  # such as "row 7"


def by_year(
    entries: list[Entry], origin: str, thousands: str = ""
) -> tuple[tuple[int | None, ...], Array, list[str]]:
    """The years, their values as (year, 12), and notes. A month may be absent from some years."""
    seen: dict[Month, Entry] = {}
    for entry in entries:
        if entry.month in seen:
            raise InputError(
                f"{origin}, {entry.where}: {entry.month} is repeated (first at "
                f"{seen[entry.month].where}); give one value a month for one site, with "
                "the year if there are several, or the day if it is a series."
            )
        seen[entry.month] = entry
    years = tuple(sorted({month.year for month in seen}, key=lambda year: year or 0))
    values = np.full((len(years), 12), np.nan)
    for month, cell, where in entries:
        value = parse_number(cell, thousands)
        if value >= 0:
            values[years.index(month.year), month.number] = value
        elif not (is_gap(cell) or is_fill(cell)) or len(entries) <= 12:
            raise InputError(f"{origin}, {where}: {month} {value_problem(cell)}.")

    # A month of 0 is an outage if it is far from dark in another year.
    brightest = np.nan_to_num(values).max(axis=0, initial=0)
    values[(values == 0) & (brightest > brightest.mean() / 10)] = np.nan
    absent = np.isnan(values)
    if missing := [Month(number) for number in np.flatnonzero(absent.all(axis=0)).tolist()]:
        spelling = ", and check how the months are spelled" * (len(missing) < 4)
        raise InputError(
            f"{origin}: it has {12 - len(missing)} of the 12 months, and {listed(missing, 11)} "
            f"{'is' if len(missing) == 1 else 'are'} missing; give a whole year{spelling}."
        )
    if len(entries) == 12:  # twelve months of different years are a typical year
        return years, values, []
    first, last = np.flatnonzero(~absent)[[0, -1]]
    holes = np.flatnonzero(absent.ravel()[first:last]) + first
    partly = ", the first or last only in part" if absent.sum() > len(holes) else ""
    span = f"{years[0] or 'unlabelled'} to {years[-1]}"
    notes = [f"Each month is the mean of {len(years)} years, {span}{partly}."]
    if holes.size:
        lacking = listed(Month(hole % 12, years[hole // 12]) for hole in holes)
        notes.append(f"There is nothing for {lacking}; the other years stand in.")
    return years, values, notes
