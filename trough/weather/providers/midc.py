"""NREL's Measurement and Instrumentation Data Center, as ``pvlib.iotools.read_midc`` reads it.

The column of times is named for its zone, and in a raw file 1330 is half past one. Each station
names its own instruments, so the first of each kind is taken. The file gives no position.
"""

from dataclasses import replace

import numpy as np

from trough.weather.cells import words
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Body, Layout
from trough.weather.cells.table import Table
from trough.weather.tables import preamble

NAME = "MIDC"

_ZONES = {"est": -5.0, "cst": -6.0, "mst": -7.0, "pst": -8.0, "akst": -9.0, "hst": -10.0}
_CLOCK = "|".join(_ZONES)
_MISSING = (-7999.0, -6999.0, -99999.0)
# Not a spread, a part of the spectrum, a tilted plane or a model.
_OTHER = r"(?!.*(std|uv|par\b|\bir\b|rg\d|nm|photom|extra|tilt|south|north|east|west|axis|clear))"
_WATTS = r".*\[w/m\^?2\]"
_MOST_CELLS = 1000  # a raw row may have more cells than there are names


def layout(table: Table) -> Layout | None:
    raw = Heading.find(table, "year", "doy", _CLOCK, ".*]")
    if not (heading := raw or Heading.find(table, r"date \(mm/dd/yyyy\)", _CLOCK, ".*]")):
        return None
    beam = rf"{_OTHER}direct(?!.*hori){_WATTS}"
    whole = rf"{_OTHER}global(?!.*normal){_WATTS}"
    columns = heading.columns(
        **({"year": "year", "day_of_year": "doy"} if raw else {"date": "date"}),
        hour=_CLOCK,
        dni=beam,
        ghi=rf"{_OTHER}global hori{_WATTS}, {whole}",
        dhi=rf"{_OTHER}diffuse{_WATTS}",
        temp_air=r"air temp.*, .*dry bulb.*, temperature @.*",
        wind_speed=r"avg wind speed(?!.*std).*",
    )
    rivals = [words.quote(column.label) for column in heading.all(beam) or heading.all(whole)]
    used = words.quote((columns.get("dni") or columns.get("ghi") or columns["hour"]).label)
    others = [rival for rival in rivals if rival != used][:1]
    zone = next(hours for name, hours in _ZONES.items() if heading.all(name))
    return heading.layout(
        NAME,
        {role: replace(column, missing=_MISSING) for role, column in columns.items()},
        width=_MOST_CELLS,
        facts=replace(preamble.facts(heading.above), zone=zone, date_order="mdy"),
        standard_time=True,
        amend=_split_hhmm if raw else None,
        warnings=tuple(f"The column {used} is used, and not {other}." for other in others),
    )


def _split_hhmm(body: Body) -> None:
    if not (body.calendar["hour"] % 1).any():
        body.calendar["hour"], body.calendar["minute"] = np.divmod(body.calendar["hour"], 100)
