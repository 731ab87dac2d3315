"""Find the demand's column among whatever else a sheet holds."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from trough.arrays import Floats
from trough.errors import InputError
from trough.plant.demandfile.units import NOT_HEAT, UNIT
from trough.weather.cells import numbers, packing, stamps, table, words

_DEMAND = re.compile("demand|load|heat|therm|bedarf|warme|besoin|chaleur|calor")
_CALENDAR = {
    "year": "year jahr annee ano anno",
    "month": "month monat mois mes mese",
    "day": "day tag jour dia giorno weekday",
    "hour": "hour hours hr h stunde heure hora ora time zeit uhrzeit",
    "minute": "minute min",
    "count": "index no n nr row step period timestep",
}
_TOTAL = re.compile(r"(grand |annual )?(total|sum|mean|average|max|min|peak|gesamt|source|note)")
_BLANK = ("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--")


@dataclass(frozen=True)
class Values:
    heading: str
    numbers: Floats
    #: How many of them a line holds: more than one where a day runs across the sheet.
    across: int = 1


@dataclass(frozen=True)
class Columns:
    """The rows of data, turned into columns."""

    title: str
    headings: list[str]
    cells: list[list[str]]
    lines: list[int]

    @classmethod
    def of(cls, file: Path, sheet: str | int | None, encoding: str | None) -> "Columns":
        rows = _sheet(file, sheet, encoding)
        numeric = [line for line, row in rows.items() if _is_data(row)]
        if not numeric:
            raise InputError("it holds no rows of numbers")
        first = numeric[0]
        while first - 1 in rows and stamps.is_date(next(filter(None, rows[first - 1]))):
            first -= 1  # a row whose value is blank
        last = numeric[-1]
        while last + 1 in rows and stamps.begins_like_one(next(filter(None, rows[last + 1]))):
            last += 1
        lines = [line for line in rows if first <= line <= last]
        above = [row for line, row in rows.items() if line < first]
        width = max(len(rows[line]) for line in lines)
        padded = [rows[line] + [""] * (width - len(rows[line])) for line in lines]
        headings = _headings(above, width)
        if above and len(above[-1]) < width and any(row[-1] for row in padded):
            line = next(line for line, row in zip(lines, padded, strict=True) if row[-1])
            raise InputError(
                f"line {line} has more cells than the headings: if the comma is also the "
                "decimal or thousands mark, save the file as xlsx or with semicolons"
            )
        kept = [place for place in range(width) if any(row[place] for row in padded)]
        cells = [[row[place] for row in padded] for place in kept]
        title = " ".join(cell for row in above for cell in row)
        return cls(title, [headings[place] for place in kept], cells, lines)

    @cached_property
    def roles(self) -> list[str]:
        """What each column is: a part of the calendar, ``"value"`` or ``"words"``."""
        return [_role(*pair) for pair in zip(self.headings, self.cells, strict=True)]

    def find(self, role: str) -> list[str] | None:
        return self.cells[self.roles.index(role)] if role in self.roles else None

    def values(self, column: str | None, decimal: str | None) -> Values:
        places = [place for place, role in enumerate(self.roles) if role == "value"]
        by_time = [place for place in places if re.fullmatch(r"[hH]?[\d:.]+", self.headings[place])]
        if column is None and "date" in self.roles and len(by_time) in (24, 48, 96):
            day = [self._numbers(place, decimal) for place in by_time]
            return Values(self.title, np.column_stack(day).ravel(), len(by_time))
        place = self._choose(places, column)
        heading = self.headings[place]
        stated = UNIT.search(words.fold(heading)) or NOT_HEAT.search(words.fold(heading))
        if not stated and len(places) == 1 and UNIT.search(words.fold(self.title)):
            heading = self.title
        return Values(heading, self._numbers(place, decimal))

    def _choose(self, places: list[int], column: str | None) -> int:
        folded = [words.fold(heading) for heading in self.headings]
        if column is not None:
            wanted = words.fold(column)
            fits = [place for place, name in enumerate(folded) if name == wanted]
            fits = fits or [place for place in places if wanted in folded[place]]
        elif len(places) > 1:
            fits = [place for place in places if not NOT_HEAT.search(folded[place])]
            if len(fits) > 1:  # a column without a unit beside one with a unit is something else
                fits = [p for p in fits if UNIT.search(folded[p]) or _DEMAND.search(folded[p])]
        else:
            fits = places
        if len(fits) == 1:
            return fits[0]
        if not places:
            raise InputError("it has no column of numbers beside its times")
        if not any(self.headings[place] for place in places):
            raise InputError("it has several columns of numbers and no headings: add a row of them")
        names = ", ".join(words.quote(self.headings[place]) for place in places[:12])
        problem = "which column is the demand" if column is None else f"which is {column!r}"
        raise InputError(f"it is unclear {problem}: set column to one of {names}")

    def _numbers(self, place: int, decimal: str | None) -> Floats:
        cells = self.cells[place]
        decimal = decimal or numbers.decimal_mark(cells)
        if decimal is None and (doubt := numbers.first_in_doubt(cells)) is not None:
            raise InputError(
                f"line {self.lines[doubt]}: {words.quote(cells[doubt])} may have a decimal mark "
                'or a thousands mark: give decimal = "." or ","'
            )
        values = numbers.column(cells, decimal or ".")
        for row in np.flatnonzero(~(values >= 0)):
            if words.fold(cells[row]) not in _BLANK:
                fault = "is negative" if values[row] < 0 else "is not a number"
                raise InputError(
                    f"line {self.lines[row]}: the demand {words.quote(cells[row])} {fault}; "
                    "leave the cell empty if it is unknown"
                )
        return values


def _sheet(file: Path, sheet: str | int | None, encoding: str | None) -> dict[int, list[str]]:
    """Return one sheet's filled rows by their line numbers."""
    sheets = [
        {line: [cell.strip() for cell in row] for line, row in enumerate(one.rows(), 1) if any(row)}
        for one in table.tables(packing.contents(file)[0], encoding)
    ]
    sheets = [{line: row for line, row in rows.items() if any(row)} for rows in sheets]
    sheets = [_months_turned_down(rows) for rows in sheets]
    if sheet is not None:
        names = _sheet_names(file)
        if sheet not in (*names, *range(1, len(names) + 1)):
            raise InputError(
                f"it has no sheet {sheet!r}; its sheets are: {', '.join(names) or 'none'}"
            )
        return sheets[names.index(sheet) if isinstance(sheet, str) else sheet - 1]
    filled = [place for place, rows in enumerate(sheets) if sum(map(_is_data, rows.values())) >= 7]
    if len(filled) > 1:
        listed = ", ".join(repr(_sheet_names(file)[place]) for place in filled)
        raise InputError(f"several sheets hold numbers: set sheet to one of {listed}")
    return _one_column_rejoined(sheets[filled[0] if filled else 0])


