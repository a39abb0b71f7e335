"""The monthly record: one site as a `Site`, many as a table with a row for each."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from suntilt.physics.arrays import Array
from suntilt.physics.calendar import MONTHS
from suntilt.physics.sky import Climate

GHI_COLUMNS = [f"ghi_{month}_kwh_m2_day" for month in MONTHS]
DHI_COLUMNS = [f"dhi_{month}_kwh_m2_day" for month in MONTHS]
PLACE_COLUMNS = ["site", "latitude", "longitude", "altitude_m"]
SITE_COLUMNS = [*PLACE_COLUMNS, "source", *GHI_COLUMNS, *DHI_COLUMNS]


@dataclass(frozen=True)
class Site:
    """A place and its checked monthly means on the horizontal, January first."""

    name: str
    latitude: float
    longitude: float
    altitude_m: float
    ghi_kwh_m2_day: Array
    dhi_kwh_m2_day: Array | None
    source: str  # a source's name, or a file's name without its folder
    notes: tuple[str, ...] = ()  # what was assumed or looks odd, for the user to read


def site_table(sites: Iterable[Site]) -> pd.DataFrame:
    """A table with `SITE_COLUMNS`. Diffuse is NaN where the source has none."""
    return pd.DataFrame([_row(site) for site in sites], columns=SITE_COLUMNS)


def _row(site: Site) -> list[Any]:
    dhi = np.full(12, np.nan) if site.dhi_kwh_m2_day is None else site.dhi_kwh_m2_day
    place = [site.name, site.latitude, site.longitude, site.altitude_m]
    return [*place, site.source, *site.ghi_kwh_m2_day, *dhi]


def climate_of(sites: pd.DataFrame) -> Climate:
    columns = ("latitude", "altitude_m", GHI_COLUMNS, DHI_COLUMNS)
    return Climate(*(np.ascontiguousarray(sites[names], dtype=float) for names in columns))


def latitude_of(sites: pd.DataFrame) -> Array:
    return sites["latitude"].to_numpy(dtype=float)
