from suntilt.reporting.drawing import save_figures
from suntilt.runner.job import running

with running() as job:
    save_figures(job.params.chapter, job.tables(), job.output_path)
