# The config, and the names of the files that rules take and make.

from pathlib import Path

from snakemake.exceptions import WorkflowError

from suntilt.chapters import TEMPLATES, captions_of, chapter_folder, figure_module, published_files
from suntilt.config import is_study, resolve, results_dir, shareable
from suntilt.errors import InputError
from suntilt.files import RESOURCES, ROOT
from suntilt.names import FIGURE_FORMATS, READINGS
from suntilt.papers import paper_names, table_names
from suntilt.runner.startup import allow_spaces_in_python_path, let_jobs_keep_freed_memory

allow_spaces_in_python_path()
let_jobs_keep_freed_memory()

try:
    # config/config.yaml with the user's changes, checked against schemas/config.schema.yaml.
    config.update(resolve(config))
except InputError as error:
    raise WorkflowError(str(error)) from None

RESULTS = results_dir(config)
PAPERS = config["reproduce"]["papers"] or paper_names()


def shown(path, caption, category, **label):
    """Mark an output for Snakemake's own report."""
    [kind] = label
    return report(path, str(caption), category, f"{kind.title()}s", label)


def tables_in(folder, *names, category):
    caption = TEMPLATES / "table.rst"
    return [shown(RESULTS / folder / f"{n}.csv", caption, category, table=n) for n in names]


def tables_of(paper, *in_every_reading, also=()):
    names = [f"{reading}/{name}" for reading in READINGS for name in in_every_reading]
    return tables_in(f"papers/{paper}", *names, *also, category=paper.title())


def figures_of(chapter):
    """A figure for each caption in the chapter's folder. Snakemake's own report shows the SVG."""
    outputs = []
    for name, caption in captions_of(chapter, PAPERS).items():
        first, *others = (RESULTS / f"figures/{chapter}/{name}.{k}" for k in FIGURE_FORMATS)
        outputs += [shown(first, caption, chapter.title(), figure=name), *others]
    return outputs


def page_of(title):
    return shown(RESULTS / "report.html", TEMPLATES / "page.rst", "Report", page=title)


def templates_of(page, *chapters):
    folders = [TEMPLATES / "shared", *map(chapter_folder, chapters)]
    files = sorted(path for folder in folders for path in folder.glob("[!.]*.*"))
    return [TEMPLATES / page, *(path for path in files if path.suffix != ".py")]


def published_names(paper):
    return [path.stem for path in published_files(paper)]


def bundled_files(sources):
    """The register, the stations, and those of the sources that are files here."""
    files = [RESOURCES / "radiation" / f"{name}.csv" for name in ["sources", "sites", *sources]]
    return [file for file in files if file.exists()]


def url_keys(sources):
    return [f"services.{name}_url" for name in sources if f"{name}_url" in config["services"]]


def study_files():
    """The table of sites and the files that its rows name."""
    if not config["study"]["sites"]:
        return []
    from suntilt.sources.many_sites import named_files

    table = Path(config["study"]["sites"]).absolute()
    if not table.is_file():
        raise WorkflowError(f"the table of sites {config['study']['sites']} is not there")
    return [table, *named_files(table, config["study"]["column"])]


def chunk_names():
    folder = Path(checkpoints.study_split.get().output.chunks)
    return sorted(path.stem for path in folder.glob("[0-9]*.csv"))


def files_of_chunk(wildcards):
    """Its sites, and then their hours, if they have any."""
    folder = Path(checkpoints.study_split.get().output.chunks)
    files = [folder / f"{wildcards.chunk}.csv", *folder.glob(f"{wildcards.chunk}.zip")]
    return [local(str(file)) for file in files]


def paper_tables(kind):
    """The tables of a study's papers. `kind` is a part of their `TableNames`."""
    return [
        f"papers/{paper}/{reading}/{name}"
        for paper in config["study"]["papers"]
        for reading in READINGS
        for name in getattr(table_names(paper), kind)
    ]


def on_other_radiation(paper):
    """A paper's tables as the rule `baselines` makes them."""
    own = [Path(path) for path in getattr(rules, paper).output]
    names = [f"baselines/{path.stem}" for path in own if path.parent.name == "reconstructed"]
    names += [f"by_source/{name}" for name in ["annual", *published_names(paper)]]
    return tables_in(f"papers/{paper}", *names, category="Data")


USERS_FILES = study_files() + [Path(p).expanduser() for p in [config["model"]["horizon"]] if p]
