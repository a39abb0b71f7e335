"""The claims of Diaconescu and others."""

from collections.abc import Iterator

from suntilt.reporting.claims import Statement
from suntilt.tables import TableStore

SHORT_NAME = "Diaconescu"
CITATION = (
    "D. Diaconescu, I. Vişa, B. Burduhos and V. Dinicu. The incidence angles of the trackers used "
    "for the PV panels' orientation. Part I: equatorial trackers. "
    "Transilvania University of Braşov."
)
KEYS: dict[str, list[str]] = {}
NOTES: dict[tuple[str, str], str] = {}

OURS = "papers/diaconescu/reconstructed"
SEASONS = {"summer": "Summer solstice", "equinox": "Equinox", "winter": "Winter solstice"}
_OUR_THRESHOLD = "The paper gives no number. The threshold is ours."


def tolerance(table: str, column: str, printed: str) -> float | None:
    return None


def statements(tables: TableStore) -> Iterator[Statement]:
    summary = tables[f"{OURS}/incidence"].set_index(["panel", "season"])
    tracked = summary.xs("hourly")
    best_fixed_deg = (
        summary["mean_deg"].unstack()[list(SEASONS)].loc[["horizontal", "tilted"]].min()
    )
    for season in SEASONS:
        yield Statement(
            "conclusions", f"Incidence is far below a fixed panel's, {season} (ratio)",
            0.5, tracked["mean_deg"][season] / best_fixed_deg[season], 0, "at most", _OUR_THRESHOLD,
        )  # fmt: skip
    yield Statement(
        "conclusions", "Incidence is larger early and late than around noon, mean of the days (°)",
        0, (tracked["early_and_late_mean_deg"] - tracked["midday_mean_deg"]).mean(), 0, "at least",
        "True at the solstices. At the equinox the two are equal.",
    )  # fmt: skip
    yield Statement(
        "conclusions", "That costs little: clear-sky beam lost on the worst day (%)",
        5, tracked["clear_beam_loss_pct"].max(), 0, "at most", _OUR_THRESHOLD,
    )  # fmt: skip
