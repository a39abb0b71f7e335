"""Published statistics of sunlight: how much is diffuse, and how days and hours share it.

Clearness is irradiation on the horizontal over the same above the atmosphere.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from suntilt.physics.arrays import Array, cos_deg, ratio, sin_deg

_ERBS_SHORT_DAY_DEG = 81.4


def erbs_monthly_diffuse_fraction(clearness: Array, sunset_deg: Array) -> Array:
    """Erbs, Klein and Duffie (1982), for monthly means. Fitted for clearness 0.3 to 0.8."""
    k = np.minimum(clearness, 0.8)
    short_days = polyval(k, (1.391, -3.560, 4.189, -2.137))
    long_days = polyval(k, (1.311, -3.022, 3.427, -1.821))
    return np.minimum(np.where(sunset_deg <= _ERBS_SHORT_DAY_DEG, short_days, long_days), 1.0)


def erbs_daily_diffuse_fraction(clearness: Array, sunset_deg: Array) -> Array:
    """Erbs, Klein and Duffie (1982), for single days."""
    k = clearness
    short_days = np.where(k < 0.715, polyval(k, (1, -0.2727, 2.4495, -11.9514, 9.3879)), 0.143)
    long_days = np.where(k < 0.722, polyval(k, (1, 0.2832, -2.5557, 0.8448)), 0.175)
    return np.minimum(np.where(sunset_deg <= _ERBS_SHORT_DAY_DEG, short_days, long_days), 1.0)


def bendt_daily_clearness(monthly_clearness: Array, kinds: int) -> Array:
    """Equally common kinds of day, dull to clear, on a new first axis. Their mean is kept.

    The distribution is Bendt, Collares-Pereira and Rabl's (1981), with Hollands and Huget's (1983)
    upper end and Herzog's (1985) exponent. It covers monthly clearness from 0.3 to 0.7; beyond
    that the spread shrinks to nothing at 0 and 1.
    """
    mean = np.clip(monthly_clearness, 0.3, 0.7)
    dullest, clearest = 0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    span = clearest - dullest
    xi = span / (clearest - mean)
    exponent = -1.498 + (1.184 * xi - 27.182 * np.exp(-1.5 * xi)) / span
    exponent = np.copysign(np.maximum(abs(exponent), 1e-9), exponent)
    quantiles = ((np.arange(kinds) + 0.5) / kinds).reshape(-1, *[1] * mean.ndim)
    days = dullest + np.log1p(quantiles * np.expm1(exponent * span)) / exponent
    shrink = np.minimum(monthly_clearness / mean, (1 - monthly_clearness) / (1 - mean))
    return monthly_clearness + (days - days.mean(axis=0)) * shrink


def collares_pereira_diffuse_fraction(
    clearness: Array, sunset_deg: Array, constant: float = 0.775
) -> Array:
    """Collares-Pereira and Rabl (1979), for monthly means."""
    extra = np.radians(sunset_deg - 90)
    fraction = constant + 0.347 * extra - (0.505 + 0.261 * extra) * np.cos(2 * (clearness - 0.9))
    return np.clip(fraction, 0.0, 1.0)


def page_diffuse_fraction(clearness: Array, sunset_deg: Array) -> Array:
    """Page (1961), for monthly means."""
    return np.clip(1 - 1.13 * clearness, 0.0, 1.0)


def liu_jordan_share_per_hour(hour_angle_deg: Array, sunset_deg: Array) -> Array:
    """Irradiance as a share of the day's diffuse total (Liu and Jordan 1960)."""
    whole_day = sin_deg(sunset_deg) - np.radians(sunset_deg) * cos_deg(sunset_deg)
    return np.pi / 24 * ratio(cos_deg(hour_angle_deg) - cos_deg(sunset_deg), whole_day)


def collares_pereira_global_factor(hour_angle_deg: Array, sunset_deg: Array) -> Array:
    """Global's share of the day over diffuse's (Collares-Pereira and Rabl 1979)."""
    season = sin_deg(sunset_deg - 60)
    return 0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * cos_deg(hour_angle_deg)


def rayleigh_transmittance(cos_zenith: Array) -> Array:
    """The beam through clean, dry air (Kasten 1980): more than any real month lets through."""
    air_mass = 1 / np.maximum(cos_zenith, 1 / 38)
    return np.exp(-air_mass / (9.4 + 0.9 * air_mass))
