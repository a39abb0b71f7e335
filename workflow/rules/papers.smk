# One rule for each paper. None of them is given the published numbers.


rule li:
    """Vertical-axis trackers at 31 Chinese sites (Li et al. 2011)."""
    input:
        sites=RESULTS / "radiation/li.csv",
    output:
        tables_of("li", "table1", "fit", "tilt_curves"),
        record=record_of("li"),
    log:
        log_of("li"),
    benchmark:
        benchmark_of("li")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("paper", ["papers.li.model"]),
    script:
        "../scripts/paper.py"


rule barbon:
    """Daily, monthly and yearly tilts in ten cities (Barbón et al. 2022)."""
    input:
        sites=RESULTS / "radiation/barbon.csv",
    output:
        tables_of("barbon", "table3", "table4", "gains", "surface", "days"),
        record=record_of("barbon"),
    log:
        log_of("barbon"),
    benchmark:
        benchmark_of("barbon")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("paper", ["papers.barbon.model"]),
    script:
        "../scripts/paper.py"


rule golub:
    """Mean cosine of incidence for five mounts (Golub et al. 2023)."""
    output:
        tables_of("golub", "table1", "tables2_3", "table4", "annual", "profiles", "tilts"),
        record=record_of("golub"),
    log:
        log_of("golub"),
    benchmark:
        benchmark_of("golub")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("paper", ["papers.golub.model"]),
    script:
        "../scripts/paper.py"


rule golubovska:
    """Clear-sky tilts by season (Golubovska et al. 2023)."""
    output:
        tables_of("golubovska", "table2", "daily_tilts", also=["corrected/yearly_tilts"]),
        record=record_of("golubovska"),
    log:
        log_of("golubovska"),
    benchmark:
        benchmark_of("golubovska")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("paper", ["papers.golubovska.model"]),
    script:
        "../scripts/paper.py"


rule diaconescu:
    """Incidence on the pseudo-equatorial tracker (Diaconescu et al.)."""
    output:
        tables_of("diaconescu", "year", "days", "incidence"),
        record=record_of("diaconescu"),
    log:
        log_of("diaconescu"),
    benchmark:
        benchmark_of("diaconescu")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("paper", ["papers.diaconescu.model"]),
    script:
        "../scripts/paper.py"
