"""The public call: one site in, pandas tables out."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from suntilt.config import read_config, resolve
from suntilt.errors import InputError
from suntilt.radiation.record import Site, climate_of, site_table
from suntilt.site import frames
from suntilt.site.question import Question, checked_question
from suntilt.site.solving import solve
from suntilt.sources.one_site import load_site
from suntilt.sources.web.services import ServiceSettings


@dataclass(frozen=True)
class SiteAnswer:
    """Irradiation is in kWh/m², azimuth clockwise from north. docs/site.md lists the columns."""

    name: str
    latitude: float
    longitude: float
    altitude_m: float
    source: str
    sky: str
    albedo: float | tuple[float, ...]
    months: tuple[int, ...]  # those chosen, if any
    radiation: pd.DataFrame  # by month: the global and diffuse means that were used
    mounts: pd.DataFrame  # by mount: the year's irradiation, the gain, and the angles
    monthly_kwh_m2: pd.DataFrame  # month by mount
    schedules: pd.DataFrame  # each setting of each mount that is adjusted on fixed dates
    near_best: pd.DataFrame  # the two ends of the range of fixed tilts within 1% of the best
    aims: pd.DataFrame  # a fixed panel for the worst month, chosen months, or a given roof
    adjustments: pd.DataFrame  # the best dates and tilts for 1 to 12 settings a year
    stepping_loss_pct: pd.DataFrame  # tracker by kind of step
    notes: tuple[str, ...]  # what was assumed or looks odd


def analyse_site(
    latitude: float | None = None,
    longitude: float | None = None,
    *,
    altitude_m: float | None = None,
    radiation: str | PathLike[str] | None = None,
    source: str | None = None,
    ghi: ArrayLike | None = None,
    dhi: ArrayLike | None = None,
    units: str | None = None,
    name: str | None = None,
    sky: str | None = None,
    albedo: float | Sequence[float] | None = None,
    mounts: Sequence[str] | None = None,
    azimuth_deg: float | None = None,
    tilt_deg: float | None = None,
    months: Sequence[int] | None = None,
    config: str | PathLike[str] | None = None,
) -> SiteAnswer:
    """Find how to tilt or track a panel at one site.

    The answer is irradiation, not electricity, with no shading between rows or by terrain.

    Args:
        latitude, longitude: Degrees north and east. A file that states its own needs none.
        altitude_m: It shapes the beam through the day. The default is the file's, or else 0.
        radiation: A monthly table, a weather file or a service's reply.
        source: In place of a file: "clear_sky", "pvgis", "nasa_power" or a bundled source.
        ghi, dhi: In place of either: twelve means of global, and of diffuse if it is known.
            They start from January, but a Series that is labelled by month goes by its labels.
        units: Of the file or the values, such as "MJ/m2/day". Values default to kWh/m² a day.
        name: The site's name, for titles.
        sky: "hay_davies" (the default), "isotropic" or "perez".
        albedo: One value or twelve. The default is 0.2.
        mounts: The mounts to report. The default is all twelve.
        azimuth_deg: A roof's direction, clockwise from north.
        tilt_deg: A roof's tilt. Without `azimuth_deg` it faces the equator.
        months: Also find the best tilt for these months alone, numbered from 1. The worst
            month is then the worst of these.
        config: A config file, whose `model` and `services` keys are used.

    Raises:
        InputError: With one line that names the cause.
    """
    if not isinstance(radiation, str | PathLike | None):
        raise InputError("radiation must be a file's path; give values as ghi and dhi")
    if not isinstance(config, str | PathLike | None):
        raise InputError("config must be a file's path")
    settings = resolve(read_config(config))
    model, services = settings["model"], ServiceSettings(**settings["services"])
    albedo = model["albedo"] if albedo is None else albedo
    question = checked_question(sky or model["sky"], albedo, mounts, azimuth_deg, tilt_deg, months)
    site = load_site(
        latitude=latitude,
        longitude=longitude,
        altitude_m=altitude_m,
        radiation=radiation,
        source=source,
        ghi=ghi,
        dhi=dhi,
        units=units,
        name=name,
        services=services,
    )
    return answer(site, question)


def answer(site: Site, question: Question) -> SiteAnswer:
    climate = climate_of(site_table([site]))
    ghi, dhi = climate.ghi_kwh_m2_day, climate.diffuse_kwh_m2_day()
    found = solve(climate, question)
    fixed, chosen = found.fixed, found.mounts
    notes = list(site.notes)
    if site.dhi_kwh_m2_day is None:
        notes.append(
            "Diffuse is estimated from global by Erbs, Klein and Duffie's monthly correlation."
        )
    if not np.all(ghi > 0):
        notes.append("Months with no light get a flat tilt, and do not count as the worst month.")
    return SiteAnswer(
        site.name,
        site.latitude,
        site.longitude,
        site.altitude_m,
        site.source,
        question.sky.model,
        question.sky.albedo,
        question.months,
        radiation=frames.by_month({"ghi_kwh_m2_day": ghi[0], "dhi_kwh_m2_day": dhi[0]}),
        mounts=frames.mounts(chosen, fixed, site.latitude),
        monthly_kwh_m2=frames.by_month(
            {name: each.monthly_kwh_m2[0] for name, each in chosen.items()}
        ),
        schedules=frames.schedules(chosen, site.latitude),
        near_best=frames.near_best(found.near_best_deg, site.latitude),
        aims=frames.aims(found.aims, fixed),
        adjustments=frames.adjustments(found.plans, fixed, site.latitude),
        stepping_loss_pct=frames.stepping(found.stepping_loss_pct),
        notes=tuple(notes),
    )
