"""The claims of Li and others."""

from collections.abc import Iterator

import numpy as np

from suntilt.reporting.claims import Statement
from suntilt.tables import TableStore

SHORT_NAME = "Li"
CITATION = (
    "Z. Li, X. Liu and R. Tang (2011). Optical performance of vertical single-axis tracked solar "
    "panels. Renewable Energy."
)
KEYS = {"table1": ["site"]}
NOTES = {
    ("Fuzhou", "share_of_two_axis"): "Out of line with the other printed rows, which suggests "
    "a misprint of 0.9632."
}

TILT_DEG, GAIN, SHARE = 2.0, 0.03, 0.005
TABLE1, FIT = "papers/li/reconstructed/table1", "papers/li/reconstructed/fit"
CURVES = "papers/li/reconstructed/tilt_curves"
SUNNY = ["Lhasa", "Urumqi"]  # the paper names Tibet and Xinjiang
DULL = ["Chengdu", "Chongqing", "Changsha", "Guiyang"]  # Sichuan, Chongqing, Hunan and Guizhou


def tolerance(table: str, column: str, printed: str) -> float | None:
    special = {"latitude_deg": None, "gain_over_fixed": GAIN, "share_of_two_axis": SHARE}
    return special.get(column, TILT_DEG)


def statements(tables: TableStore) -> Iterator[Statement]:
    ours, fit, curves = tables[TABLE1].set_index("site"), tables[FIT].iloc[0], tables[CURVES]
    gain, share, miss = (ours[name] for name in ours.columns[3:6])
    latitude, tilt = ours["latitude_deg"], ours["vertical_axis_tilt_deg"]
    yield Statement("abstract", "Mean share of two-axis", 0.96, share.mean(), SHARE)
    yield Statement("abstract", "Gain at the sunny sites", 1.28, gain[SUNNY].mean(), GAIN)
    yield Statement("abstract", "Gain at the dull sites", 1.16, gain[DULL].mean(), GAIN)
    yield Statement(
        "abstract", "Tilt is almost linear in latitude (R²)", 0.8, fit.r_squared, 0, "at least",
        "The threshold is ours.",
    )  # fmt: skip
    yield Statement("eq20", "Intercept of the fit (°)", 23.68, fit.intercept_deg, TILT_DEG)
    yield Statement(
        "eq20", "Slope of the fit", 0.7811, fit.slope, TILT_DEG / np.ptp(latitude),
        note="The tolerance is that for tilts, spread over the sites' range of latitude.",
    )  # fmt: skip
    yield Statement("section 4", "Smallest share of two-axis", 0.95, share.min(), SHARE, "at least")
    yield Statement(
        "section 4", "Largest share of two-axis", 0.96, share.max(), SHARE, "at most",
        "The paper's own Table 1 also exceeds this bound, at the dullest sites.",
    )  # fmt: skip
    yield Statement("section 4", "Smallest gain", 1.13, gain.min(), GAIN)
    yield Statement("section 4", "Largest gain", 1.28, gain.max(), GAIN)
    for site, printed in {"Lhasa": -5, "Kunming": -4.7, "Chengdu": 5, "Chongqing": 5}.items():
        yield Statement(
            "section 4", f"Fit minus best tilt, {site} (°)", printed, miss[site], TILT_DEG
        )
    close = (miss.abs() < 3).mean()
    yield Statement(
        "section 4", "Share of sites where the fit is within 3°", 0.5, close, 0, "at least"
    )
    loss_pct = 100 * (1 - curves[curves["offset_deg"].abs() == 3]["share_of_best"].min())
    yield Statement("section 4", "Loss at 3° from the best tilt (%)", 0.3, loss_pct, 0, "at most")
    yield Statement(
        "conclusions", "Least gain at a sunny site", 1.28, gain[SUNNY].min(), GAIN, "at least"
    )
    yield Statement(
        "conclusions", "Most gain at a dull site", 1.16, gain[DULL].max(), GAIN, "at most"
    )
    steeper = (tilt - ours["fixed_tilt_deg"]).min()
    yield Statement(
        "conclusions", "Tracker's tilt less the fixed tilt (°)", 0, steeper, 0, "at least"
    )
