PUBLISHED = published_files(*PAPERS)
BY_SOURCE = [f"{paper}_by_source" for paper in config["papers"]]
PRINTED_TABLES = [
    RESULTS / "papers" / paper / reading / name
    for paper in PAPERS
    for reading in READINGS
    for name in published_names(paper)
]
# For each chapter: the rules whose tables its figures read, and the published tables.
CHAPTERS = {paper: ([paper], published_files(paper)) for paper in PAPERS} | {
    "sun": (["sun_check"], []),
    "data": (BY_SOURCE, published_files(*config["papers"])),
    "mounts": (["mounts"], []),
}
PAGE_MODULES = [*map(figure_module, CHAPTERS), *(f"papers.{paper}.section" for paper in PAPERS)]
PAGE_DATA = [*templates_of("report.html.j2", *CHAPTERS), *PUBLISHED, *bundled_files([])]


# Each printed number and statement beside ours, with a verdict.
use rule job as claims with:
    input:
        unless_current("claims"),
        RADIATION,
        outputs_of(*PAPERS, *BY_SOURCE),
        PUBLISHED,
    output:
        tables_in("", "claims", category="Report"),
    pathvars:
        job="claims",
    params:
        job=made_with("claims", [f"papers.{paper}.claims" for paper in PAPERS]),
        papers=PAPERS,


# The published tables, in each reading, as LaTeX.
use rule job as latex with:
    input:
        unless_current("latex"),
        [table.with_suffix(".csv") for table in PRINTED_TABLES],
        PUBLISHED,
    output:
        tables=[table.with_suffix(".tex") for table in PRINTED_TABLES],
    pathvars:
        job="latex",
    params:
        job=made_with("latex"),


for chapter, (makers, published) in CHAPTERS.items():

    rule:
        """A chapter's figures, as SVG, PNG and PDF."""
        name:
            f"figures_{chapter}"
        input:
            unless_current(f"figures_{chapter}"),
            outputs_of(*makers),
            published,
        output:
            figures_of(chapter),
        log:
            logs_of(f"figures_{chapter}"),
        benchmark:
            benchmark_of(f"figures_{chapter}")
        group:
            "reproduction"
        resources:
            **needs(mem_mb=400),
        params:
            job=made_with("figures", [figure_module(chapter)]),
            chapter=chapter,
        script:
            "../scripts/figures.py"


# One page that needs no network.
use rule job as report with:
    input:
        unless_current("report"),
        PAGE_DATA,
        every_output(but=["report", "manifest"]),
        records=every_record(but=["report", "manifest"]),
    output:
        page=page_of("Reproduction"),
    pathvars:
        job="report",
    params:
        job=made_with("report", PAGE_MODULES, shareable(config)),
        papers=PAPERS,
