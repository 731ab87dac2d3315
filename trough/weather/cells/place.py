"""A place's name, position, height and zone, as files write them."""

import re

from trough.weather.cells import numbers, words
from trough.weather.options import Facts, parse_zone

_DEGREES = re.compile(
    r"(?P<before>[nsew](?=\s*\d))?\s*(?P<whole>[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d\d?)?)"
    r"\s*(?:°|deg\w*\.?|d(?=\s*\d)|:(?=\d))?"
    r"(?:\s*(?P<minutes>[0-5]?\d(?:[.,]\d+)?)(?:\s*['′’m:]|$|(?=\s*[nsew]\b|\s+\d)))?"
    r"(?:\s*(?P<seconds>\d\d?(?:[.,]\d+)?)\s*(?:\"|''|′′|”|$|(?=[nsew]\b)|(?<=:\d\d)))?"
    r"\s*(?P<after>(?:north|south|east|west|[nsew])\b)?"
)
# More digits, or a side in another language: O is east in German, and west in French.
_UNREAD = re.compile(r"\s*(\d|(o|ost|oeste|ouest|ovest|sud|sur|sul)\b)")


def facts(**texts: str) -> Facts:
    """Read ``name``, ``latitude``, ``longitude``, ``elevation`` and ``zone``, where they can be."""
    zone = texts.get("zone", "")
    if numbers.is_number(zone) and abs(hours := numbers.number(zone.replace(",", "."))) <= 14:
        zone = f"{hours:g}"
    name = texts.get("name", "")
    named = re.search(r"[^\W\d]", name) and name.lower() not in ("unknown", "n/a")
    return Facts(
        name=name if named else None,
        latitude=degrees(texts.get("latitude", "")),
        longitude=degrees(texts.get("longitude", "")),
        elevation=_metres(texts.get("elevation", "")),
        zone=parse_zone(zone),
    )


def degrees(text: str) -> float | None:
    """Return a latitude or a longitude, positive north and east, if there is no doubt of it.

    >>> degrees("33°54' S"), degrees("W 80 15"), degrees("-116,8"), degrees("3.5 O")
    (-33.9, -80.25, -116.8, None)
    """
    text = re.sub(r"^([\d.,]+)-$", r"-\1", words.fold(text))
    match = _DEGREES.match(text)
    if not match or (not match["after"] and _UNREAD.match(text, match.end())):
        return None
    whole, minutes, seconds = (
        float((match[part] or "0").replace(",", ".")) for part in ("whole", "minutes", "seconds")
    )
    side = (match["before"] or match["after"] or "n")[0]
    size = round(abs(whole) + minutes / 60 + seconds / 3600, 6)
    return -size if side in "sw" or match["whole"].startswith("-") else size


def _metres(text: str) -> float | None:
    match = re.match(r"(-?\d[\d.,]*(?:e[-+]?\d+)?) *(f[et])?", words.fold(text))
    if not match:
        return None
    # No place is 250,000 m high, but many are 1,250 m.
    mark = "." if "," not in match[1] or re.match(r"\d,\d{3}\b", match[1]) else ","
    height = numbers.number(match[1].rstrip(".,"), mark) * (0.3048 if match[2] else 1)
    return height if -500 <= height <= 9000 else None


def station(row: list[str], start: int, order: tuple[str, ...]) -> Facts:
    """Return the name in a station's second cell, and its facts in ``order`` from cell ``start``.

    A name with a comma, unquoted, pushes the rest along. That is taken to have happened only if
    the cells make no sense where the format puts them, and do further on.
    """
    found = [
        facts(name="".join(row[1:2]), **dict(zip(order, row[first:], strict=False)))
        for first in range(start, max(start, min(len(row) - len(order), start + 3)) + 1)
    ]
    return next(filter(_makes_sense, found), found[0])


def _makes_sense(found: Facts) -> bool:
    if found.latitude is None or found.longitude is None or not isinstance(found.zone, float):
        return False
    apart = abs((found.zone - found.longitude / 15 + 12) % 24 - 12)
    return abs(found.latitude) <= 90 and abs(found.longitude) <= 180 and apart <= 3.5
