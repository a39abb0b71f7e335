from suntilt.reporting.drawing import save_figures
from suntilt.runner.job import running

with running() as job:
    tables = job.tables()
    for chapter, names in job.params.figures.items():
        save_figures(chapter, tables, job.output_path, names)
