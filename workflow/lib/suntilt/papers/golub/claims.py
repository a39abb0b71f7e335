"""The claims and figures of Golub and others."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from suntilt.reporting import style
from suntilt.reporting.claims import Statement, last_digit
from suntilt.reporting.plot import Canvas, legend, plot
from suntilt.tables import TableStore

SHORT_NAME = "Golub"
CITATION = (
    "G. Golub, N. Tsyvenkova, O. Yaremenko, O. Marus, I. Omarov and A. Holubenko (2023). "
    "Determining the efficiency of installing fixed solar photovoltaic modules and modules with "
    "different tracking options. Eastern-European Journal of Enterprise Technologies 4 (8 (124)), "
    "15–25. doi:10.15587/1729-4061.2023.286464."
)
KEYS = {
    "table1": ["day"],
    "tables2_3": ["latitude_deg", "mount", "day"],
    "table4": ["latitude_deg", "mount"],
    "annual": ["latitude_deg", "mount"],
}
NOTES: dict[tuple[str, str], str] = {}

MOUNTS = {
    "horizontal": "Horizontal",
    "latitude_tilt": "Tilted to the latitude",
    "vertical_plane": "Vertical-plane tracking",
    "horizontal_plane": "Horizontal-plane tracking",
    "full": "Full tracking",
}
PLACES = {0: "Equator", 50: "50° N"}


def tolerance(table: str, column: str, printed: str) -> float | None:
    return None if column == "actual_h" else last_digit(printed)


def statements(tables: TableStore) -> Iterator[Statement]:
    annual = tables["papers/golub/reconstructed/annual"].set_index(KEYS["annual"])["efficiency_pct"]
    north, equator = annual.xs(50), annual.xs(0)
    tilted = north["latitude_tilt"]
    tilts = tables["papers/golub/reconstructed/tilts"].set_index("tilt_deg")["efficiency_pct"]
    vertical, horizontal = north["vertical_plane"], north["horizontal_plane"]
    off_equator, short_of_full = tilted - equator["horizontal"], north["full"] - horizontal
    rows = [
        ("abstract", "Tilted to the latitude (%)", "47.93", tilted),
        ("abstract", "Latitude tilt less the equator (points)", "0.00", off_equator),
        ("abstract", "Vertical-plane tracking (%)", "50", vertical),
        ("abstract", "Horizontal-plane tracking (%)", "97.93", horizontal),
        ("section 5.3", "Vertical-plane less fixed (points)", "2.07", vertical - tilted),
        ("section 5.3", "Full less horizontal-plane (points)", "2.07", short_of_full),
    ]
    for where, text, printed, ours in rows:
        yield Statement(where, text, float(printed), ours, last_digit(printed))
    best_deg = tilts.index[int(tilts.argmax())]
    note = (
        "The paper offers this as a first approximation and tries no other tilt. Its own weighting "
        "by day length favours summer, and so a flatter panel."
    )
    yield Statement("conclusions", "The best fixed tilt at 50° N (°)", 50, best_deg, 1, note=note)


@plot("papers/golub/reconstructed/profiles", "papers/golub/corrected/profiles", height_in=5.4)
def figs9_10(canvas: Canvas, reconstructed: pd.DataFrame, corrected: pd.DataFrame) -> None:
    panels = canvas.subplots(2, 2, sharex="col", sharey=True)
    readings = {"reconstructed": reconstructed, "corrected": corrected}
    for row, (reading, profiles) in zip(panels, readings.items(), strict=True):
        for axes, (latitude, place) in zip(row, PLACES.items(), strict=True):
            for number, (mount, label) in enumerate(MOUNTS.items()):
                curve = profiles[
                    (profiles["latitude_deg"] == latitude) & (profiles["mount"] == mount)
                ]
                axes.plot(
                    curve["angle_since_sunrise_deg"],
                    curve["cosine"],
                    **style.line(number),
                    label=label,
                )
            axes.set_title(f"{place}, {reading}")
        row[0].set_ylabel("Cosine of incidence")
    for axes in panels[1]:
        axes.set_xlabel("Hour angle since sunrise (°)")
    legend(canvas)


@plot(
    *(f"papers/golub/{name}/annual" for name in ("printed", "reconstructed", "corrected")),
    height_in=4,
)
def figs11_12(canvas: Canvas, *readings: pd.DataFrame) -> None:
    panels = canvas.subplots(1, 2, sharex=True, sharey=True)
    labels = ("Equations as printed", "Reconstructed", "Corrected")
    rows = np.arange(len(MOUNTS))
    for axes, (latitude, place) in zip(panels, PLACES.items(), strict=True):
        for number, (label, annual) in enumerate(zip(labels, readings, strict=True)):
            values = annual[annual["latitude_deg"] == latitude].set_index("mount")["efficiency_pct"]
            colour = (style.GREY, style.BLUE, style.ORANGE)[number]
            bars = axes.barh(
                rows + 0.28 * (number - 1),
                values.reindex(list(MOUNTS)),
                0.28,
                color=colour,
                label=label,
            )
            axes.bar_label(bars, fmt="%.1f", padding=2, size=8)
        axes.set(title=place, xlabel="Annual efficiency (%)", xlim=(0, 119), xticks=[0, 50, 100])
    panels[0].set_yticks(rows, [label.replace("plane ", "plane\n") for label in MOUNTS.values()])
    panels[0].invert_yaxis()
    legend(canvas)
