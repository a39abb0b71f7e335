"""Air temperature and wind speed, from the units that headings state."""

import re

import numpy as np

from suntilt.parsing.text import folded
from suntilt.physics.arrays import Array
from suntilt.radiation.units import multiplier

# Beyond the records of any station. A value outside is a fill such as 99.9 or -999.
AIR_RANGE_C = (-90.0, 60.0)
WIND_RANGE_M_S = (0.0, 75.0)
_KELVIN_AT_0_C = 273.15
_M_S_PER = {r"km ?/? ?h|kph": 1 / 3.6, r"\bmp/?h\b": 0.44704, r"\b(kn|kts?|knots?)\b": 1852 / 3600}


def celsius(values: Array, heading: str) -> Array:
    """Temperatures under this heading in °C, with NaN for those that no air has."""
    values = values * multiplier(heading)
    text = folded(heading).replace("_", " ")
    if re.search(r"fahrenheit|(\b|deg)f\b|\bof\)", text):
        values = (values - 32) / 1.8
    elif np.count_nonzero((values > 180) & (values < 335)) > np.isfinite(values).sum() / 2:
        values = values - _KELVIN_AT_0_C  # only kelvin are this large, whatever the heading says
    return _within(values, *AIR_RANGE_C)


def metres_a_second(values: Array, heading: str) -> Array:
    text = folded(heading).replace("_", " ")
    factor = next((m_s for unit, m_s in _M_S_PER.items() if re.search(unit, text)), 1.0)
    return _within(values * factor * multiplier(heading), *WIND_RANGE_M_S)


def _within(values: Array, low: float, high: float) -> Array:
    return np.where((values >= low) & (values <= high), values, np.nan)
