"""NREL's TMY2, whose fields lie at fixed places, as ``pvlib.iotools.read_tmy2`` gives them.

The clock is local standard time, and hour 1 ends at 01:00.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from trough.weather.cells import place
from trough.weather.cells.layout import YEAR_END, Column, Layout
from trough.weather.cells.table import Row, Table

NAME = "TMY2"
OPENING = r"\d{5},[a-z].*,[ns],\d"

_STATION = re.compile(
    r"\w{5}\s+(?P<name>.*?)(?:\s+\w\w)?\s+(?P<zone>[-+]?\d+)\s+"
    r"(?P<latitude>[NS]\s*\d+\s+\d+)\s+(?P<longitude>[EW]\s*\d+\s+\d+)\s+(?P<elevation>-?\d+)",
    re.IGNORECASE,
)
_RECORD = re.compile(r"\d{20}[^,;\t]{100}")
_LENGTH = 141
# Where each field lies in a record, less its opening space.
_FIELDS = {
    "year": slice(0, 2),
    "month": slice(2, 4),
    "day": slice(4, 6),
    "hour": slice(6, 8),
    "ghi": slice(16, 20),
    "dni": slice(22, 26),
    "dhi": slice(28, 32),
    "temp_air": slice(66, 70),
    "wind_speed": slice(94, 97),
}


def layout(table: Table) -> Layout | None:
    if not any(row and row[0][:20].isdigit() and len(row[0]) >= 20 for row in table.head):
        return None
    lines = [line.strip() for line in islice(table.lines(), len(table.head))]
    first = next((i for i, line in enumerate(lines) if _RECORD.match(line)), None)
    if first is None:
        return None
    stations = (_STATION.fullmatch(line) for line in lines[:first] if len(line) < 100)
    stated = next((station.groupdict() for station in stations if station), {})

    def rows() -> Iterator[Row]:
        for record in map(str.strip, table.lines()):
            if len(record) < _LENGTH:
                yield [record]
            else:
                *whole, temp_air, wind_speed = (record[part] for part in _FIELDS.values())
                yield [*whole, f"{temp_air}e-1", f"{wind_speed}e-1"]  # both are in tenths

    return Layout(
        NAME,
        replace(table.with_rows(rows), decimal="."),
        first,
        {role: Column(index, role) for index, role in enumerate(_FIELDS)},
        len(_FIELDS),
        replace(place.facts(**stated), stamp="end"),
        standard_time=True,
        last_day=YEAR_END,
    )
