from suntilt.audit.credits import sources_used
from suntilt.radiation.services import ServiceSettings
from suntilt.radiation.sources import load_paper_sites
from suntilt.runner.job import running

with running() as job:
    services = ServiceSettings(**job.config["services"])
    sites, downloads = load_paper_sites(job.input.sites, job.params.sources, services)
    job.write_tables({job.params.paper: sites}, "radiation")
    job.facts = {"sources": sources_used(sites), "downloads": downloads}
