"""Golubovska, Citkuseva Dimitrovska and Golubovski (2023): clear-sky tilts by season."""

from dataclasses import replace

import numpy as np
import pandas as pd

from suntilt.papers.interface import Advice, SunFormulas, Tables, textbook_incidence
from suntilt.physics import clear_sky, sun
from suntilt.physics.arrays import Array, cos_deg, ratio, sin_deg
from suntilt.physics.calendar import (
    DAYS,
    HALF_YEAR_STARTS,
    MONTH_OF_DAY,
    MONTHS,
    SEASON_STARTS,
    period_of_day,
)
from suntilt.physics.light import Light
from suntilt.physics.sun_path import SunPath, clock_sun_path
from suntilt.physics.tilt import facing_equator
from suntilt.radiation.record import latitude_of

SAME_AS: dict[str, str] = {}

TABLE_LATITUDES_DEG = np.arange(0, 91, 5)
SKOPJE_DEG = 42
TILTS_DEG = np.arange(91.0)
STEP_H = 0.25
EXAMPLE_LATITUDES_DEG = np.array([20, 40, 60])
SEASONS = (
    {name: MONTH_OF_DAY == month for month, name in enumerate(MONTHS)}  # noqa: SIM300
    | {f"s{season + 1}": period_of_day(SEASON_STARTS) == season for season in range(4)}
    | {f"h{half + 1}": period_of_day(HALF_YEAR_STARTS) == half for half in range(2)}
    | {"year": np.full(365, True)}
)
DECLINATION_DEG = sun.sine_declination_deg(DAYS, equinox_day=81)  # Eq. 2.1

# Eq. 3.4 as printed, at sea level: two signs and one number are not Hottel's.
PRINTED_COEFFICIENTS = (
    clear_sky.hottel_coefficients(0.0)[0],
    np.array(0.5055 - 0.00595 * 6.5**2),
    np.array(0.2711 - 0.01858 * 2**2),
)


def equation_of_time_min(zero_day: int) -> Array:
    """Eq. 2.2. It is printed with day 1, and needs day 81."""
    angle_deg = (DAYS - zero_day) * 360 / 364
    return 9.87 * sin_deg(2 * angle_deg) - 7.53 * cos_deg(angle_deg) - 1.5 * sin_deg(angle_deg)


def _folded_direction(latitude: Array, declination: Array, hour_angle: Array) -> sun.Direction:
    """Eq. 2.6's arc sine can only put the sun in the southern half of the sky."""
    true = sun.sun_direction(latitude, declination, hour_angle)
    return true._replace(north=-abs(true.north))


_SOUND = SunFormulas(
    DECLINATION_DEG, textbook_incidence, equation_of_time_min=equation_of_time_min(81)
)
FORMULAS = {
    "printed": replace(
        _SOUND,
        direction=_folded_direction,
        equation_of_time_min=equation_of_time_min(1),
        misprinted=("equation_of_time", "direction"),
    ),
    "reconstructed": _SOUND,
}


def tables(reading: str, sites: pd.DataFrame) -> Tables:
    latitudes = np.sort(np.append(TABLE_LATITUDES_DEG, SKOPJE_DEG))
    daily, seasonal = best_tilts_deg(reading, latitudes, DECLINATION_DEG)
    by_latitude = {
        f"latitude_{lat}_deg": tilts for lat, tilts in zip(latitudes, daily, strict=True)
    }
    result = {
        "table2": seasonal[seasonal["latitude_deg"] != SKOPJE_DEG],
        "daily_tilts": pd.DataFrame({"day": DAYS} | by_latitude),
    }
    if reading == "corrected":
        result["yearly_tilts"] = _yearly_tilts()
    return result


def headline(sites: pd.DataFrame, declination_deg: Array) -> dict[str, float]:
    row = best_tilts_deg("reconstructed", np.array([40]), declination_deg)[1].iloc[0]
    labels = {"year": "Yearly", "jun": "June", "oct": "October"}
    return {f"{label} tilt at 40° (°)": row[season] for season, label in labels.items()}


