"""The page of the reproduction."""

import re
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import Any

import pandas as pd

from suntilt.papers import load_section
from suntilt.reporting.claims import VERDICTS, row_names
from suntilt.reporting.latex import decimals_of
from suntilt.reporting.pages import Results, number, templates
from suntilt.reproduction import data, mounts, sun

UNITS = {"_deg": " (°)", "_pct": " (%)", "_mwh_m2": " (MWh/m²)", "_h": " (h)"}


def verdict_counts(claims: pd.DataFrame) -> pd.DataFrame:
    return pd.crosstab(claims["paper"], claims["verdict"]).reindex(columns=VERDICTS, fill_value=0)


def reproduction_page(results: Results, papers: Sequence[str]) -> str:
    claims = results.tables["claims"]
    claims["difference"] = claims["reproduced"] - claims["published"]
    template = templates(
        **results.context("report"),
        sections={paper: load_section(paper) for paper in papers},
        side_by_side=partial(_side_by_side, results, claims),
        listed_claims=partial(_listed_claims, claims),
        heading=_heading,
    ).get_template
    parts = {
        paper: template(f"{paper}/section.html.j2").make_module(
            import_module(f"suntilt.papers.{paper}.section").values(results.tables, own)
        )
        for paper, own in claims.groupby("paper")
    }
    chapters = [
        template(f"{name}/chapter.html.j2").make_module(chapter.values(results))
        for name, chapter in {"sun": sun, "mounts": mounts, "data": data}.items()
    ]
    agrees = claims["verdict"] != "differs"
    totals = {"total": len(claims), "agreeing": agrees.sum(), "differing": (~agrees).sum()}
    return template("report.html.j2").render(
        parts=parts, chapters=chapters, counts=verdict_counts(claims), **totals
    )


def _heading(column: str) -> str:
    name = re.sub("_(deg|pct|mwh_m2|h)$", "", column)
    return name.replace("_", " ").capitalize() + UNITS.get(column.removeprefix(name), "")


def _listed_claims(claims: pd.DataFrame, paper: str) -> list[Any]:
    """The statements in a paper's prose, and the cells of its tables that differ."""
    own = claims[claims["paper"] == paper]
    is_cell, differs = own["item"].isin(list(load_section(paper).KEYS)), own["verdict"] == "differs"
    prose = ~is_cell & (differs | ~own["item"].str.startswith("fig"))
    return [own[chosen].to_dict("records") for chosen in (prose, is_cell & differs)]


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
    return {
        "heads": [f":{_heading(key)}" for key in keys] + [*map(_heading, columns)],
        "rows": rows,
    }
