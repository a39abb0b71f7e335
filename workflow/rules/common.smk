# The config, and the names and helpers that every rule uses.

from pathlib import Path

from snakemake.exceptions import WorkflowError

from suntilt.chapters import TEMPLATES, chapter_folder, figure_module, published_files
from suntilt.config import is_study, resolve, results_dir, shareable
from suntilt.errors import InputError
from suntilt.files import PROVENANCE, RESOURCES, ROOT
from suntilt.names import FIGURE_FORMATS, READINGS
from suntilt.papers import paper_names
from suntilt.runner.fingerprint import library_versions, made_with
from suntilt.runner.startup import allow_spaces_in_python_path, begin_run

allow_spaces_in_python_path()

try:
    # config/config.yaml with the user's changes, checked against schemas/config.schema.yaml.
    config.update(resolve(config))
except InputError as error:
    raise WorkflowError(str(error)) from None

RESULTS = results_dir(config)
config["results_dir"] = RESULTS.as_posix()
PAPERS = paper_names()
ENGINE = {"snakemake": library_versions(["snakemake"])["snakemake"]}

# Filled as the rules are defined, for the rules that gather.
RECORDS = []
TABLES = []
FIGURES = []


def log_of(job):
    return RESULTS / "logs" / f"{job}.log"


def benchmark_of(job):
    return RESULTS / "benchmarks" / f"{job}.tsv"


def record_of(job):
    """Where a job notes what it read and wrote, for the manifest."""
    RECORDS.append(PROVENANCE / RESULTS / f"{job}.json")
    return RECORDS[-1]


def with_chunks(paths):
    """In a study, a path with the wildcard stands for one in each chunk."""
    return [
        str(path).replace("{chunk}", chunk)
        for path in paths
        for chunk in (chunk_names() if "{chunk}" in str(path) else [""])
    ]


def every_output():
    return [path for each in workflow.rules for path in getattr(rules, each.name).output]


def shown(path, caption, category, **label):
    """Mark an output for Snakemake's own report."""
    [kind] = label
    return report(path, str(caption), category, f"{kind.title()}s", label)


def tables_in(folder, *names, category):
    paths = [RESULTS / folder / f"{name}.csv" for name in names]
    TABLES.extend(paths)
    return [
        shown(path, TEMPLATES / "table.rst", category, table=name)
        for name, path in zip(names, paths)
    ]


def tables_of(paper, *in_every_reading, also=()):
    names = [f"{reading}/{name}" for reading in READINGS for name in in_every_reading]
    return tables_in(f"papers/{paper}", *names, *also, category=paper.title())


def tables_below(*folders):
    return [t for t in TABLES if any(t.is_relative_to(RESULTS / folder) for folder in folders)]


def figures_of(chapter):
    """A figure for each caption in the chapter's folder. Snakemake's own report shows the SVG."""
    outputs = []
    for caption in sorted(chapter_folder(chapter).glob("*.rst")):
        paths = [
            RESULTS / "figures" / chapter / f"{caption.stem}.{kind}" for kind in FIGURE_FORMATS
        ]
        FIGURES.append(paths[0])
        outputs += [shown(paths[0], caption, chapter.title(), figure=caption.stem), *paths[1:]]
    return outputs


def page_of(title):
    return shown(RESULTS / "report.html", TEMPLATES / "page.rst", "Report", page=title)


def templates_of(page, *chapters):
    folders = [TEMPLATES / "shared", *map(chapter_folder, chapters)]
    return [TEMPLATES / page, *sorted(path for folder in folders for path in folder.glob("*.[!p]*"))]


def published_names(paper):
    return [path.stem for path in published_files(paper)]


def bundled_files(sources):
    """The register, the stations, and those of the sources that are files here."""
    files = [RESOURCES / "radiation" / f"{name}.csv" for name in ["sources", "sites", *sources]]
    return [file for file in files if file.exists()]


def service_urls(sources):
    services = shareable(config)["services"]
    return [services[f"{name}_url"] for name in sources if f"{name}_url" in services]


def needs(mem_mb, minutes=2):
    """What a job asks of a cluster. Each retry doubles it. docs/performance.md has the measured use."""
    return {
        "mem_mb": lambda wildcards, attempt: int(mem_mb) * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: int(minutes) * 2 ** (attempt - 1),
        **{f"slurm_{key}": str(value) for key, value in config["cluster"].items() if value},
    }


def study_files():
    """The table of sites and the files that its rows name."""
    if not config["study"]["sites"]:
        return []
    from suntilt.sources.many_sites import named_files

    table = Path(config["study"]["sites"]).absolute()
    if not table.is_file():
        raise WorkflowError(f"the table of sites {config['study']['sites']} is not there")
    return [table, *named_files(table)]


def chunk_names():
    folder = Path(checkpoints.study_split.get().output.chunks)
    return sorted(path.stem for path in folder.glob("[0-9]*.csv"))


USERS_FILES = study_files()
