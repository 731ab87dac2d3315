"""NREL's TMY3, as ``pvlib.iotools.read_tmy3`` gives its fields. SolarAnywhere also writes it.

The first line is the station's number, name, state, zone, latitude, longitude and elevation.
The clock is local standard time, and a stamp ends its hour.
"""

from dataclasses import replace

from trough.weather.cells import place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import YEAR_END, Layout
from trough.weather.cells.table import Table
from trough.weather.options import Facts

NAME = "TMY3"
OPENING = r"\d{5,6},[a-z]"


def layout(table: Table) -> Layout | None:
    heading = Heading.find(table, "date", "time", "etr|ghi source")
    if not heading or (facts := station(heading)) is None:
        return None
    columns = heading.columns(
        date="date",
        hour="time",
        ghi="ghi",
        dni="dni",
        dhi="dhi",
        temp_air="dry.?bulb",
        wind_speed="wspd",
    )
    any_length = heading.stated("(data version)") and not heading.stated("type: *(typical)")
    last_day = None if any_length else YEAR_END
    return heading.layout(NAME, columns, facts=facts, standard_time=True, last_day=last_day)


def station(heading: Heading) -> Facts | None:
    """Return what the station's line states, with the stamp that SolarAnywhere may add to it."""
    rows = [row for row in heading.above if len(row) >= 6 and sum(map(bool, row)) >= 4]
    if not rows:
        return None
    facts = place.station(rows[-1], 3, ("zone", "latitude", "longitude", "elevation"))
    method = heading.stated(r"averaging method: *(\w{3})").lower()
    stamp = {"sta": "start", "beg": "start", "mid": "centre", "cen": "centre"}.get(method, "end")
    return replace(facts, stamp=stamp, date_order="mdy")
