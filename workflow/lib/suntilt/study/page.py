"""The page of a study: every value that its template places."""

from typing import Any

import pandas as pd

from suntilt.compass import compass
from suntilt.names import MOUNTS
from suntilt.reporting.pages import Results, render_page
from suntilt.study.summary import BAND_DEG, HOLDS_WITHIN_PCT, gain_pct
from suntilt.tables import read_table

MOST_LISTED = 500
MOST_SOURCES = 20
LISTED_MOUNTS = (
    "monthly",
    "north_south_axis",
    "east_west_axis",
    "polar_axis",
    "vertical_axis",
    "two_axis",
)


def study_page(results: Results, notes: list[str]) -> str:
    tables, sources = results.tables, results.manifest["sources"]
    overall = tables["summary/overall"].to_dict("records")[0]
    bands, skipped = tables["summary/bands"], tables["skipped"]
    bands["to_latitude_deg"] = bands["from_latitude_deg"] + BAND_DEG
    is_long = overall["sites"] > MOST_LISTED
    # The first rows of a large grid are one polar edge, which tells nothing.
    listed = 0 if is_long and overall["is_grid"] else MOST_LISTED
    return render_page(
        "study.html.j2",
        **results.context("study_report"),
        overall=overall,
        noun=("cell" if overall["is_grid"] else "site") + ("" if overall["sites"] == 1 else "s"),
        model=results.manifest["config"]["model"],
        notes=notes,
        sites=_site_rows(read_table(tables.paths["study"], rows=listed)) if listed else [],
        sites_left_out=is_long,
        gain_heads=[MOUNTS[mount] for mount in LISTED_MOUNTS],
        mounts=tables["summary/mounts"].set_index("mount").to_dict("index"),
        bands=bands.to_dict("records"),
        sources=sources[:MOST_SOURCES],
        sources_left_out=len(sources) > MOST_SOURCES,
        skipped=skipped.head(MOST_LISTED).to_dict("records"),
        skipped_count=len(skipped),
        skipped_left_out=len(skipped) > MOST_LISTED,
        most_listed=MOST_LISTED,
        holds_within_pct=HOLDS_WITHIN_PCT,
    )


def _site_rows(study: pd.DataFrame) -> list[dict[Any, Any]]:
    gains = zip(*(gain_pct(study, mount) for mount in LISTED_MOUNTS), strict=True)
    facing = study["fixed_azimuth_deg"].map(compass)
    return study.assign(gains_pct=list(gains), facing=facing).to_dict("records")
