"""The physics of one site, arranged as the tables of its answer."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from suntilt.names import TRACKER_NAMES
from suntilt.physics import aims, trackers
from suntilt.physics.adjusting import best_plans
from suntilt.physics.arrays import Array, ratio
from suntilt.physics.calendar import DAYS_IN_MONTH, date_name, sum_by_month
from suntilt.physics.light import Light
from suntilt.physics.mounts import SCHEDULES, Yield, best_schedule, tilt_and_azimuth_deg
from suntilt.physics.stepping import stepping_loss_pct
from suntilt.physics.sun import equator_azimuth_deg
from suntilt.physics.tilt import facing_azimuth, facing_equator
from suntilt.site.question import Question

NEAR_BEST_LOSS = 0.01
_SETTING_COLUMNS = ["start_day", "start_date", "tilt_deg", "azimuth_deg"]


def by_month(columns: Mapping[str, Array]) -> pd.DataFrame:
    return pd.DataFrame(columns, index=pd.RangeIndex(1, 13, name="month"))


def gain_pct(kwh_m2: float, reference_kwh_m2: float) -> float:
    return 100 * float(ratio(kwh_m2 - reference_kwh_m2, reference_kwh_m2))


def _angles(signed_tilt_deg: float, latitude: float) -> dict[str, float]:
    tilt_deg, azimuth_deg = tilt_and_azimuth_deg(signed_tilt_deg, latitude)
    return {"tilt_deg": float(tilt_deg), "azimuth_deg": float(azimuth_deg)}


def _settings(days: Sequence[int], tilts_deg: Array, latitude: float) -> list[dict[str, Any]]:
    return [
        {"start_day": day, "start_date": date_name(day)} | _angles(tilt_deg, latitude)
        for day, tilt_deg in zip(days, tilts_deg, strict=True)
    ]


def mounts(yields: Mapping[str, Yield], fixed: Yield, latitude: float) -> pd.DataFrame:
    rows = {}
    for mount, result in yields.items():
        annual = result.annual_kwh_m2[0]
        rows[mount] = {
            "irradiation_kwh_m2": annual,
            "gain_over_fixed_pct": gain_pct(annual, fixed.annual_kwh_m2[0]),
            "tilt_deg": np.nan,
            "azimuth_deg": np.nan,
        }
        if result.tilt_deg.size == 1:
            rows[mount] |= _angles(result.tilt_deg[0, 0], latitude)
        if mount in ("horizontal", "vertical_axis"):
            rows[mount]["azimuth_deg"] = np.nan
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("mount")


def schedules(yields: Mapping[str, Yield], latitude: float) -> pd.DataFrame:
    rows = [
        {"mount": mount} | setting
        for mount, result in yields.items()
        if result.tilt_deg.size > 1
        for setting in _settings(SCHEDULES[mount], result.tilt_deg[0], latitude)
    ]
    return pd.DataFrame(rows, columns=["mount", *_SETTING_COLUMNS])


def adjustments(light: Light, fixed: Yield) -> pd.DataFrame:
    latitude = light.path.latitude_deg.item()
    rows = [
        {"times_a_year": len(plan.start_days)}
        | setting
        | {
            "irradiation_kwh_m2": plan.annual_kwh_m2,
            "gain_over_fixed_pct": gain_pct(plan.annual_kwh_m2, fixed.annual_kwh_m2[0]),
        }
        for plan in best_plans(facing_equator(light))
        for setting in _settings(plan.start_days, plan.tilts_deg, latitude)
    ]
    return pd.DataFrame(rows)


def stepping(fine_light: Light, yields: Mapping[str, Yield]) -> pd.DataFrame:
    rows = {}
    for mount in (name for name in TRACKER_NAMES if name in yields):
        tracker = trackers.TRACKERS.get(mount) or trackers.vertical_axis(
            yields[mount].tilt_deg.item()
        )
        rows[mount] = {
            step: loss[0] for step, loss in stepping_loss_pct(fine_light, tracker).items()
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("mount")


def fixed_panel(
    light: Light, fixed: Yield, question: Question
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The range of near-best tilts, and the table of other aims."""
    latitude, facing = light.path.latitude_deg.item(), facing_equator(light)
    curves = aims.monthly_curves_kwh_m2_day(facing)
    annual = (curves * DAYS_IN_MONTH).sum(axis=1)
    ends = aims.near_best_range_deg(annual, fixed.tilt_deg.item(), NEAR_BEST_LOSS)
    near_best = pd.DataFrame([_angles(end, latitude) for end in ends], index=["from", "to"])

    chosen = [month - 1 for month in question.months] or list(range(12))
    lit = [month for month in chosen if curves[:, month].any()] or chosen
    panels = {"worst_month": _angles(aims.best_for_worst_month_deg(curves, lit), latitude)}
    if question.months:
        panels["months"] = _angles(aims.best_for_months_deg(facing, chosen), latitude)
    if (azimuth_deg := question.azimuth_deg) is not None:
        best = best_schedule(facing_azimuth(light, azimuth_deg), "fixed", both_ways=False)
        panels["best_for_azimuth"] = {"tilt_deg": best.tilt_deg.item(), "azimuth_deg": azimuth_deg}
    if question.tilt_deg is not None:
        azimuth_deg = float(equator_azimuth_deg(latitude)) if azimuth_deg is None else azimuth_deg
        panels["roof"] = {"tilt_deg": question.tilt_deg, "azimuth_deg": azimuth_deg}

    rows = {}
    for aim, angles in panels.items():
        daily = facing_azimuth(light, angles["azimuth_deg"]).collected_kwh_m2(angles["tilt_deg"])
        monthly = sum_by_month(daily[0])
        worst = min(lit, key=(monthly / DAYS_IN_MONTH).__getitem__)
        rows[aim] = angles | {
            "irradiation_kwh_m2": monthly.sum(),
            "loss_pct": max(-gain_pct(monthly.sum(), fixed.annual_kwh_m2[0]), 0.0),
            "months_kwh_m2": monthly[chosen].sum(),
            "worst_month": worst + 1,
            "worst_month_kwh_m2_day": monthly[worst] / DAYS_IN_MONTH[worst],
        }
    return near_best, pd.DataFrame.from_dict(rows, orient="index").rename_axis("aim")
