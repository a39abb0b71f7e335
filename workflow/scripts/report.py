from suntilt.audit.manifest import build_manifest
from suntilt.files import write_text
from suntilt.reporting.pages import Results
from suntilt.reproduction.page import reproduction_page
from suntilt.runner.job import running

with running() as job:
    manifest = build_manifest(job.input.records, job.params.config, job.params.engine)
    results = Results(job.results, job.tables(), manifest)
    write_text(job.output.page, reproduction_page(results, job.params.papers))
