"""Whether a service can be reached at all, known within a set time."""

import socket
import threading
from queue import Empty, SimpleQueue
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

from suntilt.parsing.text import one_line


def connection_fault(url: str, wait_s: float) -> str | None:
    """Why no connection opens to the address, or to the proxy that serves it."""
    outcome: SimpleQueue[str | None] = SimpleQueue()

    def connect() -> None:
        try:
            socket.create_connection(_first_hop(url), wait_s).close()
            outcome.put(None)
        except (OSError, ValueError) as error:
            outcome.put(one_line(getattr(error, "strerror", None) or error))

    # Looking a name up has no time-out, so it runs in a thread that can be left behind.
    threading.Thread(target=connect, daemon=True).start()
    try:
        return outcome.get(timeout=wait_s)
    except Empty:
        return "timed out"


def _first_hop(url: str) -> tuple[str, int]:
    address, proxies = urlsplit(url), getproxies()
    proxy = proxies.get(address.scheme) or proxies.get("all")
    if proxy and not proxy_bypass(address.hostname or ""):
        address = urlsplit(proxy if "://" in proxy else f"http://{proxy}")
    return address.hostname or "", address.port or (443 if address.scheme == "https" else 80)
