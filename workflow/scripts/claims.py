from suntilt.reporting.claims import judge
from suntilt.runner.job import running

with running() as job:
    job.write_tables({"claims": judge(job.params.papers, job.tables())})
