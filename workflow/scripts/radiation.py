from suntilt.runner.job import running
from suntilt.sources.credits import sources_used
from suntilt.sources.one_site import load_paper_sites
from suntilt.sources.web.services import ServiceSettings

with running() as job:
    services = ServiceSettings(**job.config["services"])
    sites, downloads = load_paper_sites(job.input.sites, job.params.sources, services)
    job.write_tables({job.params.paper: sites}, "radiation")
    job.facts = {"sources": sources_used(sites), "downloads": downloads}
