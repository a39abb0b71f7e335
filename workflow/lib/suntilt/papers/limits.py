"""Where the papers' methods stop. Each function gives, for each site, the reason or nothing."""

import pandas as pd

from suntilt.physics.clear_sky import HOTTEL_MAX_ALTITUDE_KM
from suntilt.physics.sun import has_polar_night
from suntilt.radiation.record import latitude_of

NO_SUNRISE = "Its formulas need a sunrise on every day, so they stop at the polar circles."
TOO_HIGH = (
    f"Its clear sky is Hottel's, which holds up to {HOTTEL_MAX_ALTITUDE_KM:g} km of altitude."
)


def no_sunrise(sites: pd.DataFrame) -> list[str]:
    return [NO_SUNRISE if has_polar_night(latitude) else "" for latitude in latitude_of(sites)]


def too_high(sites: pd.DataFrame) -> list[str]:
    return [TOO_HIGH if m > 1000 * HOTTEL_MAX_ALTITUDE_KM else "" for m in sites["altitude_m"]]
