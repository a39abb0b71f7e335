"""A site's answer in plain words, for the terminal and the top of its page."""

import textwrap
from collections.abc import Iterator

import pandas as pd

from suntilt.compass import compass, orientation
from suntilt.names import ACCURACY, LIMITS, MOUNTS, SKY_MODELS
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.radiation.place import place_name
from suntilt.site.answer import SiteAnswer
from suntilt.site.words import month_list

WIDTH = 100
_MOVES = {
    "north_south_axis": "level axis; turns from east to west",
    "east_west_axis": "level axis; follows the sun's height",
    "pseudo_equatorial": "axis tilted each day; turns from east to west",
    "two_axis": "always faces the sun",
}


def as_text(answer: SiteAnswer, times_a_year: int) -> str:
    row = "{:<22} {:>13} {:>7}  {}".format
    lines = [title(answer), "", row("Mount", "kWh/m2 a year", "Gain", "How to set it")]
    for mount, result in answer.mounts.iterrows():
        numbers = f"{result.irradiation_kwh_m2:,.0f}", f"{result.gain_over_fixed_pct:+z.1f}%"
        lines.append(row(MOUNTS[str(mount)], *numbers, setting(answer, str(mount))))
    for block in (findings(answer, times_a_year), [*answer.notes, LIMITS, ACCURACY]):
        lines += ["", *(textwrap.fill(text, WIDTH, subsequent_indent="  ") for text in block)]
    return "\n".join(lines)


def title(answer: SiteAnswer) -> str:
    place = place_name(answer.latitude, answer.longitude)
    site = place if answer.name == place else f"{answer.name} ({place})"
    return f"{site}. Radiation: {answer.source}. Sky: {SKY_MODELS[answer.sky]}."


def setting(answer: SiteAnswer, mount: str) -> str:
    row = answer.mounts.to_dict("index")[mount]
    settings = answer.schedules[answer.schedules["mount"] == mount]
    if mount in _MOVES:
        return _MOVES[mount]
    if mount == "vertical_axis":
        return f"tilted {row['tilt_deg']:.0f}°; turns to the sun's direction"
    if mount == "polar_axis":
        return f"axis at {row['tilt_deg']:.0f}°; turns from east to west"
    if settings.empty and pd.isna(row["azimuth_deg"]) and mount != "horizontal":
        return "follows the sun"
    if settings.empty:
        return orientation(row["tilt_deg"], row["azimuth_deg"])
    return dated(settings) if len(settings) <= 4 else _extremes(settings)


def dated(settings: pd.DataFrame) -> str:
    ways = settings.loc[settings["tilt_deg"] >= 0.5, "azimuth_deg"].unique()
    parts = [
        f"{row.start_date} {row.tilt_deg:.0f}°" + (f" {compass(row.azimuth_deg)}" * (len(ways) > 1))
        for _, row in settings.sort_values("start_day").iterrows()
    ]
    return ", ".join(parts) + (f", facing {compass(ways[0])}" if len(ways) == 1 else "")


def _extremes(settings: pd.DataFrame) -> str:
    southward = settings["tilt_deg"].where(settings["azimuth_deg"] == 180, -settings["tilt_deg"])
    return _between(settings.loc[[southward.idxmin(), southward.idxmax()]])


def _between(ends: pd.DataFrame) -> str:
    if ends["azimuth_deg"].nunique() == 1 and ends["tilt_deg"].max() >= 0.5:
        low, high = sorted(ends["tilt_deg"])
        return f"{low:.0f}° to {orientation(high, ends['azimuth_deg'].iloc[0])}"
    words = (orientation(end.tilt_deg, end.azimuth_deg) for _, end in ends.iterrows())
    return " to ".join(dict.fromkeys(words))


def findings(answer: SiteAnswer, times_a_year: int) -> Iterator[str]:
    yield f"A fixed panel is within 1% of its best from {_between(answer.near_best)}."
    aims = answer.aims.iloc[::-1].iterrows()
    yield from dict.fromkeys(_aim(answer, str(aim), row) for aim, row in aims)  # each line once
    plans = answer.adjustments.groupby("times_a_year")
    gains = plans["gain_over_fixed_pct"].first()
    plan = f"{dated(plans.get_group(times_a_year))} ({gains[times_a_year]:+z.1f}%)"
    yield f"Best dates for {times_a_year} a year: {plan}."
    some = ", ".join(f"{gains[times]:z.1f}%" for times in (2, 3, 4, 6, 12))
    yield f"On the best dates, 2, 3, 4, 6 and 12 settings a year gain {some}."
    if len(loss := answer.stepping_loss_pct):
        yield (
            f"Moving in steps costs a tracker up to {loss['hourly'].max():z.1f}% if hourly, "
            f"and up to {loss['3_a_day'].max():z.1f}% with three positions a day."
        )


def _aim(answer: SiteAnswer, aim: str, row: pd.Series) -> str:
    panel = orientation(row.tilt_deg, row.azimuth_deg)
    loss = f"{row.loss_pct:.1f}% less than the best fixed panel"
    year = f"{row.irradiation_kwh_m2:,.0f} kWh/m2 a year, {loss}"
    if aim == "roof":
        return f"Your roof, {panel}, gets {year}."
    if aim == "best_for_azimuth":
        return f"Facing {compass(row.azimuth_deg)}, the best tilt is {row.tilt_deg:.0f}°: {year}."
    months = month_list(answer.months)
    if row.months_kwh_m2 == 0:
        return f"There is no light in {months}, so no tilt is best then."
    if aim == "months":
        return f"For {months} alone, {panel} is best: {row.months_kwh_m2:,.0f} kWh/m2 in that time."
    month = MONTH_NAMES[int(row.worst_month) - 1]
    worst = f"the worst of {months}" if months else "the worst month"
    return (
        f"Off-grid, {panel} is best for {worst} ({month}, {row.worst_month_kwh_m2_day:.2f} "
        f"kWh/m2 a day), and loses {row.loss_pct:.1f}% a year."
    )
