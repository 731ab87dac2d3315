"""Text, a workbook or JSON, as rows of cells."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice
from typing import IO, Any

from trough import textfile
from trough.errors import InputError
from trough.weather.cells import words, workbook
from trough.weather.cells.packing import GZIP, ZIP, Content

#: The most bytes of JSON or of an unpacked workbook, which are held whole.
WHOLE_LIMIT = 200 * textfile.MEGABYTE
#: The most rows. Ten years of minutes are 5.26 million.
ROW_LIMIT = 6_000_000
LONGEST_LINE = 100_000

_HEAD = 300  # rows in which the layout must show itself
_DATA = re.compile(r"\W*(?:\d+[^\w\n]{1,3}T?|\d+T){5}\d")
# A whole row in one cell, quoted or padded with commas, as a spreadsheet saves it.
_ONE_CELL = re.compile(r'("[^"]*",*|[^;\t]*[;\t].*,)\s*')
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or protected Excel workbook: save it as xlsx or CSV",
    GZIP: "packed twice: unpack it first",
    b"BZh9": "packed with bzip2: unpack it first",
    b"\xfd7zX": "packed with xz: unpack it first",
    b"7z\xbc\xaf": "packed with 7-Zip: unpack it first",
    b"%PDF": "a PDF: copy its table into a spreadsheet",
    b"CDF\x01": "NetCDF: export it as CSV",
    b"CDF\x02": "NetCDF: export it as CSV",
    b"GRIB": "GRIB: export it as CSV",
    b"\x89HDF": "HDF or NetCDF: export it as CSV",
}

Row = list[str]


@dataclass(frozen=True)
class Table:
    """Rows of text that can be read more than once."""

    rows: Callable[[], Iterator[Row]]
    #: The decimal mark, where the container settles it.
    decimal: str | None = None
    #: Whether the text was not Unicode, so that its code page is a guess.
    guessed_encoding: bool = False
    #: Opens the text that the rows are split from, if they are.
    text: Callable[[], AbstractContextManager[IO[str]]] | None = None
    #: What splits the text. None is any run of spaces.
    delimiter: str | None = None
    #: Whether the text stops without ending its last line, as a broken download does.
    unended: bool = False
    #: The content of a JSON file, which has no rows until its provider lays them out.
    document: Any = None

    @classmethod
    def of(cls, rows: Iterable[Iterable[Any]]) -> "Table":
        """Make a table of Python's values, where None is an empty cell."""
        texts = [["" if cell is None else str(cell) for cell in row] for row in rows]
        return cls(texts.__iter__, ".")

    @classmethod
    def of_records(cls, records: list[dict[str, Any]], above: Iterable[Row] = ()) -> "Table":
        """Make a table of JSON's records, below some lines and the first record's keys."""
        names = list(records[0])
        return cls.of([*above, names, *(map(record.get, names) for record in records)])

    def with_rows(self, rows: Callable[[], Iterator[Row]]) -> "Table":
        """Return the same file with its rows rewritten."""
        return replace(self, rows=rows, text=None, delimiter=None)

    def lines(self) -> Iterator[str]:
        """Yield each row unsplit, for a format of fixed columns."""
        if self.text is None:
            yield from map(" ".join, self.rows())
        else:
            with self.text() as stream:
                yield from lines_of(stream)

    @cached_property
    def head(self) -> list[Row]:
        return [list(map(str.strip, row)) for row in islice(self.rows(), _HEAD)]

    @cached_property
    def worded(self) -> dict[int, Row]:
        """The head's rows that do not open with a digit, by line, with their cells as keys."""
        return {
            line: list(map(words.key, row))
            for line, row in enumerate(self.head)
            if not next(filter(None, row), "0")[0].isdigit()
        }


