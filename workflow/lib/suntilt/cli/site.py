"""`suntilt site`."""

import argparse
import sys
from pathlib import Path

from suntilt.cli.shared import SOURCES, add_config, add_model, print_notes
from suntilt.names import MOUNTS


def add_arguments(site: argparse.ArgumentParser) -> None:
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
    add("--source", metavar="NAME", help=f"in place of a file: {SOURCES}")
    add_model(site)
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
    add_config(site)


def run(args: argparse.Namespace) -> int:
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
        from suntilt.site.page.context import context_of
        from suntilt.site.page.values import site_page

        write_text(args.out / "site.html", site_page(answer, context_of(answer), args.adjustments))
        write_text(args.out / "site.json", as_json(answer) + "\n")
        print(f"The page is {args.out / 'site.html'}", file=sys.stderr)
    if args.json:  # nobody may read the notes inside the JSON
        print_notes(answer.notes)
    print(as_json(answer) if args.json else as_text(answer, args.adjustments), flush=True)
    return 0
