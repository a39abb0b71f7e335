"""The searches that answer one site's question. Arrays out, and no tables or words."""

from collections.abc import Mapping
from typing import NamedTuple

from suntilt.names import TRACKER_NAMES
from suntilt.physics import aims, trackers
from suntilt.physics.adjusting import Plan, best_plans
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import DAYS_IN_MONTH, EVERY_DAY
from suntilt.physics.light import Light
from suntilt.physics.mounts import (
    Yield,
    best_schedule,
    fixed_panel,
    mount_yields,
    tilt_and_azimuth_deg,
)
from suntilt.physics.sky import Climate, light_at
from suntilt.physics.stepping import FINE_MOMENTS, stepping_loss_pct
from suntilt.physics.sun import equator_azimuth_deg
from suntilt.physics.tilt import facing_azimuth, facing_equator
from suntilt.site.question import Question

NEAR_BEST_LOSS = 0.01


class Panel(NamedTuple):
    tilt_deg: float
    azimuth_deg: float
    monthly_kwh_m2: Array
    months_kwh_m2: float  # in the chosen months
    worst_month: int  # of those, from 0


class Solution(NamedTuple):
    fixed: Yield
    mounts: dict[str, Yield]
    near_best_deg: tuple[float, float]
    aims: dict[str, Panel]
    plans: list[Plan]
    stepping_loss_pct: dict[str, dict[str, float]]


def solve(climate: Climate, question: Question) -> Solution:
    light = light_at(climate, question.sky)
    yields = mount_yields(light)
    fixed, chosen = yields["fixed"], {mount: yields[mount] for mount in question.mounts}
    facing = facing_equator(light)
    curves = aims.monthly_curves_kwh_m2_day(facing)
    annual = (curves * DAYS_IN_MONTH).sum(axis=1)
    return Solution(
        fixed,
        chosen,
        aims.near_best_range_deg(annual, fixed.tilt_deg.item(), NEAR_BEST_LOSS),
        _aims(light, curves, question),
        best_plans(facing_equator(light_at(climate, question.sky, days=EVERY_DAY))),
        _stepping(light_at(climate, question.sky, moments=FINE_MOMENTS), chosen),
    )


def _stepping(fine_light: Light, yields: Mapping[str, Yield]) -> dict[str, dict[str, float]]:
    losses = {}
    for mount in (name for name in TRACKER_NAMES if name in yields):
        tracker = trackers.TRACKERS.get(mount) or trackers.vertical_axis(
            yields[mount].tilt_deg.item()
        )
        by_step = stepping_loss_pct(fine_light, tracker)
        losses[mount] = {step: loss[0] for step, loss in by_step.items()}
    return losses


def _aims(light: Light, curves: Array, question: Question) -> dict[str, Panel]:
    latitude = light.path.latitude_deg.item()
    chosen = [month - 1 for month in question.months] or list(range(12))
    lit = [month for month in chosen if curves[:, month].any()] or chosen

    def panel(tilt_deg: float, azimuth_deg: float) -> Panel:
        monthly = fixed_panel(light, tilt_deg, azimuth_deg).monthly_kwh_m2[0]
        worst = min(lit, key=(monthly / DAYS_IN_MONTH).__getitem__)
        return Panel(tilt_deg, azimuth_deg, monthly, monthly[chosen].sum(), worst)

    def on_meridian(signed_tilt_deg: float) -> Panel:
        return panel(*map(float, tilt_and_azimuth_deg(signed_tilt_deg, latitude)))

    panels = {"worst_month": on_meridian(aims.best_for_worst_month_deg(curves, lit))}
    if question.months:
        panels["months"] = on_meridian(aims.best_for_months_deg(facing_equator(light), chosen))
    if (azimuth_deg := question.azimuth_deg) is not None:
        best = best_schedule(facing_azimuth(light, azimuth_deg), "fixed", both_ways=False)
        panels["best_for_azimuth"] = panel(best.tilt_deg.item(), azimuth_deg)
    if question.tilt_deg is not None:
        azimuth_deg = float(equator_azimuth_deg(latitude)) if azimuth_deg is None else azimuth_deg
        panels["roof"] = panel(question.tilt_deg, azimuth_deg)
    return panels
