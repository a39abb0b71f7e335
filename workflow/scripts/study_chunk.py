from functools import partial

from suntilt.runner.job import running
from suntilt.study.chunks import read_chunk, read_hours
from suntilt.study.compute import study_table
from suntilt.study.intervals import with_intervals
from suntilt.tables import write_table

with running() as job:
    chunk, model = job.input.sites[0], job.config["model"]
    table = study_table(read_chunk(chunk), model, partial(read_hours, chunk))
    write_table(with_intervals(table, model["sky"]), job.output.table)
