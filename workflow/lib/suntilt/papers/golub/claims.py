"""The claims of Golub and others."""

from collections.abc import Iterator

from suntilt.reporting.claims import Statement, last_digit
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
