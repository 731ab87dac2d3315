"""The weather in PVWatts's hourly results, as CSV or JSON. Its "beam" is the DNI.

The names are those of its downloads and of its API. The clock is local standard time, and hour 0
starts at midnight. Only the JSON states the zone.
"""

from dataclasses import replace
from typing import Any

import pandas as pd

from trough.errors import InputError
from trough.weather.cells import place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Layout
from trough.weather.cells.table import Table

NAME = "PVWatts"
OPENING = r"pvwatts"

_MONTHLY = (
    "PVWatts's monthly results hold only the light on the tilted array: download the hourly results"
)
_NUMBER = r"-?\d+(?:[.,]\d+)?"
_JSON = {"dn": "Beam Irradiance", "df": "Diffuse Irradiance"}
_JSON |= {"tamb": "Ambient Temperature", "wspd": "Wind Speed"}


def layout(table: Table) -> Layout | None:
    if isinstance(table.document, dict) and table.document.get("station_info"):
        table = _from_json(table.document)
    heading = Heading.find(table, "month", "(beam|plane of array) irradiance|solar radiation")
    if not heading or not (heading.stated("^(pvwatts)") or heading.all("ac system output")):
        return None
    if not heading.all("hour") or not heading.all("day"):
        raise InputError(_MONTHLY)
    columns = heading.columns(
        month="month",
        day="day",
        hour="hour",
        dni="beam irradiance",
        dhi="diffuse irradiance",
        temp_air="ambient temperature",
        wind_speed="wind speed",
    )
    facts = place.facts(
        latitude=_degrees(heading, "lat(?:itude)?", rf"({_NUMBER}),? +{_NUMBER}"),
        longitude=_degrees(heading, "long(?:itude)?", rf"{_NUMBER},? +({_NUMBER})"),
        elevation=heading.stated(r"^elev\w* \(m\):? (.*)"),
        zone=heading.stated(r"^time zone:? (.*)"),
    )
    facts = replace(facts, stamp="start")
    return heading.layout(NAME, columns, facts=facts, standard_time=True)


def _degrees(heading: Heading, key: str, in_pair: str) -> str:
    """Read the signed pair of the "Location" line, or else a line such as "Long (deg W): 106"."""
    side = heading.stated(rf"^{key} \(deg ([nsew])\)")
    labelled = heading.stated(rf"^{key} \([^)]*\):? ({_NUMBER})")
    paired = heading.stated(rf"^location:? lat,? (?:lon|lng)g?: {in_pair}")
    return paired or (labelled and f"{labelled} {side}")


def _from_json(document: dict[str, Any]) -> Table:
    station, outputs = document["station_info"], document["outputs"]
    if len(outputs.get("dn", ())) != 8760:
        raise InputError(_MONTHLY)
    hours = pd.date_range("2021", periods=8760, freq="h")
    keys = {"lat": "Lat (DD)", "lon": "Long (DD)", "elev": "Elev (m)", "tz": "Time zone"}
    above = [[NAME], *([label, station.get(key)] for key, label in keys.items())]
    rows = zip(hours.month, hours.day, hours.hour, *(outputs[key] for key in _JSON), strict=True)
    return Table.of([*above, ["Month", "Day", "Hour", *_JSON.values()], *rows])
