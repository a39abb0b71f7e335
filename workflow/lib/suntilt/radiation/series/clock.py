"""The check of a series' clock against the sun."""

from typing import NamedTuple

import numpy as np

from suntilt.physics.arrays import Array, ratio
from suntilt.physics.hours import Times, sun_angles_deg
from suntilt.physics.sun import DEG_PER_HOUR
from suntilt.radiation.series.grid import Grid
from suntilt.radiation.series.written import END, MIDDLE, START, Clock

# Light counts up to this much, so that dawn and dusk fix noon, and afternoon clouds do not.
DAYLIGHT_W_M2 = 100.0
MOST_ERROR_MIN = 20.0
MOST_ERROR_OF_A_CHOICE_MIN = 12.0  # the start, middle and end of an hour are only 30 apart
MOST_DRIFT_MIN = 40.0  # between months; summer time makes 60
_LEAST_CONTRAST = 0.3  # of day against night, below which a polar month has no clear noon
_STAMPED = {START: "start", MIDDLE: "middle", END: "end"}


class Timing(NamedTuple):
    to_utc_h: float  # from a stamp to the middle of its step, in UTC
    fits: bool  # if not, the above is only the light's own estimate
    note: str = ""

    def middle_utc(self, times: Times) -> Times:
        return times + np.timedelta64(round(self.to_utc_h * 3600), "s")


def check_clock(grid: Grid, light_w_m2: Array, clock: Clock, longitude_deg: float) -> Timing:
    """Find noon in the light, and see whether the file's clock puts the sun there."""
    weights = np.minimum(np.nan_to_num(light_w_m2), DAYLIGHT_W_M2)
    angles = np.radians(sun_angles_deg(grid.times, longitude_deg)[1])
    totals, cosines, sines = (
        grid.sum_by_month(weights * part).sum(axis=1)
        for part in (1, np.cos(angles), np.sin(angles))
    )
    seen_h = float(-np.degrees(np.arctan2(sines.sum(), cosines.sum())) / DEG_PER_HOUR)
    clear = (ratio(np.hypot(sines, cosines), totals) > _LEAST_CONTRAST) & (
        totals > totals.max() / 10
    )
    by_month_h = _apart_h(-np.degrees(np.arctan2(sines, cosines)) / DEG_PER_HOUR, seen_h)[clear]

    def unfit(reason: str) -> Timing:
        return Timing(seen_h, False, f"Monthly means are used in place of the hours: {reason}.")

    if grid.step_h > 1:
        return unfit(f"rows {grid.step_h:g} hours apart are too few to follow the sun")
    if not clock.zones_h:
        return unfit("the file does not state its time zone (add a line such as 'Time zone: +1')")
    if by_month_h.size and 60 * np.ptp(by_month_h) > MOST_DRIFT_MIN:
        return unfit(
            f"its clock moves {60 * np.ptp(by_month_h):.0f} minutes against the sun in the year, "
            "as with summer time"
        )
    errors_min = {
        (zone_h, share): 60 * abs(_apart_h(share * grid.step_h - zone_h, seen_h))
        for zone_h in clock.zones_h
        for share in clock.to_middle
    }
    zone_h, share = best = min(errors_min, key=errors_min.__getitem__)
    chosen = len(clock.to_middle) > 1
    if errors_min[best] > (MOST_ERROR_OF_A_CHOICE_MIN if chosen else MOST_ERROR_MIN):
        return unfit(
            f"read as UTC{zone_h:+g}, its clock is {errors_min[best]:.0f} minutes off the sun, "
            "so its stamps, its time zone or the longitude are not what they say"
        )
    note = f"By the sun, each time is the {_STAMPED.get(share)} of its step, in UTC{zone_h:+g}."
    return Timing(share * grid.step_h - zone_h, True, note if chosen else "")


def _apart_h(one_h: Array | float, other_h: float) -> Array:
    return (np.asarray(one_h) - other_h + 12) % 24 - 12
