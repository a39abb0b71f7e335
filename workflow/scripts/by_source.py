from suntilt.checks.sources import by_source
from suntilt.papers import load_paper
from suntilt.radiation.sources import bundled_alternatives
from suntilt.runner.job import running

with running() as job:
    paper = job.params.paper
    alternatives = bundled_alternatives(job.tables().sites_of(paper))
    tables = by_source(load_paper(paper), alternatives, job.params.names)
    job.write_tables(tables, f"papers/{paper}/by_source")
