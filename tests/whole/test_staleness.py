"""A change reruns what depends on it, and nothing else. Each case is a dry run."""

import os
import re
import shutil
from contextlib import contextmanager

import pytest

from helpers import environment

pytestmark = pytest.mark.xdist_group("reproduction")

PAGE = {"report", "manifest"}
OF_LI = {
    "li",
    "li_by_source",
    "sun_check",
    "figures_sun",
    "figures_li",
    "figures_data",
    "claims",
    "latex",
} | PAGE
OF_LI_DATA = OF_LI | {"radiation_li", "mounts", "figures_mounts"}


def reruns(clone, *arguments, **options):
    done = clone.snakemake("--dry-run", *arguments, **options)
    return set(re.findall(r"^(\w+) +\d+$", done.stdout + done.stderr, re.M)) - {"all", "total"}


@contextmanager
def appended(path, text):
    """Edit a file but keep its date, as `cp -p` or an unpacked archive would."""
    before, stat = path.read_bytes(), path.stat()
    try:
        path.write_bytes(before + text.encode())
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))
        yield
    finally:
        path.write_bytes(before)
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def test_an_unchanged_tree_reruns_nothing(clone):
    (clone.folder / "workflow/lib/suntilt/physics/sun.py").touch()
    with appended(clone.folder / "workflow/lib/suntilt/site/as_text.py", "# only for one site\n"):
        assert reruns(clone) == set()


def test_the_command_shares_its_state_with_snakemake(clone):
    assert "Nothing to be done" in clone.python("-m", "suntilt", "reproduce").stderr


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("lib/suntilt/papers/li.py", OF_LI),
        ("lib/suntilt/reporting/sections/golub.py", {"figures_golub", "claims"} | PAGE),
        ("resources/published/golub_table1.csv", {"figures_golub", "claims", "latex"} | PAGE),
        ("resources/radiation/cdsrd.csv", OF_LI_DATA | {"barbon_by_source"}),
        (
            "resources/radiation/cswd.csv",
            {"li_by_source", "barbon_by_source", "figures_data", "claims"} | PAGE,
        ),
        ("report/li/section.html.j2", PAGE),
    ],
)
def test_a_changed_file(clone, path, expected):
    with appended(clone.folder / "workflow" / path, "\n"):
        assert reruns(clone) == expected


def test_changed_physics_reruns_the_papers_that_use_it(clone):
    with appended(clone.folder / "workflow/lib/suntilt/physics/tilt.py", "\n"):
        found = reruns(clone)
    assert {"li", "barbon", "golubovska", "mounts", "validation"} | PAGE <= found
    assert not found & {"golub", "diaconescu", "radiation_li", "figures_golub"}


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("model={albedo: 0.3}", {"mounts", "figures_mounts"} | PAGE),
        ("sun_check={limits: {direction_deg: 3}}", {"sun_check", "figures_sun"} | PAGE),
        ("papers={li: {sources: [cswd, nasa_sse]}}", OF_LI_DATA),
        ("cluster={account: mine}", set()),
    ],
)
def test_a_changed_config_value(clone, setting, expected):
    assert reruns(clone, "--config", setting) == expected


def test_a_deleted_figure_is_drawn_again(clone, tmp_path):
    figure = clone.results / "figures/li/fig2.pdf"
    shutil.move(figure, tmp_path)
    try:
        assert reruns(clone) == {"figures_li"} | PAGE
    finally:
        shutil.move(tmp_path / figure.name, figure)


def test_an_upgraded_library(clone, tmp_path):
    (tmp_path / "matplotlib-99.0.dist-info").mkdir()
    (tmp_path / "matplotlib-99.0.dist-info/METADATA").write_text(
        "Name: matplotlib\nVersion: 99.0\n"
    )
    upgraded = environment(f"{tmp_path}{os.pathsep}{clone.folder / 'workflow/lib'}")
    figures = {f"figures_{path.name}" for path in (clone.results / "figures").iterdir()}
    assert reruns(clone, env=upgraded) == figures | PAGE


def test_results_that_lost_their_metadata_are_not_trusted(clone, tmp_path):
    shutil.copytree(clone.results, tmp_path / "results")
    assert {"golub", "radiation_li", "report"} <= reruns(clone, "--directory", tmp_path)
