"""Golub and others (2023): a mount's efficiency as the mean cosine of incidence over daylight."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from suntilt.papers.interface import (
    CHECKED_TILT_DEG,
    NO_SUNRISE,
    Advice,
    SunFormulas,
    Tables,
    textbook_incidence,
)
from suntilt.physics import sun, trackers
from suntilt.physics.arrays import Array, cos_deg, sin_deg
from suntilt.physics.calendar import DAYS
from suntilt.radiation.record import latitude_of

SAME_AS: dict[str, str] = {}

LATITUDE_DEG = 50
KYIV = (50.45, 30.52)
ACTUAL_DAY_LENGTH_H = {80: 12.2, 172: 16.43, 355: 7.98}  # inputs of Table 1
MIDSUMMER = 172
MOUNTS = ("horizontal", "latitude_tilt", "vertical_plane", "horizontal_plane", "full")
# On the equator a panel at the latitude's tilt is the horizontal one.
CASES = [(LATITUDE_DEG, m) for m in MOUNTS] + [(0, m) for m in MOUNTS if m != "latitude_tilt"]
MORNING = ((np.arange(180) + 0.5) / 180)[:, None]  # from sunrise at 0 to noon at 1

DECLINATION_DEG = sun.sine_declination_deg(DAYS, 365.25 - 284.47, year_days=365.25)  # Eq. 3


def day_length_deg(latitude_deg: Array | float, declination_deg: Array) -> Array:
    """Eqs. 9 and 10, with the root cleared of fractions so that the equator needs no nudge."""
    rise = np.tan(np.radians(latitude_deg)) * np.tan(np.radians(declination_deg))
    shorter = 2 * np.degrees(np.arctan2(np.sqrt(np.maximum(1 - rise**2, 0.0)), abs(rise)))
    return np.where(rise < 0, shorter, 360 - shorter)


def _day_length_h(latitude_deg: Array, declination_deg: Array) -> Array:
    return day_length_deg(latitude_deg, declination_deg) / sun.DEG_PER_HOUR


def _printed_incidence(
    latitude: Array, declination: Array, hour_angle: Array
) -> tuple[Array, sun.Direction]:
    """Eq. 2, whose first term has cos φ in place of cos β."""
    cosine, panel = textbook_incidence(latitude, declination, hour_angle)
    slip = cos_deg(latitude) - cos_deg(CHECKED_TILT_DEG)
    return cosine + sin_deg(latitude) * slip * sin_deg(declination), panel


FORMULAS = {
    "printed": SunFormulas(
        DECLINATION_DEG, _printed_incidence, day_length_h=_day_length_h, misprinted=("incidence",)
    ),
    "reconstructed": SunFormulas(DECLINATION_DEG, textbook_incidence, day_length_h=_day_length_h),
}


def tables(reading: str, sites: pd.DataFrame) -> Tables:
    midsummer = DECLINATION_DEG[[MIDSUMMER - 1]]
    return {
        "table1": _day_lengths(reading),
        "tables2_3": _noon_angles(),
        "table4": _efficiencies(reading, midsummer),
        "annual": _efficiencies(reading, DECLINATION_DEG),
        "profiles": pd.concat(_profile(reading, *case, midsummer) for case in CASES),
        "tilts": _fixed_tilts(reading),
    }


def headline(sites: pd.DataFrame, declination_deg: Array) -> dict[str, float]:
    return {
        f"Annual efficiency at 50°, {mount.replace('_', ' ')} (%)": efficiency_pct(
            "reconstructed", LATITUDE_DEG, mount, declination_deg
        )
        for mount in ("horizontal", "latitude_tilt", "horizontal_plane")
    }


def advise(site: pd.DataFrame) -> list[Advice]:
    latitude = abs(latitude_of(site)[0])
    if sun.has_polar_night(latitude):
        return [Advice(NO_SUNRISE)]
    fixed, vertical, polar = (
        efficiency_pct("reconstructed", latitude, mount, DECLINATION_DEG) for mount in MOUNTS[1:4]
    )
    text = (
        f"Tilt to the latitude, for a mean cosine of incidence of {fixed:.1f}%. Turning about an "
        f"east-west axis gives {vertical:.1f}%, and about a polar axis {polar:.1f}%."
    )
    return [Advice(text, "fixed", latitude)]


def efficiency_pct(
    reading: str, latitude: float, mount: str, declination: Array, tilt_deg: float | None = None
) -> float:
    """Eqs. 15 and 16: the mean over each day, with days weighted by their length."""
    tilt = (0 if mount == "horizontal" else latitude) if tilt_deg is None else tilt_deg
    daily = _COSINES[reading](latitude, mount, tilt, declination, MORNING).mean(axis=0)
    return float(100 * np.average(daily, weights=day_length_deg(latitude, declination)))


def _noon_angle_deg(latitude: float, mount: str, tilt: float, declination: Array) -> Array:
    """θV at noon in Tables 2 and 3: 90° when the sun is square to the panel."""
    if mount in ("vertical_plane", "full"):
        return np.full_like(declination, 90.0)
    return 90 - latitude + tilt + declination


def _follows_hour_angle(mount: str) -> bool:
    return mount in ("horizontal_plane", "full")


def _even_cosine(lat: float, mount: str, tilt: float, declination: Array, morning: Array) -> Array:
    at_sunrise = float(_follows_hour_angle(mount))
    at_noon = sin_deg(_noon_angle_deg(lat, mount, tilt, declination))
    return at_sunrise + (at_noon - at_sunrise) * morning


def _even_angles(lat: float, mount: str, tilt: float, declination: Array, morning: Array) -> Array:
    """Eq. 14, with both angles changing evenly from sunrise to noon."""
    horizontal_deg = 90 if _follows_hour_angle(mount) else 90 * morning
    vertical_deg = 90 + (_noon_angle_deg(lat, mount, tilt, declination) - 90) * morning
    return np.sqrt(np.maximum(sin_deg(horizontal_deg) ** 2 - cos_deg(vertical_deg) ** 2, 0.0))


def _true_cosine(lat: float, mount: str, tilt: float, declination: Array, morning: Array) -> Array:
    hour_angle_deg = (morning - 1) * sun.sunset_hour_angle_deg(lat, declination)
    rays = sun.sun_direction(lat, declination, hour_angle_deg)
    tracker = {
        "vertical_plane": trackers.east_west_axis,
        "horizontal_plane": trackers.polar_axis,
        "full": trackers.two_axis,
    }.get(mount)
    panel = tracker(rays, lat, declination) if tracker else sun.direction(tilt, 180)
    return np.maximum(panel.dot(rays), 0.0)


_COSINES: dict[str, Callable[[float, str, float, Array, Array], Array]] = {
    "printed": _even_angles,
    "reconstructed": _even_cosine,
    "corrected": _true_cosine,
}


def _efficiencies(reading: str, declination: Array) -> pd.DataFrame:
    rows = [(*case, efficiency_pct(reading, *case, declination)) for case in CASES]
    return pd.DataFrame(rows, columns=["latitude_deg", "mount", "efficiency_pct"])


def _fixed_tilts(reading: str) -> pd.DataFrame:
    tilts = range(30, 61)
    annual = [
        efficiency_pct(reading, LATITUDE_DEG, "latitude_tilt", DECLINATION_DEG, tilt)
        for tilt in tilts
    ]
    return pd.DataFrame({"latitude_deg": LATITUDE_DEG, "tilt_deg": tilts, "efficiency_pct": annual})


def _profile(reading: str, latitude: float, mount: str, declination: Array) -> pd.DataFrame:
    """Figs. 9 and 10."""
    day = np.linspace(0, 1, 61)
    morning = 1 - abs(2 * day[:, None] - 1)
    tilt = 0 if mount == "horizontal" else latitude
    columns = {
        "angle_since_sunrise_deg": day * day_length_deg(latitude, declination),
        "cosine": _COSINES[reading](latitude, mount, tilt, declination, morning)[:, 0],
    }
    return pd.DataFrame({"latitude_deg": latitude, "mount": mount} | columns)


def _noon_angles() -> pd.DataFrame:
    rows = []
    for latitude, mount in CASES:
        for day in ACTUAL_DAY_LENGTH_H:
            tilt = 0 if mount == "horizontal" else latitude
            angle_deg = _noon_angle_deg(latitude, mount, tilt, DECLINATION_DEG)[day - 1]
            rows.append((latitude, mount, day, angle_deg, sin_deg(angle_deg)))
    columns = ["latitude_deg", "mount", "day", "noon_vertical_angle_deg", "noon_cosine"]
    return pd.DataFrame(rows, columns=columns)


def _day_lengths(reading: str) -> pd.DataFrame:
    days = np.array(list(ACTUAL_DAY_LENGTH_H))
    if reading == "corrected":
        declination, length_h = sun.DECLINATION_DEG[days - 1], _almanac_day_length_h(days)
    else:
        declination = DECLINATION_DEG[days - 1]
        length_h = day_length_deg(LATITUDE_DEG, declination) / sun.DEG_PER_HOUR
    actual_h = np.array(list(ACTUAL_DAY_LENGTH_H.values()))
    columns = {
        "day": days,
        "declination_deg": declination,
        "day_length_deg": length_h * sun.DEG_PER_HOUR,
        "day_length_h": length_h,
        "actual_h": actual_h,
        "deviation_h": actual_h - length_h,
        "deviation_pct": 100 * (actual_h / length_h - 1),
    }
    return pd.DataFrame(columns)


def _almanac_day_length_h(days: Array) -> Array:
    """At Kyiv's own latitude, with refraction and the sun's disc."""
    import pvlib  # slow to import, and `advise` does without it

    dates = pd.to_datetime(days - 1, unit="D", origin="2023-01-01", utc=True)
    times = pvlib.solarposition.sun_rise_set_transit_spa(dates, *KYIV)
    return (times["sunset"] - times["sunrise"]).dt.total_seconds().to_numpy() / 3600
