rule sun_check:
    """Each paper's sun against SPA. It fails if an error passes its limit."""
    input:
        tables_below("radiation"),
    output:
        tables_in("sun", "errors", "by_day", "by_latitude", "headlines", category="Sun"),
        record=record_of("sun_check"),
    log:
        log_of("sun_check"),
    benchmark:
        benchmark_of("sun_check")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=500),
    params:
        made_with=made_with("sun_check", [f"papers.{paper}.model" for paper in PAPERS]),
        papers=PAPERS,
        limits=config["sun_check"]["limits"],
    script:
        "../scripts/sun_check.py"


BUNDLED = sorted(RESOURCES.glob("radiation/*.csv"))

for paper in config["papers"]:

    rule:
        """A paper's results on each bundled source in turn."""
        name:
            f"{paper}_by_source"
        input:
            sites=RESULTS / f"radiation/{paper}.csv",
            bundled=BUNDLED,
        output:
            tables_in(
                f"papers/{paper}/by_source", "annual", *published_names(paper), category="Data"
            ),
            record=record_of(f"{paper}_by_source"),
        log:
            log_of(f"{paper}_by_source"),
        benchmark:
            benchmark_of(f"{paper}_by_source")
        group:
            "reproduction"
        resources:
            **needs(mem_mb=400),
        params:
            made_with=made_with("by_source", [f"papers.{paper}.model"], BUNDLED),
            paper=paper,
            names=published_names(paper),
        script:
            "../scripts/by_source.py"


rule mounts:
    """Every mount at every paper's sites under the common model, and what the advice costs."""
    input:
        tables_below("radiation"),
    output:
        tables_in("mounts", "sites", "advice", category="Mounts"),
        record=record_of("mounts"),
    log:
        log_of("mounts"),
    benchmark:
        benchmark_of("mounts")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("mounts"),
        model=config["model"],
    script:
        "../scripts/mounts.py"


rule validation:
    """The common model against pvlib's hourly Perez run, on the three years that pvlib ships."""
    output:
        tables_in("validation", "hourly", category="Mounts"),
        record=record_of("validation"),
    log:
        log_of("validation"),
    benchmark:
        benchmark_of("validation")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=600),
    params:
        made_with=made_with("validation"),
    script:
        "../scripts/validation.py"
