"""The claims of Barbón and others."""

from collections.abc import Iterator

import pandas as pd

from suntilt.reporting.claims import Statement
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
