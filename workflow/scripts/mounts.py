from dataclasses import asdict

import pandas as pd

from suntilt.checks.robustness import real_array
from suntilt.papers.advice import advice_costs
from suntilt.physics.plant.layout import ALONE
from suntilt.physics.sky import Sky
from suntilt.runner.job import running
from suntilt.study.compute import study_table
from suntilt.tables import read_table

with running() as job:
    sites, model = pd.concat(map(read_table, job.input.sites)), job.config["model"]
    # The chapter is about lone, ideal panels, whatever array the config describes.
    ideal = asdict(ALONE) | {"horizon": None, "temperature_c": None}
    table = study_table(sites, ideal | model)
    array = real_array(sites, Sky(model["sky"], model["albedo"]))
    job.write_tables({"sites": table, "advice": advice_costs(table), "real_array": array}, "mounts")
