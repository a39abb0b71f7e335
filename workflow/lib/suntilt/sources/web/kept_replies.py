"""Replies kept on disk, one file for each service and place."""

import hashlib
import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from suntilt.errors import InputError
from suntilt.files import read_json, write_json
from suntilt.radiation.place import place_name
from suntilt.sources.web.services import DEFAULT_SETTINGS, Service, ServiceSettings

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Reply:
    url: str
    fetched_at: str
    status: int
    body: str

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.body.encode()).hexdigest()


def kept_name(
    service: Service, settings: ServiceSettings, latitude: float, longitude: float
) -> str:
    """The path below `downloads_dir`. Each base URL has a folder of its own."""
    folder, base_url = service.name, service.base_url(settings)
    if base_url != service.base_url(DEFAULT_SETTINGS):
        folder += "-" + hashlib.sha256(base_url.encode()).hexdigest()[:8]
    return f"{folder}/{place_name(latitude, longitude).replace(' ', '_')}.json"


def keep(path: Path, reply: Reply) -> None:
    try:
        write_json(path, {"format": FORMAT_VERSION, "sha256": reply.sha256, **asdict(reply)})
    except OSError as error:
        raise InputError(
            f"{path}: the download cannot be kept ({error.strerror}); set "
            "services.downloads_dir to a folder that can be written."
        ) from None


def kept_reply(path: Path, urls: Sequence[str]) -> Reply | None:
    """The reply to one of these URLs, unless there is none or it is damaged."""
    try:
        kept = read_json(path)
        if kept["format"] > FORMAT_VERSION:
            raise InputError(f"{path}: a newer suntilt wrote it; upgrade, or delete the file.")
        reply = Reply(kept["url"], kept["fetched_at"], kept["status"], kept["body"])
        if reply.sha256 == kept["sha256"] and reply.url in urls:
            return reply
    except (FileNotFoundError, NotADirectoryError):
        return None
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        pass
    print(f"{path} is damaged or answers another request; fetching it again.", file=sys.stderr)
    return None
