"""From what a user calls a site to its weather."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from trough.errors import InputError
from trough.resources import DATA
from trough.textfile import (
    GUESSED_ENCODING,
    LEGACY_ENCODING,
    MEGABYTE,
    PathLike,
    check,
    find_encoding,
    read_text,
)
from trough.weather import Weather, read, sitefile
from trough.weather.options import Facts, standard_offset
from trough.weather.synthetic import from_monthly
from trough.weather.synthetic.clearsky import clear_sky

__all__ = ["builtin", "load"]

_DEGREES = r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e-\d+)?)\s*°?\s*"
_POSITION = re.compile(rf"{_DEGREES}([NS]?)\s*,{_DEGREES}([EW]?)\s*", re.IGNORECASE)


def load(site: PathLike, **options: Any) -> Weather:
    """Return the weather of a built-in site, a site file, a weather file or ``"LAT,LON"``.

    A built-in name may be in any letter case. A site file's name ends in ``.toml``. A position
    alone, in degrees north and east, gives a clear sky, which is an upper bound. The options
    are those of ``trough.weather.read``. They override a site file's keys, unless they are None.

    >>> sebha = load("Sebha")
    >>> sebha.latitude, sebha.kind
    (26.987, 'monthly')
    >>> load("-34,18.5").kind
    'clear-sky'
    """
    options = sitefile.check_options(options)
    if not isinstance(site, str | os.PathLike):
        raise InputError(f"a site is a name, a path or the text 'LAT,LON', not {site!r}")
    if isinstance(site, str):
        if file := _files().get(re.sub(r"[ _]", "-", site.strip().lower())):
            return _from_site_file(file, options)
        if _is_position(site):
            options.pop("method", None)  # as for a file of hours, there is nothing to choose
            return clear_sky(*coordinates(site), **_place(options, "a clear sky at LAT,LON"))
        _refuse_unknown_name(site)
    path = Path(os.path.expanduser(site))  # noqa: PTH111 (Path's own raises on an unknown user)
    if path.name.lower().endswith((".toml", ".toml.txt")):
        return _from_site_file(path, options)
    return read(path, **options)


def builtin() -> pd.DataFrame:
    """Return the built-in sites by key, with name, latitude, longitude, kind and source.

    >>> print(*builtin().loc["karonga", ["name", "latitude", "kind"]])
    Karonga -9.954 monthly
    """
    rows = {}
    for key, file in _files().items():
        table = sitefile.parse(read_text(file))
        rows[key] = table | {"kind": "monthly" if "monthly" in table else "series"}
    columns = ["name", "latitude", "longitude", "kind", "source"]
    return pd.DataFrame.from_dict(rows, orient="index")[columns].rename_axis("key")


def _files() -> dict[str, Path]:
    return {file.stem: file for file in sorted((DATA / "sites").glob("*.toml"))}


def coordinates(site: str) -> tuple[float, float]:
    """Return the degrees north and east in ``"LAT,LON"``, such as "-34,18.5" or "34 S, 18.5 E"."""
    match = _POSITION.fullmatch(" ".join(re.sub("[−–]", "-", site).split()))
    if not match:
        raise InputError(
            f"{site!r} is not a position: write LAT,LON in degrees, with decimal points, "
            "such as -33.9,18.4"
        )
    degrees = []
    for number, side in (match.group(1, 2), match.group(3, 4)):
        if side and number.startswith("-"):
            raise InputError(f"{site!r} has both a minus sign and {side.upper()}: use only one")
        degrees.append(-float(number) if side.upper() in ("S", "W") else float(number))
    return degrees[0], degrees[1]


def _is_position(site: str) -> bool:
    """Say whether text is meant as a position, rightly written or not."""
    numeric = re.fullmatch(r"[^\w/\\]*\d(?:[NSEW\d]|[^\w/\\])*", site, re.IGNORECASE)
    return bool(numeric) and not os.path.lexists(site)


def _refuse_unknown_name(site: str) -> None:
    """Refuse a word that is no file and does not look like a path."""
    if os.path.lexists(site) or re.search(r"[/\\]|\.[A-Za-z]\w*$", site):
        return
    hint = sitefile.suggest(site, _files())
    raise InputError(
        f"unknown site {site!r}: {hint if hint.endswith('?') else hint + '.'} "
        "A site can also be a site file, a weather file or LAT,LON."
    )


def _from_site_file(file: Path, options: dict[str, Any]) -> Weather:
    # Text that is not Unicode is in a code page, which the encoding option may name.
    legacy = find_encoding(check(file, MEGABYTE)) == LEGACY_ENCODING
    encoding = options.get("encoding") if legacy else None
    text = read_text(file, encoding=encoding)
    notes = [GUESSED_ENCODING] if legacy and not encoding else []
    try:
        table = sitefile.parse(text) | options
        source = table.pop("source", "")
        if "weather" in table:
            weather = read(sitefile.weather_path(table.pop("weather"), file.parent), **table)
            weather = replace(weather, source=f"{source} {weather.source}".strip())
        else:
            if encoding:
                del table["encoding"]
            weather = _from_means(table.pop("monthly"), source, {"name": file.stem} | table)
        return replace(weather, warnings=tuple(dict.fromkeys([*weather.warnings, *notes])))
    except InputError as error:
        label = file.stem if file in _files().values() else file
        raise InputError(f"site {label}: {error}") from None


def _from_means(monthly: dict[str, Any], source: str, keys: dict[str, Any]) -> Weather:
    if missing := [key for key in ("latitude", "longitude") if key not in keys]:
        raise InputError(f"monthly values need the site's {' and '.join(missing)}")
    notes = []
    if "angstrom" in keys and ("global_kwh" in monthly or "sunshine_hours" not in monthly):
        notes.append("The Ångström coefficients are not used, since radiation is given.")
    values = {key: keys.pop(key, None) for key in ("latitude", "longitude", "angstrom", "method")}
    weather = from_monthly(source=source, **values, **monthly, **_place(keys, "monthly values"))
    return replace(weather, warnings=(*weather.warnings, *notes))


def _place(options: dict[str, Any], what: str) -> dict[str, Any]:
    """Return the options as modelled weather takes them, refusing those that only a file has."""
    if unused := [key for key in options if key not in ("name", "elevation", "zone")]:
        raise InputError(f"{' and '.join(unused)} cannot be set for {what}")
    place = dict(options)
    if "zone" in place:
        place["utc_offset"] = standard_offset(Facts.given(zone=place.pop("zone")).said["zone"])
    return place
