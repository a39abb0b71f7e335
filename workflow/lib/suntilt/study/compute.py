"""A table of sites becomes a table of results, a row for each."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from suntilt.names import ANGLE_DECIMALS, ENERGY_DECIMALS
from suntilt.papers.advice import li_fit_deg, tilt_loss_pct
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import MONTHS, date_name, day_of_year
from suntilt.physics.light import Light
from suntilt.physics.mounts import SCHEDULES, light_in_blocks, mount_yields, tilt_and_azimuth_deg
from suntilt.physics.sky import Sky
from suntilt.radiation.record import PLACE_COLUMNS, climate_of


def _dated(day: int) -> str:
    return "_" + date_name(day).replace(" ", "").lower()


# For each schedule, the periods that get columns and the part of the name that tells them apart.
_PERIODS: dict[str, dict[int, str]] = {
    "fixed": {0: ""},
    "half_yearly": dict(enumerate(map(_dated, SCHEDULES["half_yearly"]))),
    "seasonal": dict(enumerate(map(_dated, SCHEDULES["seasonal"]))),
    "monthly": {number: f"_{month}" for number, month in enumerate(MONTHS)},
    "daily": {day - 1: _dated(day) for day in (day_of_year(6, 21), day_of_year(12, 21))},
}


def study_table(sites: pd.DataFrame, model: Mapping[str, Any]) -> pd.DataFrame:
    """`model` is that section of the config."""
    climate = climate_of(sites)
    sky = Sky(model["sky"], model["albedo"])
    order = climate.latitude_deg.argsort(kind="stable")  # so that sites can share a sun's path
    lights = light_in_blocks(climate.at(order), sky)
    blocks, unsort = [_columns(light) for light in lights], order.argsort()
    numbers = {name: np.concatenate([each[name] for each in blocks])[unsort] for name in blocks[0]}
    for name, values in numbers.items():
        numbers[name] = values.round(ANGLE_DECIMALS if name.endswith("_deg") else ENERGY_DECIMALS)
    place = sites[[*PLACE_COLUMNS, "source"]].reset_index(drop=True)
    place["diffuse"] = np.where(np.isnan(climate.dhi_kwh_m2_day).any(axis=1), "estimated", "given")
    table = pd.concat([place, pd.DataFrame(numbers)], axis=1)
    first = ["site", "latitude", "longitude", "fixed_tilt_deg", "fixed_azimuth_deg"]
    first += [name for name in numbers if name.endswith("_kwh_m2")]
    return table[first + [name for name in table if name not in first]]


def _columns(light: Light) -> dict[str, Array]:
    latitude = light.latitude_deg
    yields = mount_yields(light)
    columns = {f"{mount}_kwh_m2": result.annual_kwh_m2 for mount, result in yields.items()}
    for mount in ("vertical_axis", "polar_axis"):
        columns[f"{mount}_tilt_deg"] = yields[mount].tilt_deg[:, 0]
    for mount, periods in _PERIODS.items():
        signed_deg = yields[mount].tilt_deg[:, list(periods)]
        tilts, azimuths = tilt_and_azimuth_deg(signed_deg, latitude[:, None])
        for label, tilt, azimuth in zip(periods.values(), tilts.T, azimuths.T, strict=True):
            columns[f"{mount}{label}_tilt_deg"] = tilt
            columns[f"{mount}{label}_azimuth_deg"] = azimuth.astype(int)
    advice = {
        "latitude_tilt": ("fixed", abs(latitude)),
        "li_fit": ("vertical_axis", li_fit_deg(latitude)),
    }
    for name, (mount, tilt_deg) in advice.items():
        columns[f"{name}_loss_pct"] = tilt_loss_pct(
            light, mount, tilt_deg, yields[mount].annual_kwh_m2
        )
    return columns
