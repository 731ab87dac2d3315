"""Text, a workbook or JSON, as rows of cells."""

import csv
import datetime
import io
import json
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from typing import Any

from trough import textfile
from trough.errors import InputError
from trough.weather.cells import providers
from trough.weather.cells.packing import GZIP, ZIP, Content

#: The most bytes of JSON or of an unpacked workbook, which are held whole.
WHOLE_LIMIT = 200 * textfile.MEGABYTE
#: The most rows. Ten years of minutes are 5.26 million.
ROW_LIMIT = 6_000_000

_HEAD = 300  # rows in which the layout must show itself
_LONGEST_LINE = 100_000
_WIDEST_SHEET = 256
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or protected Excel workbook: save it as xlsx or CSV",
    GZIP: "packed twice: unpack it first",
    b"%PDF": "a PDF: copy its table into a spreadsheet",
    b"CDF\x01": "NetCDF: export it as CSV",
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

    @classmethod
    def of(cls, rows: list[Row], decimal: str | None = ".") -> "Table":
        return cls(partial(iter, rows), decimal)

    @cached_property
    def head(self) -> list[Row]:
        return [[cell.strip() for cell in row] for row in islice(self.rows(), _HEAD)]


def tables(file: Content, encoding: str | None) -> list[Table]:
    """Return the tables in a checked file: one, or one for each sheet of a workbook."""
    magic = file.read(4)
    if magic == ZIP:
        return _sheets(file)
    for start, what in _OTHER_FILES.items():
        if magic.startswith(start):
            raise InputError(f"this file is {what}")
    found = textfile.encoding_of(file.read(textfile.SAMPLE), "it", encoding)
    lines = list(islice(_lines(file, found), _HEAD))
    opening = "".join(line for line in lines if not line.startswith(("```", "//"))).lstrip()
    if not opening:
        raise InputError("the file is empty")
    if re.match(r'\{\s*"|\[\s*[{\[]', opening):
        textfile.check_size("it", file.size, WHOLE_LIMIT)
        text = "".join(_lines(file, found)).removesuffix("\x1a")
        return [Table.of(providers.json_rows(_json(text)))]
    _count_lines(file)
    guessed = encoding is None and found == textfile.LEGACY_ENCODING
    if providers.is_tmy2(lines):
        return [Table(lambda: providers.tmy2_rows(_lines(file, found)), ".", guessed)]
    delimiter = textfile.find_delimiter(lines)
    if sum(delimiter in line for line in lines) < sum(bool(line.strip()) for line in lines) / 4:
        return [Table(lambda: map(str.split, _lines(file, found)), None, guessed)]
    return [Table(partial(_cells, file, found, delimiter), None, guessed)]


def _count_lines(file: Content) -> None:
    """Refuse too many lines now, and not after a minute of reading them."""
    feeds = returns = 0
    with file.open() as stream:
        while block := stream.read(textfile.MEGABYTE):
            feeds, returns = feeds + block.count(b"\n"), returns + block.count(b"\r")
            if max(feeds, returns) > ROW_LIMIT:
                raise InputError(f"the file has more than {ROW_LIMIT:,} rows, which is the limit")


def _lines(file: Content, encoding: str) -> Iterator[str]:
    with file.open() as raw, io.TextIOWrapper(raw, encoding, "replace") as stream:
        yield stream.readline(_LONGEST_LINE).lstrip("\ufeff")
        yield from iter(partial(stream.readline, _LONGEST_LINE), "")


def _cells(file: Content, encoding: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(_lines(file, encoding), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        raise InputError(
            f"a quotation mark before line {reader.line_num} is never closed"
        ) from None


def _json(text: str) -> Any:
    try:
        return json.loads(re.sub(r"(?m)^(```|//).*", "", text))
    except json.JSONDecodeError as error:
        raise InputError(
            f"this JSON is cut off or damaged at line {error.lineno}, column {error.colno}"
        ) from None
    except (ValueError, RecursionError):
        raise InputError("this JSON is damaged") from None


def _sheets(file: Content) -> list[Table]:
    import openpyxl

    textfile.check_size("the workbook", file.size, WHOLE_LIMIT)
    content = io.BytesIO(file.read())
    try:
        with zipfile.ZipFile(content) as archive:
            size = sum(member.file_size for member in archive.infolist())
            if not any(name.endswith("workbook.xml") for name in archive.namelist()):
                raise InputError("this file is packed twice: unpack it first")
        textfile.check_size("the unpacked workbook", size, WHOLE_LIMIT)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter
            book = openpyxl.load_workbook(content, read_only=True, data_only=True)
            return [Table.of(_sheet_rows(sheet), None) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each have their own errors
        raise InputError("this workbook is cut off or damaged: save it again") from None


def _sheet_rows(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()
    values = islice(sheet.iter_rows(values_only=True), ROW_LIMIT)
    rows = [[_text(value) for value in row[:_WIDEST_SHEET]] for row in values]
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) if row else row for row in rows]


def _text(value: Any) -> str:
    """Write a workbook's value so that it has one reading."""
    if isinstance(value, datetime.datetime):
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, float) and re.fullmatch(r"-?\d+\.\d{3}", repr(value)):
        return f"{value}0"  # or 1.234 might be taken for a thousand and more
    return "" if value is None else str(value)
