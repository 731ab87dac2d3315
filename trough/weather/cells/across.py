"""A table with a column for each month, turned into one with a row for each."""

import re
from collections.abc import Callable, Iterator

from trough.errors import InputError
from trough.weather.cells import numbers, stamps, words
from trough.weather.cells.table import Row, Table

_SUMMARIES = {"total", "sum", "mean", "average", "avg"}
_NAMING = re.compile("param|variable|quantity|unit|site|station")
_MONTH = re.compile("mo|mon|months?|month (name|number)|mois|monat|mese?|maand")
_YEARS = range(1900, 2100)

#: By quantity and then by year, a cell for each month.
Series = dict[str, dict[str, Row]]
#: Gives the quantity of sunshine that a name stands for, if any.
Namer = Callable[[str], str | None]


def turned(table: Table, quantity: Namer) -> Table | None:
    """Return the table with a row for each month, if it has a column for each."""
    for line, names in enumerate(table.head):
        if places := _month_places(names):
            titles = [*names, *(" ".join(row) for row in reversed(table.head[:line]))]
            title = next((text for text in titles if quantity(text)), "")
            series = _series(table, line, places, title, quantity)
            named = [found for label in series if (found := quantity(label))]
            if twice := [found for found in named if named.count(found) > 1]:
                raise InputError(f"the table has several rows of {twice[0]}: keep one")
            rows = _quantities(series) if named else _sites(series, title)
            return table.with_rows([*table.head[:line], *rows].__iter__)
    return None


def _month_places(names: Row) -> list[int]:
    """Return where each month is, by its name, or by its number after the word "month"."""
    months = [words.month(name) for name in names]
    if not any(months) and any(_MONTH.fullmatch(words.key(name)) for name in names[:3]):
        months = [int(name) if name.isdecimal() and len(name) < 3 else None for name in names]
    if sorted(filter(None, months)) != list(range(1, 13)):
        return []
    return [months.index(month) for month in range(1, 13)]


def _series(table: Table, line: int, places: list[int], title: str, quantity: Namer) -> Series:
    series: Series = {}
    names = table.head[line]
    others = [i for i in range(len(names)) if i not in places]
    naming = [i for i in others if i < min(places) or _NAMING.match(words.fold(names[i]))]
    for number, row in _filled_rows(table, line, places):
        # Beside the months stand a row's name and its year, and often the year's mean.
        label = " ".join(row[i].strip() for i in naming if not stamps.is_amount(row[i])).strip()
        if series and words.fold(label).rstrip(":") in _SUMMARIES:
            continue
        year = " ".join(row[i] for i in others if numbers.number(row[i]) in _YEARS)
        years = series.setdefault(label or title, {})
        if year in years and quantity(label or title):
            raise InputError(
                f"line {number} repeats {words.quote(label or title)}: keep one row of it, or "
                "give each its year"
            )
        years[year] = [row[place] for place in places]
    return series


def _filled_rows(table: Table, line: int, places: list[int]) -> Iterator[tuple[int, Row]]:
    width = len(table.head[line])
    for number, row in enumerate(table.rows(), 1):
        cells = [row[place] for place in places if place < len(row)]
        if number <= line + 1 or not any(map(stamps.is_amount, cells)):
            continue
        if len(row) < width and len(row) <= max(places) + 1:
            raise InputError(f"line {number} is cut off: it lacks some of the months")
        if any(row[width:]):
            raise InputError(f"line {number} has more cells than there are column names")
        yield number, row + [""] * (width - len(row))


def _quantities(series: Series) -> list[Row]:
    years = dict.fromkeys(year for by_year in series.values() for year in by_year)
    blank = [""] * 12
    return [["year", "month", *series]] + [
        [year, str(month + 1), *(by_year.get(year, blank)[month] for by_year in series.values())]
        for year in years
        for month in range(12)
    ]


def _sites(series: Series, title: str) -> list[Row]:
    """Rows that name no quantity are places, and the title names the quantity."""
    return [["year", "month", "site", title]] + [
        [year, str(month), site, cell]
        for site, by_year in series.items()
        for year, row in by_year.items()
        for month, cell in enumerate(row, 1)
    ]
