from suntilt.files import write_json
from suntilt.runner.job import running

with running() as job:
    write_json(job.output_path("manifest.json"), job.manifest())
