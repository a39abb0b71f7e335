"""The papers' suns against SPA."""

import pandas as pd

from suntilt.papers import load_section, paper_names
from suntilt.reporting import style
from suntilt.reporting.pages import Results, Values
from suntilt.reporting.plot import Canvas, day_axis, legend, plot


@plot("sun/by_day", "sun/by_latitude", height_in=5.6)
def errors(canvas: Canvas, by_day: pd.DataFrame, by_latitude: pd.DataFrame) -> None:
    (declination, time), (length, direction) = canvas.subplots(2, 2)
    for paper in by_day["paper"].unique():
        days, zones = (t[t["paper"] == paper].set_index("reading") for t in (by_day, by_latitude))
        sound_days, sound_zones = days.loc[["reconstructed"]], zones.loc[["reconstructed"]]
        look, name = style.line(paper_names().index(paper)), load_section(paper).SHORT_NAME
        declination.plot(sound_days["day"], sound_days["declination_deg"], **look, label=name)
        inner = sound_zones[sound_zones["latitude_deg"].abs() <= 60]
        length.plot(inner["latitude_deg"], 60 * inner["day_length_h"], **look)
        direction.plot(sound_zones["latitude_deg"], sound_zones["direction_deg"], **look)
        for reading, rows in days.dropna(subset="equation_of_time_min").groupby("reading"):
            misprint = {"color": style.INK, "lw": 1, "label": f"{name}, as printed"}
            time.plot(
                rows["day"],
                rows["equation_of_time_min"],
                **(misprint if reading == "printed" else look),
            )
    declination.set_title("Declination (°)")
    if not time.lines:
        time.text(0.5, 0.5, "Not used", ha="center", transform=time.transAxes)
    time.set_title("Equation of time (min)")
    day_axis(declination, 3)
    day_axis(time, 3)
    length.set(
        title="Day length, largest (min)",
        xlabel="Latitude (°)",
        ylim=(0, None),
        xticks=range(-60, 61, 30),
    )
    direction.set(
        title="Sun direction, largest (°)",
        xlabel="Latitude (°)",
        ylim=(0, None),
        xticks=range(-90, 91, 45),
    )
    legend(canvas)


def values(results: Results) -> Values:
    errors = results.tables["sun/errors"].set_index("quantity")
    sound = errors[errors["reading"] == "reconstructed"]
    return {
        "largest": sound.groupby("quantity")["largest_error"].max(),
        "errors": list(errors.groupby(["paper", "reading"])),
        "polar_error_h": results.tables["sun/by_latitude"]["day_length_h"].max(),
        "limits": errors.groupby("quantity")["limit"].max(),
    }
