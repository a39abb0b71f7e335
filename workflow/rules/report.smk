SECTIONS = [f"papers.{paper}.claims" for paper in PAPERS]
PUBLISHED = published_files(*PAPERS)
PRINTED_TABLES = [
    RESULTS / "papers" / paper / reading / name
    for paper in PAPERS
    for reading in READINGS
    for name in published_names(paper)
]
# For each chapter: the tables that its figures read, and the published ones.
CHAPTER_DATA = {
    **{
        paper: (tables_below(*(f"papers/{paper}/{r}" for r in READINGS)), published_files(paper))
        for paper in PAPERS
    },
    "sun": (tables_below("sun"), []),
    "data": (
        tables_below(*(f"papers/{paper}/by_source" for paper in config["papers"])),
        published_files(*config["papers"]),
    ),
    "mounts": (tables_below("mounts"), []),
}


rule claims:
    """Each printed number and statement beside ours, with a verdict."""
    input:
        tables_below("radiation", "papers"),
        PUBLISHED,
    output:
        tables_in("", "claims", category="Report"),
        record=record_of("claims"),
    log:
        log_of("claims"),
    benchmark:
        benchmark_of("claims")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=300),
    params:
        made_with=made_with("claims", SECTIONS, PUBLISHED),
        papers=PAPERS,
    script:
        "../scripts/claims.py"


rule latex:
    """The published tables, in each reading, as LaTeX."""
    input:
        ours=[table.with_suffix(".csv") for table in PRINTED_TABLES],
        published=PUBLISHED,
    output:
        tables=[table.with_suffix(".tex") for table in PRINTED_TABLES],
        record=record_of("latex"),
    log:
        log_of("latex"),
    benchmark:
        benchmark_of("latex")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=300),
    params:
        made_with=made_with("latex", data=PUBLISHED),
    script:
        "../scripts/latex.py"


for chapter, (tables, published) in CHAPTER_DATA.items():

    rule:
        """A chapter's figures, as SVG, PNG and PDF."""
        name:
            f"figures_{chapter}"
        input:
            tables,
            published,
        output:
            figures_of(chapter),
            record=record_of(f"figures_{chapter}"),
        log:
            log_of(f"figures_{chapter}"),
        benchmark:
            benchmark_of(f"figures_{chapter}")
        group:
            "reproduction"
        resources:
            **needs(mem_mb=400),
        params:
            made_with=made_with("figures", [figure_module(chapter)], published),
            chapter=chapter,
        script:
            "../scripts/figures.py"


PAGE_DATA = [
    *templates_of("report.html.j2", *CHAPTER_DATA),
    *PUBLISHED,
    *bundled_files([]),
]


rule report:
    """One page that needs no network."""
    input:
        TABLES,
        FIGURES,
        PAGE_DATA,
        records=list(RECORDS),
    output:
        page=page_of("Reproduction"),
        record=record_of("report"),
    log:
        log_of("report"),
    benchmark:
        benchmark_of("report")
    group:
        "reproduction"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("report", map(figure_module, CHAPTER_DATA), PAGE_DATA),
        papers=PAPERS,
        config=shareable(config),
        engine=ENGINE,
    script:
        "../scripts/report.py"
