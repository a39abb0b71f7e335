from suntilt.audit.manifest import build_manifest
from suntilt.files import read_json, write_text
from suntilt.reporting.pages import Results
from suntilt.runner.job import running
from suntilt.study.page import study_page

with running() as job:
    manifest = build_manifest(job.input.records, job.params.config, job.params.engine)
    results = Results(job.results, job.tables(), manifest)
    write_text(job.output.page, study_page(results, read_json(job.input.notes)))
