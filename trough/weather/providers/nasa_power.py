"""NASA POWER's hours, days, months and climatology for a point, as CSV or JSON.

The parameters are as ``pvlib.iotools.nasa_power`` names them. The header states their units, the
code for a missing value and the clock. An hour starts at its stamp.
"""

import re
from dataclasses import replace
from typing import Any

from trough.weather.cells import across, numbers, place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import CALENDAR, PLACE, Column, Layout
from trough.weather.cells.table import Table

NAME = "NASA POWER"
OPENING = r"-begin header"

_SIGNATURE = r"(-(begin|end) header|^nasa/power .*(resolution|data))"
_NAMES = {
    "date": "time",
    "year": "year",
    "month": "mo",
    "day": "dy",
    "day_of_year": "doy",
    "hour": "hr",
    "latitude": "lat",
    "longitude": "lon",
    "ghi": "allsky sfc sw dwn",
    "dni": "allsky sfc sw dni",
    "dhi": "allsky sfc sw diff",
    "temp_air": "t2m",
    "wind_speed": "ws10m, ws2m",
}


def layout(table: Table) -> Layout | None:
    if isinstance(table.document, dict) and "parameter" in table.document.get("properties", ()):
        table = _from_json(table.document)
    heading = Heading.find(table, "parameter|year|time|mo", "jan|dy|doy|allsky.*|t2m")
    if not heading or not heading.stated(_SIGNATURE):
        return None
    if heading.all("jan"):
        heading = Heading(across.turned(table, lambda label: label or None) or table, heading.line)
    columns = heading.columns(**_NAMES)
    if not columns.keys() & {"date", "month", "day_of_year"}:
        return None
    if not heading.stated(r"\b(monthly|climatolog)"):  # a month's are extremes, not means
        columns |= heading.columns(t_min="t2m min", t_max="t2m max")
    facts = place.facts(
        latitude=heading.stated(r"latitude:?\s+(\S+)"),
        longitude=heading.stated(r"longitude:?\s+(\S+)"),
        elevation=heading.stated(r"elevation.*[=:] *(-?\d\S*) *meters"),
    )
    clock = heading.stated(r" in (utc|lst)\b").lower()
    # Its "local solar time" is the whole hour nearest the longitude.
    solar = clock == "lst" and facts.longitude is not None
    zone = float(round((facts.longitude or 0) / 15)) if solar else None
    return heading.layout(
        NAME,
        {r: c if r in (*CALENDAR, *PLACE) else _described(c, heading) for r, c in columns.items()},
        facts=replace(facts, zone=zone, stamp="start"),
        utc=clock == "utc",
        standard_time=True,
    )


def _described(column: Column, heading: Heading) -> Column:
    unit = heading.stated(rf"^{re.escape(column.label)} .*(\([^()]*\))$")
    code = numbers.number(heading.stated(r"value for missing.*: *(\S+)"))
    return Column(column.index, f"{column.label} {unit}".strip(), (code,))


def _from_json(document: dict[str, Any]) -> Table:
    longitude, latitude, *height = document["geometry"]["coordinates"]
    series, header = document["properties"]["parameter"], document["header"]
    keys = list(next(iter(series.values())))
    # A month's key is YYYYMM, where month 13 is the whole year, or else its name.
    stamps = {key: f"{key[:4]}-{key[4:]}" if len(key) == 6 else key for key in keys}
    span = "monthly" if len(keys[0]) <= 6 else "timed"
    rows: list[list[Any]] = [
        [f"NASA/POWER {span} data in {header.get('time_standard')}"],
        [f"Latitude {latitude} Longitude {longitude}"],
        [f"Elevation = {value} meters" for value in height],
        [f"The value for missing data: {header.get('fill_value')}"],
        *([f"{name} is in ({document['parameters'][name]['units']})"] for name in series),
        ["time" if keys[0].isdigit() else "mo", *series],
    ]
    rows += (
        [stamp, *(values.get(key) for values in series.values())]
        for key, stamp in stamps.items()
        if not stamp.endswith(("-13", "ANN"))
    )
    return Table.of(rows)
