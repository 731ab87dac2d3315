"""Solargis's time series and typical years, as the legend above their columns defines them.

The legend states the zone and the stamp, and each column's unit and code for no data.
"""

import re
from dataclasses import replace

from trough.weather.cells import numbers, place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Column, Layout
from trough.weather.cells.table import Table

NAME = "Solargis"
OPENING = r"#file type: solargis|#.*values of solar radiation|#typical meteorological year"

_STAMPS = {"cent": "centre", "midd": "centre", "star": "start", "begi": "start", "end": "end"}


def layout(table: Table) -> Layout | None:
    if not any("solargis" in key for keys in table.worded.values() for key in keys):
        return None
    heading = Heading.find(table, "date|day|month", "(ghi|dni|dif|gti|temp)[dm]?")
    if not heading or not heading.stated(r"^\W*(columns|data) *:"):
        return None
    times = heading.columns(
        date="date", year="year", month="month", day="day", hour="time", minute="minute"
    )
    if "day" in times and not times.keys() & {"date", "month"}:
        times["day_of_year"] = times.pop("day")
    values = heading.columns(
        ghi="ghi[dm]?", dni="dni[dm]?", dhi="dif[dm]?", temp_air="temp[dm]?", wind_speed="ws[dm]?"
    )
    facts = place.facts(
        name=heading.stated(r"^\W*site name:(.*)"),
        **{
            key: heading.stated(rf"^\W*{key}:(.*)")
            for key in ("latitude", "longitude", "elevation")
        },
        zone=heading.stated(r"time reference:? *((?:utc|gmt)(?: ?[-+] ?\d+(?:[.,:]\d+)?)?)"),
    )
    stamp = heading.stated(r"^\W*time\b.*\b(cent|midd|star|begi|end)\w* of ").lower()
    return heading.layout(
        NAME,
        times | {role: _described(column, heading) for role, column in values.items()},
        facts=replace(facts, stamp=_STAMPS.get(stamp), date_order="dmy"),
        utc=facts.zone == 0,
        standard_time=True,
        usual_stamp="centre",
    )


def _described(column: Column, heading: Heading) -> Column:
    legend = heading.stated(rf"^\W*{re.escape(column.label)} +-(.*)")
    unit = re.search(r"\[[^\]]*\]", legend)
    code = re.search(r"(?i)no data value:? *(-?[\d.]*\d)", legend)
    label = f"{column.label} {unit[0]}" if unit else column.label
    return Column(column.index, label, (numbers.number(code[1]),) if code else ())
