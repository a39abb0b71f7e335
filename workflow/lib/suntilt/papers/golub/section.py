"""The values in the section on Golub and others."""

import pandas as pd

from suntilt.reporting.pages import Values, readings
from suntilt.tables import TableStore


def values(tables: TableStore, claims: pd.DataFrame) -> Values:
    literal, ours, sound = (
        table.set_index(["latitude_deg", "mount"])["efficiency_pct"]
        for table in readings(tables, "golub", "annual")
    )
    _, lengths, almanac = readings(tables, "golub", "table1")
    errors = tables["sun/errors"].set_index(["paper", "reading", "quantity"])["largest_error"]
    return {
        "literal": literal,
        "ours": ours,
        "sound": sound,
        "gains": [t[50, "vertical_plane"] - t[50, "latitude_tilt"] for t in (sound, ours)],
        "eq_2_error_deg": errors["golub", "printed", "incidence"],
        "lengths": lengths,
        "almanac_h": almanac["day_length_h"],
        "almanac_gap_pct": almanac["deviation_pct"].abs().max(),
    }
