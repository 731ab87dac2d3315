"""The rows below a heading, read into arrays."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from trough.arrays import Floats
from trough.errors import InputError
from trough.weather.cells import numbers, place, stamps, words
from trough.weather.cells.grid import Cells
from trough.weather.cells.layout import CALENDAR, PLACE, Body, Layout
from trough.weather.cells.pieces import Pieces
from trough.weather.cells.table import Row


def read(layout: Layout, decimal: str | None, site: str | None) -> Body:
    """Read the columns that ``layout`` names. ``site`` chooses among several in one table."""
    body, pieces = Body(np.empty(0), {}, {}), Pieces(_only(layout, site))
    # Buffers grow in place. Thousands of small arrays, once joined, would leave their room unused.
    numbered = bytearray()
    calendar: dict[str, bytearray] = defaultdict(bytearray)
    readings: dict[str, bytearray] = defaultdict(bytearray)
    for lines, cells in pieces:
        body.place = _place(cells, body.place)
        numbered += lines.astype(np.int32).tobytes()
        for role, values in _calendar(lines, cells).items():
            calendar[role] += values.astype(_precision(role)).tobytes()
        texts = {role: c.listed() for role, c in cells.items() if role not in (*CALENDAR, *PLACE)}
        marks = {role: numbers.decimal_mark(column) for role, column in texts.items()}
        decimal = decimal or next(filter(None, marks.values()), None)
        for role, column in texts.items():
            which = cells[role].which
            if not decimal and (doubt := numbers.first_in_doubt(column)) is not None:
                raise InputError(
                    f"line {lines[np.argmax(which == doubt)]}: {words.quote(column[doubt])} may "
                    "have a decimal mark or a thousands mark: give --decimal point or comma"
                )
            convert = stamps.amounts if role == "sunshine" else numbers.column
            values = convert(column, marks[role] or decimal or ".")
            readings[role] += values[which].tobytes()
            odd = (i for i in np.flatnonzero(np.isnan(values)).tolist() if column[i].strip())
            if role not in body.unreadable and (i := next(odd, None)) is not None:
                body.unreadable[role] = lines[np.argmax(which == i)], words.quote(column[i])
    if not numbered and sum(map(any, layout.table.head[layout.skip :])) > 1:
        raise InputError("no row below the names of the columns has a date or a time")
    if not numbered:
        raise InputError("the file is cut off: it has no rows of data")
    body.lines = np.frombuffer(numbered, np.int32)
    body.calendar = {role: np.frombuffer(part, _precision(role)) for role, part in calendar.items()}
    body.values = {role: np.frombuffer(part) for role, part in readings.items()}
    body.warnings = tuple(pieces.warnings)
    if layout.amend:
        layout.amend(body)
    return body


def _precision(role: str) -> type:
    """Single precision holds each part of a stamp, except an hour that counts through the year."""
    return np.float64 if role == "hour" else np.float32


def _only(layout: Layout, site: str | None) -> Layout:
    """Blank the rows of other sites, if the table has a column that names this one."""
    if not site or "site" not in layout.columns:
        return layout
    index, name, rows = layout.columns["site"].index, words.fold(site), layout.table.rows

    def chosen() -> Iterator[Row]:
        current = ""
        for row in rows():  # a merged cell names its site only once
            current = words.fold("".join(row[index : index + 1])) or current
            yield row if current == name else []

    return replace(layout, table=layout.table.with_rows(chosen)) if any(chosen()) else layout


def _place(cells: dict[str, Cells], earlier: dict[str, str]) -> dict[str, str]:
    """Add what these rows say of the place, and refuse a mixture of places."""
    found = dict(earlier)
    for role in filter(cells.__contains__, PLACE):
        filled = [cell.strip() for cell in dict.fromkeys(cells[role].listed()) if cell.strip()]
        known = list(dict.fromkeys([found[role], *filled] if role in found else filled))
        distinct = set(map(words.fold if role == "site" else place.degrees, known))
        if len(distinct) == 1:
            found[role] = known[0]
        elif distinct and role != "elevation":  # which may be the sun's
            advice = "choose one with --name" if role == "site" else "keep the rows of one"
            listed = ", ".join(map(words.quote, known[:8]))
            raise InputError(f"the table holds several places ({role} {listed}): {advice}")
    return found


def _calendar(lines: np.ndarray, cells: dict[str, Cells]) -> dict[str, Floats]:
    """Read the columns of the date and the time, and refuse a cell that cannot be read."""
    found: dict[str, Floats] = {}
    roles = ("date", "hour", "minute", "second") if "date" in cells else CALENDAR
    for role in filter(cells.__contains__, roles):
        texts, which = cells[role].texts, cells[role].which
        if role == "date":
            fields = (field[which] for field in stamps.dates(texts))
            found |= dict(zip(stamps.FIELDS, fields, strict=True))
            read = np.where(np.isinf(found["since_midnight"]), np.nan, found["month"])
        elif role == "hour":
            read, offset = stamps.times_of_day(texts)[:, which]
            found |= {"hour": read, "offset": np.fmax(offset, found.get("offset", np.nan))}
        else:
            convert = {"month": stamps.months, "year": stamps.years}.get(role, numbers.column)
            read = found[role] = convert(cells[role].listed())[which]
        if role == "year" and not cells.keys() & {"day", "day_of_year"}:
            continue  # a monthly table may give the year once, in a merged cell
        if (bad := np.flatnonzero(~(np.abs(read) < 1e6))).size:
            what = role.replace("_", " ")
            raise InputError(
                f"line {lines[bad[0]]}: {words.quote(cells[role].at(bad[0]))} cannot be read as "
                f"the {what}" + (": write stamps such as 2024-06-21 12:30" * (role == "date"))
            )
    return found
