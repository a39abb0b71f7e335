"""A cloudless sky: Hottel's (1976) beam and Liu and Jordan's (1960) diffuse."""

import numpy as np
from numpy.typing import ArrayLike

from suntilt.physics.arrays import Array
from suntilt.physics.calendar import HALF_YEAR_STARTS, mean_by_month, period_of_day
from suntilt.physics.sun import EXTRATERRESTRIAL_W_M2, OBLIQUITY_DEG
from suntilt.physics.sun_path import SunPath, sun_path

HOTTEL_MAX_ALTITUDE_KM = 2.5
IS_NORTHERN_WINTER = period_of_day(HALF_YEAR_STARTS) == 0

# Hottel's factors on a0, a1 and k: tropical, mid-latitude summer and winter, subarctic summer.
_CLIMATE_FACTORS = np.array(
    [[0.95, 0.98, 1.02], [0.97, 0.99, 1.02], [1.03, 1.01, 1.00], [0.99, 0.99, 1.01]]
)

Coefficients = tuple[Array, Array, Array]


def hottel_coefficients(altitude_km: ArrayLike) -> Coefficients:
    """a0, a1 and k. The fit ends at 2.5 km, so higher sites are held there."""
    altitude = np.clip(altitude_km, 0.0, HOTTEL_MAX_ALTITUDE_KM)
    return (
        0.4237 - 0.00821 * (6 - altitude) ** 2,
        0.5055 + 0.00595 * (6.5 - altitude) ** 2,
        0.2711 + 0.01858 * (2.5 - altitude) ** 2,
    )


def climate_factors(latitude_deg: ArrayLike, northern_winter: ArrayLike) -> Coefficients:
    """Hottel's factors, with the tropics and polar circles as the borders of his climates."""
    latitude = np.asarray(latitude_deg)
    winter = np.asarray(northern_winter) == (latitude >= 0)
    climate = np.where(abs(latitude) >= 90 - OBLIQUITY_DEG, 3, np.where(winter, 2, 1))
    factors = _CLIMATE_FACTORS[np.where(abs(latitude) < OBLIQUITY_DEG, 0, climate)]
    return factors[..., 0], factors[..., 1], factors[..., 2]


def hottel_transmittance(
    cos_zenith: Array, coefficients: Coefficients, factors: Coefficients
) -> Array:
    """Share of the beam that crosses a clear atmosphere."""
    a0, a1, k = (value * factor for value, factor in zip(coefficients, factors, strict=True))
    return a0 + a1 * np.exp(-k / np.maximum(cos_zenith, 1e-3))


def liu_jordan_diffuse_transmittance(beam_transmittance: Array) -> Array:
    """Clear-sky diffuse over extraterrestrial, both on the horizontal."""
    return 0.271 - 0.294 * beam_transmittance


def clear_sky_w_m2(path: SunPath, altitude_m: ArrayLike) -> tuple[Array, Array]:
    """Beam facing the sun, and diffuse on the horizontal, at each sample of the path."""
    beam = hottel_transmittance(
        path.up,
        hottel_coefficients(np.reshape(altitude_m, (-1, 1, 1)) / 1000),
        climate_factors(path.latitude_deg, IS_NORTHERN_WINTER),
    )
    diffuse = liu_jordan_diffuse_transmittance(beam) * path.up
    return EXTRATERRESTRIAL_W_M2 * beam, EXTRATERRESTRIAL_W_M2 * diffuse


def monthly_clear_sky_kwh_m2_day(
    latitude_deg: ArrayLike, altitude_m: ArrayLike
) -> tuple[Array, Array]:
    """Monthly means of global and diffuse on the horizontal, each of shape (site, 12)."""
    places = np.column_stack(np.broadcast_arrays(latitude_deg, altitude_m))
    distinct, place_of_site = np.unique(places, axis=0, return_inverse=True)
    blocks = np.array_split(distinct, len(distinct) // 256 + 1)  # bounds the memory
    means = np.concatenate([_monthly_means(*block.T) for block in blocks], axis=1)
    return means[0, place_of_site.ravel()], means[1, place_of_site.ravel()]


def _monthly_means(latitude_deg: Array, altitude_m: Array) -> Array:
    path = sun_path(latitude_deg)
    beam, diffuse = clear_sky_w_m2(path, altitude_m)
    horizontal_w_m2 = np.stack([beam * path.up + diffuse, diffuse])
    return mean_by_month((horizontal_w_m2 * path.hours).sum(axis=2)) / 1000
