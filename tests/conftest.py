import socket

import pytest

from helpers import REPO
from loopback import guarded

pytest_plugins = ["inputs"]

SAMPLES = REPO.parent / "shared" / "samples"


@pytest.fixture(scope="session")
def samples():
    """Real files that belong to other people, and so are not in the repository."""
    if not SAMPLES.is_dir():
        pytest.skip("the third-party sample files are not beside this clone")
    return SAMPLES


@pytest.fixture(autouse=True)
def loopback_only(request, monkeypatch):
    if not request.node.get_closest_marker("live"):
        monkeypatch.setattr(socket, "getaddrinfo", guarded(socket.getaddrinfo))
