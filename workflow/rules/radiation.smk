# This orders the rows of some tables, so it must not follow the order of keys in a config file.
ON_RADIATION = sorted(set(config["papers"]) & set(PAPERS), reverse=True)
RADIATION = [RESULTS / f"radiation/{paper}.csv" for paper in ON_RADIATION]

# A rule in a loop cannot inherit, so it spells out what `job` has.
for paper in ON_RADIATION:
    settings = config["papers"][paper]
    data = [ROOT / "config" / settings["sites"], *bundled_files(settings["sources"])]
    urls = url_keys(settings["sources"])

    rule:
        """Load or fetch the monthly means of a paper's sites, and check them."""
        name:
            f"radiation_{paper}"
        input:
            unless_current(f"radiation_{paper}"),
            sites=data[0],
            bundled=data[1:],
        output:
            tables_in("radiation", paper, category="Data"),
        log:
            logs_of(f"radiation_{paper}"),
        benchmark:
            benchmark_of(f"radiation_{paper}")
        retries: 0  # the HTTP client has its own
        localrule: True  # compute nodes often have no internet
        resources:
            service_callers=int(bool(urls)),
        params:
            job=made_with("radiation", [f"papers.{paper}.model"], [f"papers.{paper}", *urls]),
            paper=paper,
        script:
            "../scripts/radiation.py"
