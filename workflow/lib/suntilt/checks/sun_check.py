"""Each paper's sun against NREL's SPA, without refraction, as pvlib computes it."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pvlib

from suntilt.checks.panel_check import panel_errors_deg
from suntilt.errors import InputError
from suntilt.papers import load_paper
from suntilt.papers.interface import SunFormulas, Tables
from suntilt.physics import sun
from suntilt.physics.arrays import Array, arccos_deg
from suntilt.physics.calendar import DAYS

YEAR = 2023
# On the pole itself an azimuth has no meaning, and Diaconescu's Eq. 8 is 0/0.
LATITUDES_DEG = np.arange(-90, 91, 10).clip(-89.9, 89.9)[:, None]
# Nearer the poles a tenth of a degree can decide whether the sun rises at all.
DAY_LENGTH_LIMIT_LATITUDE_DEG = 60
UNITS = {
    "declination": "deg",
    "equation_of_time": "min",
    "day_length": "h",
    "direction": "deg",
    "incidence": "deg",
    "panel": "deg",
}
_BY_DAY = ["paper", "reading", "day", "declination_deg", "equation_of_time_min"]

_NOONS = pd.date_range(f"{YEAR}-01-01 12:00", periods=365, freq="D", tz="UTC")
# Steps of five hours reach every day, and every hour of the day.
_MOMENTS = pd.date_range(f"{YEAR}-01-01 00:30", f"{YEAR}-12-31 23:59", freq="5h", tz="UTC")


class Reference(NamedTuple):
    """SPA on the Greenwich meridian. Arrays run over days, or over (latitude, moment)."""

    declination_deg: Array
    equation_of_time_min: Array
    day_length_h: Array
    moment_declination_deg: Array
    hour_angle_deg: Array
    zenith_deg: Array
    azimuth_deg: Array


def spa_declination_deg(times: pd.DatetimeIndex = _NOONS) -> Array:
    seconds = (times - pd.Timestamp("1970", tz="UTC")).total_seconds().to_numpy()
    return pvlib.spa.solar_position(seconds, 0, 0, 0, 1013, 12, 67, 0, sst=True)[2]


def reference() -> Reference:
    declination = spa_declination_deg()
    noon = pvlib.solarposition.spa_python(_NOONS, 0, 0)
    places = [pvlib.solarposition.spa_python(_MOMENTS, lat, 0) for lat in LATITUDES_DEG.flat]
    return Reference(
        declination,
        noon["equation_of_time"].to_numpy(),
        np.stack([_day_length_h(latitude, declination) for latitude in LATITUDES_DEG.flat]),
        spa_declination_deg(_MOMENTS),
        _hour_angle_deg(places[0]["equation_of_time"].to_numpy()),
        np.stack([place["zenith"] for place in places]),
        np.stack([place["azimuth"] for place in places]),
    )


def _hour_angle_deg(equation_of_time_min: Array) -> Array:
    return (pvlib.solarposition.hour_angle(_MOMENTS, 0, equation_of_time_min) + 180) % 360 - 180


def _day_length_h(latitude: float, declination_deg: Array) -> Array:
    with np.errstate(invalid="ignore"):  # pvlib gives no times where the sun does not rise or set
        sunrise, sunset, _ = pvlib.solarposition.sun_rise_set_transit_geometric(
            _NOONS, latitude, 0, np.radians(declination_deg), np.zeros(365)
        )
    hours = (sunset - sunrise).total_seconds().to_numpy() / 3600
    return np.where(np.isnan(hours), 24.0 * (latitude * declination_deg > 0), hours)


def errors(formulas: SunFormulas, spa: Reference) -> dict[str, Array]:
    """Errors by day for the declination and the equation of time; the largest by latitude else."""
    latitude, day = LATITUDES_DEG, _MOMENTS.day_of_year.to_numpy() - 1
    found = {"declination": formulas.declination_deg - spa.declination_deg}
    hour_angle_deg = spa.hour_angle_deg
    if formulas.equation_of_time_min is not None:
        found["equation_of_time"] = formulas.equation_of_time_min - spa.equation_of_time_min
        hour_angle_deg = _hour_angle_deg(formulas.equation_of_time_min[day])
    day_length_h = formulas.day_length_h(latitude, formulas.declination_deg)
    found["day_length"] = abs(day_length_h - spa.day_length_h).max(axis=1)

    daylight = spa.zenith_deg < 90
    rays = formulas.direction(latitude, formulas.declination_deg[day], hour_angle_deg)
    apart_deg = rays.angle_to_deg(sun.direction(spa.zenith_deg, spa.azimuth_deg))
    found["direction"] = (apart_deg * daylight).max(axis=1)

    # With SPA's declination and hour angle, what is left is the incidence formula's own error.
    cosine, panel = formulas.incidence(latitude, spa.moment_declination_deg, spa.hour_angle_deg)
    by_pvlib = pvlib.irradiance.aoi(
        panel.zenith_deg, panel.azimuth_deg, spa.zenith_deg, spa.azimuth_deg
    )
    found["incidence"] = (abs(arccos_deg(cosine) - by_pvlib) * daylight).max(axis=1)
    return found


def check_suns(sites_of: Mapping[str, pd.DataFrame], limits: Mapping[str, float]) -> Tables:
    """Check the papers that are the keys of `sites_of`. An error past its limit raises."""
    spa = reference()
    summary, by_day, by_latitude = [], [], []
    for name in sites_of:
        paper = load_paper(name)
        for reading, formulas in paper.FORMULAS.items():
            found, who = errors(formulas, spa), {"paper": name, "reading": reading}
            if reading == "reconstructed":
                found["panel"] = panel_errors_deg(paper, LATITUDES_DEG[:, 0])
            summary += [who | row for row in _largest(found, formulas, limits)]
            named = {f"{quantity}_{UNITS[quantity]}": error for quantity, error in found.items()}
            daily = {key: error for key, error in named.items() if len(error) == len(DAYS)}
            by_day.append(pd.DataFrame(who | {"day": DAYS} | daily))
            zonal = {key: error for key, error in named.items() if key not in daily}
            by_latitude.append(pd.DataFrame(who | {"latitude_deg": LATITUDES_DEG[:, 0]} | zonal))
    if failed := [row for row in summary if row["status"] == "failed"]:
        causes = (
            f"{row['paper']}'s {row['quantity']} is {row['largest_error']:.3g} {row['unit']} off "
            f"pvlib, past sun_check.limits.{row['quantity']}_{row['unit']} = {row['limit']}"
            for row in failed
        )
        raise InputError("; ".join(causes))
    return {
        "errors": pd.DataFrame(summary),
        "by_day": pd.concat(by_day).reindex(columns=_BY_DAY),  # also if no paper needs a clock
        "by_latitude": pd.concat(by_latitude),
        "headlines": pd.DataFrame(_headline_shifts(sites_of, spa.declination_deg)),
    }


def _largest(
    found: Mapping[str, Array], formulas: SunFormulas, limits: Mapping[str, float]
) -> Iterator[dict[str, Any]]:
    for quantity, error in found.items():
        if quantity == "day_length":
            error = error[abs(LATITUDES_DEG[:, 0]) <= DAY_LENGTH_LIMIT_LATITUDE_DEG]
        largest, limit = abs(error).max(), limits[f"{quantity}_{UNITS[quantity]}"]
        status = "passed" if largest <= limit else "failed"
        yield {
            "quantity": quantity,
            "unit": UNITS[quantity],
            "largest_error": largest,
            "limit": limit,
            "status": "misprint" if quantity in formulas.misprinted else status,
        }


def _headline_shifts(
    sites_of: Mapping[str, pd.DataFrame], declination_deg: Array
) -> Iterator[dict[str, Any]]:
    """The models work in solar time, so SPA's sun enters them through its declination."""
    for name, sites in sites_of.items():
        paper = load_paper(name)
        own = paper.headline(sites, paper.FORMULAS["reconstructed"].declination_deg)
        for result, value in paper.headline(sites, declination_deg).items():
            numbers = {"own_sun": own[result], "spa_sun": value, "shift": value - own[result]}
            yield {"paper": name, "result": result, **numbers}
