"""`make test-install`: new environments, built from a package index."""

import os
import sys
import zipfile

import pytest

from helpers import ALMERIA, REPO, contents, copy_of_repo, run

pytestmark = pytest.mark.install

UV = sys.executable, "-m", "uv"
ONLINE = {key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "MFLAGS"))}


def files_and_dates(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def test_the_archives_own_make_rebuilds_its_tables(clone, tmp_path):
    clone.python("-m", "suntilt.audit.archive", tmp_path / "archive.zip")
    unpacked = tmp_path / "un packed"
    zipfile.ZipFile(tmp_path / "archive.zip").extractall(unpacked)
    (unpacked / "results").rename(unpacked / "archived")
    run("make", cwd=unpacked, env=ONLINE)
    run(".venv/bin/suntilt", "verify", "archived", "--against", "results", cwd=unpacked)
    assert contents(unpacked / "results", ".csv") == contents(clone.results, ".csv")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_install_works_anywhere_and_is_never_written_to(tmp_path, origin):
    source, work = copy_of_repo(tmp_path / "source"), tmp_path / "my work"
    work.mkdir()
    if origin == "wheel":
        run(*UV, "build", "--out-dir", tmp_path / "dist", cwd=source, env=ONLINE)
        [package] = tmp_path.glob("dist/*.whl")
    else:
        who = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for step in (["init"], ["add", "."], [*who, "commit", "--message", "All"]):
            run("git", *step, cwd=source)
        package = f"git+{source.as_uri()}"
    env = tmp_path / "my env"
    run(*UV, "venv", "--python", sys.executable, env, cwd=work, env=ONLINE)
    install = "pip", "install", "--compile-bytecode", "--python", env / "bin/python"
    run(*UV, *install, "--constraint", "requirements.lock", package, cwd=source, env=ONLINE)
    source.rename(tmp_path / "gone")

    [installed] = env.glob("lib/*/site-packages/suntilt")
    before, command = files_and_dates(installed), env / "bin/suntilt"
    run(command, "reproduce", cwd=work)
    run(command, "site", *ALMERIA, "--out", "one site", cwd=work)
    run(command, "study", REPO / "examples/sites.csv", "--out", "many sites", cwd=work)
    for folder in ("results", "many sites"):
        assert "match the manifest" in run(command, "verify", folder, cwd=work).stdout
    assert (work / "one site/site.html").exists() and files_and_dates(installed) == before
    manifest = (work / "results/manifest.json").read_text()
    assert ('"commit": null' in manifest) == (origin == "wheel") and "my env" not in manifest
