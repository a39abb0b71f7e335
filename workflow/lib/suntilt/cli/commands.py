"""The `suntilt` command. Each subcommand imports only what it needs."""

import io
import math
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from suntilt.cli.arguments import build_parser
from suntilt.errors import InputError

CLUSTER_CHUNK_SITES = 50_000  # about a minute's work, which is worth a place in the queue


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    cut = words.index("--") if "--" in words and words[0] in ("reproduce", "study") else len(words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # an old terminal may lack ° or a site's letters
    try:
        parser = build_parser()
        args = parser.parse_args(words[:cut])
        args.to_snakemake = words[cut + 1 :]
        if args.version:
            from importlib.metadata import version

            print(f"suntilt {version('suntilt')}")
            return 0
        if args.command is None:
            parser.error("give a command: reproduce, site, study or verify")
        return _COMMANDS[args.command](args)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except InputError as error:
        print(f"suntilt: {error}", file=sys.stderr)
    except OSError as error:
        print(
            f"suntilt: {error.filename2 or error.filename or 'a file'}: {error.strerror}",
            file=sys.stderr,
        )
    except KeyboardInterrupt:
        return 130
    return 2


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _reproduce(args: Namespace) -> int:
    return _run(args, {"study": {"sites": None, "grid_deg": None}})


def _study(args: Namespace) -> int:
    study = _given(
        source=args.source,
        units=args.units,
        skip_bad_rows=args.skip_bad_rows,
        chunk_sites=args.chunk_sites,
    )
    if args.sites is not None or args.grid is not None:
        study |= {"sites": args.sites, "grid_deg": args.grid}
    return _run(args, {"study": study, "model": _given(sky=args.sky, albedo=args.albedo)})


def _run(args: Namespace, changes: dict[str, Any]) -> int:
    from suntilt.config import is_study, read_config, resolve
    from suntilt.runner.launch import run_workflow

    cluster = {"study": {"chunk_sites": CLUSTER_CHUNK_SITES}} if args.profile else {}
    config = resolve(cluster, read_config(args.config), changes)
    if args.command == "study" and not is_study(config):
        raise InputError("give a table of sites, or --grid DEG")
    results = run_workflow(config, args.out, args.cores, args.profile, args.to_snakemake)
    if (results / "report.html").exists():
        if is_study(config):
            _print_notes(_study_notes(results))
        print(f"The report is {results / 'report.html'}")
    return 0


def _study_notes(results: Path) -> list[str]:
    from suntilt.files import read_json

    with suppress(FileNotFoundError):  # after a dry run
        notes: list[str] = read_json(results / "notes.json")
        if (results / "skipped.csv").read_bytes().count(b"\n") > 1:
            notes.append(f"Some rows were skipped. They are in {results / 'skipped.csv'}.")
        return notes
    return []


def _print_notes(notes: Sequence[str]) -> None:
    sys.stderr.writelines(f"note: {note}\n" for note in notes)


def _site(args: Namespace) -> int:
    from suntilt.files import spare_users_files, write_text
    from suntilt.site import words
    from suntilt.site.answer import analyse_site
    from suntilt.site.as_json import as_json
    from suntilt.site.as_text import as_text

    if args.out:
        given = filter(None, [args.radiation, args.config])
        spare_users_files(given, [args.out / "site.html", args.out / "site.json"])
    answer = analyse_site(
        words.parse_coordinate(args.latitude, "latitude"),
        words.parse_coordinate(args.longitude, "longitude"),
        altitude_m=args.altitude,
        radiation=args.radiation,
        source=args.source,
        units=args.units,
        name=args.name,
        sky=args.sky,
        albedo=args.albedo,
        mounts=args.mount and [name.strip() for names in args.mount for name in names.split(",")],
        azimuth_deg=None if args.azimuth is None else words.parse_azimuth(args.azimuth),
        tilt_deg=args.tilt,
        months=None if args.months is None else words.parse_months(args.months),
        config=args.config,
    )
    if args.out:
        from suntilt.site.context import context_of
        from suntilt.site.page import site_page

        write_text(args.out / "site.html", site_page(answer, context_of(answer), args.adjustments))
        write_text(args.out / "site.json", as_json(answer) + "\n")
        print(f"The page is {args.out / 'site.html'}", file=sys.stderr)
    if args.json:  # nobody may read the notes inside the JSON
        _print_notes(answer.notes)
    print(as_json(answer) if args.json else as_text(answer, args.adjustments), flush=True)
    return 0


def _verify(args: Namespace) -> int:
    from suntilt.audit.manifest import read_manifest
    from suntilt.audit.verify import faults, unlisted

    if not 0 <= args.tolerance < math.inf:
        raise InputError(f"--tolerance is {args.tolerance}; it must be 0 or more")
    manifest = read_manifest(args.folder)
    found = faults(args.folder, manifest)
    print("\n".join(found) or f"All {len(manifest['files'])} files match the manifest.")
    for name in unlisted(args.folder, manifest):
        print(f"not in the manifest, so not checked: {name}")
    if args.against:
        from suntilt.audit.compare import moved

        changes = list(moved(args.folder, args.against, args.tolerance))
        verdict = "The numbers above differ" if changes else "No number differs"
        print(*changes, f"{verdict} from {args.against} by more than {args.tolerance:g}.", sep="\n")
        found += changes
    return 1 if found else 0


_COMMANDS = {"reproduce": _reproduce, "site": _site, "study": _study, "verify": _verify}
