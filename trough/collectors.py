"""Collectors as data: the built-in ones, or a user's own TOML file."""

import difflib
import os
import tomllib
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

from trough.errors import InputError
from trough.hardware import Collector, in_range
from trough.optics import mean_focal_distance
from trough.resources import DATA
from trough.textfile import read_text

__all__ = ["Collector", "load", "names"]

VERSION = 1
_FOLDER = DATA / "collectors"

_REQUIRED: dict[str, type] = {
    "version": int,
    "aperture_width": float,
    "length": float,
    "focal_length": float,
    "row_pitch": float,
    "absorber_inner_diameter": float,
    "absorber_outer_diameter": float,
    "glass_inner_diameter": float,
    "glass_outer_diameter": float,
    "iam_coefficients": tuple,
    "coatings": dict,
}
_OPTIONAL: dict[str, type] = {
    "name": str,
    "source": str,
    "aperture_area": float,
    "focal_distance": float,
    "gap": float,
    "least_sunlit": float,
    "annulus": str,
    "plug_diameter": float,
    "glass_emittance": float,
    "glass_absorption": float,
    "support_conductance": float,
    "fittings_heat_capacity": float,
    "header_heat_capacity": float,
    "cleanliness": float,
}
_COATING: dict[str, type] = {"optical_efficiency": float, "emittance_coefficients": tuple}
_KINDS = {
    int: "a whole number",
    float: "a number",
    str: "text in quotes",
    tuple: "a list of numbers",
    dict: "a table such as [coatings.cermet]",
}


def names() -> tuple[str, ...]:
    """Return the names of the built-in collectors.

    >>> names()
    ('ls2', 'ls2-test', 'sam-default')
    """
    return tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


def load(
    name_or_path: str | os.PathLike[str], coating: str | None = None, annulus: str | None = None
) -> Collector:
    """Return a built-in collector, or the one in a TOML file.

    ``coating`` picks one of the file's coatings, by default the first. The LS-2 has ``"cermet"``
    and ``"black-chrome"``. ``annulus`` is ``"vacuum"`` or ``"air"``, by default the file's.

    >>> module = load("ls2-test", coating="black-chrome", annulus="air")
    >>> module.aperture_area, module.optical_efficiency
    (39.2, 0.736)
    """
    path = _find(name_or_path)
    text = read_text(path)
    try:
        return _build(_parse(text), path.stem, coating, annulus)
    except InputError as error:
        raise InputError(f"collector {name_or_path}: {error}") from None


def _find(name_or_path: str | os.PathLike[str]) -> Path:
    if isinstance(name_or_path, str) and name_or_path.lower() in names():
        return _FOLDER / f"{name_or_path.lower()}.toml"
    path = Path(name_or_path)
    if not path.suffix and len(path.parts) <= 1 and not os.path.lexists(name_or_path):
        raise InputError(
            f"unknown collector {str(name_or_path)!r}: use {', '.join(names())} or a TOML file"
        )
    return path


def _parse(text: str) -> dict[str, Any]:
    try:
        table = tomllib.loads(text.replace("\xa0", " "))  # a space, when pasted from a web page
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid TOML: {error}") from None
    if "version" not in table:
        raise InputError(f"the file must begin with the line: version = {VERSION}")
    version = _convert("version", table["version"], int)
    if version != VERSION:
        advice = ": upgrade Trough" if version > VERSION else ""
        raise InputError(f"this Trough reads version {VERSION} files, not {version}{advice}")
    return _checked(table, _REQUIRED, _OPTIONAL)


def _build(
    values: dict[str, Any], stem: str, coating: str | None, annulus: str | None
) -> Collector:
    del values["version"]
    values["name"] = values.get("name", "").strip() or stem
    values["annulus"] = values.get("annulus", "vacuum").lower()
    coatings = {
        name: _checked(_convert(f"coatings.{name}", table, dict), _COATING, {}, name)
        for name, table in values.pop("coatings").items()
    }
    if not coatings:
        raise InputError("the file needs a coating, such as [coatings.cermet]")
    width, focus = (in_range(key, values[key]) for key in ("aperture_width", "focal_length"))
    defaults = {
        "gap": 1.0,
        "aperture_area": width * values["length"],
        "focal_distance": float(mean_focal_distance(focus, width)),
    }
    # Every coating is checked, so that a file that loads once loads with any choice.
    choices = {
        name: Collector(**defaults | values | surface, coating=name)
        for name, surface in coatings.items()
    }
    if coating is not None and coating not in choices:
        raise InputError(f"unknown coating {coating!r}: use {' or '.join(map(repr, choices))}")
    chosen = choices[next(iter(choices)) if coating is None else coating]
    return chosen if annulus is None else replace(chosen, annulus=annulus.lower())


def _checked(
    table: dict[str, Any], required: dict[str, type], optional: dict[str, type], coating: str = ""
) -> dict[str, Any]:
    """Return a table's values as their proper types, refusing unknown and missing keys."""
    kinds = required | optional
    where = f" in the coating {coating!r}" if coating else ""
    for key in table:
        if key not in kinds:
            raise InputError(f"unknown key {key!r}{where}{_hint(key, kinds)}")
    if missing := [key for key in required if key not in table]:
        raise InputError(f"no value{where} for {', '.join(missing)}")
    return {key: _convert(key, value, kinds[key]) for key, value in table.items()}


def _hint(key: str, known: Collection[str]) -> str:
    if key in _COATING:
        return ": it belongs under a heading such as [coatings.cermet]"
    if key in _REQUIRED | _OPTIONAL:
        return ": move it above the first [coatings] heading"
    if close := difflib.get_close_matches(key.lower(), known, n=1):
        return f": did you mean {close[0]!r}?"
    return f": the keys are {', '.join(known)}"


def _convert(key: str, value: Any, kind: type) -> Any:
    if kind is tuple and isinstance(value, list):
        return tuple(_convert(f"each of {key}", item, float) for item in value)
    if kind is float and type(value) is int and abs(value) < 2**63:
        return float(value)
    if type(value) is not kind:
        raise InputError(f"{key} must be {_KINDS[kind]}")
    return value