def advise(site: pd.DataFrame) -> list[Advice]:
    row = best_tilts_deg("reconstructed", abs(latitude_of(site)), DECLINATION_DEG)[1].iloc[0]
    text = "The best yearly tilt under a clear sky, from the latitude alone."
    if not np.isnan(row.h1):
        text += f" With two settings: {row.h1:.0f}° in winter and {row.h2:.0f}° in summer."
    return [Advice(text, "fixed", row.year)]


def best_tilts_deg(
    reading: str, latitudes: Array, declination: Array
) -> tuple[Array, pd.DataFrame]:
    """The best tilts by (latitude, day), and a table by season. NaN where there is no sun."""
    path = clock_sun_path(latitudes, declination, STEP_H)
    sunlit = path.hours.sum(axis=1) > 0
    if reading == "reconstructed":
        daily = np.clip(np.round(latitudes[:, None] - declination), 0, 90)
        # A candidate is scored over its whole season with the climate factors of its own date.
        summer, winter = (_energy(path, "none", winter=np.array(flag)) for flag in (False, True))
        scorings = [(summer, ~clear_sky.IS_NORTHERN_WINTER), (winter, clear_sky.IS_NORTHERN_WINTER)]
    else:
        printed = reading == "printed"
        energy = _energy(path, "printed" if printed else "textbook", printed_hottel=printed)
        daily = TILTS_DEG[energy.argmax(axis=0)]
        scorings = [(energy, SEASONS["year"])]
    daily = np.where(sunlit, daily, np.nan)

    is_days_best = TILTS_DEG[:, None, None] == daily
    table = pd.DataFrame({"latitude_deg": latitudes})
    for name, in_season in SEASONS.items():
        score = np.zeros((len(TILTS_DEG), len(latitudes)))
        for energy, own_dates in scorings:
            tried = is_days_best[..., in_season & own_dates].any(axis=-1) | (reading == "corrected")
            score = np.maximum(score, energy[..., in_season].sum(axis=-1) * tried)
        table[name] = np.where(score.any(axis=0), TILTS_DEG[score.argmax(axis=0)], np.nan)
    return daily, table


def _energy(
    path: SunPath,
    diffuse: str,
    printed_hottel: bool = True,
    winter: Array = clear_sky.IS_NORTHERN_WINTER,
) -> Array:
    """Eq. 3.9 by (tilt, latitude, day). The diffuse term is "none", "printed" or "textbook"."""
    coefficients = PRINTED_COEFFICIENTS if printed_hottel else clear_sky.hottel_coefficients(0.0)
    factors = clear_sky.climate_factors(path.latitude_deg, winter)
    beam = clear_sky.hottel_transmittance(path.up, coefficients, factors)
    top = sun.EXTRATERRESTRIAL_W_M2 / 1000 * path.hours
    # Eq. 3.8 leaves out the cosine of the zenith angle.
    weight = {"none": np.zeros(1), "printed": np.ones(1), "textbook": path.up}[diffuse]
    dome = top * clear_sky.liu_jordan_diffuse_transmittance(beam) * weight
    light = Light(path, top * beam, dome, ground=np.zeros_like(dome))
    return facing_equator(light).by_tilt_kwh_m2(TILTS_DEG)


def _yearly_tilts() -> pd.DataFrame:
    """What each misprint alone does to the yearly tilt, and what the paper's tilt loses."""
    path = clock_sun_path(EXAMPLE_LATITUDES_DEG, DECLINATION_DEG, STEP_H)
    sound = _energy(path, "textbook", printed_hottel=False).sum(axis=-1)
    paper_deg = best_tilts_deg("reconstructed", EXAMPLE_LATITUDES_DEG, DECLINATION_DEG)[1]["year"]
    at_paper_tilt = sound[paper_deg.to_numpy(dtype=int), np.arange(len(paper_deg))]
    columns = {
        "latitude_deg": EXAMPLE_LATITUDES_DEG,
        "corrected_deg": sound.argmax(axis=0),
        "with_printed_eq_3_4_deg": _energy(path, "textbook").sum(axis=-1).argmax(axis=0),
        "with_printed_eq_3_8_deg": _energy(path, "printed", False).sum(axis=-1).argmax(axis=0),
        "reconstructed_deg": paper_deg,
        "reconstructed_loss_pct": 100 * (1 - ratio(at_paper_tilt, sound.max(axis=0))),
    }
    return pd.DataFrame(columns)
