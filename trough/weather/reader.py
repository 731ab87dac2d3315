"""From a path to its weather."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from trough import textfile
from trough.errors import InputError
from trough.weather import clock, monthly, series
from trough.weather.cells import body, columns, formats, packing, preamble, table, words
from trough.weather.model import Weather
from trough.weather.options import Facts
from trough.weather.quality.repair import NAMES


def read(
    path: textfile.PathLike,
    *,
    name: str | None = None,
    latitude: float | None = None,
    longitude: float | None = None,
    elevation: float | None = None,
    zone: float | str | None = None,
    stamp: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    units: str | None = None,
    angstrom: Sequence[float] | None = None,
    method: str | None = None,
) -> Weather:
    """Return the weather in a file, whose format is found from its content.

    The formats are EPW, TMY3, TMY2, NSRDB, SAM CSV, PVGIS, NASA POWER, and a table of your own,
    as text or xlsx, with timed, daily or monthly rows. Faults in the data are put in words in the
    result's ``warnings``. A file that cannot be read with certainty raises ``InputError``.

    The options supply what a file lacks. One that contradicts the file wins, with a warning.

    - ``name``, ``latitude`` and ``longitude`` (degrees north and east), and ``elevation`` (m).
    - ``zone``: the stamps' hours ahead of UTC, such as ``5.5`` or ``"+05:30"``, or a name such as
      ``"Europe/Rome"``. If the file says that its stamps are in UTC, or gives their offsets, this
      sets only the local time of the result.
    - ``stamp``: whether a stamp is the ``"start"``, ``"centre"`` or ``"end"`` of its interval.
    - ``date_order`` (``"dmy"`` or ``"mdy"``), ``decimal`` (``"point"`` or ``"comma"``) and
      ``encoding`` (such as ``"cp1251"``), for a file that leaves them in doubt.
    - ``units`` of the radiation, such as ``"kW/m2"`` or ``"MJ/m2/day"``.
    - ``angstrom``: the site's (a, b), for sunshine hours.

    >>> import pvlib
    >>> weather = read(f"{pvlib.__path__[0]}/data/723170TYA.CSV")
    >>> weather.latitude, round(weather.yearly(weather.data["dni"])), weather.warnings
    (36.1, 1477, ())
    """
    given = Facts.given(
        name=name,
        latitude=latitude,
        longitude=longitude,
        elevation=elevation,
        zone=zone,
        stamp=stamp,
        date_order=date_order,
        decimal=decimal,
        units=units,
    )
    file = textfile.check(path, packing.SIZE_LIMIT)
    try:
        return _read(file, given, encoding, angstrom, method)
    except InputError as error:
        message = str(error)
    except (OSError, UnicodeError) as error:
        message = f"it cannot be read: {getattr(error, 'strerror', error)}"
    raise InputError(message if message.startswith(str(file)) else f"{file}: {message}")


def _read(
    file: Path,
    given: Facts,
    encoding: str | None,
    angstrom: Sequence[float] | None,
    method: str | None,
) -> Weather:
    layout = _layout(packing.contents(file), encoding)
    rows = body.read(layout, given.decimal or layout.table.decimal, given.name)
    facts = _facts(file, layout, rows, given)
    year, month, day = clock.year_month_day(rows, given.date_order, layout.facts.date_order)
    if np.isnan(day).all() and not np.isnan(month).any():
        if "hour" in rows.calendar:
            raise InputError("the rows have a month and an hour, but no day: add a column for it")
        weather = monthly.build(layout, rows, facts, month, angstrom, method, daily=False)
    else:
        times, from_one = clock.printed(rows, year, month, day)
        del year, month, day  # ten years of minutes need the room
        if (step := clock.usual_step(times)) < clock.DAY - clock.HOUR:
            if angstrom is not None:
                rows.warnings.append("The Ångström coefficients are not used: the file has hours.")
            weather = series.build(layout, rows, facts, times, from_one)
        else:
            month = pd.DatetimeIndex(times.astype("datetime64[s]")).month.to_numpy()
            daily = step < 28 * clock.DAY
            weather = monthly.build(layout, rows, facts, month, angstrom, method, daily=daily)
    origin = f"{layout.form} file" if layout.form != "Table" else "table"
    source = f"Read from the {origin} {_printable(file.name)}. {weather.source}"
    return replace(weather, source=source)


def _layout(contents: list[packing.Content], encoding: str | None) -> formats.Layout:
    """Return the layout of the one file, among those of an archive, that holds weather."""
    if len(contents) == 1:
        return formats.find(table.tables(contents[0], encoding))
    found = {}
    for content in contents:
        with suppress(InputError):
            found[content.name] = formats.find(table.tables(content, encoding))
    if len(found) != 1:
        names = ", ".join(map(words.quote, list(found or [c.name for c in contents])[:8]))
        raise InputError(f"this archive holds {len(found)} weather files, among {names}")
    return found.popitem()[1]


def _facts(file: Path, layout: formats.Layout, rows: body.Body, given: Facts) -> Facts:
    """Join the options to what the file's preamble and its columns say."""
    in_columns = preamble.facts(rows.place | {"name": rows.place.get("site", "")})
    stated = replace(layout.facts, **in_columns.said)
    facts, contradictions = given.over(stated)
    rows.warnings += contradictions
    if layout.form == "Table":
        rows.warnings += _doubts(layout.columns)
    if given.name:
        return facts
    name = _printable(facts.name or "")
    if layout.table.guessed_encoding and not name.isascii():
        rows.warnings.append(textfile.GUESSED_ENCODING)
    return replace(facts, name=(name.title() if name.isupper() else name) or _printable(file.stem))


def _doubts(found: dict[str, columns.Column]) -> Iterator[str]:
    """Yield what was assumed about the names in a user's own table."""
    for role, column in found.items():
        label = words.quote(column.label)
        if column.vague:
            yield (
                f"The column {label} is taken to be {NAMES.get(role, role)}. "
                "Name it DNI, GHI or sunshine to leave no doubt."
            )
        if column.rival and role in columns.SOLAR:
            yield f"The column {label} is used, and not {words.quote(column.rival)} after it."
        if role in ("date", "hour") and "solar" in words.tokens(column.label):
            yield f"The column {label} is read as clock time in the zone, not as solar time."


def _printable(text: str) -> str:
    """Return a file's words as one short line, with nothing that a terminal would act on."""
    plain = re.sub(r"\x1b\[[\d;]*m", "", unicodedata.normalize("NFC", text))
    return " ".join("".join(c if c.isprintable() else " " for c in plain).split())[:100]
