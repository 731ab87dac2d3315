"""The rows below a header, read in pieces into arrays."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter

import numpy as np

from trough.arrays import Floats
from trough.errors import InputError
from trough.weather.parse import numbers, preamble, stamps, table, words
from trough.weather.parse.columns import CALENDAR
from trough.weather.parse.formats import Layout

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
    parts: dict[str, list[np.ndarray]] = defaultdict(list)
    for lines, cells in _pieces(layout, body.warnings):
        lines, cells = _one_place(lines, cells, site, body.place)
        parts["lines"].append(np.array(lines, dtype=np.int32))
        for role, values in _calendar(lines, cells).items():
            parts[role].append(values.astype(np.float64 if role == "hour" else np.float32))
        measured = {r: c for r, c in cells.items() if r not in (*CALENDAR, "minute_ending", *PLACE)}
        marks = {role: numbers.decimal_mark(column) for role, column in measured.items()}
        decimal = decimal or next(filter(None, marks.values()), None) or _no_doubt(lines, measured)
        for role, column in measured.items():
            values = numbers.column(column, marks[role] or decimal or ".")
            parts[role].append(values)
            odd = (int(row) for row in np.flatnonzero(np.isnan(values)) if column[row].strip())
            if role not in body.unreadable and (row := next(odd, None)) is not None:
                body.unreadable[role] = lines[row], words.quote(column[row])
    if not parts:
        raise InputError("the file is cut off: it has no rows of data")
    body.lines = np.concatenate(parts.pop("lines"))
    for role in list(parts):
        (body.values if role in measured else body.calendar)[role] = np.concatenate(parts.pop(role))
    return body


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
    shortest, short_line = width + 1, None
    timeless: list[int] = []
    last = 0
    for line, row in enumerate(islice(layout.table.rows(), layout.skip, None), layout.skip + 1):
        if line > table.ROW_LIMIT:
            raise InputError(f"the file has more than {table.ROW_LIMIT:,} rows, which is the limit")
        size = len(row)
        time = row[key] if size > key else ""
        if not (time[:1].isdigit() or stamps.begins_like_one(time)):
            if size <= key and row and stamps.begins_like_one(row[0]):
                short_line = line
            elif size >= shortest and any(map(numbers.is_number, pick(row + [""] * width))):
                timeless.append(line)
            continue
        short_line = line if size < shortest and last else None
        shortest, last = min(shortest, size, width), line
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
            f"Rows with numbers but no time were left out: {len(skipped):,}, from line {skipped[0]}."
        )


def _one_place(
    lines: Sequence[int], cells: dict[str, Sequence[str]], site: str | None, place: dict[str, str]
) -> tuple[Sequence[int], dict[str, Sequence[str]]]:
    """Keep the rows of the site that was named, note its place, and refuse a mixture of sites."""
    if site and "site" in cells:
        keep = [i for i, name in enumerate(cells["site"]) if words.fold(name) == words.fold(site)]
        if keep:
            lines = [lines[i] for i in keep]
            cells = {role: [column[i] for i in keep] for role, column in cells.items()}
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
    return lines, cells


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
