"""Get many sites from a service: kept replies first, then the rest a few at a time."""

import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from pathlib import Path

from suntilt.errors import InputError
from suntilt.radiation.place import Wanted
from suntilt.radiation.reading import NotCovered, to_site
from suntilt.radiation.record import Site
from suntilt.readers.service_json import error_message, parse_json, read_reply
from suntilt.sources.web.kept_replies import Reply, keep, kept_name, kept_reply
from suntilt.sources.web.services import Service, ServiceSettings

MOST_OUTAGES = 3  # sites that may use up their retries before the service counts as down
PROGRESS_INTERVAL_S = 2.0

Answer = tuple[Site | InputError, dict | None]


@dataclass(frozen=True)
class _Call:
    service: Service
    site: Wanted
    url: str
    file: str
    path: Path


def fetch(service: Service, wanted: Sequence[Wanted], settings: ServiceSettings) -> list[Answer]:
    """For each site its data or its own fault, and the download's record. An outage raises."""
    calls = [_call(service, site, settings) for site in wanted]
    distinct = {call.url: call for call in reversed(calls)}
    absent = [call for call in reversed(distinct.values()) if not kept_reply(call.path, call.url)]
    faults = _download(service, absent, settings) if absent else {}
    return [
        (faults[call.url], None) if call.url in faults else _kept_answer(call) for call in calls
    ]


def _call(service: Service, site: Wanted, settings: ServiceSettings) -> _Call:
    latitude, longitude = (round(value or 0.0, 4) + 0.0 for value in site.place[:2])
    file = kept_name(service, settings, latitude, longitude)
    url = service.url(settings, latitude, longitude)
    return _Call(service, site, url, file, Path(settings.downloads_dir) / file)


def _kept_answer(call: _Call) -> Answer:
    reply = kept_reply(call.path, call.url)
    if reply is None:
        raise InputError(f"{call.path}: it was removed or changed during the run; run again.")
    return _answer(call, reply)


def _answer(call: _Call, reply: Reply) -> Answer:
    service, content = call.service, parse_json(reply.body) or {}
    origin = f"{service.title} for {call.site.label}"
    instead = f"use the source {service.alternative} or a file of your own"
    if reply.status != 200:
        message = error_message(content)
        kind = NotCovered if service.refuses(reply.status, message) else InputError
        said = f'{origin}: refused with status {reply.status}, "{message}"'
        return kind(f"{said}; check the coordinates, or {instead}."), None
    try:
        reading = read_reply(content, origin)
        credit = ", ".join(filter(None, [service.title, reading.database, reading.period]))
        notes = (f"{credit}; downloaded on {reply.fetched_at[:10]}.", *reading.notes)
        site = to_site(replace(reading, notes=notes), call.site.place, service.name, call.site.name)
    except InputError as error:
        # A reader's advice is about editing a file, which cannot be done to a reply.
        return InputError(f"{str(error).rsplit('; ', 1)[0]}; {instead}."), None
    return site, {
        "site": site.name,
        "source": service.name,
        "file": call.file,
        "url": reply.url,
        "fetched_at": reply.fetched_at,
        "sha256": reply.sha256,
        "database": reading.database,
        "period": reading.period,
    }


def _download(
    service: Service, calls: list[_Call], settings: ServiceSettings
) -> dict[str, InputError]:
    """Keep every valid reply and definite refusal; return the other replies' faults by URL."""
    from suntilt.sources.web.http import Client, Outage

    client = Client(service, settings)
    faults: dict[str, InputError] = {}
    outages: dict[str, str] = {}

    def download(call: _Call) -> bool:
        if len(outages) >= MOST_OUTAGES:
            return False
        try:
            reply = client.get(call.url)
        except Outage as outage:
            outages[call.url] = str(outage)
            return False
        result, _ = _answer(call, reply)
        if isinstance(result, Site | NotCovered):
            keep(call.path, reply)
        else:
            faults[call.url] = result
        return True

    pool = ThreadPoolExecutor(service.most_at_once)
    answered, shown_at = 0, time.monotonic()
    _show_progress(service, answered, len(calls))
    try:
        for future in as_completed([pool.submit(download, call) for call in calls]):
            answered += future.result()
            if answered == len(calls) or time.monotonic() > shown_at + PROGRESS_INTERVAL_S:
                _show_progress(service, answered, len(calls))
                shown_at = time.monotonic()
    finally:
        pool.shutdown(cancel_futures=True)
    for call in calls:
        if call.url in outages:
            rest = f" ({len(calls) - answered:,} sites remain; the rest are kept)" * (
                len(calls) > 1
            )
            raise InputError(
                f"{service.title} for {call.site.label}: {outages[call.url]}; run again "
                f"later{rest}, or use the source {service.alternative} or a file of your own."
            )
    return faults


def _show_progress(service: Service, done: int, total: int) -> None:
    print(f"Downloading from {service.title}: {done:,} of {total:,}", file=sys.stderr, flush=True)
