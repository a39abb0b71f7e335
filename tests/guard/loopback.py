"""Refuse every address but loopback, before any name is looked up or any packet is sent."""

import functools
import ipaddress
import os
import socket


class NotLoopback(BaseException):
    """Not an Exception, so that no retry or handler can swallow it."""


def is_loopback(host):
    host = host.decode() if isinstance(host, bytes) else host
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host in ("localhost", None)


def guarded(call, host_of=lambda host, *args, **kwargs: host):
    @functools.wraps(call)
    def checked(*args, **kwargs):
        if not is_loopback(host := host_of(*args, **kwargs)):
            raise NotLoopback(f"tests may only reach loopback, not {host}")
        return call(*args, **kwargs)

    return checked


def _peer(connection, *args):
    return args[-1][0] if connection.family in (socket.AF_INET, socket.AF_INET6) else None


def guard(replace=setattr, set_variable=os.environ.__setitem__):
    """Guard this process. Give monkeypatch's two methods to be able to undo it."""
    for name in ("getaddrinfo", "gethostbyname", "gethostbyname_ex"):
        replace(socket, name, guarded(getattr(socket, name)))
    for name in ("connect", "connect_ex", "sendto"):
        replace(socket.socket, name, guarded(getattr(socket.socket, name), _peer))
    set_variable("no_proxy", "*")  # a proxy on loopback would pass a request on
