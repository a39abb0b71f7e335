"""The claims and figures of Barbón and others."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from suntilt.reporting import style
from suntilt.reporting.claims import Statement
from suntilt.reporting.plot import Canvas, day_axis, legend, plot
from suntilt.tables import TableStore

SHORT_NAME = "Barbón"
CITATION = (
    "A. Barbón, L. Bayón, C. Bayón-Cueli and G. Díaz (2022). Comparative analysis of energy yield "
    "of photovoltaic module mounting systems without solar tracker with tilt update for urban "
    "applications. IEEE conference paper, ISBN 978-1-6654-8537-1."
)
KEYS = {"table3": ["site"], "table4": ["site"]}
NOTES: dict[tuple[str, str], str] = {}

TILT_DEG, IRRADIATION_SHARE, GAIN_POINTS = 5.0, 0.10, 1.0
OURS = "papers/barbon/reconstructed"
PRINTED_TABLE4 = "published/barbon_table4"


def tolerance(table: str, column: str, printed: str) -> float | None:
    return TILT_DEG if table == "table3" else IRRADIATION_SHARE * float(printed)


def printed_gains_pct(table4: pd.DataFrame, schedule: str) -> pd.Series:
    """Fig. 4's bars, worked out from Table IV."""
    by_site = table4.set_index("site")
    return 100 * (by_site[f"{schedule}_mwh_m2"] / by_site["yearly_mwh_m2"] - 1)


def statements(tables: TableStore) -> Iterator[Statement]:
    gains, table4 = tables[f"{OURS}/gains"].set_index("site"), tables[f"{OURS}/table4"]
    for schedule, (least, most) in {"daily": (3.18, 5.36), "monthly": (3.05, 5.24)}.items():
        ours, what = gains[f"{schedule}_pct"], f"gain from {schedule} tilts"
        yield Statement("conclusions", f"Smallest {what} (%)", least, ours.min(), GAIN_POINTS)
        yield Statement("conclusions", f"Largest {what} (%)", most, ours.max(), GAIN_POINTS)
    extra_pct = 100 * (table4["daily_mwh_m2"] / table4["monthly_mwh_m2"] - 1)
    yield Statement(
        "abstract", "Least that daily adds to monthly (%)", 0, extra_pct.min(), 0, "at least"
    )
    yield Statement(
        "section III", "Most that daily adds to monthly (%)", 0.13, extra_pct.max(), 0.01, "at most"
    )
    day_wh_m2 = tables[f"{OURS}/days"]["daily_minus_monthly_wh_m2"].max()
    yield Statement(
        "section III", "Most that daily adds on one day in Cairo (Wh/m²)", 45, day_wh_m2,
        45 * IRRADIATION_SHARE, "at most",
    )  # fmt: skip
    south_only = tables["papers/barbon/printed/gains"].set_index("site")
    for schedule in ("daily", "monthly"):
        for site, printed in printed_gains_pct(tables[PRINTED_TABLE4], schedule).items():
            gain, literal = (each[f"{schedule}_pct"][str(site)] for each in (gains, south_only))
            note = (
                "The reconstruction lets this panel face north, as Table III needs. Facing south "
                f"alone, as the text has it, the gain is {literal:.2f}%."
            )
            yield Statement(
                "fig4", f"{site}, gain from {schedule} tilts (%)", round(printed, 2), gain,
                GAIN_POINTS, note=note if literal != gain else "",
            )  # fmt: skip


@plot(f"{OURS}/surface", f"{OURS}/days")
def fig2(canvas: Canvas, surface: pd.DataFrame, days: pd.DataFrame) -> None:
    axes = canvas.subplots()
    by_tilt = surface.filter(like="tilt_")
    tilts = [int(name.split("_")[1]) for name in by_tilt.columns]
    filled = axes.contourf(surface["day"], tilts, by_tilt.T, levels=12, cmap=style.SEQUENTIAL)
    canvas.colorbar(filled, label="Irradiation (kWh/m² a day)")
    axes.plot(days["day"], days["daily_tilt_deg"], color=style.INK, label="Best daily tilt")
    axes.plot(days["day"], days["monthly_tilt_deg"], **style.line(3), label="Best monthly tilt")
    axes.set(ylabel="Tilt (°)")
    day_axis(axes, 2)
    legend(canvas)


@plot(f"{OURS}/days", height_in=2.8)
def fig3(canvas: Canvas, days: pd.DataFrame) -> None:
    axes = canvas.subplots()
    axes.plot(days["day"], days["daily_minus_monthly_wh_m2"], **style.line(0))
    axes.set(ylabel="Daily less monthly (Wh/m² a day)", ylim=(0, None))
    day_axis(axes)


@plot(f"{OURS}/gains", PRINTED_TABLE4, height_in=3.8)
def fig4(canvas: Canvas, gains: pd.DataFrame, table4: pd.DataFrame) -> None:
    panels = canvas.subplots(1, 2, sharex=True, sharey=True)
    rows = np.arange(len(gains))
    for axes, schedule in zip(panels, ("daily", "monthly"), strict=True):
        printed = printed_gains_pct(table4, schedule).reindex(gains["site"])
        axes.barh(rows - 0.2, printed, 0.4, color=style.ORANGE, label="From the printed Table IV")
        axes.barh(rows + 0.2, gains[f"{schedule}_pct"], 0.4, color=style.BLUE, label="Ours")
        axes.set(title=f"{schedule.title()} tilts", xlabel="Gain on the yearly tilt (%)")
    panels[0].set_yticks(rows, gains["site"])
    panels[0].invert_yaxis()
    legend(canvas)
