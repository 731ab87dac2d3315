"""The rows below a header, read in pieces into arrays."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from operator import itemgetter

import numpy as np

from trough.arrays import Floats
from trough.errors import InputError
from trough.weather.cells import numbers, preamble, stamps, table, words
from trough.weather.cells.columns import CALENDAR
from trough.weather.cells.formats import Layout

PLACE = ("site", "latitude", "longitude", "elevation")

_PIECE = 20_000  # rows


@dataclass
class Body:
    """A table's data. Each array has one value a row, and NaN where a cell has no number."""

    lines: np.ndarray
    #: The parts of the date and time, by role; a ``date`` column gives ``stamps.FIELDS``.
    calendar: dict[str, Floats]
    values: dict[str, Floats]
    #: The first line and text, by role, of a cell that is filled but is not a number.
    unreadable: dict[str, tuple[int, str]]
    #: What columns such as ``latitude`` hold in every row.
    place: dict[str, str]
    warnings: list[str]


def read(layout: Layout, decimal: str | None, site: str | None) -> Body:
    """Read the columns that ``layout`` names. ``site`` chooses among several in one table."""
    body = Body(np.empty(0), {}, {}, {}, {}, [])
    # Buffers grow in place. Thousands of small arrays, once joined, would leave their room unused.
    numbered = bytearray()
    calendar: dict[str, bytearray] = defaultdict(bytearray)
    readings: dict[str, bytearray] = defaultdict(bytearray)
    for lines, cells in _pieces(_only(layout, site), body.warnings):
        _note_place(cells, body.place)
        numbered += np.array(lines, dtype=np.int32).tobytes()
        for role, values in _calendar(lines, cells).items():
            calendar[role] += values.astype(_precision(role)).tobytes()
        measured = {r: c for r, c in cells.items() if r not in (*CALENDAR, "minute_ending", *PLACE)}
        marks = {role: numbers.decimal_mark(column) for role, column in measured.items()}
        decimal = decimal or next(filter(None, marks.values()), None) or _no_doubt(lines, measured)
        for role, column in measured.items():
            convert = stamps.amounts if role == "sunshine" else numbers.column
            values = convert(column, marks[role] or decimal or ".")
            readings[role] += values.tobytes()
            odd = (row for row in np.flatnonzero(np.isnan(values)).tolist() if column[row].strip())
            if role not in body.unreadable and (row := next(odd, None)) is not None:
                body.unreadable[role] = lines[row], words.quote(column[row])
    if not numbered:
        raise InputError("the file is cut off: it has no rows of data")
    body.lines = np.frombuffer(numbered, np.int32)
    body.calendar = {role: np.frombuffer(part, _precision(role)) for role, part in calendar.items()}
    body.values = {role: np.frombuffer(part) for role, part in readings.items()}
    return body


def _precision(role: str) -> type:
    """Single precision holds each part of a stamp, except an hour that counts through the year."""
    return np.float64 if role == "hour" else np.float32


def _pieces(
    layout: Layout, warnings: list[str]
) -> Iterator[tuple[Sequence[int], dict[str, Sequence[str]]]]:
    """Yield line numbers and cells by role, for a few thousand rows at a time."""
    rows = _data_rows(layout, warnings)
    while piece := list(islice(rows, _PIECE)):
        lines, picked = zip(*piece, strict=True)
        yield lines, dict(zip(layout.columns, zip(*picked, strict=True), strict=True))


