from suntilt.checks.by_source import by_source
from suntilt.papers import load_paper
from suntilt.runner.job import running
from suntilt.sources.paper_sites import bundled_alternatives

with running() as job:
    paper = job.params.paper
    alternatives = bundled_alternatives(job.tables().sites_of(paper))
    tables = by_source(load_paper(paper), alternatives, job.params.names)
    job.write_tables(tables, f"papers/{paper}/by_source")
