"""What a column or row holds, judged from its heading. Patterns match `text.words`."""

import re
from enum import Enum

from suntilt.parsing.text import words


class Quantity(Enum):
    GLOBAL = "global on the horizontal"
    DIFFUSE = "diffuse on the horizontal"
    DIFFUSE_SHARE = "diffuse over global"
    RADIATION = "radiation, of no stated kind"
    OTHER = "known to be something else"
    UNKNOWN = "not recognised"


_NOT_HORIZONTAL = (
    r"\b(tilted|inclin\w*|geneigt\w*|sloped|poa|gti|plane of array|in plane|dni|direct normal)\b"
    r"|倾斜|斜面"
)
# The first that matches decides, so 'global tilted' and 'clear-sky GHI' are not global.
_QUANTITIES = {
    Quantity.OTHER: (
        rf"{_NOT_HORIZONTAL}|^[hg] i\b|^[hg]b\b|^[hg] (bn|bh|[gd]k\w*)\b|^glob(inc|eff)"
        r"|\b[1-9]\d? ?deg|\b(tilt|slope"
        r"|vertical|facing|track\w*|h?opt\w*|dire[ck]?t\w*|beam\w*|normal|bhi|bni|dnr|clear\w*"
        r"|clrsky|extra\w*|toa|etr|h0|ho|kt|reflect\w*|albedo|net|uv\w*|par|lw|longwave|temp\w*"
        r"|t2m|ta|wind\w*|rain\w*|precip\w*|humid\w*|cloud\w*|sunshine|daylight|pv\w*|yield"
        r"|production|uncert\w*|error|std\w*|sd|min|max|minimum|maximum|flag)\b"
        r"|^(n |no of |number of )?days?( in month)?$|直射|直接|反射|净|温|日照|风"
    ),
    Quantity.DIFFUSE_SHARE: (
        r"^(kd|d g)\b|\b(dif\w*|dhi)\b.*\b(fraction|ratio|share|percent)"
        r"|\b(fraction|ratio|share)\b.*\bdif|^(dhi ghi|diffuse global)$|散射比"
    ),
    Quantity.DIFFUSE: r"\b(dhi|dif|diff|diffus\w*|difus\w*|diffhor)\b|^([hg]d|dh|[hg] dh?)\b|散射",
    Quantity.GLOBAL: (
        r"\b(ghi|glob\w*|horizontal\w*|sw dwn|swv dwn|ssrd|rsds)\b"
        r"|^([hg] ?h|hg|[hg] gh)\b|总辐|水平"
    ),
    Quantity.RADIATION: (
        r"radia|irradi|insola|strahlung|rayonnement|\b(solar|srad|rad|psh|peak sun)\b|^[hg]\b|辐"
    ),
}
_UNIT_WORDS = r"( (deg\w*|decimal|dd|dms|in|[nsew]|north|south|east|west))*"
_FIELDS = {
    "latitude": rf"(site )?(lat|latitude|latitud|latitudine|breite|breitengrad|纬度){_UNIT_WORDS}",
    "longitude": (
        rf"(site )?(lon|long|lng|longitude|longitud|longitudine|lange|langengrad|经度){_UNIT_WORDS}"
    ),
    "altitude_m": (
        r"(alt|altitude|altitud|altitudine|elev|elevation|height|hohe|海拔|海拔高度|高程)"
        r"( (in|m|masl|asl|met(er|re)s|ft|feet|米))*"
    ),
    "site": (
        r"(site|station|location|city|place|town)( ?name)?|name|standort|ort|ciudad|ville"
        r"|站点|站名|地点|城市|名称"
    ),
    "id": r"((site|station) )?id",
    "file": r"(radiation |weather )?(file( ?name)?|path)|文件",
    "source": r"(data |radiation )?source|来源",
    "units": r"units?|单位",
    "year": r"years?|yr|jahr|annee|an[no]?o|年|年份",
    "month": (
        r"(months?|mo|mon|mth|mm|monat|mois|mes|mese|月|月份)( (no|nr|number|name|of year|1 12))?"
        r"|year month"
    ),
    "date": r"(date|datum|fecha|time|timestamp|datetime|period|日期|时间)( [dmy ]+| utc)?",
    "parameter": r"parameter|variable|quantity",
}
_SUMMARY = re.compile(r"(ann|annual|yearly|year|total|sum|mean|average|avg|全年|平均|合计)\b.*")


def quantity_of(heading: str) -> Quantity:
    text = words(heading[:300].replace("°", " deg ").replace("%", " percent "))
    matches = (kind for kind, pattern in _QUANTITIES.items() if re.search(pattern, text))
    return next(matches, Quantity.UNKNOWN)


def field_of(heading: str) -> str | None:
    """Which of the columns that are not radiation this is, such as 'latitude' or 'year'."""
    text = words(heading[:100])
    return next((name for name, pattern in _FIELDS.items() if re.fullmatch(pattern, text)), None)


def field_factor(heading: str) -> float:
    """What turns a column of feet into metres, or of degrees south or west into north or east."""
    parts = set(words(heading).split())
    if parts & {"ft", "feet"}:
        return 0.3048
    reverse = parts & {"s", "south", "w", "west"} and not parts & {"n", "north", "e", "east"}
    return -1.0 if reverse else 1.0


def is_summary(label: str) -> bool:
    return bool(_SUMMARY.fullmatch(words(label)))


def says_not_horizontal(title: str) -> bool:
    text = words(title)
    return bool(re.search(_NOT_HORIZONTAL, text)) and not re.search(r"horizontal|ghi|水平", text)
