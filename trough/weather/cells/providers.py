"""Formats that are not tables of cells, rewritten as the table that their provider also offers."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from trough.errors import InputError

TMY2 = "TMY2"

_TMY2_STATION = re.compile(
    r"\s*\w{5}\s+(?P<name>.*?)\s+(?P<zone>[-+]?\d+)\s+"
    r"(?P<latitude>[NS]\s*\d+\s+\d+)\s+(?P<longitude>[EW]\s*\d+\s+\d+)\s+(?P<elevation>-?\d+)\s*",
    re.IGNORECASE,
)
_TMY2_RECORD = re.compile(r" ?\d{20}[^,;\t]{100}")
_TMY2_LENGTH = 141
# Where each field lies in a record, less its opening space (NREL's TMY2 manual, Table 3-2).
_TMY2_FIELDS = {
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


def is_tmy2(lines: list[str]) -> bool:
    return any(_TMY2_RECORD.match(line) for line in lines)


def tmy2_rows(lines: Iterable[str]) -> Iterator[list[str]]:
    """Yield a row for each line. The station's row holds its facts and then the column names."""
    for line in lines:
        record = line.strip()
        if station := len(record) < 100 and _TMY2_STATION.fullmatch(record):
            yield [TMY2, *station.groups(), *_TMY2_FIELDS]
        elif len(record) < _TMY2_LENGTH:
            yield [record]
        else:
            *whole, temp_air, wind_speed = (record[part] for part in _TMY2_FIELDS.values())
            yield [*whole, f"{temp_air}e-1", f"{wind_speed}e-1"]  # both are in tenths


def json_rows(document: Any) -> list[list[str]]:
    """Return the rows of a JSON file from PVGIS or NASA POWER."""
    try:
        rows = _pvgis(document) if "outputs" in document else _power(document)
    except (LookupError, TypeError, AttributeError, ValueError):
        raise InputError(
            "this JSON holds neither a PVGIS typical year or hourly series, nor a NASA POWER point"
        ) from None
    return [["" if cell is None else str(cell) for cell in row] for row in rows]


def _pvgis(document: Any) -> list[list[Any]]:
    inputs, outputs = document["inputs"], document["outputs"]
    records = outputs.get("tmy_hourly") or outputs["hourly"]
    rows: list[list[Any]] = [[f"{key}: {value}"] for key, value in inputs["location"].items()]
    if "tmy_hourly" not in outputs:
        fixed = inputs["mounting_system"].get("fixed")
        rows.append([f"Slope: {fixed['slope']['value'] if fixed else 'tracking'}"])
    names = list(records[0])
    return [*rows, names, *([record.get(name) for name in names] for record in records)]


def _power(document: Any) -> list[list[Any]]:
    longitude, latitude, *height = document["geometry"]["coordinates"]
    series = document["properties"]["parameter"]
    rows: list[list[Any]] = [
        [f"NASA/POWER in {document['header'].get('time_standard')}"],
        [f"Latitude: {latitude}", f"Longitude: {longitude}"],
        [f"Elevation: {value}" for value in height],
    ]
    names = [f"{name} ({document['parameters'][name]['units']})" for name in series]
    keys = list(next(iter(series.values())))
    # Monthly keys are YYYYMM, where month 13 is the whole year.
    stamps = {key: f"{key[:4]}-{key[4:]}" if len(key) == 6 else key for key in keys}
    body = [
        [stamp, *(values.get(key) for values in series.values())]
        for key, stamp in stamps.items()
        if not stamp.endswith("-13")
    ]
    return [*rows, ["time" if keys[0].isdigit() else "month", *names], *body]
