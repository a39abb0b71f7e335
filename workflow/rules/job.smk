rule job:
    """Makes nothing itself: the rules that do inherit from it."""
    log:
        logs_of("<job>"),
    benchmark:
        benchmark_of("<job>")
    pathvars:
        job="job",
    group:
        None if is_study(config) else "reproduction"
    resources:
        **needs(mem_mb=600),
    script:
        "../scripts/{params.job.script}.py"
