"""Diaconescu, Vişa, Burduhos and Dinicu: incidence angles of the pseudo-equatorial tracker.

The paper counts hour angles and azimuths as positive in the morning, and its tables here do too.
"""

import numpy as np
import pandas as pd

from suntilt.papers.interface import Advice, SunFormulas, Tables
from suntilt.physics import clear_sky, sun, trackers
from suntilt.physics.arrays import Array, cos_deg, ratio, sin_deg
from suntilt.physics.calendar import DAYS
from suntilt.physics.stepping import hourly_steps_deg
from suntilt.radiation.record import latitude_of

SAME_AS = {"printed": "reconstructed"}

LATITUDE_DEG = 45
SEASON_DAYS = {"summer": 172, "equinox": 80, "winter": 355}
PANELS = ("continuous", "hourly", "horizontal", "tilted")
SAMPLES = 2880  # in a day's daylight
DECLINATION_DEG = sun.sine_declination_deg(DAYS, equinox_day=80)  # Eq. 9


def altitude_azimuth_deg(lat: Array | float, dec: Array, omega: Array) -> tuple[Array, Array]:
    """Eqs. 7 and 8, with the azimuth counted from south."""
    sin_altitude = np.clip(sun.sun_direction(lat, dec, omega).up, -1.0, 1.0)
    level = np.sqrt(1 - sin_altitude**2) * cos_deg(lat)
    cos_azimuth = np.clip(ratio(sin_altitude * sin_deg(lat) - sin_deg(dec), level), -1.0, 1.0)
    azimuth_deg = np.copysign(np.degrees(np.arccos(cos_azimuth)), omega)
    return np.degrees(np.arcsin(sin_altitude)), azimuth_deg


def _direction(latitude: Array, declination: Array, hour_angle: Array) -> sun.Direction:
    altitude_deg, azimuth_deg = altitude_azimuth_deg(latitude, declination, -hour_angle)
    return sun.direction(90 - altitude_deg, 180 - azimuth_deg)


def _panel(latitude: Array | float, declination: Array, turn_deg: Array) -> sun.Direction:
    """Eq. 12."""
    axis_tilt_deg = latitude - declination
    return trackers.turned_about_meridian_axis(axis_tilt_deg, cos_deg(turn_deg), sin_deg(turn_deg))


def _incidence(lat: Array, declination: Array, hour_angle: Array) -> tuple[Array, sun.Direction]:
    """Eq. 13."""
    panel = _panel(lat, declination, -hour_angle)
    return panel.dot(_direction(lat, declination, hour_angle)), panel


FORMULAS = {"reconstructed": SunFormulas(DECLINATION_DEG, _incidence, _direction)}


def tables(reading: str, sites: pd.DataFrame) -> Tables:
    days = _three_days(reading, LATITUDE_DEG, DECLINATION_DEG)
    sunsets = {
        f"sunrise_at_{lat}_deg": sun.sunset_hour_angle_deg(lat, DECLINATION_DEG)  # Eq. 11
        for lat in (0, 15, 30, 45, 60)
    }
    return {
        "year": pd.DataFrame({"day": DAYS, "declination_deg": DECLINATION_DEG} | sunsets),
        "days": days.iloc[4::9],
        "incidence": _summary(days),
    }


def headline(sites: pd.DataFrame, declination_deg: Array) -> dict[str, float]:
    summary = _summary(_three_days("reconstructed", LATITUDE_DEG, declination_deg))
    hourly = summary[summary["panel"] == "hourly"].set_index("season")
    return {
        f"Mean incidence with hourly steps, {season} (°)": mean_deg
        for season, mean_deg in hourly["mean_deg"].items()
    }


def advise(site: pd.DataFrame) -> list[Advice]:
    latitude = abs(latitude_of(site)[0])
    summer = _day("reconstructed", latitude, "summer", DECLINATION_DEG)
    text = (
        f"At midsummer its tracker, moved hourly, is {summer['hourly_deg'].mean():.0f}° off the "
        f"sun on average. A panel fixed at the latitude is {summer['tilted_deg'].mean():.0f}° off."
    )
    return [Advice(text)]


def _three_days(reading: str, latitude: float, declination: Array) -> pd.DataFrame:
    return pd.concat(_day(reading, latitude, season, declination) for season in SEASON_DAYS)


def _day(reading: str, latitude: float, season: str, declination: Array) -> pd.DataFrame:
    """Figs. 7 to 13. The paper states neither the fixed tilt nor when the hourly step falls."""
    dec = declination[SEASON_DAYS[season] - 1]
    share = 1 - (np.arange(SAMPLES) + 0.5) / (SAMPLES / 2)
    omega = share * sun.sunset_hour_angle_deg(latitude, dec)
    rays = sun.sun_direction(latitude, dec, -omega)

    def turn_deg(aim_deg: Array) -> Array:
        if reading != "corrected":
            return aim_deg
        aim = sun.sun_direction(latitude, dec, -aim_deg)
        best = trackers.pseudo_equatorial(aim, latitude, dec)
        return np.degrees(np.arctan2(best.east, best.dot(sun.direction(latitude - dec, 180))))

    stepped_deg = turn_deg(hourly_steps_deg(omega))
    panels = {
        "continuous": _panel(latitude, dec, turn_deg(omega)),
        "hourly": _panel(latitude, dec, stepped_deg),
        "horizontal": sun.direction(0, 180),
        "tilted": sun.direction(latitude, 180),
    }
    altitude_deg, azimuth_deg = altitude_azimuth_deg(latitude, dec, omega)
    factors = clear_sky.climate_factors(latitude, season == "winter")
    columns = {
        "season": season,
        "solar_time_h": 12 - omega / sun.DEG_PER_HOUR,
        "hour_angle_deg": omega,
        "altitude_deg": altitude_deg,
        "azimuth_deg": azimuth_deg,
        "panel_turn_deg": stepped_deg,
        "axis_tilt_deg": latitude - dec,
        "clear_beam_transmittance": clear_sky.hottel_transmittance(
            rays.up, clear_sky.hottel_coefficients(0.0), factors
        ),
    }
    incidence = {f"{name}_deg": panel.angle_to_deg(rays) for name, panel in panels.items()}
    return pd.DataFrame(columns | incidence)


def _summary(days: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for season, day in days.groupby("season", sort=False):
        midday = day["hour_angle_deg"].abs() < day["hour_angle_deg"].max() / 2
        for panel in PANELS:
            angle = day[f"{panel}_deg"]
            caught = np.average(cos_deg(angle).clip(0), weights=day["clear_beam_transmittance"])
            halves = angle[midday].mean(), angle[~midday].mean()
            rows.append((season, panel, angle.max(), angle.mean(), *halves, 100 * (1 - caught)))
    angles = ["largest_deg", "mean_deg", "midday_mean_deg", "early_and_late_mean_deg"]
    return pd.DataFrame(rows, columns=["season", "panel", *angles, "clear_beam_loss_pct"])
