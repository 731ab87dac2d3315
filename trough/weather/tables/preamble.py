"""What the lines above a user's table say. A position is taken only if it has one reading."""

import re

from trough.weather.cells import numbers, place, words
from trough.weather.cells.table import Row
from trough.weather.options import Facts

_KEYS = {
    "name": r"site name|station name|site|station|city",
    "latitude": r"latitude|lat",
    "longitude": r"longitude|long|lon|lng",
    "elevation": r"elevation|elev|altitude",
    "zone": r"time[ _]?zone|tz|utc[ _]offset",
}
_POSITION = ("latitude", "longitude")
_UNIT = r"\b\.?\s*(?P<unit>[(\[][^)\]]*[)\]])?\s*"
_AFTER_KEY = rf"{_UNIT}(?P<mark>[:=\t]?)\s*(?P<value>[^\t]*)(?P<split>\t\d+(?=\t|$))?"
_EITHER = f"{_KEYS['latitude']}|{_KEYS['longitude']}"
_PAIR = re.compile(
    rf"(?i)\b({_EITHER})\b\.?(?:\s*[(\[][^)\]]*[)\]])?(?:[\s,;/&-]|and)+(?:{_EITHER}){_UNIT}"
    r"[:=)\]\s]*(?P<values>.*)"
)
_MISSING = re.compile(
    r"(?i)\b(?:no[ _-]?data|no[ _-]?value|missing|fill[ _]?value)\b[a-z _]{0,30}[:=\t ]\s*"
    r"(-\d+(?:\.\d+)?|99+(?:\.9+)?)\b"
)
_SAME_PLACE = 0.5  # degrees: a file may give the place asked for, and that of its grid


def facts(rows: list[Row]) -> Facts:
    """Read lines such as "Latitude: 31.2", or a row of keys above a row of values."""
    filled = [row for row in rows if any(row)]
    entries = [
        entry
        for row, below in zip(filled, [*filled[1:], []], strict=False)
        for entry in _under_keys(row, below) or _in_line("\t".join(row).strip()[:2000])
    ]
    found = dict(
        reversed([entry for entry in entries if getattr(_read(*entry), entry[0]) is not None])
    )
    for key in _POSITION:
        angles = [place.degrees(text) for name, text in entries if name == key]
        known = [angle for angle in angles if angle is not None]
        if known and max(known) - min(known) > _SAME_PLACE:
            del found[key]
    return place.facts(**found)


def missing_codes(rows: list[Row]) -> tuple[float, ...]:
    """Return the codes in lines such as "No data value: -9"."""
    lines = ("\t".join(row)[:2000] for row in rows)
    return tuple(float(code) for line in lines for code in _MISSING.findall(line))


def _read(key: str, text: str) -> Facts:
    return place.facts(**{key: text})


def _under_keys(row: Row, below: Row) -> list[tuple[str, str]]:
    names = [re.split(r" ?(?=[(\[])", words.fold(cell), maxsplit=1) for cell in row]
    keys = [next((k for k in _KEYS if re.fullmatch(_KEYS[k], name[0])), "") for name in names]
    if not set(_POSITION) <= set(keys) or any(map(numbers.is_number, row)):
        return []
    if any(below[len(row) :]):  # a comma in some value has moved the rest
        return [("name", "")]
    cells = zip(keys, names, below, strict=False)
    return [
        (key, f"{value} {_side(''.join(name[1:]))}".strip()) for key, name, value in cells if key
    ]


def _in_line(line: str) -> list[tuple[str, str]]:
    entries: list[tuple[str, str]] = []
    if pair := _PAIR.search(line):
        order = _POSITION if pair[1].lower().startswith("lat") else _POSITION[::-1]
        entries += zip(order, _two(pair["values"]), strict=False)
    for key, spellings in _KEYS.items():
        if pair and key in _POSITION:
            continue
        for match in re.finditer(rf"(?i)\b(?:{spellings})(?={_AFTER_KEY})", line):
            value = match["value"]
            # "Latitude: 37,5" in a file of commas is split in two, and so is "37,30" minutes.
            torn = key in _POSITION and match["split"] and value.strip()[-1:].isdigit()
            if not (torn and not re.search("[.,]", value)) and (match["mark"] or key != "name"):
                entries.append((key, f"{value} {_side(match['unit'])}".strip()))
    return entries


def _two(text: str) -> list[str]:
    """Split a pair of angles, if it splits in only one way."""
    text = re.split(r"(?i)[)\]]|[\s,;]+[a-z]{4,}\s*[(:=]", text.strip("([ \t"))[0]
    for gap in (r"\s*[\t;/]\s*", r",\s+", ",", r"(?i)(?<=[nsew])\s+(?=\d)", r"\s+"):
        if len(parts := re.split(gap, text)) > 1:
            return parts if len(parts) == 2 else []
    return []


def _side(unit: str | None) -> str:
    """Return the part of a unit, such as "(°W)" or "(ft)", that changes the value's meaning."""
    sides = {"s", "w", "south", "west", "ft", "feet"}
    marks = set(words.tokens(unit or "")) - {"deg", "degree", "degrees", "decimal", "positive"}
    return marks.pop() if len(marks) == 1 and marks <= sides else ""
