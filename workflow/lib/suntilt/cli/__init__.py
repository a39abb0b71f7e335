"""The `suntilt` command."""

from suntilt.cli.commands import main

__all__ = ["main"]
