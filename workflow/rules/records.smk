# What ties each job to its record, and so decides whether it runs.

import re
from functools import cache

from suntilt.runner.fingerprint import fingerprint
from suntilt.runner.reuse import STAMP
from suntilt.runner.startup import begin_run, check_executor, check_sites_first

CHUNK = re.compile(r"\{chunk\b.*?\}")  # the only wildcard


def made_with(script, modules=(), settings=(), users_files=()):
    """A job's script, the modules that it loads by name, and the config keys that it may read."""
    return fingerprint(script, modules, config, settings, users_files)


def needs(mem_mb, minutes=2):
    """What a job asks of a cluster. Each retry doubles it. docs/performance.md has the measured use."""
    return {
        "mem_mb": lambda wildcards, attempt: int(mem_mb) * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: int(minutes) * 2 ** (attempt - 1),
        **{f"slurm_{key}": str(value) for key, value in config["cluster"].items() if value},
    }


def logs_of(job):
    """What the job said, and its record of what it read and wrote."""
    return RESULTS / "logs" / f"{job}.log", RESULTS / "records" / f"{job}.json"


def benchmark_of(job):
    return RESULTS / "benchmarks" / f"{job}.tsv"


def unless_current(name):
    """Each rule's first input. It makes a job run, unless its record shows that it need not."""

    def stamp(wildcards):
        if workflow.is_main_process and not is_current(name, wildcards):
            return RESULTS / STAMP
        return ancient(RESULTS / STAMP)

    return stamp


def is_current(name, wildcards):
    job = getattr(rules, name)
    inputs = flatten(
        item(wildcards) if callable(item) else fill(item, wildcards) for item in job.input[1:]
    )
    _, record, *outputs = (fill(path, wildcards) for path in [*job.log, *job.output])
    return this_run().holds(name, record, job.params, list(inputs), outputs)


def fill(path, wildcards):
    return CHUNK.sub(wildcards.get("chunk", ""), str(path))


@cache
def this_run():
    """It takes the lock, so it is made only once Snakemake plans a run."""
    outputs = [path for rule in OUR_RULES for path in rule.output]
    return begin_run(Path(rules.manifest.output[0]).parent, config, outputs, USERS_FILES)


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
    return [
        local(CHUNK.sub(chunk, str(path)))
        for path in paths
        for chunk in (chunk_names() if CHUNK.search(path) else [""])
    ]
