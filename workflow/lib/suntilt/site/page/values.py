"""The page of one site: finished values for its template."""

from typing import Any, NamedTuple

import pandas as pd

from suntilt.names import MOUNTS, SKY_MODELS
from suntilt.papers import load_section
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.reporting.drawing import render
from suntilt.reporting.pages import data_url, number, render_page, signed
from suntilt.reporting.plot import Plot
from suntilt.site import as_text
from suntilt.site.answer import SiteAnswer
from suntilt.site.page import figures
from suntilt.site.page.context import SiteContext
from suntilt.sources.credits import source_register

Rows = list[list[str]]


class Picture(NamedTuple):
    url: str
    csv_url: str


def site_page(answer: SiteAnswer, context: SiteContext, times_a_year: int) -> str:
    return render_page(
        "site.html.j2",
        name=answer.name,
        heading=f"{as_text.title(answer)} Albedo: {answer.albedo}.",
        findings=[text.replace("m2", "m²") for text in as_text.findings(answer, times_a_year)],
        notes=answer.notes,
        pictures=_pictures(answer, context, times_a_year),
        mounts=_mounts(answer),
        plans=_plans(answer),
        stepping=_numbers(answer.stepping_loss_pct.rename(MOUNTS), 2),
        sky_heads=["Result", *SKY_MODELS.values()],
        skies=_skies(answer, context),
        papers=_papers(context),
        citations=[load_section(paper).CITATION for paper in context.papers["paper"].unique()],
        radiation=_numbers(answer.radiation.set_axis(list(MONTH_NAMES)), 2),
        sources=[s for s in source_register().to_dict("records") if s["source"] == answer.source],
    )


def _pictures(answer: SiteAnswer, context: SiteContext, times_a_year: int) -> dict[str, Picture]:
    def picture(table: pd.DataFrame, figure: Plot, *data: Any) -> Picture:
        return Picture(
            data_url(render(figure, data, ["svg"])["svg"], "image/svg+xml"),
            data_url(table.round(3).to_csv(lineterminator="\n").encode(), "text/csv"),
        )

    best = context.skies[answer.sky].loc["fixed"]
    grid, schedules, plans = context.orientations, answer.schedules, answer.adjustments
    plan = plans[plans["times_a_year"] == times_a_year]
    return {
        "mounts": picture(answer.mounts, figures.mounts, answer.mounts),
        "orientations": picture(
            grid.set_index("tilt_deg"), figures.orientations, grid, best, answer.aims
        ),
        "schedule": picture(
            schedules.set_index("mount"), figures.schedule, schedules, plan, best, answer.latitude
        ),
        "adjusting": picture(plans.set_index("times_a_year"), figures.adjusting, plans),
    }


def _numbers(table: pd.DataFrame, decimals: int) -> Rows:
    return [[str(name), *(number(x, decimals) for x in row)] for name, row in table.iterrows()]


def _mounts(answer: SiteAnswer) -> Rows:
    return [
        [
            MOUNTS[str(mount)],
            number(row.irradiation_kwh_m2, 0),
            f"{signed(row.gain_over_fixed_pct)}%",
            as_text.setting(answer, str(mount)),
        ]
        for mount, row in answer.mounts.iterrows()
    ]


def _plans(answer: SiteAnswer) -> Rows:
    return [
        [str(times), f"{signed(plan['gain_over_fixed_pct'].iloc[0], 2)}%", as_text.dated(plan)]
        for times, plan in answer.adjustments.groupby("times_a_year")
    ]


def _skies(answer: SiteAnswer, context: SiteContext) -> Rows:
    tilts = [f"{number(table['tilt_deg']['fixed'])}°" for table in context.skies.values()]
    totals = pd.DataFrame({sky: each["irradiation_kwh_m2"] for sky, each in context.skies.items()})
    return [
        ["Best fixed tilt", *tilts],
        *_numbers(totals.loc[answer.mounts.index].rename(MOUNTS), 0),
    ]


def _papers(context: SiteContext) -> Rows:
    return [
        [
            load_section(advice.paper).SHORT_NAME,
            f"{number(advice.tilt_deg, 0)}°" if advice.mount else "",
            f"{number(advice.loss_pct, 2)}%" if advice.mount else "",
            advice.text,
        ]
        for _, advice in context.papers.iterrows()
    ]
