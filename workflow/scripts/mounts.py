import pandas as pd

from suntilt.papers.advice import advice_costs
from suntilt.runner.job import running
from suntilt.study.compute import study_table
from suntilt.tables import read_table

with running() as job:
    sites = study_table(pd.concat(map(read_table, job.input.sites)), job.config["model"])
    job.write_tables({"sites": sites, "advice": advice_costs(sites)}, "mounts")
