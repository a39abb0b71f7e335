"""The claims and figures of Diaconescu and others."""

from collections.abc import Iterator

import pandas as pd

from suntilt.reporting import style
from suntilt.reporting.claims import Statement
from suntilt.reporting.plot import Canvas, day_axis, legend, plot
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


@plot(f"{OURS}/year", height_in=3.3)
def fig3(canvas: Canvas, year: pd.DataFrame) -> None:
    axes = canvas.subplots()
    for number, (name, angle) in enumerate(year.filter(like="sunrise_at_").items()):
        axes.plot(year["day"], angle, **style.line(number), label=f"{str(name).split('_')[2]}° N")
        axes.plot(year["day"], -angle, **style.line(number))
    axes.set(ylabel="Hour angle: sunrise +, sunset − (°)", yticks=range(-135, 136, 45))
    day_axis(axes)
    legend(canvas, 5)


@plot(f"{OURS}/year", f"{OURS}/days", height_in=4.8)
def fig7(canvas: Canvas, year: pd.DataFrame, days: pd.DataFrame) -> None:
    first, *others = canvas.subplots(2, 2).flat
    first.plot(year["day"], year["declination_deg"], color=style.INK)
    first.set_title("Declination (°)")
    day_axis(first, 3)
    for axes, angle in zip(others, ("hour_angle", "altitude", "azimuth"), strict=True):
        for number, (season, label) in enumerate(SEASONS.items()):
            day = days[days["season"] == season]
            axes.plot(day["solar_time_h"], day[f"{angle}_deg"], **style.line(number), label=label)
        title = f"{angle.replace('_', ' ').capitalize()} (°)"
        axes.set(title=title, xlabel="Solar time (h)", xticks=range(4, 21, 4))
    legend(canvas)


@plot(f"{OURS}/days", height_in=7)
def figs8_13(canvas: Canvas, days: pd.DataFrame) -> None:
    panels = canvas.subplots(3, 2, sharex=True, sharey="col")
    sides = (
        {"panel_turn": "Panel's turn", "hour_angle": "Sun's hour angle", "axis_tilt": "Axis tilt"},
        {"hourly": "Tracked hourly", "horizontal": "Fixed, horizontal", "tilted": "Fixed at 45°"},
    )
    for row, (season, title) in zip(panels, SEASONS.items(), strict=True):
        day = days[days["season"] == season]
        for side, (axes, curves) in enumerate(zip(row, sides, strict=True)):
            for number, (name, label) in enumerate(curves.items()):
                look = style.line(3 * side + number) | {"linestyle": style.DASHES[number]}
                axes.plot(day["solar_time_h"], day[f"{name}_deg"], **look, label=label)
        row[0].set(title=title, ylabel="Tracker angles (°)")
        row[1].set(ylabel="Incidence (°)")
    for axes in panels[-1]:
        axes.set(xlabel="Solar time (h)", xticks=range(4, 21, 4))
    legend(canvas, 2)
