"""The project's own files agree with each other, and imports point one way."""

import re
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

from helpers import REPO
from loopback import NotLoopback, guarded
from suntilt.papers import load_section, paper_names
from suntilt.runner.fingerprint import made_with

PROJECT = tomllib.loads((REPO / "pyproject.toml").read_text())["project"]
LOCK = (REPO / "requirements.lock").read_text()


def test_the_lock_file_meets_pyproject_and_names_no_index():
    assert "://" not in LOCK and "--" not in LOCK
    pins = [Requirement(line) for line in LOCK.splitlines()]
    for wanted in map(
        Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]
    ):
        versions = [
            str(pin.specifier).removeprefix("==") for pin in pins if pin.name == wanted.name
        ]
        assert versions and all(version in wanted.specifier for version in versions), wanted


def test_the_conda_environment_is_the_locked_one():
    python, pip, from_pip = yaml.safe_load((REPO / "environment.yml").read_text())["dependencies"]
    assert (python, pip) == (PROJECT["requires-python"].replace(">", "python"), "pip")
    assert from_pip == {"pip": ["--requirement requirements.lock", "--editable ."]}


def test_the_citation_file_credits_every_paper():
    citation = yaml.safe_load((REPO / "CITATION.cff").read_text())
    assert citation["version"] == PROJECT["version"]
    for paper in paper_names():
        assert any(
            entry["title"] in load_section(paper).CITATION for entry in citation["references"]
        )


@pytest.mark.parametrize("paper", paper_names())
def test_a_model_cannot_reach_the_published_numbers(paper):
    used = made_with("paper", [f"papers.{paper}.model"])
    assert not any("/reporting/" in name for name in used["code"])
    for name in used["code"]:
        assert "/papers/" not in name or not re.search(
            r"read_|open\(|RESOURCES", (REPO / name).read_text()
        )


def test_physics_imports_only_physics():
    for path in (REPO / "workflow/lib/suntilt/physics").glob("*.py"):
        imported = set(
            re.findall(
                r"^\s*(?:from|import) (suntilt\.\w+|pandas|matplotlib|pathlib)",
                path.read_text(),
                re.M,
            )
        )
        assert imported <= {"suntilt.physics", "suntilt.names"}, path.name


def test_the_network_guard_refuses_other_hosts():
    look_up = guarded(lambda host, port: "found")
    assert look_up("127.0.0.1", 80) == "found"
    with pytest.raises(NotLoopback):
        look_up("example.invalid", 80)