def tables(file: Content, encoding: str | None) -> list[Table]:
    """Return the tables in a file: one, or one for each sheet of a workbook."""
    sample = file.read(textfile.SAMPLE)
    if sample.startswith(ZIP):
        textfile.check_size("the workbook", file.size, WHOLE_LIMIT)
        sheets = workbook.sheets(file.read(), WHOLE_LIMIT, ROW_LIMIT)
        return [_unwrapped(Table(rows.__iter__)) for rows in sheets]
    if what := _OTHER_FILES.get(sample[:4]) or _OTHER_FILES.get(sample[:2]):
        raise InputError(f"this file is {what}")
    if sample[257:262] == b"ustar":
        raise InputError("this file is a tar archive: unpack it first")
    found = textfile.encoding_of(sample, "it", encoding)
    text = partial(_opened, file, found)
    with text() as stream:
        lines = list(islice(lines_of(stream), _HEAD))
    opening = "".join(line for line in lines if not line.startswith(("```", "//"))).lstrip()
    if not opening:
        raise InputError("the file is empty")
    if re.match(r'\{\s*"|\[\s*[{\[]', opening):
        textfile.check_size("it", file.size, WHOLE_LIMIT)
        with text() as stream:
            return [replace(Table.of([]), document=_json(stream.read()))]
    delimiter = _delimiter(lines)

    def rows() -> Iterator[Row]:
        with text() as stream:
            yield from split(lines_of(stream), delimiter)

    guessed = encoding is None and found == textfile.LEGACY_ENCODING
    return [_unwrapped(Table(rows, None, guessed, text, delimiter, _is_unended(file)))]


def _delimiter(lines: list[str]) -> str | None:
    """Return what splits the lines, or None for spaces. Rows of numbers outvote a long preamble."""
    data = [line for line in lines if _DATA.match(line)]
    lines = data if len(data) > 1 else [line for line in lines if line.strip()]
    delimiter = textfile.find_delimiter(lines)
    if all(_ONE_CELL.fullmatch(line) for line in lines):
        return ","
    return delimiter if sum(delimiter in line for line in lines) >= len(lines) / 4 else None


def _unwrapped(table: Table) -> Table:
    """Split again a sheet that was opened with the wrong delimiter, and has a row in each cell."""
    data = [row for row in table.head if row and _DATA.match(row[0])]
    if len(data) < 2 or any(any(row[1:]) for row in data):
        return table
    delimiter = _delimiter([row[0] for row in data])
    if delimiter is None:
        return table
    return table.with_rows(
        lambda: split((",".join(row).rstrip(",") for row in table.rows()), delimiter)
    )


def _is_unended(file: Content) -> bool:
    """Say whether the last line has no end. Refuse too many lines now, not a minute from now."""
    feeds = returns = 0
    last = b""
    with file.open() as stream:
        while block := stream.read(textfile.MEGABYTE):
            last = block
            if file.size > ROW_LIMIT:
                feeds, returns = feeds + block.count(b"\n"), returns + block.count(b"\r")
            if max(feeds, returns) > ROW_LIMIT:
                raise InputError(f"the file has more than {ROW_LIMIT:,} rows, which is the limit")
    return not last.rstrip(b"\0\x1a").endswith((b"\n", b"\r"))


@contextmanager
def _opened(file: Content, encoding: str) -> Iterator[IO[str]]:
    """Open text. A byte that does not decode becomes U+FFFD, which is never a digit."""
    with file.open() as raw, io.TextIOWrapper(raw, encoding, "replace") as stream:
        yield stream


def lines_of(stream: IO[str]) -> Iterator[str]:
    """Yield lines, taking no more from the stream than has been yielded."""
    for line in iter(partial(stream.readline, LONGEST_LINE), ""):
        yield line.lstrip("\ufeff")


def split(lines: Iterable[str], delimiter: str | None, above: int = 0) -> Iterator[Row]:
    """Yield each line's cells. ``above`` is the number of lines before the first of these."""
    if delimiter is None:
        yield from map(str.split, lines)
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        line = above + reader.line_num
        raise InputError(f"a quotation mark before line {line} is never closed") from None


def _json(text: str) -> Any:
    try:
        return json.loads(re.sub(r"(?m)^(```|//).*", "", text.strip("\ufeff\x1a")))
    except json.JSONDecodeError as error:
        fault = "cut off" if text.count("{") > text.count("}") else "damaged"
        raise InputError(
            f"this JSON is {fault} at line {error.lineno}, column {error.colno}"
        ) from None
    except (ValueError, RecursionError):
        raise InputError("this JSON is damaged") from None
