"""Weather that something else has already read into a table of pandas."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from trough.arrays import floats
from trough.errors import InputError
from trough.weather import reader
from trough.weather.cells.layout import CALENDAR, IRRADIANCE, PLACE, Body, Column, Layout
from trough.weather.cells.table import Table
from trough.weather.model import Weather
from trough.weather.options import Facts
from trough.weather.tables import columns

_AIR = ("temp_air", "wind_speed")


def from_frame(
    data: pd.DataFrame | tuple[pd.DataFrame, Any],
    latitude: float,
    longitude: float,
    stamp: str | None = None,
    *,
    name: str | None = None,
    elevation: float | None = None,
    zone: float | str | None = None,
    units: str | None = None,
    shift: float | str | None = None,
    beam: str | None = None,
    force: bool = False,
) -> Weather:
    """Return the weather in a table indexed by time, after the same checks as a file's.

    ``data`` is what any reader of ``pvlib.iotools`` returns, with or without its metadata. The
    columns have pvlib's names (``dni``, ``ghi``, ``dhi`` and ``bhi`` in W/m², ``temp_air`` in °C,
    ``wind_speed`` in m/s), or else names that a file may have. It is left unchanged.

    ``latitude`` and ``longitude`` are degrees north and east. ``stamp`` says whether the index is
    the ``"start"``, ``"centre"`` or ``"end"`` of each row's interval; pvlib's readers differ. The
    other options are those of ``read``. An index with no time zone needs ``zone``.

    >>> import pvlib
    >>> data, meta = pvlib.iotools.read_tmy3(f"{pvlib.__path__[0]}/data/723170TYA.CSV")
    >>> weather = from_frame(data, meta["latitude"], meta["longitude"], stamp="end")
    >>> round(weather.yearly(weather.data["dni"])), weather.warnings
    (1477, ())
    """
    facts = Facts.given(
        name=name,
        latitude=latitude,
        longitude=longitude,
        elevation=elevation,
        zone=zone,
        stamp=stamp,
        units=units,
        shift=shift,
        beam=beam,
        force=force,
    )
    if name is None:
        facts = replace(facts, name="{:g}, {:g}".format(*facts.require()))
    table = data[0] if isinstance(data, tuple) and data else data
    if not isinstance(table, pd.DataFrame) or not isinstance(table.index, pd.DatetimeIndex):
        raise InputError("the data must be a DataFrame that is indexed by times")
    if table.empty or table.index.hasnans:
        raise InputError("the data must have rows, and every row a time")
    layout = _layout([str(label) for label in table.columns], "" if units else " (W/m2)")
    values = {}
    for role, column in layout.columns.items():
        read = floats(pd.to_numeric(table.iloc[:, column.index], errors="coerce").astype(float))
        # pvlib leaves TMY2's temperature and wind in tenths.
        tenths = column.label in ("DryBulb", "Wspd") and "DryBulbSource" in table
        values[role] = np.where(np.abs(read) < 1e30, read / (10 if tenths else 1), np.nan)
    body = Body(np.arange(1, len(table) + 1), _calendar(table.index), values)
    weather = reader.build(layout, body, facts)
    return replace(weather, source=f"Read from a DataFrame. {weather.source}")


def _layout(names: list[str], unit: str) -> Layout:
    labels = {role: role + unit for role in IRRADIANCE} | {role: role for role in _AIR}
    ours = {role: Column(names.index(role), labels[role]) for role in labels if role in names}
    named = columns.recognise(names)
    # Beside pvlib's own names, the others are flags, tilted planes and second instruments.
    guessed = {role for role in named.columns if role not in (*ours, *CALENDAR, *PLACE)}
    if "dni" in ours or "bhi" in ours:
        guessed -= {*IRRADIANCE, "sunshine"}
    found = ours | {role: named.columns[role] for role in sorted(guessed)}
    if not found.keys() & {"dni", "ghi", "bhi", "sunshine"}:
        raise InputError(
            f"no irradiance was found among {', '.join(map(repr, names[:12]))}: "
            "name a column dni or ghi"
        )
    doubts = tuple(named.doubts[role] for role in sorted(guessed) if role in named.doubts)
    in_doubt = named.beam_in_doubt and "dni" in guessed
    return Layout("", Table.of([]), 0, found, len(names), beam_in_doubt=in_doubt, warnings=doubts)


def _calendar(index: pd.DatetimeIndex) -> dict[str, np.ndarray]:
    wall = index.tz_localize(None)
    offsets = (wall - index.tz_convert(None)).total_seconds() if index.tz else np.nan
    # pvlib's TMY3 reader puts the midnight that ends 28 February of a leap year on 1 March.
    steps = np.diff(wall.to_numpy(), prepend=wall.to_numpy()[:1]) / np.timedelta64(1, "h")
    moved = (steps == 25) & (wall.day_of_year == 61) & (wall.hour == 0)
    wall -= pd.to_timedelta(moved.astype(int), "D")
    parts = {"year": wall.year, "month": wall.month, "day": wall.day}
    parts |= {"since_midnight": (wall - wall.normalize()).total_seconds(), "offset": offsets}
    return {role: np.broadcast_to(floats(part), len(index)) for role, part in parts.items()}
