"""Refuse every address but this machine's, before any name is looked up."""

import ipaddress


class NotLoopback(BaseException):
    """Not an Exception, so that no retry or handler can swallow it."""


def is_loopback(host):
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def guarded(look_up):
    def checked(host, *args, **kwargs):
        if not is_loopback(host):
            raise NotLoopback(f"tests may only reach loopback, not {host}")
        return look_up(host, *args, **kwargs)

    return checked
