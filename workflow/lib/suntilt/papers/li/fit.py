"""Eq. 20: a straight line through the tracker's best tilts. It needs every site at once."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from suntilt.papers.interface import Tables

FEWEST_LATITUDES = 3  # a line through two fits them whatever they are


def of_all_sites(tables: Mapping[str, pd.DataFrame]) -> Tables:
    """The fit is to the distance from the equator, so that it serves both hemispheres."""
    table = tables["table1"]
    latitude, tilt = table["latitude_deg"].abs(), table["vertical_axis_tilt_deg"]
    covered = tilt.notna()
    slope = intercept = r_squared = np.nan
    problem = f"A fit needs results at {FEWEST_LATITUDES} or more distances from the equator."
    if latitude[covered].nunique() >= FEWEST_LATITUDES:
        slope, intercept = np.polyfit(latitude[covered], tilt[covered], 1)
        r_squared = latitude.corr(tilt) ** 2 if tilt.nunique() > 1 else np.nan
        problem = ""
    fit = pd.DataFrame({"intercept_deg": [intercept], "slope": slope, "r_squared": r_squared})
    table = table.assign(fit_minus_computed_deg=intercept + slope * latitude - tilt)
    if "problem" in table:  # a user's sites
        table["problem"], fit["problem"] = table.pop("problem"), problem
    return {"table1": table, "fit": fit}
