"""Numbers with a decimal point or a decimal comma, and with or without thousands marks."""

import math
import re
from collections.abc import Sequence

import numpy as np

from trough.arrays import Floats
from trough.weather.cells.words import fold

# 1,234 and 1.234 each have two readings. Any other mark between digits shows what it is.
_EITHER = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])")
_DECIMAL_MARK = re.compile(r"([.,])\d+(?![\d.,])")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:([., '’])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")


def decimal_mark(cells: Sequence[str]) -> str | None:
    """Return the decimal mark, if any cell leaves no doubt about it.

    >>> decimal_mark(["1,234", "7.5"]), decimal_mark(["1,234", "7"])
    ('.', None)
    """
    for cell in cells:
        if ("." in cell or "," in cell) and not _EITHER.search(cell):
            match = _DECIMAL_MARK.search(cell)
            if match and not math.isnan(number(cell)):
                repeated = cell.count(match[1]) > 1  # so it marks thousands
                return ".,".replace(match[1], "") if repeated else match[1]
    return None


def first_in_doubt(cells: Sequence[str]) -> int | None:
    """Return the place of the first cell, such as 1,234, that depends on the decimal mark."""
    marked = (place for place, cell in enumerate(cells) if "." in cell or "," in cell)
    return next((place for place in marked if _EITHER.search(cells[place])), None)


def column(cells: Sequence[str], decimal: str = ".") -> Floats:
    """Return a number for each cell, and NaN for one that holds no finite number."""
    try:
        if decimal == "," and "." in "".join(cells):
            raise ValueError
        plain = cells if decimal == "." else [cell.replace(",", ".") for cell in cells]
        values = np.array(plain, dtype=float)
    except ValueError:
        known = {cell: number(cell, decimal) for cell in set(cells)}
        values = np.array([known[cell] for cell in cells], dtype=float)
    return np.where(np.abs(values) < 1e30, values, np.nan)


def number(cell: str, decimal: str = ".") -> float:
    """Return a cell's number, or NaN. ``decimal`` matters only to a cell such as 1,234.

    >>> number("1.234,5"), number("1,234"), number("1,234", ","), number("−7,5")
    (1234.5, 1234.0, 1.234, -7.5)
    """
    text = fold(cell)
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    elif text.endswith("-"):
        text = "-" + text[:-1]
    grouped = _GROUPED.fullmatch(text)
    if grouped and not (grouped[1] == decimal and _EITHER.search(text)):
        text = text.replace(grouped[1], "")
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def is_number(cell: str) -> bool:
    return not math.isnan(number(cell))
