"""The page of the reproduction."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from suntilt.papers import load_section
from suntilt.reporting.claims import VERDICTS, row_names
from suntilt.reporting.latex import decimals_of
from suntilt.reporting.pages import Results, number, render_page


def verdict_counts(claims: pd.DataFrame) -> pd.DataFrame:
    return pd.crosstab(claims["paper"], claims["verdict"]).reindex(columns=VERDICTS, fill_value=0)


def reproduction_page(results: Results, papers: Sequence[str]) -> str:
    claims = results.tables["claims"]
    claims["difference"] = claims["reproduced"] - claims["published"]
    return render_page(
        "report.html.j2",
        **results.context("report"),
        sections={paper: load_section(paper) for paper in papers},
        claims=claims,
        counts=verdict_counts(claims),
        side_by_side=lambda paper, item: _side_by_side(results, claims, paper, item),
    )


def _side_by_side(results: Results, claims: pd.DataFrame, paper: str, item: str) -> dict[str, Any]:
    """A published table with our value under each printed one, in the paper's own decimals."""
    printed = results.tables.as_printed(f"published/{paper}_{item}")
    keys = load_section(paper).KEYS[item]
    own = claims[(claims["paper"] == paper) & (claims["item"] == item)]
    by_cell = {(claim["row"], claim["column"]): claim for claim in own.to_dict("records")}
    columns = [name for name in printed.columns if name in set(own["column"])]

    def cell(row: str, column: str, text: str) -> dict[str, Any] | None:
        if (claim := by_cell.get((row, column))) is None:
            return None
        shown_apart = round(claim["reproduced"], len(text.partition(".")[2])) != claim["published"]
        return {
            "printed": text.replace("-", "−"),
            "ours": number(claim["reproduced"], decimals_of(printed[column])),
            "differs": claim["verdict"] == "differs",
            "share": min(abs(claim["difference"]) / claim["tolerance"], 1) * shown_apart,
        }

    rows = [
        (list(cells[keys]), [cell(row, column, cells[column]) for column in columns])
        for row, (_, cells) in zip(row_names(printed, keys), printed.iterrows(), strict=True)
    ]
    return {"keys": keys, "columns": columns, "rows": rows}
