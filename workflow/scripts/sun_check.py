from suntilt.checks.sun_check import check_suns
from suntilt.runner.job import running

with running() as job:
    sites_of = {paper: job.tables().sites_of(paper) for paper in job.params.papers}
    job.write_tables(check_suns(sites_of, job.config["sun_check"]["limits"]), "sun")
