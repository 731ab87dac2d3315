"""The sheets of an xlsx workbook, as rows of text."""

import datetime
import io
import re
import warnings
import zipfile
from itertools import islice
from typing import Any

from trough import textfile
from trough.errors import InputError

_WIDEST_SHEET = 256


def sheets(content: bytes, size_limit: int, row_limit: int) -> list[list[list[str]]]:
    """Return each sheet's rows, if the workbook unpacks to at most ``size_limit`` bytes."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            if not any(name.endswith("workbook.xml") for name in archive.namelist()):
                raise InputError("this file is packed twice: unpack it first")
        textfile.check_size("the unpacked workbook", size, size_limit)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            return [_rows(sheet, row_limit) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each have their own errors
        raise InputError("this workbook is cut off or damaged: save it again") from None


def _rows(sheet: Any, limit: int) -> list[list[str]]:
    sheet.reset_dimensions()
    values = islice(sheet.iter_rows(values_only=True), limit)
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
