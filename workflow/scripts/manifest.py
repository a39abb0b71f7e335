from suntilt.audit.manifest import build_manifest
from suntilt.files import write_json
from suntilt.runner.job import running

with running() as job:
    manifest = build_manifest(job.input.records, job.params.config, job.params.engine)
    write_json(job.output_path("manifest.json"), manifest)
