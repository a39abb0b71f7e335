"""A study's maps."""

import pandas as pd

from suntilt.names import MOUNTS, TRACKER_NAMES
from suntilt.reporting.plot import Canvas, plot
from suntilt.study.maps import draw_map
from suntilt.study.summary import HOLDS_WITHIN_PCT, gain_pct


@plot("study", height_in=3)
def best_tilt(canvas: Canvas, study: pd.DataFrame) -> None:
    axes = canvas.subplots()
    draw_map(canvas, axes, study, study["fixed_tilt_deg"], "Tilt (°)", whole_range=True)
    axes.set_title("Best fixed tilt")


@plot("study", height_in=3)
def monthly_gain(canvas: Canvas, study: pd.DataFrame) -> None:
    axes = canvas.subplots()
    draw_map(canvas, axes, study, gain_pct(study, "monthly"), "Gain on the best fixed tilt (%)")
    axes.set_title(MOUNTS["monthly"])


@plot("study", height_in=4.7)
def tracker_gains(canvas: Canvas, study: pd.DataFrame) -> None:
    panels = canvas.subplots(3, 2, sharex=True, sharey=True)
    for axes, mount in zip(panels.flat, TRACKER_NAMES, strict=True):
        draw_map(canvas, axes, study, gain_pct(study, mount), "Gain (%)")
        axes.set_title(MOUNTS[mount])
        axes.locator_params(nbins=4)


@plot("study", height_in=5.9)
def advice(canvas: Canvas, study: pd.DataFrame) -> None:
    titles = {
        "latitude_tilt": "Fixed, tilted to the latitude",
        "li_fit": "Vertical axis, tilted by Li's fit",
    }
    for axes, (name, title) in zip(canvas.subplots(2), titles.items(), strict=True):
        draw_map(
            canvas,
            axes,
            study,
            study[f"{name}_loss_pct"],
            "Lost against the best tilt (%)",
            limit=HOLDS_WITHIN_PCT,
        )
        axes.set_title(title)
