"""The guard is told to refuse loopback too, so that even a broken one lets nothing leave."""

import socket
import subprocess
import sys

import pytest
import requests

import loopback
from replay import replay


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield server.getsockname()


def test_only_loopback_counts_as_loopback():
    assert all(map(loopback.is_loopback, ["127.0.0.1", b"127.8.0.1", "::1", "localhost"]))
    assert not any(map(loopback.is_loopback, ["192.0.2.1", "2001:db8::1", "localhost.invalid", ""]))


@pytest.mark.parametrize(
    "call",
    [
        "socket.getaddrinfo(*address)",
        "socket.gethostbyname(address[0])",
        "socket.socket().connect(address)",
        "socket.socket().connect_ex(address)",
        "socket.socket(type=socket.SOCK_DGRAM).sendto(b'', address)",
    ],
)
def test_each_way_out_is_guarded_here_and_in_a_child(call, listener, monkeypatch):
    names = {"socket": socket, "address": listener}
    eval(call, names)
    monkeypatch.setattr(loopback, "is_loopback", lambda host: False)
    with pytest.raises(loopback.NotLoopback, match=r"127\.0\.0\.1"):
        eval(call, names)

    code = (
        f"import socket, loopback; loopback.is_loopback = lambda host: False; address = {listener}"
    )
    child = subprocess.run([sys.executable, "-c", f"{code}; {call}"], capture_output=True)
    assert b"NotLoopback" in child.stderr


def test_a_proxy_is_no_way_out(monkeypatch):
    with replay() as proxy, replay() as server:
        monkeypatch.setenv("http_proxy", proxy.pvgis_url)
        requests.get(f"{server.pvgis_url}/MRcalc?lat=1&lon=2", timeout=10)
        assert (server.count(), proxy.count()) == (1, 0)
