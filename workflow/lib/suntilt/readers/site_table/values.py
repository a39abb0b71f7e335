"""The monthly values in a table of sites: their unit, their conversion and their checks."""

import numpy as np

from suntilt.errors import InputError
from suntilt.radiation import plausibility
from suntilt.radiation.reading import diffuse_unit, overruled_note, unreadable_unit_error
from suntilt.radiation.units import DEFAULT_UNIT, UNIT_NAMES, kwh_m2_day_per, parse_unit
from suntilt.readers.site_table.columns import Columns
from suntilt.readers.site_table.rows import Block


def table_unit(
    columns: Columns, block: Block, given: str | None, notes: list[str]
) -> tuple[str, str | None]:
    """The unit of rows that state none, and that of diffuse if the header gives it another."""
    origin, stated = columns.sheet.origin, columns.units_of(columns.ghi)
    if given:
        unit = given
        if given not in stated:
            notes.append(overruled_note(stated, given))
    elif not stated:
        raise unreadable_unit_error(origin)
    elif stated == UNIT_NAMES:
        unit = DEFAULT_UNIT
        if not all(block.text["units"]):
            notes.append(f"Values with no stated unit are read as {unit}.")
    elif len({name.split("/")[0] for name in stated}) > 1:
        raise InputError(f"{origin}: it mentions {' and '.join(stated)}; choose with --units.")
    else:  # per day and per month are thirty times apart, so the values tell which
        unit = plausibility.nearest_unit(block.ghi, block.place[:, 0], stated)
        if len(stated) > 1:
            notes.append(f"The header gives no period; {unit} is used, as the only plausible one.")
    for_diffuse = diffuse_unit(unit, stated, columns.units_of(columns.dhi), origin)
    return unit, None if for_diffuse == unit else for_diffuse


def convert_values(
    block: Block, positions: list[int], unit: str, dhi_unit: str | None
) -> dict[str, list[int]]:
    """Convert and check these rows in place. Returns warnings, with the rows that they are for."""
    unit_of_cell, fault_of_cell = {"": unit}, {}
    for cell in set(block.text["units"]) - {""}:
        try:
            unit_of_cell[cell] = parse_unit(cell)
        except InputError as error:
            fault_of_cell[cell] = str(error).removesuffix(".")
    for at in positions if fault_of_cell else []:
        if block.text["units"][at] in fault_of_cell:
            block.problems.setdefault(at, fault_of_cell[block.text["units"][at]])

    rows = np.array([at for at in positions if at not in block.problems], dtype=int)
    units = [unit_of_cell[block.text["units"][at]] for at in rows.tolist()]
    factors = np.array([kwh_m2_day_per(name) for name in UNIT_NAMES])
    factors = factors[np.array([UNIT_NAMES.index(name) for name in units], dtype=int)]
    ghi = block.ghi[rows] * factors
    dhi = block.dhi[rows] * (kwh_m2_day_per(dhi_unit) if dhi_unit else factors)
    latitude_deg = block.place[rows, 0]
    for at, problem in plausibility.find_problems(ghi, dhi, latitude_deg, units).items():
        block.problems[int(rows[at])] = problem
    block.ghi[rows], block.dhi[rows] = ghi, np.minimum(dhi, ghi)
    oddities = plausibility.find_oddities(ghi, dhi, latitude_deg)
    return {note: rows[applies].tolist() for note, applies in oddities.items()}
