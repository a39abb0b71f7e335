"""A town's coordinates from its name, with no network."""

import math
import re
from functools import cache
from typing import NamedTuple

from suntilt.errors import InputError
from suntilt.parsing.coordinates import parse_angle_deg
from suntilt.parsing.text import one_line, quoted
from suntilt.radiation.place import distance_km, place_name
from suntilt.sources import gazetteer

CREDIT = "Places are from GeoNames (geonames.org, CC BY 4.0)."
LIKE_SIZE = 0.2  # a namesake with this share of the people makes a name ambiguous
OTHER_NAME_WEIGHT = 0.1  # how far a town counts when the name is not its own, as Roma for Rome
SAME_PLACE_KM = 20.0  # a district often shares its city's name
CITY = 500_000  # people
MOST_LISTED = 4


class Town(NamedTuple):
    name: str
    region: str  # its country, after its state if it is in the USA
    latitude: float
    longitude: float
    population: int

    @property
    def label(self) -> str:
        return f"{self.name}, {self.region}"

    @property
    def description(self) -> str:
        where = place_name(round(self.latitude, 2), round(self.longitude, 2))
        return f"{self.label} ({where}, {self.population:,} people)"


def coordinates_in(text: str) -> tuple[float, float] | None:
    """A latitude and then a longitude, as a map gives them, if the text can be read one way."""
    text = one_line(text).strip("()[] ")
    for gap in (r"[,;]? ", r"[,;]"):  # beside a space, a comma may be a decimal mark
        pairs = {
            (
                parse_angle_deg(text[: cut.start()], "latitude"),
                parse_angle_deg(text[cut.end() :], "longitude"),
            )
            for cut in re.finditer(gap, text)
        }
        if readable := [pair for pair in pairs if not math.isnan(sum(pair))]:
            return readable[0] if len(readable) == 1 else None
    return None


@cache
def find_place(text: str) -> Town:
    """'Name' or 'Name, Country'; in the USA a state serves too. A name in doubt is refused."""
    name, *regions = [" ".join(part.split()) for part in one_line(text).strip(" ,").split(",")]
    weights = _candidates(name, regions)
    if not weights and not regions:  # 'Berlin Germany'
        parts = name.split()
        for cut in range(max(len(parts) - 3, 1), len(parts)):
            weights = weights or _candidates(" ".join(parts[:cut]), [" ".join(parts[cut:])])
    if not weights:
        raise _not_found(text, name, regions)
    best, *others = sorted(weights, key=weights.__getitem__, reverse=True)
    rivals = [
        town
        for town in others
        if weights[town] >= LIKE_SIZE * weights[best]
        and distance_km(best.latitude, best.longitude, town.latitude, town.longitude)
        > SAME_PLACE_KM
    ]
    if rivals:
        how = "give its coordinates"
        if any(town.region != best.region for town in rivals):
            how = f"say which, as in {quoted(best.label)}, or {how}"
        raise InputError(f"{quoted(text)} could be {_either([best, *rivals])}; {how}.")
    return best


def _candidates(name: str, regions: list[str]) -> dict[Town, float]:
    """Each town that fits, with the number of people that it counts for."""
    weights: dict[Town, float] = {}
    if not gazetteer.key_of(name):
        return weights
    is_region = not regions and gazetteer.is_region(name)
    own, others = gazetteer.towns_named(name), gazetteer.towns_also_called(name)
    for records, weight in ((others, OTHER_NAME_WEIGHT), (own, 1.0)):
        for record in records:
            if is_region and record["population"] < CITY and not gazetteer.lies_in(record, name):
                continue  # 'Peru' does not mean a town in Illinois, but 'Washington' is a city
            if all(gazetteer.lies_in(record, region) for region in regions):
                weights[_town(record)] = weight * record["population"]
    return weights


def _town(record: gazetteer.Record) -> Town:
    region = ", ".join(gazetteer.regions_of(record))
    return Town(
        record["name"], region, record["latitude"], record["longitude"], record["population"]
    )


def _not_found(text: str, name: str, regions: list[str]) -> InputError:
    towns = sorted(map(_town, gazetteer.towns_named(name)), key=lambda town: -town.population)
    if not regions and gazetteer.is_region(name):
        advice = "it is a country or a state, so name a town in it"
    elif towns and name:
        advice = f"after the comma goes a country or a US state, as for {_either(towns)}"
    else:
        advice = "check the spelling, write it as 'Town, Country', or name a larger town nearby"
    return InputError(f"No town {quoted(text)} is known; {advice}. Coordinates serve too.")


def _either(towns: list[Town]) -> str:
    more = f" or {len(towns) - MOST_LISTED:,} more" if len(towns) > MOST_LISTED else ""
    return " or ".join(town.description for town in towns[:MOST_LISTED]) + more
