"""Collectors as data: the built-in ones, or a user's own TOML file."""

import os
from dataclasses import replace
from math import sqrt
from typing import Any

from trough import tomlfile
from trough.errors import InputError
from trough.hardware import Collector, in_range
from trough.optics import mean_focal_distance
from trough.rating import Rating
from trough.resources import DATA
from trough.textfile import read_text

__all__ = ["Collector", "Rating", "load", "names"]

#: Version 2 only adds keys, so one reader serves both.
VERSIONS = (1, 2)
_FOLDER = DATA / "collectors"

# What a rated collector is given where its file is silent. These are our own round figures.
_USUAL_AREA = 20.0  # m²
_USUAL_LENGTH, _USUAL_PITCH = 5, 3  # aperture widths
_USUAL_HEAT_CAPACITY = 5000.0  # J/(m² K), about the PolyTrough 1800's

# A collector that is known by its tube needs these sizes, and a rated one may give them.
_SIZES: dict[str, type] = {
    "aperture_width": float,
    "length": float,
    "focal_length": float,
    "row_pitch": float,
    "absorber_inner_diameter": float,
    "absorber_outer_diameter": float,
}
_OPTIONAL: dict[str, type] = {
    "name": str,
    "source": str,
    "cautions": list,
    "aperture_area": float,
    "fittings_heat_capacity": float,
    "header_heat_capacity": float,
    "least_sunlit": float,
    "cleanliness": float,
}
_TUBE: dict[str, type] = {
    "glass_inner_diameter": float,
    "glass_outer_diameter": float,
    "iam_coefficients": tuple,
    "coatings": dict,
}
_TUBE_OPTIONAL: dict[str, type] = {
    "focal_distance": float,
    "gap": float,
    "annulus": str,
    "plug_diameter": float,
    "glass_emittance": float,
    "glass_absorption": float,
    "support_conductance": float,
}
_COATING: dict[str, type] = {"optical_efficiency": float, "emittance_coefficients": tuple}
_RATING: dict[str, type] = {
    "eta0": float,
    "a1": float,
    "a2": float,
    "angles": tuple,
    "modifiers": tuple,
}
_RATING_OPTIONAL: dict[str, type] = {"heat_capacity": float, "a8": float, "max_temperature": float}


def names() -> tuple[str, ...]:
    """Return the names of the built-in collectors.

    >>> {"ls2", "polytrough-1800"} < set(names())
    True
    """
    return tomlfile.names(_FOLDER)


def load(
    name_or_path: str | os.PathLike[str], coating: str | None = None, annulus: str | None = None
) -> Collector:
    """Return a built-in collector, or the one in a TOML file.

    ``coating`` picks one of the file's coatings, by default the first. The LS-2 has ``"cermet"``
    and ``"black-chrome"``. ``annulus`` is ``"vacuum"`` or ``"air"``, by default the file's. A
    collector that is known by its rating offers neither choice.

    >>> module = load("ls2-test", coating="black-chrome", annulus="air")
    >>> module.aperture_area, module.optical_efficiency
    (39.2, 0.736)
    """
    path = tomlfile.find(name_or_path, _FOLDER, "collector")
    text = read_text(path)
    try:
        table = tomlfile.parse(text, VERSIONS)
        del table["version"]
        name = tomlfile.convert("name", table.get("name", ""), str)
        table["name"] = name.strip() or path.stem
        if "rating" not in table:
            return _with_parts_checked(_by_its_tube(table, coating, annulus))
        if coating or annulus:
            raise InputError("it is known by its rating, so no coating or annulus can be chosen")
        return _with_parts_checked(_by_its_rating(table))
    except InputError as error:
        raise InputError(f"collector {name_or_path}: {error}") from None


def _with_parts_checked(collector: Collector) -> Collector:
    """Refuse a part that exceeds its whole. Only a file is held to this, not ``replace``."""
    if collector.optical_efficiency > collector.cleanliness:
        raise InputError("cleanliness must be above the optical efficiency, which includes it")
    if collector.header_heat_capacity > collector.fittings_heat_capacity:
        raise InputError("header_heat_capacity must be at most fittings_heat_capacity")
    return collector


