from suntilt.runner.job import running
from suntilt.study.compute import study_table
from suntilt.tables import read_table, write_table

with running() as job:
    write_table(study_table(read_table(job.input.sites), job.config["model"]), job.output.table)
