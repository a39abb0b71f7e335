"""The values in the section on Diaconescu and others."""

import pandas as pd

from suntilt.reporting.pages import Values, readings
from suntilt.tables import TableStore


def values(tables: TableStore, claims: pd.DataFrame) -> Values:
    incidence = readings(tables, "diaconescu", "incidence")
    _, ours, corrected = (table.set_index(["season", "panel"]) for table in incidence)
    return {"ours": ours, "corrected": corrected}
