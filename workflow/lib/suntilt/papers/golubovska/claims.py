"""The claims of Golubovska and others."""

from collections.abc import Iterator

from suntilt.physics.calendar import MONTHS
from suntilt.reporting.claims import Statement
from suntilt.tables import TableStore

SHORT_NAME = "Golubovska"
CITATION = (
    "E. Golubovska, B. Citkuseva Dimitrovska and R. Golubovski (2023). Analytical estimation of "
    "the optimal PV panel tilt based on a clear-sky irradiance model. Journal of Energy "
    "Technology 16 (4), from p. 41."
)
KEYS = {"table2": ["latitude_deg"]}
NOTES = {
    ("70", "dec"): "December at 70° is polar night, and 100° is outside the 0 to 90° searched."
}

STEP_DEG = 1.0
TABLE2 = "papers/golubovska/reconstructed/table2"


def tolerance(table: str, column: str, printed: str) -> float | None:
    return STEP_DEG


def statements(tables: TableStore) -> Iterator[Statement]:
    ours = tables[TABLE2].set_index("latitude_deg")
    off_deg = (ours["year"] - ours.index).loc[:65].abs().max()
    yield Statement(
        "section 5", "Yearly tilt's largest gap from the latitude, to 65° (°)", 0, off_deg, STEP_DEG
    )
    months = ours.loc[25:65, list(MONTHS)]
    swing_deg = (months.max(axis=1) - months.min(axis=1)).mean() / 2
    yield Statement(
        "section 5", "Swing of the monthly tilt at mid-latitudes (±°)", 23.45, swing_deg, STEP_DEG
    )
