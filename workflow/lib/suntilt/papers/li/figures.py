"""The figures of Li and others."""

import numpy as np
import pandas as pd

from suntilt.reporting import style
from suntilt.reporting.plot import Canvas, legend, plot

OURS = "papers/li/reconstructed"


@plot(f"{OURS}/table1", f"{OURS}/fit", "published/li_table1", height_in=3.9)
def fig2(canvas: Canvas, ours: pd.DataFrame, fit: pd.DataFrame, published: pd.DataFrame) -> None:
    axes = canvas.subplots()
    x, y = "latitude_deg", "vertical_axis_tilt_deg"
    ends = published[x].agg(["min", "max"]).to_numpy()
    axes.plot(published[x], published[y], **style.points(1), label="Published")
    axes.plot(ends, np.polyval(np.polyfit(published[x], published[y], 1), ends), **style.line(1),
              label="Published fit")  # fmt: skip
    axes.plot(ours[x], ours[y], **style.points(0), label="Ours")
    axes.plot(
        ends, fit["intercept_deg"][0] + fit["slope"][0] * ends, **style.line(0), label="Our fit"
    )
    for _, row in ours[ours["site"].isin(["Lhasa", "Kunming", "Chongqing"])].iterrows():
        axes.annotate(row["site"], (row[x], row[y]), (7, -3), textcoords="offset points", size=9)
    axes.set(xlabel="Latitude (°N)", ylabel="Best tilt of the vertical-axis tracker (°)")
    legend(canvas, 4)


@plot(f"{OURS}/tilt_curves")
def fig3(canvas: Canvas, curves: pd.DataFrame) -> None:
    axes = canvas.subplots()
    for number, site in enumerate(["Harbin", "Beijing", "Lhasa", "Shanghai", "Chongqing"]):
        curve = curves[curves["site"] == site]
        axes.plot(curve["tilt_deg"], 100 * curve["share_of_best"], **style.line(number), label=site)
    axes.set(xlabel="Tilt of the vertical-axis tracker (°)", ylabel="Share of the best year (%)")
    legend(canvas, 5)
