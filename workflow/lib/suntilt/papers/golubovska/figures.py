"""The figures of Golubovska and others."""

from typing import Any

import pandas as pd

from suntilt.physics.calendar import MONTH_NAMES, MONTHS
from suntilt.reporting import style
from suntilt.reporting.plot import Axes, Canvas, day_axis, legend, plot


def _name_latitude(axes: Axes, latitude: int, x: float, y: float) -> None:
    colour = style.RED if latitude == 42 else style.INK
    white = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    axes.text(x, y, f"{latitude}°", size=8.5, color=colour, ha="center", va="center", bbox=white)


@plot("papers/golubovska/reconstructed/daily_tilts", height_in=4.4)
def fig5(canvas: Canvas, daily: pd.DataFrame) -> None:
    axes = canvas.subplots()
    for name, tilts in daily.filter(like="latitude_").items():
        latitude = int(str(name).split("_")[1])
        colour, label = (
            (style.RED, "Skopje, 42° N") if latitude == 42 else (style.BLUE, "Every 5° N")
        )
        axes.plot(daily["day"], tilts, color=colour, lw=2 if latitude == 42 else 0.9, label=label)
        if latitude % 10 == 0:
            day = 172 if latitude > 25 else 345
            _name_latitude(axes, latitude, day, tilts[day - 1])
    axes.set(ylabel="Best tilt for the day (°)", yticks=range(0, 91, 15))
    day_axis(axes)
    legend(canvas)


@plot(
    "papers/golubovska/reconstructed/table2",
    "papers/golubovska/corrected/table2",
    "published/golubovska_table2",
    height_in=4.4,
)
def fig6(
    canvas: Canvas, ours: pd.DataFrame, corrected: pd.DataFrame, published: pd.DataFrame
) -> None:
    left, right = canvas.subplots(1, 2, sharey=True)
    for axes, title, table in ((left, "Reconstructed", ours), (right, "Corrected", corrected)):
        axes.set_title(title)
        for latitude, row in table.set_index("latitude_deg")[list(MONTHS)].iterrows():
            colour, between = divmod(int(str(latitude)), 20)
            named: dict[str, Any] = {
                "color": style.COLOURS[colour],
                "lw": 2,
                "label": f"{latitude}° N",
            }
            axes.plot(range(12), row, **({"color": "#c4c4c4", "lw": 0.7} if between else named))
        axes.set_xticks(range(12), [name[0] for name in MONTH_NAMES])
    dots = style.points(0) | {"color": style.INK, "markersize": 2}
    left.plot(range(12), published[list(MONTHS)].T, **dots, label="Published")
    for tint, tilts in zip(style.COLOURS, published[list(MONTHS)][::4].to_numpy(), strict=False):
        right.plot(range(12), tilts, "o", color=tint, markersize=3)
    left.set(ylabel="Best tilt for the month (°)", yticks=range(0, 101, 15))
    legend(canvas, 6)
