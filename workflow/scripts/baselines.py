from suntilt.checks.baselines import baseline_tables
from suntilt.papers import load_paper
from suntilt.runner.job import running

with running() as job:
    for name in job.params.published:
        paper, sites = load_paper(name), job.tables().sites_of(name)
        job.write_tables(baseline_tables(paper, sites), f"papers/{name}/baselines")
