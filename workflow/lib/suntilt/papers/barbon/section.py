"""The values in the section on Barbón and others."""

import pandas as pd

from suntilt.reporting.pages import Values, readings
from suntilt.tables import TableStore


def values(tables: TableStore, claims: pd.DataFrame) -> Values:
    literal, ours, corrected = (t.set_index("site") for t in readings(tables, "barbon", "gains"))
    months = claims.query("item == 'table3' and column != 'year'").set_index("row")["difference"]
    energy = claims.query("item == 'table4'").set_index("row").eval("100 * difference / published")
    stated = claims.set_index("row")["published"]
    tilts = tables["papers/barbon/corrected/table3"].set_index("site").drop(columns="year")
    return {
        "gains": ours,
        "literal": literal,
        "daily_adds": (ours["daily_pct"] - ours["monthly_pct"]).max(),
        "tilt_gap": months.abs().agg(["mean", "max"]),
        "energy_gap_pct": energy,
        "almeria_source": tables["radiation/barbon"].set_index("site")["source"]["Almeria"],
        "almeria_gaps": [gap["Almeria"].abs().max() for gap in (months, energy)],
        "medellin_implied": stated["Medellin, gain from monthly tilts (%)"],
        "helsinki": stated.filter(like="Helsinki, gain").tolist(),
        "smallest": stated.filter(like="Smallest gain").tolist(),
        "poleward": tilts.index[tilts.min(axis=1) < 0],
        "raised": (corrected - ours)["monthly_pct"].agg(["max", "idxmax"]),
    }
