BUNDLED = sorted(RESOURCES.glob("radiation/*.csv"))


# Each paper's sun against SPA. It fails if an error passes its limit.
use rule job as sun_check with:
    input:
        unless_current("sun_check"),
        RADIATION,
    output:
        tables_in("sun", "errors", "by_day", "by_latitude", "headlines", category="Sun"),
    pathvars:
        job="sun_check",
    params:
        job=made_with("sun_check", [f"papers.{paper}.model" for paper in PAPERS], ["sun_check"]),
        papers=PAPERS,


# A paper's results on each bundled source in turn.
use rule job as li_by_source with:
    input:
        unless_current("li_by_source"),
        BUNDLED,
        rules.radiation_li.output,
    output:
        tables_in("papers/li/by_source", "annual", *published_names("li"), category="Data"),
    pathvars:
        job="li_by_source",
    params:
        job=made_with("by_source", ["papers.li.model"]),
        paper="li",
        names=published_names("li"),


# The same paper on each bundled source in turn.
use rule job as barbon_by_source with:
    input:
        unless_current("barbon_by_source"),
        BUNDLED,
        rules.radiation_barbon.output,
    output:
        tables_in("papers/barbon/by_source", "annual", *published_names("barbon"), category="Data"),
    pathvars:
        job="barbon_by_source",
    params:
        job=made_with("by_source", ["papers.barbon.model"]),
        paper="barbon",
        names=published_names("barbon"),


# Every mount at every paper's sites under the common model, and what the advice costs.
use rule job as mounts with:
    input:
        unless_current("mounts"),
        sites=RADIATION,
    output:
        tables_in("mounts", "sites", "advice", category="Mounts"),
    pathvars:
        job="mounts",
    params:
        job=made_with("mounts", settings=["model.sky", "model.albedo"]),
