import ipaddress
import socket
from pathlib import Path

import pytest

SAMPLES = Path(__file__).resolve().parents[2] / "shared" / "samples"


@pytest.fixture(scope="session")
def samples():
    """Real files that belong to other people, and so are not in the repository."""
    if not SAMPLES.is_dir():
        pytest.skip("the third-party sample files are not beside this clone")
    return SAMPLES


def is_loopback(host):
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


@pytest.fixture(autouse=True)
def loopback_only(request, monkeypatch):
    """Refuse every address but this machine's, before any name is looked up."""
    if request.node.get_closest_marker("live"):
        return
    look_up = socket.getaddrinfo

    def guarded(host, *args, **kwargs):
        if not is_loopback(host):
            pytest.fail(f"tests may only reach loopback, not {host}")
        return look_up(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)
