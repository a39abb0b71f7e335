"""Set each printed number beside ours, and pass a verdict on it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
import pandas as pd

from suntilt.errors import InputError
from suntilt.tables import TableStore

COLUMNS = ["paper", "item", "row", "column", "published", "reproduced", "tolerance"]
COLUMNS += ["verdict", "note"]
VERDICTS = ("reproduced", "consistent", "differs")
_ROUNDING = 1e-9  # so that a difference of exactly the tolerance is within it


class Statement(NamedTuple):
    """A statement in a paper's prose, in our words, as a number that can be tested."""

    where: str
    text: str
    published: float
    reproduced: float
    tolerance: float
    relation: Literal["equals", "at least", "at most"] = "equals"
    note: str = ""


class Section(Protocol):
    """What each paper's `claims.py` provides."""

    SHORT_NAME: str
    CITATION: str
    KEYS: dict[str, list[str]]  # for each published table, the columns that name a row
    NOTES: dict[tuple[str, str], str]  # on single cells, by row and column

    def tolerance(self, table: str, column: str, printed: str) -> float | None:
        """None for a column that holds the paper's inputs."""

    def statements(self, tables: TableStore) -> Iterable[Statement]: ...


def last_digit(printed: str) -> float:
    """One unit in the last place that is printed."""
    return 10.0 ** -len(printed.partition(".")[2])


def judge(sections: Mapping[str, Section], tables: TableStore) -> pd.DataFrame:
    rows = []
    for paper, section in sections.items():
        substitute = f"radiation/{paper}" in tables
        for claim in [*_cells(paper, section, tables), *_statements(section, tables)]:
            within = _is_within(claim)
            verdict = "differs" if not within else "consistent" if substitute else "reproduced"
            if not within and not claim["note"]:
                claim["note"] = _data_note(paper, claim, tables) if substitute else "Cause unknown."
            rows.append({"paper": paper, **claim, "verdict": verdict})
    return pd.DataFrame(rows, columns=COLUMNS)


def _is_within(claim: dict[str, Any]) -> bool:
    excess = claim["reproduced"] - claim["published"]
    miss = {"at least": -excess, "at most": excess}.get(claim["column"], abs(excess))
    return bool(miss <= claim["tolerance"] + _ROUNDING)


def row_names(table: pd.DataFrame, keys: list[str]) -> pd.Series:
    return table[keys].astype(str).apply(" ".join, axis=1)


def _cells(paper: str, section: Section, tables: TableStore) -> Iterator[dict[str, Any]]:
    for item, keys in section.KEYS.items():
        printed = tables.as_printed(f"published/{paper}_{item}")
        ours = tables[f"papers/{paper}/reconstructed/{item}"]
        ours.index = pd.Index(row_names(ours, keys))
        for row, (_, cells) in zip(row_names(printed, keys), printed.iterrows(), strict=True):
            if row not in ours.index:
                raise InputError(f"{paper}'s {item} prints '{row}'; put it back in the site table")
            for column, text in cells.drop(keys).items():
                value = ours.loc[row, str(column)]
                tolerance = section.tolerance(item, str(column), text)
                if tolerance is not None and (text or not pd.isna(value)):
                    yield {
                        "item": item,
                        "row": row,
                        "column": column,
                        "published": float(text) if text else np.nan,
                        "reproduced": value,
                        "tolerance": tolerance,
                        "note": section.NOTES.get((row, str(column)), ""),
                    }


def _statements(section: Section, tables: TableStore) -> Iterator[dict[str, Any]]:
    for statement in section.statements(tables):
        place = {"item": statement.where, "row": statement.text, "column": statement.relation}
        yield place | statement._asdict()


def _data_note(paper: str, claim: dict[str, Any], tables: TableStore) -> str:
    """Name the substitute, and show how far the same method moves on the other sources."""
    note = "Likely cause: the radiation is a substitute for the paper's own"
    name = f"papers/{paper}/by_source/{claim['item']}"
    if name not in tables:
        return f"{note}."
    used = tables[f"radiation/{paper}"].set_index("site")["source"][claim["row"]]
    runs = tables[name]
    others = runs[(runs["site"] == claim["row"]) & (runs["source"] != used)]
    values = [
        f" On {row['source']} it is {row[claim['column']]:.4g}." for _, row in others.iterrows()
    ]
    return f"{note} ({used}).{''.join(values)}"
