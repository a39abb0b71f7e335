"""The two web services: their addresses, their limits, and the settings for calling them."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from suntilt.errors import InputError
from suntilt.parsing.text import quoted
from suntilt.readers.service_json import POWER_DIFFUSE, POWER_GLOBAL


@dataclass(frozen=True)
class ServiceSettings:
    """The config's `services` keys."""

    downloads_dir: Path = Path("downloads")
    pvgis_url: str = "https://re.jrc.ec.europa.eu/api/v5_3"
    nasa_power_url: str = "https://power.larc.nasa.gov/api"
    timeout_s: float = 30.0  # to connect, for the reply to start, and for its body
    retries: int = 4
    backoff_s: float = 1.0  # the pause doubles with each retry
    pvgis_per_minute: float = 1500.0  # it turns away more than 30 a second
    nasa_power_per_minute: float = 55.0  # it publishes no rate; its users have found 60

    def __post_init__(self) -> None:
        for key in ("pvgis_url", "nasa_power_url"):
            if not re.fullmatch(r"https?://[^\s?#]+", url := getattr(self, key)):
                raise InputError(f"services.{key} is {quoted(url)}; give an http or https address.")
        if not (0 < self.timeout_s < math.inf and self.retries >= 0 and self.backoff_s >= 0):
            raise InputError(
                "Set services.timeout_s above 0, and retries and backoff_s to 0 or more."
            )


DEFAULT_SETTINGS = ServiceSettings()


@dataclass(frozen=True)
class Service:
    name: str
    title: str
    query: str
    most_at_once: int
    most_per_s: float
    refusal: str  # what its message says, with status 400, of a place that it does not cover
    alternative: str

    def base_url(self, settings: ServiceSettings) -> str:
        return getattr(settings, f"{self.name}_url").rstrip("/")

    def url(self, settings: ServiceSettings, latitude: float, longitude: float) -> str:
        query = self.query.format(latitude=latitude, longitude=longitude)
        return f"{self.base_url(settings)}/{query}"

    def refuses(self, status: int, message: str) -> bool:
        return status == 400 and bool(re.search(self.refusal, message, re.IGNORECASE))


SERVICES = {
    "pvgis": Service(
        name="pvgis",
        title="PVGIS",
        query="MRcalc?lat={latitude:.4f}&lon={longitude:.4f}"
        "&horirrad=1&d2g=1&usehorizon=0&outputformat=json",
        most_at_once=5,
        most_per_s=25,  # it turns away more than 30
        refusal=r"\bsea\b|\bcover",
        alternative="nasa_power",
    ),
    "nasa_power": Service(
        name="nasa_power",
        title="NASA POWER",
        query=f"temporal/climatology/point?parameters={POWER_GLOBAL},{POWER_DIFFUSE}"
        "&community=RE&latitude={latitude:.4f}&longitude={longitude:.4f}&format=JSON",
        most_at_once=5,
        most_per_s=25,
        refusal=r"\bcover",
        alternative="pvgis",
    ),
}
