"""`suntilt verify`."""

import argparse
import math
from pathlib import Path

from suntilt.errors import InputError


def add_arguments(verify: argparse.ArgumentParser) -> None:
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


def run(args: argparse.Namespace) -> int:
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
