BUNDLED = sorted(RESOURCES.glob("radiation/*.csv")) if ON_RADIATION else []
COMMON_SKY = ["model.sky", "model.albedo"]
OTHER_RADIATION = ["baselines"] if ON_RADIATION else []


# Each paper's sun and mounts against pvlib. It fails if an error passes its limit.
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


# Each paper's tables on radiation that knows nothing of its sites, and on each bundled source.
if ON_RADIATION:

    use rule job as baselines with:
        input:
            unless_current("baselines"),
            RADIATION,
            BUNDLED,
        output:
            [table for paper in ON_RADIATION for table in on_other_radiation(paper)],
        pathvars:
            job="baselines",
        params:
            job=made_with("baselines", [f"papers.{paper}.model" for paper in ON_RADIATION]),
            published={paper: published_names(paper) for paper in ON_RADIATION},


# Each paper's conclusions under every alternative, one at a time.
use rule job as robustness with:
    input:
        unless_current("robustness"),
        RADIATION,
        BUNDLED,
    output:
        tables_in("", "robustness", category="Report"),
    pathvars:
        job="robustness",
    params:
        job=made_with("robustness", [f"papers.{p}.conclusions" for p in PAPERS], COMMON_SKY),
        papers=PAPERS,


# Every mount at every paper's sites under the common model, and what the advice costs.
if PAPERS == paper_names():

    use rule job as mounts with:
        input:
            unless_current("mounts"),
            sites=RADIATION,
        output:
            tables_in("mounts", "sites", "advice", "real_array", category="Mounts"),
        pathvars:
            job="mounts",
        params:
            job=made_with("mounts", settings=COMMON_SKY),
