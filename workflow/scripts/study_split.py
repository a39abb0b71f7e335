from suntilt.files import write_json
from suntilt.runner.job import running
from suntilt.sources.credits import sources_used
from suntilt.study.split import study_sites, write_chunks

with running() as job:
    study = study_sites(job.config)
    write_chunks(study.sites, job.config["study"]["chunk_sites"], job.output.chunks)
    job.write_tables({"skipped": study.skipped})
    write_json(job.output.notes, study.notes)
    job.facts = {"sources": sources_used(study.sites), "downloads": study.downloads}
