import pandas as pd

from suntilt.checks.robustness import robustness
from suntilt.physics.sky import Sky
from suntilt.runner.job import running

with running() as job:
    sky = Sky(job.config["model"]["sky"], job.config["model"]["albedo"])
    rows = [robustness(paper, job.tables().sites_of(paper), sky) for paper in job.params.papers]
    job.write_tables({"robustness": pd.concat(rows)})
