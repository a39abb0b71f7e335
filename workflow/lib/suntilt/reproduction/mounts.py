"""Every mount at the papers' sites, under the common model."""

import pandas as pd

from suntilt.names import MOUNTS
from suntilt.reporting import style
from suntilt.reporting.pages import Results, Values
from suntilt.reporting.plot import Canvas, legend, plot


@plot("mounts/sites", height_in=4)
def gains(canvas: Canvas, sites: pd.DataFrame) -> None:
    axes = canvas.subplots()
    mounts = [mount for mount in MOUNTS if mount != "fixed"]
    for row, mount in enumerate(mounts):
        gain_pct = 100 * (sites[f"{mount}_kwh_m2"] / sites["fixed_kwh_m2"] - 1)
        axes.plot(
            gain_pct, [row] * len(sites), **style.points(0), alpha=0.35, mew=0, label="One site"
        )
        axes.plot(gain_pct.median(), row, "|", color=style.RED, ms=15, mew=2.5, label="Median")
    axes.axvline(0, color=style.INK, lw=0.8)
    axes.set_yticks(range(len(mounts)), [MOUNTS[mount] for mount in mounts])
    axes.invert_yaxis()
    axes.set_xlabel("Gain on the best fixed tilt (% of annual irradiation)")
    legend(canvas)


@plot("mounts/advice", height_in=4.8)
def advice(canvas: Canvas, costs: pd.DataFrame) -> None:
    titles = {
        "li_fit_pct": "Li: tilt from the fit",
        "monthly_not_daily_pct": "Barbón: monthly, not daily",
        "fixed_not_east_west_axis_pct": "Golub: fixed, no east-west axis",
        "latitude_tilt_pct": "Golubovska: tilt = latitude",
    }
    panels = canvas.subplots(2, 2, sharex=True)
    for axes, (column, title) in zip(panels.flat, titles.items(), strict=True):
        axes.plot(costs["latitude"], costs[column], **style.points(0), clip_on=False)
        axes.set(title=title, ylim=(0, 1.1 * costs[column].max()))
    for left, bottom in zip(panels[:, 0], panels[1], strict=True):
        left.set_ylabel("Irradiation lost (%)")
        bottom.set_xlabel("Latitude (°N)")


def values(results: Results) -> Values:
    sites, costs = (results.tables[f"mounts/{n}"].set_index("site") for n in ("sites", "advice"))
    energy = sites[[f"{mount}_kwh_m2" for mount in MOUNTS]].set_axis(list(MOUNTS), axis=1)
    validation = results.tables["validation/hourly"]
    return {
        "sites": sites,
        "estimated": (sites["diffuse"] == "estimated").sum(),
        "gains": 100 * energy.div(energy["fixed"], axis=0) - 100,
        "costs": costs.agg(["min", "median", "max", "idxmax"]),
        "under_1_pct": (costs < 1).sum(),
        "share_pct": 100 - costs["vertical_not_two_axis_pct"],
        "east_west_pct": 100 * energy["east_west_axis"] / energy["monthly"] - 100,
        "off_latitude_deg": (sites["latitude"].abs() - sites["fixed_tilt_deg"]).mean(),
        "years": validation["site"].str.title().unique(),
        "validation": list(validation.groupby(["sky", "kinds_of_day", "diffuse"], sort=False)),
    }
