"""What the lines above a table say about the place and its clock."""

import re

from trough.weather.cells import numbers, words
from trough.weather.options import Facts, parse_zone

_DEGREES = re.compile(
    r"(?P<before>[nsew](?=\s*\d))?\s*(?P<whole>[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d\d?)?)\s*(?:°|deg\w*)?"
    r"(?:\s*(?P<minutes>[0-5]?\d(?:[.,]\d+)?)(?:\s*['′’]|$|(?=\s*[nsew]\b)))?"
    r"(?:\s*(?P<seconds>\d\d?(?:[.,]\d+)?)\s*(?:\"|''|′′|”))?"
    r"\s*(?P<after>(?:north|south|east|west|[nsew])\b)?"
)
_KEYS = {
    "name": r"site name|station name|site|station|city",
    "latitude": r"latitude|lat",
    "longitude": r"longitude|long|lon|lng",
    "elevation": r"elevation|elev|altitude",
    "zone": r"time[ _]?zone|tz|utc[ _]offset",
    "local_zone": r"local time zone",
    "offset": r"irradiance[ _]time[ _]offset",
    "slope": r"slope",
}
_AFTER_KEY = r"\b\.?\s*(?P<unit>[(\[][^)\]]*[)\]])?\s*(?P<mark>[:=\t]?)\s*(?P<value>[^\t]*)"


def entries(rows: list[list[str]]) -> dict[str, str]:
    """Return values by key, from "Latitude: 31.2" or from a row of keys above a row of values."""
    filled = [row for row in rows if any(row)]
    found: dict[str, str] = {}
    for row, below in zip(filled, [*filled[1:], []], strict=False):
        names = [re.split(r" ?[(\[]", words.fold(cell))[0] for cell in row]
        keys = [next((k for k in _KEYS if re.fullmatch(_KEYS[k], name)), "") for name in names]
        if "latitude" in keys and "longitude" in keys and not any(map(numbers.is_number, row)):
            found = {key: value for key, value in zip(keys, below, strict=False) if key} | found
            continue
        line = "\t".join(row)[:2000]
        if match := re.search(r"(?i)elevation from merra.*= *(\S+)", line):
            found["elevation"] = match[1]
        for key, spellings in _KEYS.items():
            match = re.search(rf"(?i)\b(?:{spellings}){_AFTER_KEY}", line)
            if match and (match["mark"] or key != "name"):
                found.setdefault(key, f"{match['value']} {_side(match['unit'])}".strip())
    return found


def _side(unit: str | None) -> str:
    """Return the part of a unit, such as "(°W)" or "(ft)", that changes the value's meaning."""
    sides = {"s", "w", "south", "west", "ft", "feet"}
    marks = set(words.tokens(unit or "")) - {"deg", "degrees"}
    return marks.pop() if len(marks) == 1 and marks <= sides else ""


def facts(found: dict[str, str]) -> Facts:
    """Return those entries that can be read."""
    height = re.match(
        r"(-?\d[\d.,]*(?:e[-+]?\d+)?) *(f[et])?", words.fold(found.get("elevation", ""))
    )
    elevation = numbers.number(height[1].rstrip(".,"), _mark(height[1])) if height else float("nan")
    elevation *= 0.3048 if height and height[2] else 1
    zone = found.get("zone", "")
    if numbers.is_number(zone) and abs(hours := numbers.number(zone.replace(",", "."))) <= 14:
        zone = f"{hours:g}"
    name = found.get("name", "")
    return Facts(
        name=name
        if re.search(r"[^\W\d]", name) and name.lower() not in ("unknown", "n/a")
        else None,
        latitude=degrees(found.get("latitude", "")),
        longitude=degrees(found.get("longitude", "")),
        elevation=elevation if -500 <= elevation <= 9000 else None,
        zone=parse_zone(zone),
    )


def _mark(height: str) -> str:
    """No place is 250,000 m high, but many are 1,250 m."""
    return "." if "," not in height or re.match(r"\d,\d{3}\b", height) else ","


def degrees(text: str) -> float | None:
    """Return a latitude or a longitude, positive north and east.

    >>> degrees("33°54' S"), degrees("W 80 15"), degrees("-116,8")
    (-33.9, -80.25, -116.8)
    """
    match = _DEGREES.match(words.fold(text))
    if not match:
        return None
    whole, minutes, seconds = (
        float((match[part] or "0").replace(",", ".")) for part in ("whole", "minutes", "seconds")
    )
    side = (match["before"] or match["after"] or "n")[0]
    size = round(abs(whole) + minutes / 60 + seconds / 3600, 6)
    return -size if side in "sw" or match["whole"].startswith("-") else size