def _by_its_tube(table: dict[str, Any], coating: str | None, annulus: str | None) -> Collector:
    optional = _OPTIONAL | _TUBE_OPTIONAL
    hints = dict.fromkeys(_COATING, "it belongs under a heading such as [coatings.cermet]")
    hints |= dict.fromkeys(_RATING | _RATING_OPTIONAL, "it belongs under the heading [rating]")
    hints |= dict.fromkeys(("Rating", "RATING", "ratings"), "did you mean [rating]?")
    values = tomlfile.checked(table, _SIZES | _TUBE, optional, hints=hints)
    values["annulus"] = values.get("annulus", "vacuum").lower()
    too_low = dict.fromkeys(_SIZES | _TUBE | optional, "move it above the first [coatings] heading")
    coatings = {
        name: tomlfile.checked(
            tomlfile.convert(f"coatings.{name}", surface, dict),
            _COATING,
            {},
            f" in the coating {name!r}",
            too_low,
        )
        for name, surface in values.pop("coatings").items()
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


def _by_its_rating(table: dict[str, Any]) -> Collector:
    hints = dict.fromkeys(_TUBE | _TUBE_OPTIONAL, "a file with a [rating] has no use for it")
    hints |= dict.fromkeys(_RATING | _RATING_OPTIONAL, "it belongs under the heading [rating]")
    values = tomlfile.checked(table, {"rating": dict}, _SIZES | _OPTIONAL, hints=hints)
    hints = dict.fromkeys(_SIZES | _OPTIONAL, "move it above the [rating] heading")
    hints |= dict.fromkeys(("a3", "a4", "a6", "a7", "kd"), "it is not modelled, so leave it out")
    hints |= {"a5": "write it as heat_capacity", "optical_efficiency": "write it as eta0"}
    rated = tomlfile.checked(
        values.pop("rating"), _RATING, _RATING_OPTIONAL, " under [rating]", hints
    )
    cautions = values.pop("cautions", ())
    if "heat_capacity" not in rated:
        rated["heat_capacity"] = _USUAL_HEAT_CAPACITY
        cautions += (f"no heat capacity is given, so {_USUAL_HEAT_CAPACITY:g} J/(m² K) is assumed",)
    eta0 = in_range("optical_efficiency", rated.pop("eta0"), called="eta0")
    size, assumed = _size(values)
    unknown = dict.fromkeys((*_SIZES, "glass_inner_diameter", "glass_outer_diameter", "gap"), 0.0)
    values = unknown | {"row_pitch": _USUAL_PITCH * size["aperture_width"]} | size | values
    width, focus = values["aperture_width"], values["focal_length"]
    return Collector(
        **values,
        focal_distance=focus and float(mean_focal_distance(in_range("focal_length", focus), width)),
        optical_efficiency=eta0,
        iam_coefficients=(1.0, 0.0, 0.0),
        emittance_coefficients=(),
        coating="rated",
        rating=Rating(**rated),
        cautions=cautions + assumed,
    )


def _size(values: dict[str, Any]) -> tuple[dict[str, float], tuple[str, ...]]:
    """Return a rated collector's width, length and area, and a caution if they were assumed."""
    keys = ("aperture_width", "length", "aperture_area")
    width, length, area = (key in values and in_range(key, values[key]) for key in keys)
    known = sum(key in values for key in keys)
    if not width and length:
        width = area / length if area else length / _USUAL_LENGTH
    width = width or sqrt((area or _USUAL_AREA) / _USUAL_LENGTH)
    length = length or (area / width if area else _USUAL_LENGTH * width)
    size = dict(zip(keys, (width, length, area or width * length), strict=True))
    caution = f"its size is not fully given, so {width:.3g} m × {length:.3g} m is assumed"
    return size, (caution,) if known < 2 else ()
