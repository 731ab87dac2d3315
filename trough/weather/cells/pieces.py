"""The cells of a table's data rows, some thousands of rows at a time."""

import io
from collections.abc import Iterator
from itertools import chain, islice
from operator import itemgetter

import numpy as np

from trough.errors import InputError
from trough.weather.cells import grid, numbers, stamps, table
from trough.weather.cells.grid import Cells, Grid
from trough.weather.cells.layout import CALENDAR, Layout
from trough.weather.cells.table import Row

_BLOCK = 2_000_000  # characters
_PIECE = 20_000  # rows

#: The rows' line numbers, and their cells by role.
Piece = tuple[np.ndarray, dict[str, Cells]]


class Pieces:
    """One pass over the rows that have a time. Totals, footnotes and headings have none."""

    def __init__(self, layout: Layout) -> None:
        self.layout, columns = layout, layout.columns
        first = "year" if "day" in columns and "year" in columns else "month"
        #: The cell that shows whether a row has a time.
        self.key = next(
            columns[role].index
            for role in ("date", first, "day_of_year", "hour")
            if role in columns
        )
        self.needed = max(column.index for column in columns.values()) + 1
        self.passed = layout.skip  # lines
        self.last = 0  # the line of the latest row with a time
        self.shortest = layout.width + 1  # the fewest cells in such a row
        self.warnings: list[str] = []

    def __iter__(self) -> Iterator[Piece]:
        source = self.layout.table
        if source.text is None or source.delimiter is None:
            yield from self._one_by_one(islice(source.rows(), self.passed, None))
            return
        with source.text() as stream:
            for _ in islice(table.split(table.lines_of(stream), source.delimiter), self.passed):
                pass
            rest = ""
            while not rest and (block := stream.read(_BLOCK) + stream.readline(table.LONGEST_LINE)):
                if plain := self._plain(block, source.delimiter):
                    yield self._at_once(plain)
                rest = block[plain.used :]
            lines = chain(table.lines_of(io.StringIO(rest)), table.lines_of(stream))
            yield from self._one_by_one(table.split(lines, source.delimiter, self.passed))

    def _plain(self, block: str, delimiter: str) -> Grid:
        """Return the block's first lines, for as long as they need no judgement."""
        size = block.partition("\n")[0].count(delimiter) + 1
        lines = grid.leading(block, delimiter, size)
        if size < max(self.needed, min(self.shortest, self.layout.width) if self.last else 0):
            return lines.first(0)
        plain = lines.opens_with_digit(self.key)
        plain &= lines.is_empty(slice(self.layout.width, None)).all(axis=1)
        for row in np.flatnonzero(lines.is_empty(slice(1, None)).all(axis=1)).tolist():
            plain[row] &= not _is_footnote([lines.cell(row, 0)])
        return lines.first(grid.count_while(plain))

    def _at_once(self, lines: Grid) -> Piece:
        numbered = np.arange(len(lines)) + self.passed + 1
        self.last = self.passed = self.passed + len(lines)
        self.shortest = min(self.shortest, lines.starts.shape[1], self.layout.width)
        columns = self.layout.columns
        return numbered, {role: lines.column(column.index) for role, column in columns.items()}

    def _one_by_one(self, rows: Iterator[Row]) -> Iterator[Piece]:
        timed = self._timed(rows)
        while piece := list(islice(timed, _PIECE)):
            lines, picked = zip(*piece, strict=True)
            columns = map(Cells.of, zip(*picked, strict=True))
            yield np.array(lines), dict(zip(self.layout.columns, columns, strict=True))

    def _timed(self, rows: Iterator[Row]) -> Iterator[tuple[int, tuple[str, ...]]]:
        layout, key, width = self.layout, self.key, self.layout.width
        pick = itemgetter(*(column.index for column in layout.columns.values()))
        timed = max(layout.columns[role].index for role in CALENDAR if role in layout.columns)
        blanks = [""] * self.needed
        timeless: list[int] = []
        # A short row is held back: if it proves to be the last, its last cell may be half there.
        short: tuple[int, tuple[str, ...] | None] | None = None
        for line, row in enumerate(rows, self.passed + 1):
            size = len(row)
            time = row[key] if size > key else ""
            if not (time[:1].isdigit() or stamps.begins_like_one(time)):
                if layout.stop and layout.stop(row):
                    break
                if size >= self.shortest and any(map(numbers.is_number, pick(row + blanks))):
                    timeless.append(line)
                if size > key or not (row and stamps.begins_like_one(row[0])):
                    continue
            if (size < 2 or not row[1]) and _is_footnote(row):
                continue
            if size > width and "".join(row[width:]).strip():
                raise InputError(
                    f"line {line} has {size} cells, where {width} are expected: if its numbers "
                    "have decimal commas, separate the cells with semicolons"
                )
            if short and short[1]:
                yield short[0], short[1]
            short = None
            if size <= timed:
                short = line, None
                timeless.append(line)
                continue
            cells = pick(row if size >= self.needed else row + blanks)
            if size < (self.shortest if self.last else self.needed):
                short = line, cells
            else:
                yield line, cells
            self.shortest, self.last = min(self.shortest, size, width), line
        if short and (layout.table.unended or not self.last):
            raise InputError(f"the file is cut off in line {short[0]}: download or save it again")
        if short:
            self.warnings.append(f"The last row, line {short[0]}, lacks cells and is left out.")
        if skipped := [line for line in timeless if line < self.last or len(timeless) > 5]:
            self.warnings.append(
                f"Rows with numbers but no time were left out: {len(skipped):,}, "
                f"from line {skipped[0]}."
            )


def _is_footnote(row: Row) -> bool:
    """Tell a line such as "1) From the airport" from a stamp whose values are blank or cut."""
    text = " ".join(row).strip()
    return not any(row[1:]) and sum(map(str.isalpha, text)) > 9 and not stamps.is_date(text)
