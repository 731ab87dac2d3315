"""From a path to its weather."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from trough import textfile
from trough.errors import InputError
from trough.weather import clock, formats, instants, monthly, series
from trough.weather.cells import body, packing, place
from trough.weather.cells.layout import Body, Layout
from trough.weather.model import Weather
from trough.weather.options import Facts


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
    shift: float | str | None = None,
    beam: str | None = None,
    force: bool = False,
) -> Weather:
    """Return the weather in a file, whose format is found from its content.

    It may be a provider's file, such as an EPW, or a table of your own with timed, daily or
    monthly rows, as text or xlsx, and packed as ``.gz`` or ``.zip``. Faults in the data are put in
    words in the result's ``warnings``. A file that cannot be read with certainty raises
    ``InputError``.

    The options supply what a file lacks. One that contradicts the file wins, with a warning.

    - ``name``, ``latitude`` and ``longitude`` (degrees north and east), and ``elevation`` (m).
    - ``zone``: the stamps' hours ahead of UTC, such as ``5.5`` or ``"+05:30"``, or a name such as
      ``"Europe/Rome"``. If the file says that its stamps are in UTC, or gives their offsets, this
      sets only the local time of the result.
    - ``stamp``: whether a stamp is the ``"start"``, ``"centre"`` or ``"end"`` of its interval.
    - ``date_order`` (``"dmy"`` or ``"mdy"``), ``decimal`` (``"point"`` or ``"comma"``) and
      ``encoding`` (such as ``"cp1251"``), for a file that leaves them in doubt.
    - ``units`` of the radiation, such as ``"kW/m2"`` or ``"MJ/m2/day"``.
    - ``angstrom``: the site's (a, b), for sunshine hours, and ``method``: how monthly means
      become a year, as in ``from_monthly``.
    - ``shift``: minutes to add to every row's instant, or ``"auto"`` for the shift that is found.
    - ``beam``: whether the column of direct sunlight is ``"normal"`` (DNI) or ``"horizontal"``.
    - ``force``: go on, with a warning, though the sunshine contradicts the position or the clock.
      It also reads a year that has been cut short.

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
        angstrom=angstrom,
        method=method,
        shift=shift,
        beam=beam,
        force=force,
    )
    file = textfile.check(path, packing.SIZE_LIMIT)
    try:
        return _read(file, given, encoding)
    except InputError as error:
        message = str(error)
    except (OSError, UnicodeError) as error:
        message = f"it cannot be read: {getattr(error, 'strerror', error)}"
    raise InputError(message if message.startswith(str(file)) else f"{file}: {message}")


def _read(file: Path, given: Facts, encoding: str | None) -> Weather:
    layout = formats.find(packing.contents(file), encoding)
    rows = body.read(layout, given.decimal or layout.table.decimal, given.name)
    if isinstance(given.zone, ZoneInfo) and layout.local_zone is not None:
        # To name the place's zone is not to dispute the offset that its stamps state.
        layout, given = replace(layout, local_zone=given.zone), replace(given, zone=None)
    elif given.zone is not None and layout.utc:
        layout = replace(layout, local_zone=None)
    in_columns = place.facts(**rows.place, name=rows.place.get("site", ""))
    fixed = layout.utc or bool(np.isfinite(rows.calendar.get("offset", np.nan)).any())
    stated = replace(layout.facts, **in_columns.said, date_order=None)
    facts, warnings = given.over(stated, fixed=fixed)
    if stated.latitude == stated.longitude == 0 and given.latitude is given.longitude is None:
        warnings.append(
            "The file's position is 0, 0, which is at sea and often stands for none: give "
            "--latitude and --longitude."
        )
    if not given.name:
        name = _printable(facts.name or "")
        if layout.table.guessed_encoding and not name.isascii():
            warnings.append(textfile.GUESSED_ENCODING)
        stem = _printable(Path(file.name.removesuffix(".gz")).stem)
        facts = replace(facts, name=(name.title() if name.isupper() else name) or stem)
    rows.warnings += tuple(warnings)
    weather = build(layout, rows, facts)
    origin = f"{layout.form} file" if layout.form else "table"
    source = f"Read from the {origin} {_printable(file.name)}. {weather.source}"
    return replace(weather, source=source)


def build(layout: Layout, rows: Body, facts: Facts) -> Weather:
    """Return the weather of rows that are read, whether they hold times, days or months."""
    warnings = [*rows.warnings, *layout.warnings]
    year, month, day = clock.year_month_day(rows, facts.date_order, layout.facts.date_order)
    if np.isnan(day).all() and not np.isnan(month).any():
        if "hour" in rows.calendar:
            raise InputError("the rows have a month and an hour, but no day: add a column for it")
        weather = monthly.build(layout, rows, facts, year, month, daily=False)
        return replace(weather, warnings=(*warnings, *weather.warnings))
    printed, dated = clock.printed(rows, year, month, day), not np.isnan(year).any()
    if layout.last_day and not facts.force:
        instants.refuse_cut_off(layout, printed.times, layout.last_day)
    if (step := clock.usual_step(printed.times)) < clock.DAY - clock.HOUR:
        del year, month, day  # ten years of minutes need the room
        rows.calendar.clear()
        if facts.angstrom is not None:
            warnings.append("The Ångström coefficients are not used: the file has hours.")
        weather = series.build(layout, rows, facts, printed, step)
    else:
        if len(printed.times) > (1.5 if dated else 7) * len(np.unique(printed.times)):
            raise InputError(
                "many rows share each date, and no time of day was found: name its column time, "
                "or keep one row for each date"
            )
        days = pd.DatetimeIndex(printed.times.astype("datetime64[s]"))
        year, month = np.where(dated, days.year, np.nan), days.month.to_numpy()
        weather = monthly.build(layout, rows, facts, year, month, daily=step < 28 * clock.DAY)
    return replace(weather, warnings=(*warnings, *weather.warnings))


def _printable(text: str) -> str:
    """Return a file's words as one short line, with nothing that a terminal would act on."""
    plain = re.sub(r"\x1b\[[\d;]*m", "", unicodedata.normalize("NFC", text))
    return " ".join("".join(c if c.isprintable() else " " for c in plain).split())[:100]
