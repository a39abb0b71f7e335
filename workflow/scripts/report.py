from suntilt.files import write_text
from suntilt.reporting.pages import Results
from suntilt.reproduction.page import reproduction_page
from suntilt.runner.job import running

with running() as job:
    results = Results(job.results, job.tables(), job.manifest())
    write_text(job.output.page, reproduction_page(results, job.params.papers, job.params.chapters))
