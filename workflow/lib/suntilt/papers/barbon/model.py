"""Barbón, Bayón, Bayón-Cueli and Díaz (2022): daily, monthly and yearly tilts in ten cities."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from suntilt.papers.interface import NO_SUNRISE, Advice, SunFormulas, Tables, textbook_incidence
from suntilt.physics import sun
from suntilt.physics.arrays import Array, ratio
from suntilt.physics.calendar import DAYS, MONTH_OF_DAY, MONTHS, mean_by_month
from suntilt.physics.clear_sky import clear_sky_w_m2
from suntilt.physics.light import Light
from suntilt.physics.mounts import Yield, best_schedule
from suntilt.physics.sun_path import sun_path
from suntilt.physics.tilt import Facing, facing_equator
from suntilt.radiation.record import climate_of, latitude_of

SAME_AS: dict[str, str] = {}

ALBEDO = 0.2
MOMENTS = 32
HARMONICS = 6
TILT_STEP_DEG = 0.1
PLOTTED_CITY = "Cairo"  # Figs. 2 and 3
# The paper gives no declination. This is Cooper's, from the textbook that it cites.
DECLINATION_DEG = sun.sine_declination_deg(DAYS, equinox_day=81)
FORMULAS = {"reconstructed": SunFormulas(DECLINATION_DEG, textbook_incidence)}


def tables(reading: str, sites: pd.DataFrame) -> Tables:
    names = sites["site"].to_numpy()
    facing = _facing(sites, DECLINATION_DEG)
    best = _schedules(facing, _may_face_pole(reading, sites))
    tilts_deg = np.hstack([best["yearly"].tilt_deg, best["monthly"].tilt_deg])
    if reading == "reconstructed":  # Table III holds sizes, none of them under one step
        tilts_deg = np.maximum(abs(tilts_deg), TILT_STEP_DEG)
    table3 = pd.DataFrame(tilts_deg.round(1) + 0.0, columns=["year", *MONTHS])
    table3.insert(0, "site", names)
    table4 = {f"{name}_mwh_m2": result.annual_kwh_m2 / 1000 for name, result in best.items()}
    gains = {f"{name}_pct": _gain_pct(best, name) for name in ("daily", "monthly")}
    return {
        "table3": table3,
        "table4": pd.DataFrame({"site": names} | table4),
        "gains": pd.DataFrame({"site": names} | gains),
        **_plotted_city(sites, facing, best),
    }


def headline(sites: pd.DataFrame, declination_deg: Array) -> dict[str, float]:
    best = _schedules(_facing(sites, declination_deg), _may_face_pole("reconstructed", sites))
    return {
        "Mean yearly tilt (°)": best["yearly"].tilt_deg.mean(),
        "Mean October tilt (°)": best["monthly"].tilt_deg[:, 9].mean(),
        "Mean gain from monthly tilts (%)": _gain_pct(best, "monthly").mean(),
    }


def advise(site: pd.DataFrame) -> list[Advice]:
    if sun.has_polar_night(latitude_of(site)):
        return [Advice(NO_SUNRISE)]
    best = _schedules(_facing(site, DECLINATION_DEG), may_face_pole=False)
    text = (
        f"The best yearly tilt. Changing it each month gains {_gain_pct(best, 'monthly')[0]:.1f}%, "
        f"and each day {_gain_pct(best, 'daily')[0]:.1f}%."
    )
    return [Advice(text, "fixed", best["yearly"].tilt_deg[0, 0])]


def fourier_days(monthly_means: Array) -> Array:
    """A Fourier series in day of year that keeps each month's mean: (site, 12) to (site, 365).

    The paper only cites its own correction, so this is our choice. Thirteen coefficients meet
    twelve conditions, and the smallest set is taken.
    """
    angle = 2 * np.pi * np.arange(1, HARMONICS + 1)[:, None] * DAYS / 365
    waves = np.vstack([np.ones(365), np.cos(angle), np.sin(angle)])
    day_from_month = np.linalg.pinv(mean_by_month(waves)) @ waves
    return np.maximum((monthly_means[..., None] * day_from_month).sum(axis=-2), 0.0)


def _facing(sites: pd.DataFrame, declination_deg: Array) -> Facing:
    """Eq. 1's light: each clear day's curves, scaled to that day's beam and diffuse totals."""
    climate = climate_of(sites)
    latitude, altitude_m, ghi = climate[:3]
    dhi = np.minimum(climate.diffuse_kwh_m2_day("erbs"), ghi)
    path = sun_path(latitude, declination_deg, MOMENTS)
    clear_beam, clear_diffuse = (
        irradiance * path.hours for irradiance in clear_sky_w_m2(path, altitude_m)
    )
    beam = clear_beam * ratio(fourier_days(ghi - dhi), (clear_beam * path.up).sum(axis=1))[:, None]
    diffuse = clear_diffuse * ratio(fourier_days(dhi), clear_diffuse.sum(axis=1))[:, None]
    return facing_equator(Light(path, beam, diffuse, ground=ALBEDO * (beam * path.up + diffuse)))


def _may_face_pole(reading: str, sites: pd.DataFrame) -> ArrayLike:
    if reading == "reconstructed":
        return (sites["site"] == "Medellin").to_numpy()
    return reading == "corrected"


def _schedules(facing: Facing, may_face_pole: ArrayLike) -> dict[str, Yield]:
    """Eqs. 3 to 5."""
    schedules = {"daily": "daily", "monthly": "monthly", "yearly": "fixed"}
    return {name: best_schedule(facing, kind, may_face_pole) for name, kind in schedules.items()}


def _gain_pct(best: dict[str, Yield], name: str) -> Array:
    """Eq. 6."""
    yearly = best["yearly"].annual_kwh_m2
    return 100 * ratio(best[name].annual_kwh_m2 - yearly, yearly)


def _plotted_city(sites: pd.DataFrame, facing: Facing, best: dict[str, Yield]) -> Tables:
    city = int((sites["site"] == PLOTTED_CITY).to_numpy().argmax())  # else the first
    place = {"site": sites["site"].iloc[city], "day": DAYS}
    surface = {
        f"tilt_{tilt}_kwh_m2": facing.collected_kwh_m2(tilt)[city] for tilt in range(0, 91, 5)
    }
    daily_deg = best["daily"].tilt_deg
    monthly_deg = best["monthly"].tilt_deg[:, MONTH_OF_DAY]
    extra_kwh_m2 = facing.collected_kwh_m2(daily_deg) - facing.collected_kwh_m2(monthly_deg)
    days = {
        "daily_tilt_deg": daily_deg[city],
        "monthly_tilt_deg": monthly_deg[city],
        "daily_minus_monthly_wh_m2": 1000 * extra_kwh_m2[city],
    }
    return {"surface": pd.DataFrame(place | surface), "days": pd.DataFrame(place | days)}
