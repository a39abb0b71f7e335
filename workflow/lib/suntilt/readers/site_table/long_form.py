"""A table with a row for each site and month, folded into one with a row for each site."""

import calendar
from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from suntilt.parsing.month_labels import parse_months, spreadsheet_date
from suntilt.parsing.numerals import parse_numbers
from suntilt.parsing.text import listed, quoted, words
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.readers.headings import is_summary
from suntilt.readers.site_table.block import BLOCK_ROWS, TEXT_FIELDS, Block
from suntilt.readers.site_table.value_columns import PART_NAMES

_KEY = ["site", "place", "country", "latitude", "longitude"]
_NO_YEAR = 1  # not a leap year


def fold_months(blocks: Iterable[Block], origin: str, notes: list[str]) -> Iterator[Block]:
    """A site has the number of its first row. Several years are averaged."""
    rows, parts = _long_table(blocks)
    rows = _with_months(rows, origin, notes)
    # In a spreadsheet, a site is often named on its first row alone.
    is_named = rows[_KEY].replace("", np.nan).notna().any(axis=1).to_numpy()
    plain = {name: words(name) or name for name in rows["site"].unique()}  # 'Lima' and 'LIMA'
    keys = rows[_KEY].assign(site=rows["site"].map(plain))
    rows["id"] = keys.groupby(_KEY, sort=False, dropna=False).ngroup().where(is_named).ffill()
    rows["id"] = pd.factorize(rows["id"], use_na_sentinel=False)[0]
    sites = rows.drop_duplicates("id").reset_index(drop=True)
    sites["altitude_m"] = rows.groupby("id")["altitude_m"].first()

    rows["is_leap"] = rows["is_leap"].where(rows["ghi"].notna())
    by_month = rows[rows["month"] >= 0].groupby(["id", "month"])
    every = pd.MultiIndex.from_product([sites.index, range(12)])
    means = by_month[[*parts, "is_leap"]].mean().reindex(every)
    values = {str(part): means[part].to_numpy(copy=True).reshape(-1, 12) for part in means}
    problems = _gaps(values) | _row_problems(rows)
    counts = by_month["ghi"].count().reindex(every).to_numpy().reshape(-1, 12)
    if (counts > 1).any():
        notes.append("Each month is the mean of the years that have it.")
    for start in range(0, len(sites), BLOCK_ROWS):
        some = sites[start : start + BLOCK_ROWS]
        yield Block(
            some["row"].tolist(),
            {field: some[field].tolist() for field in TEXT_FIELDS},
            some[["latitude", "longitude", "altitude_m"]].to_numpy(float, copy=True),
            {part: values[part][some.index] for part in parts},
            {at - start: problems[at] for at in some.index if at in problems},
            np.nan_to_num(values["is_leap"][some.index, 1]),
        )


def _long_table(blocks: Iterable[Block]) -> tuple[pd.DataFrame, list[str]]:
    frames, parts = [], []
    texts: dict[str, str] = {}  # one copy of each, since nearly all of them repeat
    for block in blocks:
        parts = list(block.values)
        text = {name: [texts.setdefault(c, c) for c in cells] for name, cells in block.text.items()}
        text["problem"] = [block.problems.get(at, "") for at in range(len(block.rows))]
        numbers = dict(zip(("latitude", "longitude", "altitude_m"), block.place.T, strict=True))
        numbers |= {part: values[:, 0] for part, values in block.values.items()}
        frames.append(pd.DataFrame(text, dtype=object).assign(row=block.rows, **numbers))
    return pd.concat(frames, ignore_index=True), parts


def _with_months(rows: pd.DataFrame, origin: str, notes: list[str]) -> pd.DataFrame:
    """Months from 0, or -1 where there is none. Rows for the whole year are left out."""
    labels = rows["month"].where(rows["month"] != "", rows["date"])
    codes, distinct = pd.factorize(labels)
    months = parse_months([spreadsheet_date(label) for label in distinct], origin)
    in_label = np.array([(month and month.year) or _NO_YEAR for month in months])[codes]
    years = parse_numbers(rows["year"].tolist())
    years = np.where(np.isnan(years), in_label, years)
    rows = rows.assign(
        label=labels,
        month=np.array([month.number if month else -1 for month in months])[codes],
        year=years,
        is_leap=pd.Series(years).map({year: calendar.isleap(year) for year in set(years)}) * 1.0,
    )
    is_total = np.array([is_summary(label) for label in distinct])[codes]
    if is_total.all() or not is_total.any():
        return rows
    notes.append(f"Taken as a total, not a month: row {listed(rows['row'][is_total])}.")
    return rows[~is_total].reset_index(drop=True)


def _gaps(values: dict[str, np.ndarray]) -> dict[int, str]:
    problems = {}
    for part, name in reversed(PART_NAMES.items()):
        lacking = np.isnan(values.get(part, np.zeros((0, 12))))
        for at in np.flatnonzero(lacking.any(axis=1) & ~lacking.all(axis=1)).tolist():
            months = listed(MONTH_NAMES[month] for month in np.flatnonzero(lacking[at]))
            problems[at] = (
                f"{name} has no value for {months}; give all twelve months, each with the same "
                "name and coordinates"
            )
    return problems


def _row_problems(rows: pd.DataFrame) -> dict[int, str]:
    """For each site, the first of its rows' faults."""
    best = rows.groupby(["id", "month"])["ghi"].transform("max")
    typical = rows.groupby("id")["ghi"].transform("mean")
    units = rows["units"].where(rows["units"] != "").groupby(rows["id"]).ffill().fillna("")
    faults = {
        "{problem}": rows["problem"] != "",
        "{label} is not a month; give its number or name": rows["month"] < 0,
        "{label} comes twice; give one value for each month of a year, or put a series in a file": (
            rows.duplicated(["id", "year", "month"])
        ),
        "its unit differs from that of the site's first row; use one": (
            units != units.groupby(rows["id"]).transform("first")
        ),
        "global is 0, unlike the same month of other years; leave a gap empty": (
            (rows["ghi"] == 0) & (best > typical / 10)
        ),
    }
    problems: dict[int, str] = {}
    for message, is_faulty in faults.items():
        for row in rows[is_faulty].drop_duplicates("id").to_dict("records"):
            text = message.format(problem=row["problem"], label=quoted(row["label"]))
            problems.setdefault(row["id"], f"in row {row['row']}, {text}")
    return problems
