"""The command line's arguments. Only the standard library is imported, so `--help` is instant."""

import argparse
from pathlib import Path
from typing import NoReturn

from suntilt.errors import InputError
from suntilt.names import LIMITS, MOUNTS, SKY_MODELS

_SOURCES = "clear_sky (needs no data, ignores clouds), pvgis, nasa_power, or a bundled source"
_TO_SNAKEMAKE = "Arguments after -- go to Snakemake, as in: -- --dry-run"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _numbers(text: str) -> float | list[float]:
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not one number or twelve with commas"
        ) from None
    return values[0] if len(values) == 1 else values


def _cores(text: str) -> str:
    if text != "all" and not (text.isdecimal() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"{text!r} is neither a positive number nor 'all'")
    return text


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="suntilt", description="How to tilt or track a solar panel.", allow_abbrev=False
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str, epilog: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=summary, description=summary, epilog=epilog, allow_abbrev=False
        )

    reproduce = command("reproduce", "Reproduce the papers, into a report.", _TO_SNAKEMAKE)
    _add_workflow(reproduce, "results")
    _add_site(command("site", "Find the best tilt, schedule and tracker for one site.", LIMITS))
    _add_study(command("study", "Run every mount at many sites.", f"{LIMITS} {_TO_SNAKEMAKE}"))
    _add_verify(
        command(
            "verify", "Check a results folder against its manifest.", "Exits with 1 on any finding."
        )
    )
    return parser


def _add_config(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--config", type=Path, metavar="FILE", help="YAML that overrides keys of the default config"
    )


def _add_workflow(parser: argparse.ArgumentParser, default_out: str) -> None:
    _add_config(parser)
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help=f"where results go (default: {default_out})"
    )
    parser.add_argument("--cores", type=_cores, default="all", metavar="N", help="default: all")
    parser.add_argument(
        "--profile", metavar="NAME", help="slurm, or a Snakemake profile of your own"
    )


def _add_model(parser: argparse.ArgumentParser) -> None:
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


def _add_site(site: argparse.ArgumentParser) -> None:
    add = site.add_argument
    add(
        "--latitude",
        metavar="DEG",
        help="north is positive, or as 36°50'N; a file that states its own needs none",
    )
    add("--longitude", metavar="DEG", help="east is positive")
    add("--altitude", type=float, metavar="M")
    add("--name", help="the site's name, for titles")
    add(
        "--radiation",
        type=Path,
        metavar="FILE",
        help="a monthly table, EPW, TMY3, TMY2, or a PVGIS or NASA POWER file",
    )
    add("--source", metavar="NAME", help=f"in place of a file: {_SOURCES}")
    _add_model(site)
    add(
        "--mount",
        action="append",
        metavar="NAME",
        help=f"report only this one; may be repeated: {', '.join(MOUNTS)}",
    )
    add(
        "--azimuth",
        metavar="DEG",
        help="a roof's direction, clockwise from north (180 is south), or a word such as SW",
    )
    add("--tilt", type=float, metavar="DEG", help="a roof's tilt, to see what it loses")
    add("--months", help="also aim at these months, and at the worst of them: nov-feb, or 6,7,8")
    add(
        "--adjustments",
        type=int,
        choices=range(1, 13),
        default=2,
        metavar="K",
        help="show the best dates for K settings a year, 1 to 12 (default: 2)",
    )
    add("--json", action="store_true", help="print JSON in place of the table")
    add("--out", type=Path, metavar="DIR", help="also write site.html and site.json there")
    _add_config(site)


def _add_study(study: argparse.ArgumentParser) -> None:
    add = study.add_argument
    add(
        "sites",
        nargs="?",
        metavar="SITES",
        help="a table with site, latitude, longitude, and jan to dec, file or source",
    )
    add(
        "--grid",
        type=float,
        metavar="DEG",
        help="in place of SITES: the whole world under a clear sky, at this spacing",
    )
    add("--source", metavar="NAME", help=f"for rows that name no radiation: {_SOURCES}")
    _add_model(study)
    add(
        "--skip-bad-rows",
        action="store_true",
        default=None,
        help="go on without bad rows, and list them in skipped.csv",
    )
    add(
        "--chunk-sites",
        type=int,
        metavar="N",
        help="sites in each job (default: 5000, or 50000 with --profile)",
    )
    _add_workflow(study, "results/study")


def _add_verify(verify: argparse.ArgumentParser) -> None:
    add = verify.add_argument
    add(
        "folder",
        nargs="?",
        type=Path,
        default=Path("results"),
        metavar="DIR",
        help="default: results",
    )
    add("--against", type=Path, metavar="OTHER", help="also compare the numbers with another run's")
    add(
        "--tolerance",
        type=float,
        default=1e-4,
        metavar="T",
        help="for --against: a share of each number, or absolute below 1 (default: 0.0001)",
    )
