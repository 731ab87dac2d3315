"""The CAMS Radiation Service, as its header and ``pvlib.iotools.read_cams`` define it.

A row gives its interval as start/end, in UTC or in true solar time, and holds the Wh/m² in it.
"""

from dataclasses import replace

from trough.errors import InputError
from trough.weather.cells import numbers, place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Column, Layout
from trough.weather.cells.table import Table

NAME = "CAMS"
OPENING = r"# coding: utf|# title: cams"


def layout(table: Table) -> Layout | None:
    if not (heading := Heading.find(table, "observation period", "toa|.*ghi|.*bni")):
        return None
    sums = heading.columns(ghi="ghi", dni="bni", dhi="dhi", bhi="bhi")
    if not sums and heading.all("clear sky .*"):
        raise InputError(
            "this CAMS file holds only a clear sky (McClear): download the all-sky radiation"
        )
    unit = heading.stated(r"uom:\W*([\w /^-]+)") or "Wh m-2"
    if heading.stated(r"period: *0 year (1) month"):
        unit += " a month"
    code = numbers.number(heading.stated(r"novalue:(.*)"))
    columns = {role: Column(c.index, f"{c.label} ({unit})", (code,)) for role, c in sums.items()}
    facts = place.facts(
        latitude=heading.stated(r"^\W*latitude[^:\n]*:(.*)"),
        longitude=heading.stated(r"^\W*longitude[^:\n]*:(.*)"),
        elevation=heading.stated(r"^\W*altitude[^:\n]*:(.*)"),
    )
    return heading.layout(
        NAME,
        columns | heading.columns(date="observation period"),
        facts=replace(facts, stamp="start"),
        utc=True,
        solar_time=bool(heading.stated(r"time reference:.*(solar|tst)")),
    )
