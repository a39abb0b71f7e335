"""Whatever has been done to a folder, a run that succeeds leaves a clean run's tables.

SUNTILT_SEQUENCES=20 plays that many sequences of 16 steps, in place of the two short ones.
"""

import os
import random
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from functools import cache

import pytest

from helpers import contents, environment, suntilt
from suntilt.cli import main

LONG = int(os.environ.get("SUNTILT_SEQUENCES", 0))
# The two short ones were picked for holding every kind of step between them.
SEEDS, STEPS = (range(LONG), 16) if LONG else ((16, 20), 4)
KINDS = "run", "setting", "table", "kill", "delete", "edit", "drop_state", "move"

HEADER = "site,latitude,longitude,altitude_m,source\n"
ROWS = [f"s{n},{latitude},0,0,clear_sky\n" for n, latitude in enumerate((10, 35, -50, 60))]
# The second ends where a chunk of the first does, and the third is as long as the second.
TABLES = ROWS[:3], ROWS[:2], [ROWS[0], ROWS[3]]


def command(albedo, chunk_sites, out):
    return "study", "sites.csv", "--albedo", albedo, "--chunk-sites", chunk_sites, "--out", out


@pytest.fixture(scope="session")
def clean_tables(tmp_path_factory):
    @cache
    def tables(table, albedo):
        folder = tmp_path_factory.mktemp("clean")
        (folder / "sites.csv").write_text(HEADER + "".join(TABLES[table]))
        suntilt(*command(albedo, 10, "out"), cwd=folder)
        return contents(folder / "out", ".csv")

    return tables


@pytest.fixture(scope="session")
def first_run(tmp_path_factory, clean_tables):
    folder = Folder(tmp_path_factory.mktemp("first"), 0, clean_tables)
    folder.run()
    return folder.parent


class Folder:
    def __init__(self, parent, seed, clean_tables):
        self.parent, self.random, self.clean_tables = parent, random.Random(seed), clean_tables
        self.out, self.albedo, self.chunk_sites, self.rows = "out", "0.2", "2", 0
        (parent / "sites.csv").write_text(HEADER + "".join(TABLES[0]))

    def run(self):
        suntilt(*command(self.albedo, self.chunk_sites, self.out), cwd=self.parent)
        found = contents(self.parent / self.out, ".csv")
        assert found == self.clean_tables(self.rows, self.albedo)
        assert main(["verify", str(self.parent / self.out)]) == 0

    def setting(self):
        if self.random.random() < 0.7:
            self.albedo = {"0.2": "0.7", "0.7": "0.2"}[self.albedo]
        else:
            self.chunk_sites = {"1": "2", "2": "1"}[self.chunk_sites]

    def table(self):
        self.rows = self.random.choice([n for n in range(len(TABLES)) if n != self.rows])
        self._write_undated(self.parent / "sites.csv", HEADER + "".join(TABLES[self.rows]))

    def kill(self):
        """Run with other settings, and kill it as one of its jobs starts or leaves its record."""
        self.setting()
        out = self.parent / self.out
        watched = self.random.choice(["records/*chunk*", "chunks/results/*", "logs/*.log"])
        before, changes = self._dates(out, watched), self.random.randint(1, 2)
        arguments = command(self.albedo, self.chunk_sites, self.out)
        with subprocess.Popen(
            [sys.executable, "-m", "suntilt", *arguments], cwd=self.parent, env=environment()
        ) as run:
            while len(self._dates(out, watched) - before) < changes:
                with suppress(subprocess.TimeoutExpired):
                    run.wait(0.02)
                    return
            run.send_signal(signal.SIGKILL)
        self.setting()

    def delete(self):
        for path in self._some_file():
            path.unlink()

    def edit(self):
        for path in self._some_file():
            self._write_undated(path, path.read_text("latin-1").replace("1", "2", 9) + "\n")

    def drop_state(self):
        shutil.rmtree(self.parent / self.out / ".snakemake", ignore_errors=True)

    def move(self):
        """By renaming, or by a copy that gives every file a new date."""
        old, self.out = self.parent / self.out, f"{self.out}+"
        if self.random.random() < 0.5:
            old.rename(self.parent / self.out)
        else:
            shutil.copytree(old, self.parent / self.out, copy_function=shutil.copy)

    def _some_file(self):
        pattern = self.random.choice(["study.csv", "chunks/*/0*", "records/*", "*/*.csv", "*.json"])
        paths = sorted((self.parent / self.out).glob(pattern))
        return self.random.sample(paths, min(len(paths), 1))

    @staticmethod
    def _write_undated(path, text):
        status = path.stat()
        path.write_text(text, "latin-1")
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))

    @staticmethod
    def _dates(folder, pattern):
        found = set()
        for path in folder.glob(pattern):
            with suppress(FileNotFoundError):
                found.add((path, path.stat().st_mtime_ns))
        return found


def steps_of(seed):
    return random.Random(seed).choices(KINDS, weights=[3, 1, 1, 1.5, 1, 1, 1, 1], k=STEPS)


@pytest.mark.xdist_group("sequences")
@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_sequence(seed, tmp_path, clean_tables, first_run):
    folder = Folder(shutil.copytree(first_run, tmp_path / "copy"), seed, clean_tables)
    for step in [*steps_of(seed), "run"]:
        print(step)
        getattr(folder, step)()


def test_the_sequences_hold_every_kind_of_step():
    assert {"run", *(step for seed in SEEDS for step in steps_of(seed))} == set(KINDS)
