PUBLISHED = published_files(*PAPERS)
LATEX = [
    RESULTS / "papers" / paper / reading / f"{name}.tex"
    for paper in PAPERS
    for reading in READINGS
    for name in published_names(paper)
]
# The common model belongs to no paper, so a report on only some of them leaves it out.
COMMON = ["mounts", "validation"] if PAPERS == paper_names() else []
CHAPTERS = ["sun", "robustness", *(["data"] if RADIATION else []), *COMMON]
CONCLUSIONS = [f"papers.{paper}.conclusions" for paper in PAPERS]
SECTIONS = [f"papers.{paper}.{part}" for paper in PAPERS for part in ("claims", "section")]


# Each published number and statement beside ours, a verdict on each paper, and its tables as LaTeX.
use rule job as claims with:
    input:
        unless_current("claims"),
        RADIATION,
        outputs_of(*PAPERS, *OTHER_RADIATION, "robustness"),
        PUBLISHED,
    output:
        tables_in("", "claims", "evidence", "verdicts", category="Report"),
        latex=LATEX,
    pathvars:
        job="claims",
    params:
        job=made_with("claims", SECTIONS + CONCLUSIONS),
        papers=PAPERS,


# The papers' own figures, as SVG, PNG and PDF.
use rule job as figures_papers with:
    input:
        unless_current("figures_papers"),
        outputs_of(*PAPERS),
        PUBLISHED,
    output:
        [figures_of(paper) for paper in PAPERS],
    pathvars:
        job="figures_papers",
    params:
        job=made_with("figures", map(figure_module, PAPERS)),
        figures={paper: list(captions_of(paper)) for paper in PAPERS},


# The figures of our checks on them.
use rule job as figures_checks with:
    input:
        unless_current("figures_checks"),
        RADIATION,
        outputs_of("sun_check", "robustness", *OTHER_RADIATION, *COMMON),
        PUBLISHED,
    output:
        [figures_of(chapter) for chapter in CHAPTERS],
    pathvars:
        job="figures_checks",
    priority: -1  # so that it runs beside the other figures, and neither is left to run alone
    params:
        job=made_with("figures", [*map(figure_module, CHAPTERS), *SECTIONS, *CONCLUSIONS]),
        figures={chapter: list(captions_of(chapter, PAPERS)) for chapter in CHAPTERS},


# One page that needs no network.
use rule job as report with:
    input:
        unless_current("report"),
        templates_of("report.html.j2", "frame", *PAPERS, *CHAPTERS),
        PUBLISHED,
        bundled_files([]),
        every_output(but=["report", "manifest"]),
        records=every_record(but=["report", "manifest"]),
    output:
        page=page_of("Reproduction"),
    pathvars:
        job="report",
    params:
        job=made_with(
            "report",
            [*map(figure_module, PAPERS + CHAPTERS), *SECTIONS, *CONCLUSIONS],
            shareable(config),
        ),
        papers=PAPERS,
        chapters=CHAPTERS,