def _sheet_names(file: Path) -> list[str]:
    import openpyxl

    with file.open("rb") as stream:
        if stream.read(2) != b"PK":
            return []
        return [sheet.title for sheet in openpyxl.load_workbook(stream, read_only=True).worksheets]


def _one_column_rejoined(rows: dict[int, list[str]]) -> dict[int, list[str]]:
    """A file of one column has no delimiter, so its heading was split at the spaces."""
    if all(len(row) == 1 for row in rows.values() if _is_data(row)):
        return {line: [" ".join(row)] for line, row in rows.items()}
    return rows


def _months_turned_down(rows: dict[int, list[str]]) -> dict[int, list[str]]:
    """Turn a sheet whose twelve months run across into one with a row for each."""
    for line, row in rows.items():
        places = [place for place, cell in enumerate(row) if words.month(cell)]
        if len(places) == 12 and len(rows) < 12:
            below = [cells + [""] * len(row) for other, cells in rows.items() if other > line]
            title = [cell for other, cells in rows.items() if other < line for cell in cells]
            names = [" ".join([*cells[: places[0]], *row[: places[0]], *title]) for cells in below]
            months = ([row[place], *(cells[place] for cells in below)] for place in places)
            return dict(enumerate([["Month", *names], *months], line))
    return rows


def _is_data(row: list[str]) -> bool:
    filled = [cell for cell in row if cell]
    if not any(map(numbers.is_number, filled)) or _TOTAL.match(words.fold(filled[0])):
        return False
    lead = filled[0]
    return lead[0].isdigit() or numbers.is_number(lead) or weekday(lead) >= 0 or _is_dated(filled)


def _is_dated(cells: list[str]) -> bool:
    return any(words.month(cell) or stamps.is_date(cell) for cell in cells[:-1][:4])


def weekday(cell: str) -> int:
    """Return 0 for Monday to 6 for Sunday, or -1."""
    days = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
    name = words.fold(cell).rstrip(".")
    return next((n for n, day in enumerate(days) if len(name) >= 3 and day.startswith(name)), -1)


def _headings(above: list[list[str]], width: int) -> list[str]:
    """Return each column's heading, joined with a row of units under it."""
    rows = above[-1:]
    if len(above) > 1 and all(len(cell) < 12 for cell in above[-1]):
        rows = above[-2:] if sum(map(bool, above[-2])) >= max(sum(map(bool, rows[0])), 2) else rows
    return [
        " ".join(row[place] for row in rows if place < len(row)).strip() for place in range(width)
    ]


def _role(heading: str, cells: list[str]) -> str:
    sample = [cell for cell in cells if cell][:40]
    name = words.tokens(heading)
    named = next(
        (role for role, names in _CALENDAR.items() if name[:1] and name[0] in names.split()), ""
    )
    if UNIT.search(words.fold(heading)):
        named = ""
    if sum(map(numbers.is_number, sample)) > len(sample) / 2:
        dated = re.search("date|datum|fecha|time|zeit", words.fold(heading))
        if dated and all(map(stamps.is_date, sample)):
            return "date"
        counts = (
            len(cells) > 2
            and cells[0] in ("0", "1")
            and (np.diff(numbers.column(cells)) == 1).all()
        )
        return named or ("count" if counts and not heading else "value")
    for role, fits in (
        ("date", stamps.is_date),
        ("month", words.month),
        ("weekday", lambda cell: weekday(cell) >= 0),
        ("hour", lambda cell: re.match(r"\d\d?(:\d\d| ?[ap]\.?m)", words.fold(cell))),
    ):
        if sum(bool(fits(cell)) for cell in sample) > len(sample) / 2:
            return role
    return "words"
