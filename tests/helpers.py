"""What several test files share."""

import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

from suntilt.papers import load_section, paper_names
from suntilt.physics.sky import Climate
from suntilt.physics.sun import monthly_extraterrestrial_kwh_m2_day

REPO = Path(__file__).resolve().parents[1]
ALMERIA = [
    "--latitude",
    "36.84",
    "--longitude",
    "-2.4",
    "--radiation",
    REPO / "examples/almeria.csv",
]
AWKWARD_NAMES = ["Xi'an", "São Paulo", "北京", "a/b", "NA", "<b>", "=1+1", "$x$ {y}", '"q", \'=2']
AWKWARD_LATITUDES = [-90, -78, -66.6, -45, -23.45, -5, 0, 10, 23.45, 52, 66.55, 70, 85, 90]


def random_climate(seed, extra_sites=12):
    """Awkward latitudes and random ones, with any clearness, and diffuse known at some."""
    random = np.random.default_rng(seed)
    latitude = np.append(AWKWARD_LATITUDES, random.uniform(-90, 90, extra_sites))
    shape = len(latitude), 12
    ghi = monthly_extraterrestrial_kwh_m2_day(latitude) * random.uniform(0.05, 0.9, shape)
    dhi = ghi * random.uniform(0.1, 1, shape)
    dhi[::3] = np.nan
    return Climate(latitude, random.uniform(0, 4000, len(latitude)), ghi, dhi)


def plain_climate(latitude, clearness=0.55):
    latitudes = np.atleast_1d(latitude).astype(float)
    ghi = clearness * monthly_extraterrestrial_kwh_m2_day(latitudes)
    return Climate(latitudes, np.zeros(len(latitudes)), ghi, 0.4 * ghi)


def published_path(name):
    paper, _, table = name.partition("_")
    return REPO / f"workflow/lib/suntilt/papers/{paper}/published/{table}.csv"


def published(name):
    return pd.read_csv(published_path(name))


def environment(library=None, **changes):
    """For a child process: loopback only, and the package from `library` if one is given."""
    path = os.pathsep.join(str(p) for p in (library, REPO / "tests/guard") if p)
    return os.environ | {"PYTHONPATH": path} | changes


def run(*command, cwd, check=True, env=None):
    done = subprocess.run(
        [str(part) for part in command],
        cwd=cwd,
        env=env or environment(),
        capture_output=True,
        text=True,
    )
    assert not check or done.returncode == 0, done.stdout[-3000:] + done.stderr[-5000:]
    return done


def suntilt(*arguments, **options):
    return run(sys.executable, "-m", "suntilt", *arguments, **options)


def copy_of_repo(target):
    """The project's files as they are now, with no results, environment or history."""
    litter = shutil.ignore_patterns(".*", "__pycache__", "results", "downloads", "dist", "*.zip")
    shutil.copytree(REPO, target, ignore=litter)
    return target


def contents(folder, *suffixes):
    files = (path for path in folder.rglob("*") if path.suffix in suffixes)
    named = {path.relative_to(folder).as_posix(): path for path in files}
    return {
        n: path.read_bytes()
        for n, path in named.items()
        if not n.startswith((".", "logs/", "chunks/", "study/"))
    }


def papers_named_on(page):
    text = page.inner_text("main").split("Appendix: ")[0]
    return [p for p in paper_names() if re.search(rf"\b{load_section(p).SHORT_NAME}\b", text)]


def wait_for(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return found
