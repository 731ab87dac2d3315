"""EnergyPlus weather files. The fields are those of the data dictionary in ``pvlib.iotools.epw``.

The clock is local standard time, and hour 1 ends at 01:00.
"""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from trough.arrays import floats
from trough.errors import InputError
from trough.weather.cells import numbers, place, stamps, words
from trough.weather.cells.layout import YEAR_END, Body, Column, Layout
from trough.weather.cells.table import Table

NAME = "EPW"
OPENING = r"location,.*,.*,.*,"

_FIELDS = {"year": 0, "month": 1, "day": 2, "hour": 3, "temp_air": 6}
_FIELDS |= {"ghi": 13, "dni": 14, "dhi": 15, "wind_speed": 21}
_MINUTE, _WIDTH, _HEADER_LINES = 4, 35, 8


def layout(table: Table) -> Layout | None:
    lines = {next(filter(None, keys), ""): line for line, keys in reversed(table.worded.items())}
    if "location" not in lines or not lines.keys() & {"data periods", "design conditions"}:
        return None
    if "data periods" not in lines:
        fault = "damaged" if len(table.head) > 2 * _HEADER_LINES else "cut off"
        raise InputError(f"this EPW file is {fault}: it has no DATA PERIODS line")
    line = lines["data periods"]
    margin = table.worded[line].index("data periods")
    location, periods = table.head[lines["location"]][margin:], table.head[line][margin:]
    facts = place.station(location, 6, ("latitude", "longitude", "zone", "elevation"))
    records = numbers.number("".join(periods[2:3]))  # in an hour
    fields = _FIELDS | ({"minute": _MINUTE} if 1 < records <= 60 else {})
    found = Layout(
        NAME,
        table,
        line + 1,
        {role: Column(margin + index, role) for role, index in fields.items()},
        max(margin + _WIDTH, *map(len, table.head[line : line + 2])),
        replace(facts, stamp="end"),
        standard_time=True,
        last_day=_last_day([cell for cell in periods if cell][-1]),
        amend=partial(_end_each_record, 60 / records) if "minute" in fields else None,
    )
    comments = words.fold(" ".join(cell for row in table.head[:line] for cell in row))
    stated = re.search(r"irradiance time offset \(h\): *(-?\d(?:[.,]\d+)?)", comments)
    if stated or "ecmwf/era" in map(words.fold, location):
        # PVGIS stamps its rows in UTC, whatever zone its header gives.
        offset = float(stated[1].replace(",", ".")) if stated else None
        return replace(found, form="PVGIS EPW", utc=True, offset=offset)
    return found


def _last_day(cell: str) -> tuple[int, int]:
    """Read the end of the last data period, which a spreadsheet may have made into a date."""
    if ends := re.fullmatch(r"(?:\d{4}/)?(1[0-2]|0?\d) */ *(\d\d?)(?:/\d+)?", cell):
        return int(ends[1]), int(ends[2])
    month, day = stamps.dates([cell])[1:3, 0]
    return (int(month), int(day)) if month <= 12 and day <= 31 else YEAR_END


def _end_each_record(step: float, body: Body) -> None:
    """Make the minute that of each record's end, whether an hour's run 30, 60 or 0, 30."""
    hour, minute = body.calendar["hour"], body.calendar["minute"]
    within = np.diff(hour) == 0
    if within.any() and not np.ptp(minute):  # the field is unused, so the order tells
        rows = np.arange(len(hour))
        first = np.maximum.accumulate(rows * np.append(True, ~within))
        minute = step * floats(1 + rows - first)
    elif (minute[:-1][within] == 0).any():
        minute = minute + step
    body.calendar |= {"hour": hour - 1, "minute": np.where(minute == 0, 60, minute)}
