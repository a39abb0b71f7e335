"""The common model, given only monthly means, against pvlib's Perez run on every hour."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib

from suntilt.files import StrPath
from suntilt.physics.arrays import Array, cos_deg
from suntilt.physics.calendar import DAYS_IN_MONTH
from suntilt.physics.mounts import mount_yields
from suntilt.physics.sky import KINDS_OF_DAY, Climate, Sky, light_at
from suntilt.physics.sun import equator_azimuth_deg
from suntilt.readers.weather_year import HourlyYear, read_hourly

PVLIB_YEARS = [
    Path(pvlib.__file__).parent / "data" / name
    for name in ("723170TYA.CSV", "703165TY.csv", "12839.tm2")
]
TILTS_DEG = np.arange(0, 90.1, 0.5)
ALBEDO = 0.2
# Where a file's beam and diffuse miss its global by more than this, the beam is worked out from the
# other two. Lhasa's standard weather year misses by a sixth.
WORST_CLOSURE = 0.05
# The sky, the kinds of day, and whether the model is given the diffuse means.
VARIANTS = [
    ("hay_davies", KINDS_OF_DAY, True),
    ("perez", KINDS_OF_DAY, True),
    ("hay_davies", KINDS_OF_DAY, False),
    ("perez", KINDS_OF_DAY, False),
    ("hay_davies", 1, True),
    ("perez", 1, True),
]


def hourly_run_kwh_m2(year: HourlyYear) -> tuple[Array, float]:
    """The year's irradiation at each of `TILTS_DEG` facing the equator, and on two axes."""
    times = pd.DatetimeIndex(year.hours.index)
    position = pvlib.solarposition.spa_python(times, year.latitude, year.longitude)
    up = position["apparent_zenith"].to_numpy() < 90
    zenith, azimuth = (position[name].to_numpy() for name in ("apparent_zenith", "azimuth"))
    ghi, dhi = (year.hours[name].to_numpy(dtype=float) for name in ("ghi", "dhi"))
    top = pvlib.irradiance.get_extra_radiation(times).to_numpy()
    dni = year.hours["dni"].to_numpy(dtype=float)
    rebuilt = (dni * np.maximum(cos_deg(zenith), 0.0) + dhi).sum()
    if not abs(rebuilt / ghi.sum() - 1) < WORST_CLOSURE:
        dni = np.minimum(np.nan_to_num(pvlib.irradiance.dni(ghi, dhi, zenith)), top)
    lit = ghi > 0

    def annual(tilt: Array, facing: Array) -> Array:
        parts = pvlib.irradiance.get_total_irradiance(
            tilt, facing, *(part[lit] for part in (zenith, azimuth, dni, ghi, dhi, top)),
            albedo=ALBEDO, model="perez",
        )  # fmt: skip
        return np.nansum(parts["poa_global"], axis=-1) / 1000

    fixed = annual(TILTS_DEG[:, None], equator_azimuth_deg(year.latitude))
    return fixed, float(annual(np.where(up, zenith, 0.0)[lit], azimuth[lit]))


def validate(files: Iterable[StrPath] = PVLIB_YEARS) -> pd.DataFrame:
    return pd.DataFrame([row for file in files for row in _compare(read_hourly(file))])


def _compare(year: HourlyYear) -> Iterable[dict[str, object]]:
    fixed_kwh_m2, two_axis_kwh_m2 = hourly_run_kwh_m2(year)
    totals = year.hours.groupby("month")[["ghi", "dhi"]].sum().to_numpy().T
    ghi, dhi = totals[:, None] / 1000 / DAYS_IN_MONTH
    for sky, kinds, diffuse_known in VARIANTS:
        given = dhi if diffuse_known else np.full_like(dhi, np.nan)
        climate = Climate(np.array([year.latitude]), np.array([year.altitude_m]), ghi, given)
        light = light_at(climate, Sky(sky, ALBEDO, kinds))
        fixed, two_axis = mount_yields(light, ["fixed", "two_axis"]).values()
        tilt_deg, best = fixed.tilt_deg[0, 0], fixed_kwh_m2.max()
        yield {
            "site": year.name,
            "sky": sky,
            "kinds_of_day": kinds,
            "diffuse": "measured" if diffuse_known else "estimated",
            "hourly_tilt_deg": TILTS_DEG[fixed_kwh_m2.argmax()],
            "tilt_error_deg": tilt_deg - TILTS_DEG[fixed_kwh_m2.argmax()],
            "loss_at_our_tilt_pct": 100 * (1 - np.interp(tilt_deg, TILTS_DEG, fixed_kwh_m2) / best),
            "fixed_error_pct": 100 * (fixed.annual_kwh_m2[0] / best - 1),
            "two_axis_error_pct": 100 * (two_axis.annual_kwh_m2[0] / two_axis_kwh_m2 - 1),
        }
