from suntilt.checks.by_source import by_source
from suntilt.papers import load_paper
from suntilt.runner.job import running

with running() as job:
    paper = job.params.paper
    tables = by_source(load_paper(paper), job.tables().sites_of(paper), job.params.names)
    job.write_tables(tables, f"papers/{paper}/by_source")
