"""Python loads this in each process that a test starts, since the folder is on PYTHONPATH."""

import socket

from loopback import guarded

socket.getaddrinfo = guarded(socket.getaddrinfo)
