STUDY = config["study"]
# Any row may name any source.
SOURCE_FILES = sorted(RESOURCES.glob("radiation/*.csv")) if STUDY["sites"] else bundled_files([])
VALIDATION_FILES = sorted(RESOURCES.glob("validation/*.csv"))  # the intervals come from these
HORIZON = [config["model"]["horizon"]]
PAPER_MODELS = [f"papers.{paper}.model" for paper in STUDY["papers"]]
PAPER_FIGURES = [f"papers.{paper}.site_figure" for paper in STUDY["papers"]]
# Adding a paper must not cost the chunks that are done.
SPLIT_SETTINGS = [f"study.{key}" for key in STUDY if key != "papers"] + ["model.horizon"]
SPLIT_SETTINGS += url_keys(["pvgis", "nasa_power"] if STUDY["sites"] else [])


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
        guesses=RESULTS / "guesses.json",
    log:
        logs_of("study_split"),
    benchmark:
        benchmark_of("study_split")
    retries: 0  # the HTTP client has its own
    localrule: True  # compute nodes often have no internet
    resources:
        service_callers=1,
    params:
        job=made_with("study_split", settings=SPLIT_SETTINGS, users_files=USERS_FILES),
    script:
        "../scripts/study_split.py"


# All twelve mounts for one chunk. Chunks are not grouped, so a failure costs only one.
use rule job as study_chunk with:
    input:
        unless_current("study_chunk"),
        VALIDATION_FILES,
        sites=files_of_chunk,
    output:
        table=RESULTS / "chunks/results/{chunk}.csv",
    pathvars:
        job="study_chunk_{chunk}",
    resources:
        **needs(mem_mb=400 + STUDY["chunk_sites"] / 100, minutes=2 + STUDY["chunk_sites"] / 5000),
    params:
        job=made_with("study_chunk", settings=["model"], users_files=HORIZON),


if STUDY["papers"]:

    # The chosen papers' models for one chunk, in each reading.
    use rule job as study_papers with:
        input:
            unless_current("study_papers"),
            sites=files_of_chunk,
        output:
            [RESULTS / "chunks" / table / "{chunk}.csv" for table in paper_tables("at_sites")],
        pathvars:
            job="study_papers_{chunk}",
        resources:
            **needs(
                mem_mb=400 + STUDY["chunk_sites"] / 100,
                minutes=2 + len(STUDY["papers"]) * STUDY["chunk_sites"] / 1000,
            ),
        params:
            job=made_with("study_papers", PAPER_MODELS, ["study.papers"]),


# Join the chunks, summarise them, draw the figures, and write one page that needs no network.
use rule job as study_report with:
    input:
        unless_current("study_report"),
        templates_of("study.html.j2", "study"),
        VALIDATION_FILES,
        RESULTS / "skipped.csv",
        rules.study_split.output.notes,
        rules.study_split.output.guesses,
        chunks=outputs_of("study_chunk"),
        papers=outputs_of("study_papers") if STUDY["papers"] else [],
        records=every_record(but=["study_report", "manifest"]),
    output:
        tables_in("", "study", category="Study"),
        tables_in("summary", "overall", "mounts", "bands", "uncertainty", category="Study"),
        tables_in("", *paper_tables("every"), category="Papers"),
        figures_of("study"),
        [RESULTS / f"figures/papers/{p}.{k}" for p in STUDY["papers"] for k in FIGURE_FORMATS],
        page=page_of("Study"),
    pathvars:
        job="study_report",
    resources:
        **needs(mem_mb=1000, minutes=5),
    params:
        job=made_with(
            "study_report",
            [figure_module("study"), *PAPER_MODELS, *PAPER_FIGURES],
            shareable(config),
            HORIZON,
        ),
