"""Solcast's series, as CSV or JSON, with the names of ``pvlib.iotools.solcast`` or the older ones.

Each stamp carries its offset and ends its period. The file gives no position.
"""

from dataclasses import replace

from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Layout
from trough.weather.cells.table import Table
from trough.weather.tables import preamble

NAME = "Solcast"


def layout(table: Table) -> Layout | None:
    for key in ("estimated_actuals", "forecasts"):
        if isinstance(table.document, dict) and key in table.document:
            table = Table.of_records(table.document[key])
    heading = Heading.find(table, "period ?end", "period")
    if not heading:
        return None
    columns = heading.columns(
        date="period ?end",
        latitude="lat",
        longitude="lon",
        ghi="ghi",
        dni="dni",
        dhi="dhi",
        bhi="ebh",
        temp_air="air ?temp",
        wind_speed="wind ?speed ?10 ?m",
    )
    return heading.layout(NAME, columns, facts=replace(preamble.facts(heading.above), stamp="end"))
