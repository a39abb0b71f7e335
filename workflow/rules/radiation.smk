for paper, settings in config["papers"].items():
    data = [ROOT / "config" / settings["sites"], *bundled_files(settings["sources"])]

    rule:
        """Load or fetch the monthly means of a paper's sites, and check them."""
        name:
            f"radiation_{paper}"
        input:
            sites=data[0],
            bundled=data[1:],
        output:
            tables_in("radiation", paper, category="Data"),
            record=record_of(f"radiation_{paper}"),
        log:
            log_of(f"radiation_{paper}"),
        benchmark:
            benchmark_of(f"radiation_{paper}")
        retries: 0  # the HTTP client has its own
        localrule: True  # compute nodes often have no internet
        resources:
            service_callers=int(bool(service_urls(settings["sources"]))),
        params:
            made_with=made_with("radiation", data=data),
            paper=paper,
            sources=settings["sources"],
            urls=service_urls(settings["sources"]),
        script:
            "../scripts/radiation.py"
