"""SolarAnywhere's own CSV, as ``pvlib.iotools.read_solaranywhere`` gives its fields.

The first line is TMY3's, with an eighth cell that states the stamp as its "Averaging Method".
"""

from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import Layout
from trough.weather.cells.table import Table
from trough.weather.options import Facts
from trough.weather.providers import tmy3

NAME = "SolarAnywhere"

_TIME = r"observation ?time ?\(lst\)"


def layout(table: Table) -> Layout | None:
    if not (heading := Heading.find(table, _TIME)):
        return None
    columns = heading.columns(
        date=_TIME,
        ghi="global horizontal irradia.*",
        dni="direct normal irradia.*",
        dhi="diffuse horizontal irradia.*",
        temp_air="ambient ?temperature",
        wind_speed="wind ?speed",
    )
    facts = tmy3.station(heading) or Facts(date_order="mdy")
    return heading.layout(NAME, columns, facts=facts, standard_time=True)
