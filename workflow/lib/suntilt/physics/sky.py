"""The common model's sky: twelve monthly means become light through every day of the year.

Each month is a mix of dull and clear days. On each of them the beam follows the shape of a clear
day at the site's altitude, and the diffuse follows the sun's height. The work is done in clearness,
once for each month, and then applied to each of its days, so every month's total is kept exactly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from suntilt.physics import correlations
from suntilt.physics.arrays import Array, Indices, arccos_deg, cos_deg, ratio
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
from suntilt.physics.sun_path import MOMENTS, sun_path

KINDS_OF_DAY = 5
_NO_CLIMATE_FACTORS = (np.ones(1),) * 3


@dataclass(frozen=True)
class Sky:
    model: str = "hay_davies"
    albedo: float | tuple[float, ...] = 0.2  # one value, or one for each month
    kinds_of_day: int = KINDS_OF_DAY  # 1 makes every day the month's average day


class Climate(NamedTuple):
    """All that the model knows of its sites."""

    latitude_deg: Array  # (site,)
    altitude_m: Array
    ghi_kwh_m2_day: Array  # (site, 12)
    dhi_kwh_m2_day: Array  # NaN where it is not known

    def at(self, sites: slice | Indices) -> "Climate":
        return Climate(*(part[sites] for part in self))

    def diffuse_kwh_m2_day(self) -> Array:
        """Diffuse, with Erbs's monthly correlation wherever it is not known."""
        ghi, dhi = self.ghi_kwh_m2_day, self.dhi_kwh_m2_day
        if not np.isnan(dhi).any():
            return dhi
        latitudes, site = np.unique(self.latitude_deg, return_inverse=True)
        clearness = ratio(ghi, monthly_extraterrestrial_kwh_m2_day(latitudes)[site])
        sunset_deg = mean_by_month(sunset_hour_angle_deg(latitudes[:, None], DECLINATION_DEG))[site]
        estimate = ghi * correlations.erbs_monthly_diffuse_fraction(clearness, sunset_deg)
        return np.where(np.isnan(dhi), estimate, dhi)


def light_at(climate: Climate, sky: Sky, moments: int = MOMENTS) -> Light:
    latitude_deg = climate.latitude_deg
    one_latitude = (latitude_deg == latitude_deg[0]).all()  # as along a row of a grid
    path = sun_path(latitude_deg[:1] if one_latitude else latitude_deg, moments=moments)
    ghi, dhi = climate.ghi_kwh_m2_day[:, None], climate.diffuse_kwh_m2_day()[:, None]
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
    clear_air = hottel_coefficients(climate.altitude_m[:, None, None] / 1000)
    shape = hottel_transmittance(cos_zenith, clear_air, _NO_CLIMATE_FACTORS)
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
    beam_share = 1 - correlations.erbs_daily_diffuse_fraction(days, sunset_deg)
    # Multiply every day's odds of beam alike until the month's beam is nearly met. Overcast days
    # stay overcast this way, which scaling the diffuse would not allow.
    wanted = ratio(beam_clearness, clearness)
    for _ in range(3):
        found = ratio((days * beam_share).mean(axis=0), clearness)
        more, less = beam_share * wanted * (1 - found), (1 - beam_share) * found * (1 - wanted)
        beam_share = ratio(more, more + less)
    beam, diffuse = days * beam_share, days * (1 - beam_share)
    # Meet it exactly by scaling down the part that is too large, so that neither turns negative.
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
