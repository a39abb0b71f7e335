from suntilt.papers import load_paper
from suntilt.papers.interface import every_reading
from suntilt.runner.job import running

with running() as job:
    sites = job.tables().sites_of(job.rule)
    job.write_tables(every_reading(load_paper(job.rule), sites), f"papers/{job.rule}")
