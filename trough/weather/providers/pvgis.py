"""PVGIS's typical years, hourly series and monthly sums, as CSV or JSON.

The hourly fields are as ``pvlib.iotools.pvgis`` gives them, and the monthly ones as the files'
own legends do. The clock is UTC, and a row is the instant of its stamp plus any stated offset.
"""

from dataclasses import replace
from typing import Any

from trough.errors import InputError
from trough.weather.cells import numbers, place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import YEAR_END, Layout
from trough.weather.cells.table import Row, Table

NAME = "PVGIS"
OPENING = r"latitude.\(decimal"

_AIR = {"temp_air": "t2m", "wind_speed": "ws10m"}
_TILTED = (
    "this PVGIS file is for a tilted or tracking plane, from which the DNI cannot be found: "
    "download a typical year, a series for a fixed plane with a slope of 0, or monthly data "
    "with the direct normal irradiation"
)


def layout(table: Table) -> Layout | None:
    document = table.document
    if isinstance(document, dict) and "outputs" in document and "station_info" not in document:
        table = _from_json(document)
    if heading := Heading.find(table, "month", r"hb?\((h|n|i|i opt)\) m"):
        return _monthly(heading)
    if heading := Heading.find(table, r"time ?\(utc\)", r"gb\(n\)"):
        found = _timed(heading, ghi=r"g\(h\)", dni=r"gb\(n\)", dhi=r"gd\(h\)")
        return replace(found, last_day=YEAR_END)
    if not (heading := Heading.find(table, "time", r"gb?\(i\)")):
        return None
    if heading.all("month"):
        raise InputError("this PVGIS file holds an average day: download a typical year")
    if numbers.number(heading.stated(r"slope[^:\n]*:\s*([\d.,]+)").replace(",", ".")) != 0:
        raise InputError(_TILTED)
    return _timed(heading, ghi=r"g\(i\)", bhi=r"gb\(i\)", dhi=r"gd\(i\)")


def _timed(heading: Heading, **irradiances: str) -> Layout:
    offset = heading.stated(r"irradiance.time.offset[^:\n]*:\s*(-?\d(?:[.,]\d+)?)")
    return heading.layout(
        NAME,
        heading.columns(date="time", **irradiances, **_AIR),
        facts=replace(place.facts(**_position(heading)), stamp="centre"),
        utc=True,
        offset=float(offset.replace(",", ".")) if offset else None,
    )


def _monthly(heading: Heading) -> Layout:
    heading = _aligned(heading)
    sums = heading.columns(ghi=r"h\(h\) m", dni=r"hb\(n\) m")
    if not sums:
        raise InputError(_TILTED)
    columns = {role: replace(c, label=f"{c.label} (kWh/m2/month)") for role, c in sums.items()}
    columns |= heading.columns(year="year", month="month", **_AIR)
    return heading.layout(NAME, columns, facts=place.facts(**_position(heading)))


def _aligned(heading: Heading) -> Heading:
    """Put each full row's cells under the names, however many tabs stand between them."""
    names = heading.names

    def aligned(row: Row) -> Row:
        cells = [cell for cell in row if cell.strip()]
        if len(cells) != sum(map(bool, names)):
            return row
        return [name and cells.pop(0) for name in names]

    table = heading.table
    return replace(heading, table=table.with_rows(lambda: map(aligned, table.rows())))


def _position(heading: Heading) -> dict[str, str]:
    keys = ("latitude", "longitude", "elevation")
    return {key: heading.stated(rf"^{key}[^:\n]*:(.*)") for key in keys}


def _from_json(document: dict[str, Any]) -> Table:
    inputs, outputs = document["inputs"], document["outputs"]
    above = [[f"{key}: {value}"] for key, value in inputs["location"].items()]
    if "daily_profile" in outputs:
        records = outputs["daily_profile"]
    elif "hourly" in outputs:
        records, fixed = outputs["hourly"], inputs["mounting_system"].get("fixed")
        above.append([f"Slope: {fixed['slope']['value'] if fixed else 'tracking'}"])
    elif isinstance(records := outputs.get("tmy_hourly") or outputs["monthly"], dict):
        raise InputError(_TILTED)  # a PV system's months
    return Table.of_records(records, above)
