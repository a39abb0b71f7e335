"""`make test-install`: new environments, built from a package index."""

import json
import os
import shutil
import sys
import zipfile

import pytest

from helpers import ALMERIA, REPO, contents, copy_of_repo, run

pytestmark = pytest.mark.install
after_make = pytest.mark.xdist_group("make")

UV = sys.executable, "-m", "uv"
# Taken before any test starts, and so without the guard that keeps tests on loopback.
ONLINE = {key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "MFLAGS"))}
CONDA = shutil.which("micromamba") or shutil.which("mamba") or shutil.which("conda")
TABLES_AND_FIGURES = ".csv", ".tex", ".svg", ".png"


def differing(results, other):
    ours, theirs = contents(results, *TABLES_AND_FIGURES), contents(other, *TABLES_AND_FIGURES)
    assert "claims.csv" in ours
    return sorted(name for name in ours | theirs if ours.get(name) != theirs.get(name))


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A fresh clone after `make archive`, which does all that `make` does."""
    clone = copy_of_repo(tmp_path_factory.mktemp("make") / "my clone")
    run("make", "archive", cwd=clone, env=ONLINE)
    return clone


@after_make
def test_make_installs_no_test_or_lint_tool(made):
    commands = {path.name for path in (made / ".venv/bin").iterdir()}
    assert {"suntilt", "snakemake", "pip"} <= commands
    assert not commands & {"pytest", "playwright", "mypy", "ruff"}


@after_make
def test_the_archives_own_make_rebuilds_it_even_with_a_broken_uv(made, tmp_path):
    unpacked, uv = tmp_path / "un packed", tmp_path / "bin/uv"
    zipfile.ZipFile(made / "suntilt-archive.zip").extractall(unpacked)
    shutil.copytree(unpacked / "results", unpacked / "archived")
    uv.parent.mkdir()
    uv.write_text("#!/bin/sh\nexit 1\n")
    uv.chmod(0o755)

    done = run("make", "env", cwd=unpacked, env=ONLINE | {"PATH": f"{uv.parent}:{ONLINE['PATH']}"})
    assert "with pip" in done.stdout
    plain = run(".venv/bin/snakemake", "--cores", "all", cwd=unpacked)
    assert "profiles/default" in plain.stderr
    assert {log.stem for log in unpacked.glob("results/logs/*.log")} <= {"manifest"}  # no rerun

    shutil.rmtree(unpacked / "results")
    run("make", cwd=unpacked)
    run(".venv/bin/suntilt", "verify", "archived", "--against", "results", cwd=unpacked)
    assert differing(unpacked / "results", made / "results") == []


@after_make
@pytest.mark.skipif(not CONDA, reason="there is no conda, mamba or micromamba on PATH")
def test_the_conda_environment_gives_what_make_gives(made, tmp_path):
    clone, prefix = copy_of_repo(tmp_path / "clone"), tmp_path / "env"
    create = "env", "create", "--yes", "--file", "environment.yml", "--prefix", prefix
    run(CONDA, *create, cwd=clone, env=ONLINE)
    run(CONDA, "run", "--prefix", prefix, "snakemake", "--cores", "all", cwd=clone)
    assert differing(clone / "results", made / "results") == []


def installed_files(env):
    [package] = env.glob("lib/*/site-packages/suntilt")
    files = (path for path in package.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(package): path.stat().st_mtime_ns for path in files}


def test_an_install_from_a_wheel_or_git_works_anywhere_and_is_never_written_to(tmp_path):
    source, env, work = copy_of_repo(tmp_path / "source"), tmp_path / "my env", tmp_path / "my work"
    work.mkdir()
    who = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for step in (["init"], ["add", "."], [*who, "commit", "--message", "All"]):
        run("git", *step, cwd=source)
    commit = run("git", "rev-parse", "HEAD", cwd=source).stdout.strip()
    run(*UV, "build", "--out-dir", tmp_path / "dist", cwd=source, env=ONLINE)  # by way of the sdist
    run(*UV, "venv", "--python", sys.executable, env, cwd=work, env=ONLINE)

    def install(package):
        into = "--python", env / "bin/python", "--constraint", "requirements.lock"
        options = "--reinstall-package", "suntilt"
        run(*UV, "pip", "install", *into, *options, package, cwd=REPO, env=ONLINE)
        return installed_files(env)

    def manifest_after(*arguments, out):
        run(env / "bin/suntilt", *arguments, "--out", out, cwd=work)
        run(env / "bin/suntilt", "verify", out, cwd=work)
        text = (work / out / "manifest.json").read_text()
        assert "my env" not in text
        return json.loads(text)

    from_git = install(f"git+{source.as_uri()}")
    source.rename(tmp_path / "gone")
    study = manifest_after("study", REPO / "examples/sites.csv", out="many sites")
    assert study["software"]["commit"] == commit and installed_files(env) == from_git

    # The two hold the same files, so each needs to run only a part of them.
    from_wheel = install(*tmp_path.glob("dist/*.whl"))
    assert from_wheel.keys() == from_git.keys()
    assert manifest_after("reproduce", out="results")["software"]["commit"] is None
    run(env / "bin/suntilt", "site", *ALMERIA, "--out", "one site", cwd=work)
    assert (work / "one site/site.html").exists() and installed_files(env) == from_wheel
