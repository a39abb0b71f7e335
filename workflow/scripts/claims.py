from suntilt.papers import load_section
from suntilt.reporting.claims import judge
from suntilt.runner.job import running

with running() as job:
    sections = {paper: load_section(paper) for paper in job.params.papers}
    job.write_tables({"claims": judge(sections, job.tables())})
