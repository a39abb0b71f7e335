from suntilt.checks.validation import validate
from suntilt.runner.job import running

with running() as job:
    job.write_tables({"hourly": validate()}, "validation")
