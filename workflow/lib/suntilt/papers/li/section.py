"""The values in the section on Li and others."""

import numpy as np
import pandas as pd

from suntilt.reporting.pages import Values, readings
from suntilt.tables import TableStore


def values(tables: TableStore, claims: pd.DataFrame) -> Values:
    printed, ours, corrected = (t.set_index("site") for t in readings(tables, "li", "table1"))
    _, fit, refit = (table.iloc[0] for table in readings(tables, "li", "fit"))
    published = tables["published/li_table1"].set_index("site")
    return {
        "sites": len(ours),
        "gap": (ours - published).abs().mean(),
        "share_pct": 100 * ours["share_of_two_axis"],
        "fit": fit,
        "refit": refit,
        "published_fit": np.polyfit(
            published["latitude_deg"], published["vertical_axis_tilt_deg"], 1
        ),
        "by_eq_9": (printed - ours).mean(),
        "by_eq_13": (corrected - ours).mean(),
        "fuzhou": [table["share_of_two_axis"]["Fuzhou"] for table in (published, ours)],
        "corrected_gain_pct": 100 * corrected["gain_over_fixed"] - 100,
        "corrected_share_pct": 100 * corrected["share_of_two_axis"],
    }
