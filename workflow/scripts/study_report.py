from suntilt.files import read_json, write_text
from suntilt.reporting.pages import Results
from suntilt.runner.job import running
from suntilt.study.page import study_page

with running() as job:
    results = Results(job.results, job.tables(), job.manifest())
    write_text(job.output.page, study_page(results, read_json(job.input.notes)))
