"""The row of column names that a provider is known by, and the lines above it."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from trough.errors import InputError
from trough.weather.cells import stamps
from trough.weather.cells.layout import Column, Layout
from trough.weather.cells.table import Row, Table


@dataclass(frozen=True)
class Heading:
    """A row of names. A pattern matches a whole ``words.key``, less any unit in brackets."""

    table: Table
    line: int

    @classmethod
    def find(cls, table: Table, *patterns: str, start: int = 0) -> "Heading | None":
        """Return the first row, from line ``start``, in which each pattern matches a name."""
        for line, keys in table.worded.items():
            if line >= start and all(_matches(pattern, keys) for pattern in patterns):
                return cls(table, line)
        return None

    @property
    def names(self) -> Row:
        return self.table.head[self.line]

    @cached_property
    def above(self) -> list[Row]:
        """The filled rows above, less any empty columns to the left of the table."""
        margin = next(index for index, name in enumerate(self.names) if name)
        rows = [row for row in self.table.head[: self.line] if any(row)]
        return [row if any(row[:margin]) else row[margin:] for row in rows]

    @cached_property
    def text(self) -> str:
        """The lines above, with a space for each split into cells."""
        return "\n".join(" ".join(filter(None, row))[:2000] for row in self.above)

    def stated(self, pattern: str) -> str:
        """Return the first group of a pattern in the lines above, in any letter case, or ""."""
        match = re.search(pattern, self.text, re.IGNORECASE | re.MULTILINE)
        return match[1].strip() if match else ""

    def below(self, column: Column) -> str:
        """Return the value under a key, in the next row that is filled."""
        row = next((row for row in self.table.head[self.line + 1 :] if any(row)), [])
        return "".join(row[column.index : column.index + 1])

    def all(self, pattern: str) -> list[Column]:
        return [Column(i, self.names[i]) for i in _matches(pattern, self.table.worded[self.line])]

    def columns(self, **patterns: str) -> dict[str, Column]:
        """Return the columns by role. Each role has patterns between ", ", the best first."""
        found = {}
        for role, choices in patterns.items():
            fitting = (one for choice in (*choices.split(", "), role) for one in self.all(choice))
            if column := next(fitting, None):
                found[role] = column
        return found

    def layout(self, form: str, columns: dict[str, Column], **fields: Any) -> Layout:
        """Return the layout of the data below, with ``fields`` as ``Layout`` has them."""
        head = self.table.head
        below = range(self.line + 1, len(head))
        first = next((i for i in below if any(map(stamps.begins_like_one, head[i]))), None)
        if first is None:
            raise InputError(f"this {form} file is cut off: it has column names, but no rows")
        units = head[self.line + 1 : first]
        labelled = {role: with_unit(column, units) for role, column in columns.items()}
        fields.setdefault("width", len(self.names))
        return Layout(form, self.table, first, labelled, **fields)


def with_unit(column: Column, below: list[Row]) -> Column:
    """Add to a column's name whatever stands between it and the data."""
    parts = [column.label, *(row[column.index] for row in below if column.index < len(row))]
    return Column(column.index, " ".join(filter(None, parts)), column.missing)


def _matches(pattern: str, keys: Row) -> list[int]:
    fits = _compiled(pattern).fullmatch
    return [index for index, key in enumerate(keys) if key and fits(key)]


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{pattern})(?: ?[(\[].*)?")
