"""The site file: a versioned TOML file that names a place and its data."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from datetime import tzinfo
from importlib.util import find_spec
from numbers import Real
from pathlib import Path
from typing import Any

from trough import tomlfile
from trough.errors import InputError

VERSION = 1

_TEXT, _NUMBER, _LIST = "text in quotes", "a number", "a list of numbers in square brackets"
_ZONE = 'a number of hours from UTC, or a name such as "Europe/Rome"'
_SHIFT, _FLAG = 'a number of minutes, or "auto"', "true or false"

#: The keys that are also options of ``trough.sites.load`` and ``trough.weather.read``.
OPTIONS = {
    "name": _TEXT,
    "latitude": _NUMBER,
    "longitude": _NUMBER,
    "elevation": _NUMBER,
    "zone": _ZONE,
    "angstrom": _LIST,
    "stamp": _TEXT,
    "date_order": _TEXT,
    "decimal": _TEXT,
    "encoding": _TEXT,
    "units": _TEXT,
    "method": _TEXT,
    "shift": _SHIFT,
    "beam": _TEXT,
    "force": _FLAG,
}
_KEYS = OPTIONS | {"source": _TEXT, "weather": _TEXT}
_MONTHLY_KEYS = dict.fromkeys(
    ("sunshine_hours", "global_kwh", "dni_kwh", "temp_air", "t_min", "t_max", "wind_speed"), _LIST
)
_PVLIB = "pvlib:"


def parse(text: str) -> dict[str, Any]:
    """Return a site file's keys, checked for their names and types, less its version."""
    table = tomlfile.parse(unicodedata.normalize("NFC", text), [VERSION])
    del table["version"]
    monthly = table.pop("monthly", None)
    _check_keys(table, _KEYS)
    for key, value in table.items():
        if isinstance(value, str) and re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", value):
            raise InputError(f"{key} holds a control character (write a path with /, not \\)")
    if (monthly is None) == ("weather" not in table):
        raise InputError('give either weather = "a file" or a [monthly] table, one and not both')
    if monthly is None:
        return table
    if not isinstance(monthly, dict):
        raise InputError("monthly must be a table: put [monthly] on a line above its values")
    _check_keys(monthly, _MONTHLY_KEYS)
    return table | {"monthly": monthly}


def check_options(options: dict[str, Any]) -> dict[str, Any]:
    """Return the options that are not None, checked as the keys of the same names are."""
    for key in options:
        if key not in OPTIONS:
            raise InputError(f"unknown option {key!r}: {suggest(key, OPTIONS)}")
    given = {key: value for key, value in options.items() if value is not None}
    _check_keys(given, OPTIONS)
    return given


def weather_path(name: str, folder: Path) -> Path:
    """Return the file that a site file in ``folder`` names. ``pvlib:`` means pvlib's own data."""
    if name.startswith(_PVLIB) and (pvlib := find_spec("pvlib")) and pvlib.origin:
        return Path(pvlib.origin).parent / "data" / name.removeprefix(_PVLIB)
    return folder / name.replace("\\", "/")


def suggest(word: str, known: Mapping[str, Any]) -> str:
    """Return the end of a message about an unknown word: the nearest known one, or all."""
    if close := difflib.get_close_matches(word.lower(), known, n=1):
        return f"did you mean {close[0]!r}?"
    return f"use one of {', '.join(known)}"


def _check_keys(table: dict[str, Any], known: dict[str, str]) -> None:
    for key, value in table.items():
        if key in known:
            if not _is(value, known[key]):
                raise InputError(f"{key} must be {known[key]}")
        elif key in _KEYS:
            raise InputError(f"{key} belongs above the [monthly] heading")
        elif key in _MONTHLY_KEYS:
            raise InputError(f"{key} belongs under a [monthly] heading")
        else:
            raise InputError(f"unknown key {key!r}: {suggest(key, known)}")


def _is(value: Any, kind: str) -> bool:
    if kind == _FLAG:
        return isinstance(value, bool)
    if kind == _LIST:
        return isinstance(value, list | tuple) and all(_is(item, _NUMBER) for item in value)
    if isinstance(value, str):
        return kind in (_TEXT, _ZONE, _SHIFT) and bool(value.strip())
    if isinstance(value, tzinfo):
        return kind == _ZONE
    if isinstance(value, int) and (isinstance(value, bool) or abs(value) >= 2**63):
        return False
    return kind != _TEXT and isinstance(value, Real)
