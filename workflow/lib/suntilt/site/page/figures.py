"""The figures on one site's page."""

from typing import Any

import numpy as np
import pandas as pd

from suntilt.names import MOUNTS, TRACKER_NAMES
from suntilt.physics.calendar import period_of_day
from suntilt.reporting import style
from suntilt.reporting.pages import signed
from suntilt.reporting.plot import Canvas, day_axis, legend, plot


@plot(height_in=3.9)
def mounts(canvas: Canvas, table: pd.DataFrame) -> None:
    axes = canvas.subplots()
    table = table.assign(row=range(len(table)))
    for label, colour, tracks in (
        ("Set by hand", style.BLUE, False),
        ("Trackers", style.ORANGE, True),
    ):
        rows = table[table.index.isin(TRACKER_NAMES) == tracks]
        if len(rows):
            bars = axes.barh(rows["row"], rows["irradiation_kwh_m2"], color=colour, label=label)
            axes.bar_label(
                bars, [f"{signed(gain)}%" for gain in rows["gain_over_fixed_pct"]], padding=3
            )
    axes.set_yticks(table["row"], [MOUNTS[mount] for mount in table.index])
    axes.invert_yaxis()
    axes.margins(x=0.17)
    axes.set_xlabel("Irradiation (kWh/m² a year)")
    legend(canvas)


@plot()
def orientations(canvas: Canvas, table: pd.DataFrame, best: pd.Series, aims: pd.DataFrame) -> None:
    axes = canvas.subplots()
    # Centre the plot on the best direction, so that its peak is not cut in two.
    start = best["azimuth_deg"] - 180
    share = table.pivot(index="tilt_deg", columns="azimuth_deg", values="share_of_best_pct")
    azimuths = share.columns.to_numpy() + start
    values = share[azimuths % 360].clip(upper=100)
    levels = [0, 40, 50, 60, 70, 80, 90, 95, 99, 100]
    filled = axes.contourf(azimuths, share.index, values, levels, cmap=style.SEQUENTIAL, vmin=30)
    canvas.colorbar(filled, label="Share of the best fixed panel (%)", ticks=levels)
    marks: dict[str, Any] = {
        "color": style.INK,
        "linestyle": "none",
        "markersize": 8,
        "clip_on": False,
        "mec": "white",
    }
    axes.plot(best["azimuth_deg"], best["tilt_deg"], marker="o", **marks, label="Best")
    if "roof" in aims.index:
        azimuth = (aims["azimuth_deg"]["roof"] - start) % 360 + start
        axes.plot(azimuth, aims["tilt_deg"]["roof"], marker="s", **marks, label="Your roof")
    ticks = np.arange(start, start + 361, 90)
    axes.set_xticks(
        ticks, [("North", "East", "South", "West")[int(tick) // 90 % 4] for tick in ticks]
    )
    axes.set(xlabel="Direction that the panel faces", ylabel="Tilt (°)", yticks=range(0, 91, 15))
    legend(canvas)


@plot()
def schedule(
    canvas: Canvas, settings: pd.DataFrame, plan: pd.DataFrame, best: pd.Series, latitude: float
) -> None:
    axes = canvas.subplots()
    equator, pole = ("south", "north") if latitude >= 0 else ("north", "south")
    curves = {MOUNTS[name]: settings[settings["mount"] == name] for name in ("daily", "monthly")}
    curves[f"Best dates for {len(plan)} a year"] = plan
    curves[MOUNTS["fixed"]] = best.to_frame().T.assign(start_day=1)
    for number, (label, rows) in enumerate(curves.items()):
        if len(rows):
            poleward = (rows["azimuth_deg"] == 180) != (latitude >= 0)
            tilts = rows["tilt_deg"].mask(poleward, -rows["tilt_deg"]).to_numpy()
            by_day = tilts[period_of_day(tuple(rows["start_day"]))]
            axes.step(range(1, 366), by_day, where="post", **style.line(number), label=label)
    below = f"\n(below zero: facing {pole})" if axes.dataLim.ymin < 0 else ""
    axes.set_ylabel(f"Tilt facing {equator} (°){below}")
    day_axis(axes)
    legend(canvas, 2)


@plot(height_in=2.8)
def adjusting(canvas: Canvas, plans: pd.DataFrame) -> None:
    axes = canvas.subplots()
    gains = plans.groupby("times_a_year")["gain_over_fixed_pct"].first()
    axes.bar_label(axes.bar(gains.index, gains, color=style.BLUE), fmt="{:z.1f}", padding=2)
    axes.margins(y=0.12)
    axes.set(
        xlabel="Settings a year, on the best dates", ylabel="Gain on fixed (%)", xticks=gains.index
    )
