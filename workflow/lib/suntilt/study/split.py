"""Read and check a study's sites, and cut them into chunks."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from suntilt.config import Config
from suntilt.sources.many_sites import StudySites, clear_sky_grid, load_study_sites
from suntilt.sources.web.services import ServiceSettings
from suntilt.tables import write_table


def study_sites(config: Config) -> StudySites:
    study = config["study"]
    if study["grid_deg"]:
        return clear_sky_grid(study["grid_deg"])
    loaded = load_study_sites(
        study["sites"],
        source=study["source"],
        units=study["units"],
        skip_bad_rows=study["skip_bad_rows"],
        services=ServiceSettings(**config["services"]),
    )
    return replace(loaded, files=[Path(study["sites"]), *loaded.files])


def write_chunks(sites: pd.DataFrame, chunk_sites: int, folder: str) -> None:
    """Unrounded, so that a row's results are those of `suntilt site`."""
    for number, start in enumerate(range(0, len(sites), chunk_sites)):
        write_table(
            sites.iloc[start : start + chunk_sites], f"{folder}/{number:06d}.csv", decimals=None
        )
