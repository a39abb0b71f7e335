"""The flags and habits that several commands share."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from suntilt.names import SKY_MODELS

SOURCES = "clear_sky (needs no data, ignores clouds), pvgis, nasa_power, or a bundled source"


def _numbers(text: str) -> float | list[float]:
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not one number or twelve with commas"
        ) from None
    return values[0] if len(values) == 1 else values


def add_config(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--config", type=Path, metavar="FILE", help="YAML that overrides keys of the default config"
    )


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--units", help="such as kWh/m2/day, MJ/m2/month or W/m2, if the file does not say"
    )
    parser.add_argument(
        "--sky", metavar="NAME", help=f"{', '.join(SKY_MODELS)} (default: hay_davies)"
    )
    parser.add_argument(
        "--albedo",
        type=_numbers,
        metavar="A",
        help="one value, or twelve with commas (default: 0.2)",
    )


def given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def print_notes(notes: Sequence[str]) -> None:
    sys.stderr.writelines(f"note: {note}\n" for note in notes)
