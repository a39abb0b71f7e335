"""From light on the panel to the meter: the PVWatts chain (Dobos 2014), for one kWp.

pvlib has each step. These are faster and need no import; the tests hold them to pvlib's.
"""

from typing import NamedTuple

import numpy as np

from suntilt.physics.arrays import Array
from suntilt.physics.light import Exposure, Light

# What is left after each is reported under its name.
STAGES = {
    "sunlight": "Sunlight on a lone panel",
    "shade": "Shade from rows and the skyline",
    "reflection": "Reflection at the glass",
    "temperature": "Cell temperature",
    "system": "System losses",
    "inverter": "Inverter",
    "clipping": "Clipping at the inverter's limit",
}

POWER_PER_KELVIN = -0.0037
INVERTER_EFFICIENCY = 0.96
_GLASS_INDEX, _GLASS_ABSORPTION = 1.526, 4.0 * 0.002


class Power(NamedTuple):
    """kW for each kWp after each stage, in each kind of weather: (kind, site, moment, day)."""

    shade: Array
    reflection: Array
    temperature: Array
    system: Array
    inverter: Array
    clipping: Array


def _through_glass(cos_incidence: Array) -> Array:
    """Fresnel's reflection and Bouguer's absorption (De Soto, Klein and Beckman 2006)."""
    outside, n = cos_incidence, _GLASS_INDEX
    inside = np.sqrt(1 - (1 - outside * outside) / n**2)
    across = (outside - n * inside) / (outside + n * inside)
    along = (inside - n * outside) / (inside + n * outside)
    return (1 - (across * across + along * along) / 2) * np.exp(-_GLASS_ABSORPTION / inside)


def incidence_modifier(cos_incidence: Array) -> Array:
    return _through_glass(cos_incidence) / _through_glass(np.ones(1, cos_incidence.dtype))


def heating_k_per_kw_m2(wind_m_s: Array) -> Array:
    """How far light lifts the cells above the air: Sandia's open rack, glass and polymer."""
    return 1000 * np.exp(-3.56 - 0.075 * wind_m_s) + 3


def inverter_kw(dc_kw: Array, limit_kw: float) -> Array:
    """The inverter's output before it is clipped at its limit."""
    rated_kw, scale = limit_kw / INVERTER_EFFICIENCY, INVERTER_EFFICIENCY / 0.9637
    # Past its rating the curve would bend down, but the output is clipped there anyway.
    ac_kw = np.minimum(dc_kw, rated_kw) * (-0.0162 * scale / rated_kw)
    ac_kw += 0.9858 * scale
    ac_kw *= dc_kw
    ac_kw -= 0.0059 * scale * rated_kw
    return np.maximum(ac_kw, 0.0, out=ac_kw)


def power_kw(light: Light, exposure: Exposure) -> Power:
    weather, layout = light.weather, light.layout
    share = Exposure(*(part.astype(weather.beam.dtype) for part in exposure))
    on_panel = weather.on_panel_kw_m2(share)
    absorbed = weather.beam * (share.direct * (incidence_modifier(share.cos_incidence) - 1))
    absorbed += on_panel
    dc = on_panel * (weather.heating_k_per_kw_m2 * POWER_PER_KELVIN)
    dc += 1 + POWER_PER_KELVIN * (weather.air_c - 25)
    dc *= absorbed
    delivered = dc * (1 - layout.losses_pct / 100)
    ac = inverter_kw(delivered, 1 / layout.dc_ac)
    return Power(on_panel, absorbed, dc, delivered, ac, np.minimum(ac, 1 / layout.dc_ac))
