STUDY = config["study"]
# Any row may name any source.
SOURCE_FILES = sorted(RESOURCES.glob("radiation/*.csv")) if STUDY["sites"] else bundled_files([])


wildcard_constraints:
    chunk=r"\d+",


checkpoint study_split:
    """Check every row, fetch what is missing, and cut the sites into chunks."""
    input:
        SOURCE_FILES,
    output:
        tables_in("", "skipped", category="Study"),
        chunks=directory(RESULTS / "chunks/sites"),
        notes=RESULTS / "notes.json",
        record=record_of("study_split"),
    log:
        log_of("study_split"),
    benchmark:
        benchmark_of("study_split")
    retries: 0  # the HTTP client has its own
    localrule: True  # compute nodes often have no internet
    resources:
        service_callers=1,
    params:
        # The user's files count by their hashes alone: as inputs, a { in a name would be a wildcard.
        made_with=made_with("study_split", data=[*SOURCE_FILES, *USERS_FILES]),
        study=shareable(config)["study"],
        urls=service_urls(["pvgis", "nasa_power"]) if STUDY["sites"] else [],
    script:
        "../scripts/study_split.py"


rule study_chunk:
    """All twelve mounts for one chunk. Chunks are not grouped, so a failure costs only one."""
    input:
        sites=lambda wildcards: Path(checkpoints.study_split.get().output.chunks)
        / f"{wildcards.chunk}.csv",
    output:
        table=RESULTS / "chunks/results/{chunk}.csv",
        record=record_of("study_chunk_{chunk}"),
    log:
        log_of("study_chunk_{chunk}"),
    benchmark:
        benchmark_of("study_chunk_{chunk}")
    resources:
        **needs(mem_mb=400 + STUDY["chunk_sites"] / 100, minutes=2 + STUDY["chunk_sites"] / 10_000),
    params:
        made_with=made_with("study_chunk"),
        model=config["model"],
    script:
        "../scripts/study_chunk.py"


rule study_gather:
    """Join the chunks into one table, and summarise it."""
    input:
        chunks=lambda wildcards: with_chunks([rules.study_chunk.output.table]),
    output:
        tables_in("", "study", category="Study"),
        tables_in("summary", "overall", "mounts", "bands", category="Study"),
        record=record_of("study_gather"),
    log:
        log_of("study_gather"),
    benchmark:
        benchmark_of("study_gather")
    group:
        "study_pages"
    resources:
        **needs(mem_mb=800),
    params:
        made_with=made_with("study_gather"),
    script:
        "../scripts/study_gather.py"


rule study_maps:
    """The maps, as SVG, PNG and PDF."""
    input:
        study=RESULTS / "study.csv",
    output:
        figures_of("study"),
        record=record_of("study_maps"),
    log:
        log_of("study_maps"),
    benchmark:
        benchmark_of("study_maps")
    group:
        "study_pages"
    resources:
        **needs(mem_mb=1000, minutes=5),
    params:
        made_with=made_with("study_maps", [figure_module("study")]),
    script:
        "../scripts/study_maps.py"


PAGE_DATA = templates_of("study.html.j2", "study")
EARLIER_RECORDS = list(RECORDS)


rule study_report:
    """One page that needs no network."""
    input:
        TABLES,
        FIGURES,
        PAGE_DATA,
        notes=rules.study_split.output.notes,
        records=lambda wildcards: with_chunks(EARLIER_RECORDS),
    output:
        page=page_of("Study"),
        record=record_of("study_report"),
    log:
        log_of("study_report"),
    benchmark:
        benchmark_of("study_report")
    group:
        "study_pages"
    resources:
        **needs(mem_mb=400),
    params:
        made_with=made_with("study_report", [figure_module("study")], PAGE_DATA),
        config=shareable(config),
        engine=ENGINE,
    script:
        "../scripts/study_report.py"
