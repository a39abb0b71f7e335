"""The values in the section on Golubovska and others."""

import pandas as pd

from suntilt.reporting.pages import Values, readings
from suntilt.tables import TableStore


def values(tables: TableStore, claims: pd.DataFrame) -> Values:
    cells = claims[claims["item"] == "table2"].dropna(subset="difference")
    published = tables["published/golubovska_table2"].set_index("latitude_deg")
    literal, _, sound = (
        t.set_index("latitude_deg") for t in readings(tables, "golubovska", "table2")
    )
    yearly = tables["papers/golubovska/corrected/yearly_tilts"].set_index("latitude_deg")
    errors = tables["sun/errors"].set_index(["paper", "quantity", "reading"])["largest_error"]
    return {
        "cells": len(cells),
        "literal_close": ((literal - published).abs() <= 1).sum().sum(),
        "close": (cells["verdict"] != "differs").sum(),
        "exact": (cells["difference"] == 0).sum(),
        "yearly": yearly,
        "moved": yearly.sub(yearly["corrected_deg"], axis=0),
        "clock_error_min": errors.xs("golubovska").xs("equation_of_time"),
        "june_at_40": [sound["jun"][40], published["jun"][40]],
    }
