"""What a site's page sets beside the answer: other skies, other directions, and the papers."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from suntilt.names import SKY_MODELS
from suntilt.papers import load_paper, paper_names
from suntilt.papers.advice import tilt_loss_pct
from suntilt.physics.aims import annual_by_orientation_kwh_m2
from suntilt.physics.arrays import ratio
from suntilt.physics.light import Light
from suntilt.physics.mounts import mount_yields
from suntilt.physics.sky import Sky, light_at
from suntilt.radiation.record import Site, climate_of, site_table
from suntilt.site import frames
from suntilt.site.answer import SiteAnswer

TILTS_DEG = np.arange(0, 91, 3.0)
AZIMUTHS_DEG = np.arange(0, 361, 10.0)


@dataclass(frozen=True)
class SiteContext:
    skies: dict[str, pd.DataFrame]  # the table of mounts under each sky
    orientations: pd.DataFrame  # tilt_deg, azimuth_deg, share_of_best_pct
    papers: pd.DataFrame  # paper, text, mount, tilt_deg, loss_pct


def context_of(answer: SiteAnswer) -> SiteContext:
    ghi, dhi = answer.radiation.to_numpy().T
    place = answer.name, answer.latitude, answer.longitude, answer.altitude_m
    site = site_table([Site(*place, ghi, dhi, answer.source)])
    lights = {sky: light_at(climate_of(site), Sky(sky, answer.albedo)) for sky in SKY_MODELS}
    yields = {sky: mount_yields(light) for sky, light in lights.items()}
    light, best = lights[answer.sky], yields[answer.sky]
    annual = annual_by_orientation_kwh_m2(light, TILTS_DEG, AZIMUTHS_DEG)
    grid = pd.MultiIndex.from_product([TILTS_DEG, AZIMUTHS_DEG], names=["tilt_deg", "azimuth_deg"])
    share_pct = 100 * ratio(annual, best["fixed"].annual_kwh_m2).ravel()
    return SiteContext(
        {sky: frames.mounts(each, each["fixed"], answer.latitude) for sky, each in yields.items()},
        pd.DataFrame({"share_of_best_pct": share_pct}, grid).reset_index(),
        _papers(site, light),
    )


def _papers(site: pd.DataFrame, light: Light) -> pd.DataFrame:
    rows = []
    for paper in paper_names():
        for advice in load_paper(paper).advise(site):
            loss_pct = np.nan
            if advice.mount:
                best_kwh_m2 = mount_yields(light, [advice.mount])[advice.mount].annual_kwh_m2
                loss_pct = tilt_loss_pct(
                    light, advice.mount, np.array([advice.tilt_deg]), best_kwh_m2
                )[0]
            rows.append({"paper": paper, **advice._asdict(), "loss_pct": loss_pct})
    return pd.DataFrame(rows).fillna({"mount": ""})
