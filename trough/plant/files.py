"""Plants as data: the built-in ones, or a user's own TOML file."""

import json
import os
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any

from trough import collectors, tomlfile
from trough.errors import InputError
from trough.plant.calendar import DAY_NAMES, WEEKDAYS
from trough.plant.demand import FILE_KEYS, Demand
from trough.plant.design import Piping, Plant, Storage
from trough.plant.prices import Prices
from trough.resources import DATA
from trough.textfile import PathLike, read_text

VERSION = 1
_FOLDER = DATA / "plants"

_REQUIRED: dict[str, type] = {
    "version": int,
    "collector": str,
    "fluid": str,
    "inlet": float,
    "outlet": float,
}
_OPTIONAL: dict[str, type] = {
    **dict.fromkeys(("name", "source", "coating", "annulus"), str),
    **dict.fromkeys(("pressure", "lowest_outlet", "freeze_temperature"), float),
    "sliding_inlet": bool,
    **dict.fromkeys(("loops", "collectors"), int),
    **dict.fromkeys(("axis_azimuth", "axis_tilt", "max_rotation", "row_pitch"), float),
    **dict.fromkeys(("min_flow", "max_flow", "cleanliness", "availability", "stow_wind"), float),
}
#: Each table's class, the keys that it needs, and all that it may hold.
_TABLES: dict[str, tuple[type, tuple[str, ...], dict[str, type]]] = {
    "demand": (
        Demand,
        (),
        {"kw": float, "weekdays": list}
        | dict.fromkeys(("hours", "months", "by_hour", "by_month"), tuple)
        | dict.fromkeys(("file", *FILE_KEYS), str),
    ),
    "storage": (Storage, ("kwh",), {"kwh": float, "u_value": float}),
    "piping": (Piping, (), {"loss": float, "heat_capacity": float}),
    "prices": (
        Prices,
        ("field", "storage"),
        {field.name: float for field in fields(Prices)} | {"currency": str},
    ),
}
_DAYS = dict(zip(map(str.lower, DAY_NAMES), WEEKDAYS, strict=True))


def names() -> tuple[str, ...]:
    """Return the names of the built-in plants.

    >>> names()
    ('aste-1b', 'dairy')
    """
    return tomlfile.names(_FOLDER)


def load(name_or_path: PathLike) -> Plant:
    """Return a built-in plant, or the one in a TOML file.

    A collector file or a demand file that it names is looked for beside it.

    >>> dairy = load("dairy")
    >>> dairy.fluid, dairy.outlet
    ('water', 150.0)
    """
    path = tomlfile.find(name_or_path, _FOLDER, "plant")
    text = read_text(path)
    try:
        return _build(tomlfile.parse(text, (VERSION,)), path)
    except InputError as error:
        raise InputError(f"plant {name_or_path}: {error}") from None


def save(plant: Plant, path: PathLike) -> None:
    """Write a plant to a new TOML file. An existing file is never replaced.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(load("dairy").with_design(loops=9), f"{folder}/larger.toml")
    ...     load(f"{folder}/larger.toml").loops
    9
    """
    path, hardware = Path(path), plant.collector
    origin = plant._collector_file or hardware.name
    choice = {} if hardware == collectors.load(origin) else _choice(plant, origin)
    top = {
        "version": VERSION,
        "collector": origin if origin in collectors.names() else Path(origin),
        **choice,
        **_given(plant, _REQUIRED | _OPTIONAL),
    }
    lines = [f"{key} = {_written(value, path)}" for key, value in top.items()]
    for heading, (_, required, kinds) in _TABLES.items():
        part = getattr(plant, heading)
        if part is not None and (given := _given(part, kinds)):
            given = {key: getattr(part, key) for key in required} | given
            lines += ["", f"[{heading}]", *(f"{k} = {_written(v, path)}" for k, v in given.items())]
    try:
        with path.open("x", encoding="utf-8") as stream:
            stream.write("\n".join(lines) + "\n")
    except FileExistsError:
        raise InputError(f"{path} exists already: move it, or name a new file") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _build(table: dict[str, Any], path: Path) -> Plant:
    homes = {
        key: f"it belongs under the heading [{heading}]"
        for heading, (_, _, kinds) in _TABLES.items()
        for key in kinds
    }
    values = tomlfile.checked(table, _REQUIRED, _OPTIONAL | dict.fromkeys(_TABLES, dict), "", homes)
    if "demand" not in values:
        raise InputError("the file needs a [demand] heading, with kw or a file under it")
    homes |= dict.fromkeys(_REQUIRED | _OPTIONAL, "move it above the first heading")
    days = values["demand"].get("weekdays", [])
    if not isinstance(days, list) or not all(isinstance(day, str) for day in days):
        raise InputError('weekdays must be names, such as ["mon", "tue", "wed"]')
    hours = values["demand"].get("hours", [])
    if not isinstance(hours, list) or not all(type(hour) in (int, float) for hour in hours):
        raise InputError("hours must be two numbers, such as [7.5, 18] for 07:30 to 18:00")
    if "hours" in values.get("storage", ()):
        raise InputError("give the store's size as kwh: its hours times the demand's kw")
    for heading, (kind, required, kinds) in _TABLES.items():
        if heading in values:
            needed = {key: kinds[key] for key in required}
            part = tomlfile.checked(values[heading], needed, kinds, f" under [{heading}]", homes)
            values[heading] = kind(**(_demand(part, path) if kind is Demand else part))
    del values["version"]
    origin = values.pop("collector")
    beside = (path.parent / origin).absolute()
    if origin.lower() in collectors.names():
        origin = origin.lower()
    elif Path(origin).suffix or len(Path(origin).parts) > 1 or os.path.lexists(beside):
        origin = str(beside)
    hardware = collectors.load(origin, values.pop("coating", None), values.pop("annulus", None))
    values["name"] = values.get("name", "").strip() or path.stem
    plant = Plant(collector=hardware, _collector_file=origin, **values)
    _ = plant.demand.warnings  # so that a bad demand file is refused along with the plant
    return plant


def _demand(values: dict[str, Any], path: Path) -> dict[str, Any]:
    if "file" in values:
        values["file"] = (path.parent / values["file"]).absolute()
    if "weekdays" in values:
        days = (day.strip().lower() for day in values["weekdays"])
        values["weekdays"] = tuple(_DAYS.get(day, day) for day in days)
    return values


def _choice(plant: Plant, origin: str) -> dict[str, str]:
    """Return the keys that pick the plant's collector from its file."""
    choice = {"coating": plant.collector.coating, "annulus": plant.collector.annulus}
    if plant.collector.rating or plant.collector != collectors.load(origin, **choice):
        raise InputError("this plant's collector has been changed, so it needs a file of its own")
    return choice


def _given(part: Any, keys: dict[str, type]) -> dict[str, Any]:
    """Return those of an object's values that a file can hold, and that are not the default."""
    return {
        field.name: int(value) if keys[field.name] is int else value
        for field in fields(part)
        if field.name in keys and field.name != "collector"
        if (value := getattr(part, field.name)) != field.default or field.default is MISSING
    }


def _written(value: Any, path: Path) -> str:
    """Return a value as TOML. A file in or below the new file's folder is named from there."""
    if isinstance(value, Path):
        folder, file = path.resolve().parent, value.resolve()
        value = (file.relative_to(folder) if file.is_relative_to(folder) else file).as_posix()
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, tuple):
        return f"[{', '.join(_written(item, path) for item in value)}]"
    return repr(float(value)).removesuffix(".0")
