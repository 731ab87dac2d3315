"""Open-Meteo's answers, as CSV or JSON, with the variables of its API's documentation.

Every stamp is at the one stated offset, whatever the season. Radiation is the mean of the
interval that ends at the stamp, unless its name ends in ``_instant``.
"""

import re
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from trough.errors import InputError
from trough.weather.cells import numbers, place, words
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Column, Layout
from trough.weather.cells.table import Table
from trough.weather.options import parse_zone

NAME = "Open-Meteo"
OPENING = r"(location_id,)?latitude,longitude,elevation,utc_o"

_RADIATION = {
    "ghi": "shortwave radiation",
    "dni": "direct normal irradiance",
    "dhi": "diffuse radiation",
    "bhi": "direct radiation",
}
_AIR = {"temp_air": "temperature 2m( mean)?", "wind_speed": "wind ?speed 10m( mean)?"}
_DAILY = {"ghi": "shortwave radiation sum", "sunshine": "sunshine duration"}
_DAILY |= {"t_min": "temperature 2m min", "t_max": "temperature 2m max"}
_SEVERAL = "this Open-Meteo file holds several places: download one at a time"
#: The names by which one of a file's tables is chosen, the best first.
_BEST = (f"({'|'.join(_RADIATION.values())}).*", "sunshine duration.*")


def layout(table: Table) -> Layout | None:
    places = table.document if isinstance(table.document, list) else [table.document]
    if places and isinstance(places[0], dict) and "utc_offset_seconds" in places[0]:
        if len(places) > 1:
            raise InputError(_SEVERAL)
        table = _from_json(places[0])
    keys = Heading.find(table, "latitude", "longitude", "utc offset seconds")
    heading = keys and Heading.find(table, "time", start=keys.line + 2)
    if not keys or not heading:
        return None
    # The present moment, quarters of an hour, hours and days may each have a table.
    heading = next(filter(None, (Heading.find(table, "time", name) for name in _BEST)), heading)
    below = range(keys.line + 1, next(line for line in table.worded if line > keys.line + 1))
    if sum(sum(map(bool, table.head[line])) > 3 for line in below) > 1:
        raise InputError(_SEVERAL)
    wanted = keys.columns(
        latitude="latitude", longitude="longitude", elevation="elevation", local="timezone"
    )
    stated = {key: keys.below(column) for key, column in wanted.items()}
    hours = numbers.number(keys.below(keys.all("utc offset seconds")[0])) / 3600
    radiation, stamp = _radiation(heading)
    if not radiation and any(map(heading.all, _BEST)):  # each name ends in a model's
        raise InputError("this Open-Meteo file holds several models: download one at a time")
    if not radiation.keys() & _RADIATION.keys():
        _refuse_if_further_down(table, _BEST[:1] if radiation else _BEST)
    names = table.worded[heading.line]
    return heading.layout(
        NAME,
        radiation | heading.columns(date="time", **_AIR),
        facts=replace(place.facts(**stated, zone=f"{hours:g}"), stamp=stamp),
        utc=hours == 0,
        standard_time=True,
        local_zone=parse_zone(stated.get("local", "")),
        stop=lambda row: "time" in (found := list(map(words.key, row))) and found != names,
    )


def _radiation(heading: Heading) -> tuple[dict[str, Column], str]:
    """Return the means or the instants, whichever say more of the beam, and their stamp."""
    means = heading.columns(**_RADIATION)
    instants = heading.columns(**{role: f"{name} instant" for role, name in _RADIATION.items()})
    if not means and not instants:
        return heading.columns(**_DAILY), "end"
    worth = [[role in found for role in ("dni", "bhi", "ghi")] for found in (means, instants)]
    return (means, "end") if worth[0] >= worth[1] else (instants, "centre")


def _refuse_if_further_down(table: Table, wanted: tuple[str, ...]) -> None:
    """Say so if the sunlight is in a table that begins too far down to be found."""
    for line, row in enumerate(table.rows(), 1):
        names = map(words.key, row) if line > len(table.head) and "time" in row else ()
        if any(re.match("|".join(wanted), name) for name in names):
            raise InputError(
                f"this Open-Meteo file has its sunlight in a later table, from line {line}: "
                "download that table's variables alone"
            )


def _from_json(document: dict[str, Any]) -> Table:
    keys = ["latitude", "longitude", "elevation", "utc_offset_seconds", "timezone"]
    parts = [part for part in ("minutely_15", "hourly", "daily") if part in document]
    part = max(parts, key=lambda part: _holds(document[part]))
    units = document.get(f"{part}_units", {})
    names = [f"{name} ({units[name]})" if name in units else name for name in document[part]]
    rows = zip_longest(*document[part].values())
    return Table.of([keys, map(document.get, keys), names, *rows])


def _holds(columns: dict[str, Any]) -> list[bool]:
    return [any(re.match(best, words.key(name)) for name in columns) for best in _BEST]
