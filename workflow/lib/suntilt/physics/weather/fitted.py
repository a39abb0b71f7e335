"""Every constant that this project fitted. checks/validation/fitting.py finds them again."""

from typing import NamedTuple


class Fitted(NamedTuple):
    # Of the beam at sea level, in a month whose direct normal is not known.
    optical_depth: float = 0.36
    # How much wider the kinds of day are spread than Bendt's, as hours vary more than days do.
    spread: float = 1.11
    # The log odds of diffuse in a month's global: a constant, and factors on its two predictors.
    diffuse_constant: float = 2.56
    diffuse_by_clearness: float = -6.08
    diffuse_by_cos_zenith: float = 0.98
    # With the month's mean air temperature, this wind gives the cells' temperature by day.
    wind_m_s: float = 2.23
    # Air temperature where it is not known: at sea level on the equator, and what changes it.
    air_c: float = 28.66
    air_by_sin2_latitude_k: float = -34.94
    air_by_km_k: float = -4.21
    air_swing_north_k: float = 14.06
    air_swing_south_k: float = 8.7


FITTED = Fitted()
