"""HTTP, with retries and limits. Imported only when something has to be downloaded."""

import re
import threading
import time
from datetime import UTC, datetime
from typing import Any

import requests
import urllib3
from requests.adapters import HTTPAdapter

from suntilt.parsing.text import one_line
from suntilt.readers.service_json import error_message, parse_json
from suntilt.sources.web.kept_replies import Reply
from suntilt.sources.web.services import Service, ServiceSettings

RETRY_STATUSES = (429, 500, 502, 503, 504, 529)
LONGEST_PAUSE_S = 60.0
LARGEST_BODY_BYTES = 4 * 2**20  # real replies are under 30 kB


class Outage(Exception):
    """The service gave no usable answer, for a reason that is not the site's."""


class _BadBody(Outage):
    """A fault after the headers, which urllib3's retries do not see."""


class _Retry(urllib3.Retry):
    RETRY_AFTER_STATUS_CODES = frozenset(RETRY_STATUSES)

    def parse_retry_after(self, retry_after: str) -> float:
        try:
            return min(super().parse_retry_after(retry_after), LONGEST_PAUSE_S)
        except urllib3.exceptions.InvalidHeader:
            return 0.0

    def get_backoff_time(self) -> float:
        # urllib3 makes its first retry at once, which an overloaded service does not want.
        return min(self.backoff_factor * 2 ** max(len(self.history) - 1, 0), LONGEST_PAUSE_S)


class Client:
    """Calls to one service, from any number of threads."""

    def __init__(self, service: Service, settings: ServiceSettings) -> None:
        self._settings = settings
        self._interval_s = 1 / service.most_per_s
        self._turn = threading.Lock()
        self._retry = _Retry(
            total=settings.retries,
            backoff_factor=settings.backoff_s,
            status_forcelist=RETRY_STATUSES,
            raise_on_status=False,
        )

    def get(self, url: str) -> Reply:
        """A JSON reply, with status 200 or one that blames the request."""
        retry = self._retry
        while True:
            try:
                return self._get(url, retry)
            except _BadBody:
                if not retry.total:
                    raise
                retry = retry.increment("GET", url)
                retry.sleep()

    def _get(self, url: str, retry: urllib3.Retry) -> Reply:
        with self._turn:
            time.sleep(self._interval_s)
        with requests.Session() as session:
            session.headers["User-Agent"] = "suntilt"
            for scheme in ("http://", "https://"):
                session.mount(scheme, HTTPAdapter(max_retries=retry))
            try:
                response = session.get(url, timeout=self._settings.timeout_s, stream=True)
            except requests.RequestException as error:
                raise Outage(self._cause(error)) from None
            with response:
                status, body = response.status_code, self._body(response.raw)
        content = parse_json(body)
        if content is not None and status in (200, 400, 422):
            return Reply(url, datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"), status, body)
        said = error_message(content or {}) or one_line(re.sub(r"<[^<>]*>", " ", body[:5000]), 200)
        said = f'"{said}"' if said else "an empty body"
        if status == 200:
            raise _BadBody(f"status 200 but no valid JSON: {said}")
        raise Outage(f"status {status}, {said}")

    def _body(self, raw: Any) -> str:
        deadline = time.monotonic() + self._settings.timeout_s
        body = b""
        try:
            while block := raw.read1(2**16, decode_content=True):
                body += block
                if len(body) > LARGEST_BODY_BYTES:
                    raise Outage("the reply is far too long")
                if time.monotonic() > deadline:
                    raise _BadBody(self._cause(TimeoutError("timed out")))
        except (urllib3.exceptions.HTTPError, OSError) as error:
            raise _BadBody(self._cause(error)) from None
        return body.decode(errors="replace")

    def _cause(self, error: Exception) -> str:
        text = str(error)
        if "timed out" in text:
            return f"timed out after {self._settings.timeout_s:g} s"
        if "IncompleteRead" in text or "InvalidChunkLength" in text or "prematurely" in text:
            return "the reply was cut off"
        reason = re.search(r"\[(?:Errno -?\d+|SSL[^\]]*)\] ([^'\")]*)", text)
        return f"no connection: {one_line(reason[1] if reason else text, 200)}"
