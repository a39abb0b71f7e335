STUDY = config["study"]
# Any row may name any source.
SOURCE_FILES = sorted(RESOURCES.glob("radiation/*.csv")) if STUDY["sites"] else bundled_files([])
URL_KEYS = url_keys(["pvgis", "nasa_power"] if STUDY["sites"] else [])
PAGE_DATA = templates_of("study.html.j2", "study")


wildcard_constraints:
    chunk=r"\d+",


checkpoint study_split:
    """Check every row, fetch what is missing, and cut the sites into chunks."""
    input:
        unless_current("study_split"),
        SOURCE_FILES,
    output:
        tables_in("", "skipped", category="Study"),
        chunks=directory(RESULTS / "chunks/sites"),
        notes=RESULTS / "notes.json",
    log:
        logs_of("study_split"),
    benchmark:
        benchmark_of("study_split")
    retries: 0  # the HTTP client has its own
    localrule: True  # compute nodes often have no internet
    resources:
        service_callers=1,
    params:
        job=made_with("study_split", settings=["study", *URL_KEYS], users_files=USERS_FILES),
    script:
        "../scripts/study_split.py"


# All twelve mounts for one chunk. Chunks are not grouped, so a failure costs only one.
use rule job as study_chunk with:
    input:
        unless_current("study_chunk"),
        sites=lambda wildcards: local(
            f"{checkpoints.study_split.get().output.chunks}/{wildcards.chunk}.csv"
        ),
    output:
        table=RESULTS / "chunks/results/{chunk}.csv",
    pathvars:
        job="study_chunk_{chunk}",
    resources:
        **needs(mem_mb=400 + STUDY["chunk_sites"] / 100, minutes=2 + STUDY["chunk_sites"] / 10_000),
    params:
        job=made_with("study_chunk", settings=["model"], users_files=[config["model"]["horizon"]]),


# Join the chunks into one table, and summarise it.
use rule job as study_gather with:
    input:
        unless_current("study_gather"),
        chunks=outputs_of("study_chunk"),
    output:
        tables_in("", "study", category="Study"),
        tables_in("summary", "overall", "mounts", "bands", category="Study"),
    pathvars:
        job="study_gather",
    group:
        "study_pages"
    resources:
        **needs(mem_mb=800),
    params:
        job=made_with("study_gather"),


# The maps, as SVG, PNG and PDF.
use rule job as study_maps with:
    input:
        unless_current("study_maps"),
        study=RESULTS / "study.csv",
    output:
        figures_of("study"),
    pathvars:
        job="study_maps",
    group:
        "study_pages"
    resources:
        **needs(mem_mb=1000, minutes=5),
    params:
        job=made_with("study_maps", [figure_module("study")]),


# One page that needs no network.
use rule job as study_report with:
    input:
        unless_current("study_report"),
        PAGE_DATA,
        rules.study_gather.output,
        rules.study_maps.output,
        RESULTS / "skipped.csv",
        notes=rules.study_split.output.notes,
        records=every_record(but=["study_report", "manifest"]),
    output:
        page=page_of("Study"),
    pathvars:
        job="study_report",
    group:
        "study_pages"
    params:
        job=made_with("study_report", [figure_module("study")], shareable(config)),
