from suntilt.runner.job import running
from suntilt.study.summary import is_summarised, summarise
from suntilt.tables import join_tables, read_table

with running() as job:
    study = job.output_path("study.csv")
    join_tables(job.input.chunks, study)
    job.write_tables(summarise(read_table(study, is_summarised)), "summary")
