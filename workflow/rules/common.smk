# The config, the rule that the others inherit from, and the names of their files.

import re
from pathlib import Path

from snakemake.exceptions import WorkflowError

from suntilt.chapters import TEMPLATES, chapter_folder, figure_module, published_files
from suntilt.config import is_study, resolve, results_dir, shareable
from suntilt.errors import InputError
from suntilt.files import PROVENANCE, RESOURCES, ROOT
from suntilt.names import FIGURE_FORMATS, READINGS
from suntilt.papers import paper_names
from suntilt.runner.fingerprint import fingerprint
from suntilt.runner.startup import allow_spaces_in_python_path, begin_run

allow_spaces_in_python_path()

try:
    # config/config.yaml with the user's changes, checked against schemas/config.schema.yaml.
    config.update(resolve(config))
except InputError as error:
    raise WorkflowError(str(error)) from None

RESULTS = results_dir(config)
PAPERS = config["reproduce"]["papers"] or paper_names()


def made_with(script, modules=(), settings=(), data=()):
    """A job's script, the modules that it loads by name, and the config keys that it reads."""
    return fingerprint(script, modules, config, settings, data)


def needs(mem_mb, minutes=2):
    """What a job asks of a cluster. Each retry doubles it. docs/performance.md has the measured use."""
    return {
        "mem_mb": lambda wildcards, attempt: int(mem_mb) * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: int(minutes) * 2 ** (attempt - 1),
        **{f"slurm_{key}": str(value) for key, value in config["cluster"].items() if value},
    }


def logs_of(job):
    """What the job said, and its record of what it read and wrote."""
    return RESULTS / "logs" / f"{job}.log", PROVENANCE / RESULTS / f"{job}.json"


def benchmark_of(job):
    return RESULTS / "benchmarks" / f"{job}.tsv"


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


def outputs_of(*names):
    """The outputs of these rules, which may be defined later."""
    return lambda wildcards: with_chunks(p for name in names for p in getattr(rules, name).output)


def every_output(but=()):
    return lambda wildcards: with_chunks(p for rule in our_rules(but) for p in rule.output)


def every_record(but=()):
    return lambda wildcards: with_chunks(rule.log[1] for rule in our_rules(but))


def our_rules(but):
    left_out = [getattr(rules, name).log[0] for name in but]
    return [rule for rule in OUR_RULES if rule.log[0] not in left_out]


def with_chunks(paths):
    """A path with the wildcard stands for one in each chunk. `local` spares it a second prefix."""
    wildcard = re.compile(r"\{chunk\b.*?\}")
    return [
        local(wildcard.sub(chunk, str(path)))
        for path in paths
        for chunk in (chunk_names() if wildcard.search(path) else [""])
    ]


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
    for caption in sorted(chapter_folder(chapter).glob("*.rst")):
        first, *others = (RESULTS / f"figures/{chapter}/{caption.stem}.{k}" for k in FIGURE_FORMATS)
        outputs += [shown(first, caption, chapter.title(), figure=caption.stem), *others]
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
    return [table, *named_files(table)]


def chunk_names():
    folder = Path(checkpoints.study_split.get().output.chunks)
    return sorted(path.stem for path in folder.glob("[0-9]*.csv"))


USERS_FILES = study_files()
