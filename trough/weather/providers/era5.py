"""ERA5 as CSV from the Climate Data Store, with the variables of ``pvlib.iotools.era5``.

The clock is UTC. Radiation is the J/m² of the hour that ends at the stamp, and the beam, ``fdir``,
is on the level. Temperature is in kelvin, and the wind has an east and a north component.
"""

from dataclasses import replace

import numpy as np

from trough.weather.cells import numbers, place, stamps
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Body, Layout
from trough.weather.cells.table import Table
from trough.weather.tables import preamble

NAME = "ERA5"

_GLOBAL = "ssrd|surface solar radiation downwards"
_BEAM = "fdir|total sky direct solar radiation at surface"
_MOST_WATTS = 2000  # a column that never passes this has been converted from J/m²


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
    # ERA5-Land's maps add up from midnight, so that they fall only in the row of 01:00.
    restarts = body.calendar["since_midnight"] == 3600
    for role in body.values.keys() & {"ghi", "bhi"}:
        values = body.values[role]
        gains = np.diff(values, prepend=np.nan)
        falls = gains < -1000
        if falls.any() and restarts[falls].all():
            body.values[role] = np.where(restarts, values, np.maximum(gains, 0))