def _data_rows(layout: Layout, warnings: list[str]) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Yield the rows that have a time. Totals, footnotes and repeated headings have none."""
    columns, width = layout.columns, layout.width
    first = "year" if "day" in columns and "year" in columns else "month"
    key = next(columns[r].index for r in ("date", first, "day_of_year", "hour") if r in columns)
    pick = itemgetter(*(column.index for column in columns.values()))
    needed = max(column.index for column in columns.values()) + 1
    timed = max(columns[role].index for role in CALENDAR if role in columns)
    shortest, short_line = width + 1, None
    timeless: list[int] = []
    last = 0
    for line, row in enumerate(islice(layout.table.rows(), layout.skip, None), layout.skip + 1):
        size = len(row)
        time = row[key] if size > key else ""
        if not (time[:1].isdigit() or stamps.begins_like_one(time)):
            if size <= key and row and stamps.begins_like_one(row[0]):
                short_line = line
            elif size >= shortest and any(map(numbers.is_number, pick(row + [""] * width))):
                timeless.append(line)
            continue
        if (size < 2 or not row[1]) and _is_footnote(row):
            continue
        short_line = line if size < (shortest if last else needed) else None
        shortest, last = min(shortest, size, width), line
        if size <= timed:
            short_line = line
            timeless.append(line)
            continue
        if size < width:
            row = row + [""] * (width - size)
        elif size > width and "".join(row[width:]).strip():
            raise InputError(
                f"line {line} has {size} cells, where {width} are expected: if its numbers have "
                "decimal commas, separate the cells with semicolons"
            )
        yield line, pick(row)
    if short_line:
        raise InputError(f"the file is cut off in line {short_line}: download or save it again")
    if skipped := [line for line in timeless if line < last or len(timeless) > 5]:
        warnings.append(
            f"Rows with numbers but no time were left out: {len(skipped):,}, "
            f"from line {skipped[0]}."
        )


def _is_footnote(row: table.Row) -> bool:
    """Tell a line such as "1) From the airport" from a stamp whose values are blank or cut."""
    text = " ".join(row).strip()
    return not any(row[1:]) and sum(map(str.isalpha, text)) > 9 and not stamps.is_date(text)


def _only(layout: Layout, site: str | None) -> Layout:
    """Blank the rows of other sites, if the table has a column that names this one."""
    if not site or "site" not in layout.columns:
        return layout
    index, name, rows = layout.columns["site"].index, words.fold(site), layout.table.rows

    def chosen() -> Iterator[table.Row]:
        current = ""
        for row in rows():  # a merged cell names its site only once
            current = words.fold("".join(row[index : index + 1])) or current
            yield row if current == name else []

    return replace(layout, table=replace(layout.table, rows=chosen)) if any(chosen()) else layout


def _note_place(cells: dict[str, Sequence[str]], place: dict[str, str]) -> None:
    """Note what the columns say of the place, and refuse a mixture of places."""
    for role in filter(cells.__contains__, PLACE):
        filled = [cell.strip() for cell in dict.fromkeys(cells[role]) if cell.strip()]
        known = list(dict.fromkeys([place[role], *filled] if role in place else filled))
        distinct = set(map(words.fold if role == "site" else preamble.degrees, known))
        if len(distinct) == 1:
            place[role] = known[0]
        elif distinct and role != "elevation":  # which may be the sun's
            advice = "choose one with --name" if role == "site" else "keep the rows of one"
            listed = ", ".join(map(words.quote, known[:8]))
            raise InputError(f"the table holds several places ({role} {listed}): {advice}")


def _calendar(lines: Sequence[int], cells: dict[str, Sequence[str]]) -> dict[str, Floats]:
    """Read the columns of the date and the time, and refuse a cell that cannot be read."""
    found: dict[str, Floats] = {}
    roles = (
        ("date", "hour", "minute", "second") if "date" in cells else (*CALENDAR, "minute_ending")
    )
    for role in filter(cells.__contains__, roles):
        if role == "date":
            fields = stamps.dates(cells[role])
            found |= dict(zip(stamps.FIELDS, fields, strict=True))
            read = np.where(np.isinf(found["since_midnight"]), np.nan, found["month"])
        elif role == "hour":
            read, offset = stamps.times_of_day(cells[role])
            found |= {"hour": read, "offset": np.fmax(offset, found.get("offset", np.nan))}
        else:
            read = found[role] = (stamps.months if role == "month" else numbers.column)(cells[role])
        if role == "year" and not cells.keys() & {"day", "day_of_year"}:
            continue  # a monthly table may give the year once, in a merged cell
        if (bad := np.flatnonzero(~(np.abs(read) < 1e6))).size:
            what = role.replace("_", " ")
            raise InputError(
                f"line {lines[bad[0]]}: {words.quote(cells[role][bad[0]])} cannot be read as the "
                f"{what}" + (": write stamps such as 2024-06-21 12:30" if role == "date" else "")
            )
    return found


def _no_doubt(lines: Sequence[int], measured: dict[str, Sequence[str]]) -> str | None:
    """Refuse numbers such as 1,234 when no other number shows what their mark means."""
    for column in measured.values():
        if (row := numbers.first_in_doubt(column)) is not None:
            raise InputError(
                f"line {lines[row]}: {words.quote(column[row])} may have a decimal mark or a "
                "thousands mark: give --decimal point or comma"
            )
    return None
