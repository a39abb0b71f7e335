"""The common model's sky: twelve monthly means become light through every day of the year.

Each month is a mix of dull and clear days. On each of them the beam follows the shape of a clear
day and the diffuse follows the sun's height. The work is done in clearness, once for each month,
and then applied to the sun's path on each of its days, so every month's total is kept exactly.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics import correlations
from suntilt.physics.arrays import Array, arccos_deg, cos_deg, ratio
from suntilt.physics.calendar import mean_by_month, repeat_by_day
from suntilt.physics.clear_sky import hottel_coefficients, hottel_transmittance
from suntilt.physics.light import Light
from suntilt.physics.sun import (
    DECLINATION_DEG,
    EXTRATERRESTRIAL_W_M2,
    SOLAR_CONSTANT_W_M2,
    monthly_extraterrestrial_kwh_m2_day,
    sunset_hour_angle_deg,
)
from suntilt.physics.sun_path import SunPath

KINDS_OF_DAY = 5
_NO_CLIMATE_FACTORS = (np.ones(1),) * 3


@dataclass(frozen=True)
class Sky:
    model: str = "hay_davies"
    albedo: float | tuple[float, ...] = 0.2  # one value, or one for each month
    kinds_of_day: int = KINDS_OF_DAY  # 1 makes every day the month's average day


def with_diffuse(latitude_deg: ArrayLike, ghi_kwh_m2_day: Array, dhi_kwh_m2_day: Array) -> Array:
    """Monthly diffuse, (site, 12), with Erbs's monthly correlation wherever it is NaN."""
    if not np.isnan(dhi_kwh_m2_day).any():
        return dhi_kwh_m2_day
    latitudes, site = np.unique(latitude_deg, return_inverse=True)
    clearness = ratio(ghi_kwh_m2_day, monthly_extraterrestrial_kwh_m2_day(latitudes)[site])
    sunset_deg = mean_by_month(sunset_hour_angle_deg(latitudes[:, None], DECLINATION_DEG))[site]
    estimate = ghi_kwh_m2_day * correlations.erbs_monthly_diffuse_fraction(clearness, sunset_deg)
    return np.where(np.isnan(dhi_kwh_m2_day), estimate, dhi_kwh_m2_day)


def light_from_means(
    path: SunPath, ghi_kwh_m2_day: Array, dhi_kwh_m2_day: Array, sky: Sky
) -> Light:
    """Spread monthly means of shape (site, 12) along the path."""
    ghi, dhi = ghi_kwh_m2_day[:, None], dhi_kwh_m2_day[:, None]
    top_normal = path.hours * (EXTRATERRESTRIAL_W_M2 / 1000)
    top_level = top_normal * path.up
    level_by_moment = mean_by_month(top_level)  # (site, moment, month)
    top = level_by_moment.sum(axis=1, keepdims=True)
    weight = ratio(level_by_moment, top)
    cos_zenith = ratio(level_by_moment, mean_by_month(top_normal))

    def day_mean(by_moment: Array) -> Array:
        return (by_moment * weight).sum(axis=1, keepdims=True)

    # Polar data can hold more light than the sun's path explains. The excess is even twilight.
    clearness = np.minimum(ratio(ghi, top), 1.0)
    twilight = repeat_by_day(np.maximum(ghi - top, 0.0) / path.up.shape[1])
    most_beam = np.minimum(day_mean(correlations.rayleigh_transmittance(cos_zenith)), clearness)
    beam_clearness = np.clip(ratio(ghi - dhi, top), 0.0, most_beam)

    sunset_deg = mean_by_month(path.sunset_deg)
    beam, diffuse = _kinds_of_day(clearness, beam_clearness, sunset_deg, sky.kinds_of_day)
    shape = hottel_transmittance(cos_zenith, hottel_coefficients(0.0), _NO_CLIMATE_FACTORS)
    beam = beam * ratio(shape, day_mean(shape))  # (kind, site, moment, month)
    circumsolar, horizon = _SKY_MODELS[sky.model](beam, diffuse, cos_zenith)

    direct = (beam + diffuse * circumsolar).mean(axis=0)
    whole = beam.mean(axis=0) + diffuse.mean(axis=0)
    albedo = np.broadcast_to(sky.albedo, 12)
    light = Light(
        path,
        direct=repeat_by_day(direct) * top_normal,
        dome=repeat_by_day(whole - direct) * top_level,
        ground=repeat_by_day(albedo * whole) * top_level,
        horizon=None
        if horizon is None
        else repeat_by_day((diffuse * horizon).mean(axis=0)) * top_level,
    )
    if twilight.any():
        light.dome[:] += twilight
        light.ground[:] += twilight * repeat_by_day(albedo)
    return light


def _kinds_of_day(
    clearness: Array, beam_clearness: Array, sunset_deg: Array, kinds: int
) -> tuple[Array, Array]:
    """Beam and diffuse clearness for each kind of day, with the month's means of both."""
    days = correlations.bendt_daily_clearness(clearness, kinds)
    diffuse = days * correlations.erbs_daily_diffuse_fraction(days, sunset_deg)
    beam = days - diffuse
    # Scale down whichever part the correlation overstates, so that neither can turn negative.
    beam_scale = ratio(beam_clearness, beam.mean(axis=0), otherwise=np.inf)
    diffuse_scale = ratio(clearness - beam_clearness, diffuse.mean(axis=0))
    less_beam = beam * np.minimum(beam_scale, 1.0)
    beam = np.where(beam_scale < 1, less_beam, days - diffuse * diffuse_scale)
    return beam, days - beam


# A sky model gives the shares of diffuse that come from around the sun and from the horizon.
Shares = tuple[Array, Array | None]


def _isotropic(beam: Array, diffuse: Array, cos_zenith: Array) -> Shares:
    return np.zeros(1), None


def _hay_davies(beam: Array, diffuse: Array, cos_zenith: Array) -> Shares:
    return np.minimum(beam, 1.0), None


def _perez(beam: Array, diffuse: Array, cos_zenith: Array) -> Shares:
    """Read Perez's two coefficients off pvlib's answer for an upright panel that faces the sun."""
    import pvlib  # slow to import, and only this sky needs it

    zenith_deg = np.broadcast_to(arccos_deg(cos_zenith), beam.shape)
    dhi_w_m2 = np.maximum(SOLAR_CONSTANT_W_M2 * diffuse * cos_zenith, 1e-9)
    parts = pvlib.irradiance.perez(
        surface_tilt=90,
        surface_azimuth=0,
        dhi=dhi_w_m2,
        dni=SOLAR_CONSTANT_W_M2 * np.maximum(beam, 0.0),
        dni_extra=SOLAR_CONSTANT_W_M2,
        solar_zenith=zenith_deg,
        solar_azimuth=0,
        airmass=pvlib.atmosphere.get_relative_airmass(zenith_deg),
        return_components=True,
    )
    circumsolar = np.clip(1 - 2 * parts["poa_isotropic"] / dhi_w_m2, 0.0, 1.0)
    # Perez weakens the circumsolar part under 5° of elevation. Here the dome keeps the rest.
    low_sun = np.minimum(cos_zenith / cos_deg(85), 1.0)
    return circumsolar * low_sun, parts["poa_horizon"] / dhi_w_m2


_SKY_MODELS = {"hay_davies": _hay_davies, "isotropic": _isotropic, "perez": _perez}
