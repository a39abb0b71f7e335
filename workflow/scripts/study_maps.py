from suntilt.reporting.drawing import save_figures
from suntilt.runner.job import running
from suntilt.study.summary import is_summarised
from suntilt.tables import read_table

with running() as job:
    study = read_table(job.input.study, is_summarised)
    save_figures("study", {"study": study}, job.output_path)
