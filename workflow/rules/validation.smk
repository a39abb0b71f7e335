if PAPERS == paper_names():

    # The common model against pvlib's runs on every hour, and against one measured year.
    use rule job as validation with:
        input:
            unless_current("validation"),
            bundled=sorted(RESOURCES.glob("validation/*.csv")),
        output:
            tables_in("validation", "errors", "summary", "measured", category="Validation"),
            tables_in("validation", "hourly", "from_hours", category="Validation"),
        pathvars:
            job="validation",
        params:
            job=made_with("validation"),
