"""Whole runs. Tests that share the reproduction are in one xdist group, so that it runs once."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile

import pytest

import warm
from helpers import copy_of_repo, environment, run
from suntilt.runner.startup import KEEP_FREED_MEMORY


@pytest.fixture(scope="session", autouse=True)
def warm_starts(request):
    """Installed copies and a cluster's jobs start as a user's would."""
    if request.config.option.markexpr in ("install", "slurm"):
        yield
        return
    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"{folder}/warm")
        listener.listen()
        command = [sys.executable, warm.__file__, str(listener.fileno())]
        # As they are set for a job. They are read at the start, so a fork cannot change them.
        env = environment(OPENBLAS_NUM_THREADS="1", **KEEP_FREED_MEMORY)
        with subprocess.Popen(
            command, env=env, stdin=subprocess.PIPE, pass_fds=[listener.fileno()]
        ):
            os.environ[warm.SERVER] = f"{folder}/warm"
            listener.close()  # so that no one waits on a server that has failed
            yield
            del os.environ[warm.SERVER]


class Clone:
    """A copy of the project that a test may edit, in a folder with a space in its name."""

    def __init__(self, folder):
        self.folder = copy_of_repo(folder / "my clone")
        self.results = self.folder / "results"
        self.env = environment(self.folder / "workflow/lib")

    def python(self, *arguments, **options):
        return run(sys.executable, *arguments, **{"cwd": self.folder, "env": self.env} | options)

    def snakemake(self, *arguments, **options):
        return self.python("-m", "snakemake", "--cores", "2", *arguments, **options)


@pytest.fixture(scope="session")
def clone(tmp_path_factory):
    made = Clone(tmp_path_factory.mktemp("reproduction"))
    made.python("-m", "compileall", "-q", "workflow/lib")
    made.snakemake()
    return made


@pytest.fixture
def fresh_clone(tmp_path):
    return Clone(tmp_path)


@pytest.fixture
def open_page():
    """Open a page in Chromium at each width, and check what every page must do."""
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    if not chromium:
        assert not os.environ.get("CI"), "CI must install Chromium"
        pytest.skip("there is no Chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
        browser = playwright.chromium.launch(executable_path=chromium, args=quiet)

        def opened(path):
            page, errors, requests = browser.new_page(), [], []
            page.on("console", lambda message: errors.append(message.text))
            page.on("pageerror", lambda error: errors.append(error.message))
            page.on("request", lambda request: requests.append(request.url))
            page.goto(path.as_uri())
            page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
            for width in (320, 390, 1280):
                page.set_viewport_size({"width": width, "height": 800})
                assert page.evaluate("document.documentElement.scrollWidth") <= width
            assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
            anchors = "[...document.links].filter(a => a.getAttribute('href')[0] == '#')"
            assert page.evaluate(f"{anchors}.every(a => document.querySelector(a.hash))")
            assert errors == [] and [url for url in requests if not url.startswith("data:")] == [
                page.url
            ]
            return page

        yield opened
        browser.close()
