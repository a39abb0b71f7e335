"""The page of a study."""

from suntilt.compass import compass
from suntilt.reporting.pages import Results, render_page
from suntilt.study.summary import HOLDS_WITHIN_PCT
from suntilt.tables import read_table

MOST_LISTED = 500


def study_page(results: Results, notes: list[str]) -> str:
    paths = results.tables.paths
    return render_page(
        "study.html.j2",
        **results.context("study_report"),
        notes=notes,
        listed=read_table(paths["study"], rows=MOST_LISTED),
        skipped=results.tables["skipped"],
        compass=compass,
        most_listed=MOST_LISTED,
        holds_within_pct=HOLDS_WITHIN_PCT,
    )
