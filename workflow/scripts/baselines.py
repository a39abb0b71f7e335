from suntilt.checks.baselines import baseline_tables
from suntilt.checks.by_source import by_source
from suntilt.papers import load_paper
from suntilt.runner.job import running

with running() as job:
    for name, published in job.params.published.items():
        paper, sites = load_paper(name), job.tables().sites_of(name)
        job.write_tables(baseline_tables(paper, sites), f"papers/{name}/baselines")
        job.write_tables(by_source(paper, sites, published), f"papers/{name}/by_source")
