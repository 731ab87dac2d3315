"""ERA5 as CSV from the Climate Data Store, with the variables of ``pvlib.iotools.era5``.

The clock is UTC. Radiation is the J/m² of the hour that ends at the stamp, and the beam, ``fdir``,
is on the level. Temperature is in kelvin, and the wind has an east and a north component.
"""

from dataclasses import replace

import numpy as np

from trough.weather.cells import numbers, place, stamps
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import LATER, Body, Layout
from trough.weather.cells.table import Table
from trough.weather.tables import preamble

NAME = "ERA5"

_GLOBAL = "ssrd|surface solar radiation downwards"
_BEAM = "fdir|total sky direct solar radiation at surface"
_MOST_WATTS = 2000  # a column that never passes this has been converted from J/m²
_ROUNDING = 1000  # J/m², our allowance for a running sum that seems to fall


def layout(table: Table) -> Layout | None:
    heading = Heading.find(table, "(valid )?time", f"{_GLOBAL}|{_BEAM}")
    if not heading or not heading.all("valid time|latitude"):
        return None
    sums = heading.columns(ghi=_GLOBAL, bhi=_BEAM)
    columns = heading.columns(date="valid time, time", latitude="lat", longitude="lon")
    columns |= heading.columns(temp_air="t2m|2m temperature")
    if len(wind := heading.columns(wind_speed="u10", north="v10")) == 2:
        columns |= wind
    rows = [row for row in table.head[heading.line + 1 :] if len(row) >= len(heading.names)]

    def highest(role: str) -> float:
        values = numbers.column([row[(sums | columns)[role].index] for row in rows])
        return float(np.nanmax(values, initial=0))

    if 1 < max(map(highest, sums)) < _MOST_WATTS:
        return None
    if "temp_air" in columns and highest("temp_air") > 150:
        columns["temp_air"] = replace(columns["temp_air"], label="t2m (K)")
    # Rows may be 3 hours apart and still hold one hour each. A monthly mean holds a day.
    times = stamps.dates([row[columns["date"].index] for row in rows] or [""])[3]
    unit = "J/m2 an hour" if len(set(np.nan_to_num(times))) > 1 else "J/m2 a day"
    columns |= {role: replace(c, label=f"{c.label} ({unit})") for role, c in sums.items()}
    facts = replace(preamble.facts(heading.above), stamp="end")
    return heading.layout(NAME, columns, facts=facts, utc=True, offset=-0.5, amend=_amend)


def _amend(body: Body) -> None:
    if "north" in body.values:
        body.values["wind_speed"] = np.hypot(body.values["wind_speed"], body.values.pop("north"))
    if 180 < (longitude := place.degrees(body.place.get("longitude", "")) or 0) <= 360:
        body.place["longitude"] = f"{longitude - 360:f}"
    _undo_running_sums(body)


def _undo_running_sums(body: Body) -> None:
    """Give the J/m² an hour of ERA5-Land's maps, which add up from midnight until the next."""
    order = slice(None)
    hour = (body.calendar["since_midnight"] / 3600 - 1) % 24 + 1
    if (np.diff(hour) < 0).sum() > (np.diff(hour) > 0).sum():
        order = slice(None, None, -1)
    hour = hour[order]
    apart = np.diff(hour, prepend=np.nan)
    same_day = apart > 0
    if not same_day.any() or hour.max() < 22:
        return
    step = apart[same_day].min()
    for role in body.values.keys() & {"ghi", "bhi"}:
        sums = body.values[role][order]
        gains = np.diff(sums, prepend=np.nan)
        falls = gains < -_ROUNDING
        if falls.any() and not falls[same_day].any():
            gains = np.select([hour == step, apart == step], [sums, np.maximum(gains, 0)], np.nan)
            body.values[role] = gains[order] / step
            body.values[LATER] = np.full(len(hour), -1800.0 * (step - 1))
