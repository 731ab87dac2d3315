"""Dates and times in their many spellings.

Stamps that differ only in their digits have one shape. Each shape is matched once, and the
digits of all its stamps are then read from the same places, as arrays.
"""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from trough.arrays import Floats
from trough.weather.cells import numbers, words

#: ``offset`` is in seconds ahead of UTC. ``doubt`` is 1 where day and month may be swapped.
FIELDS = ("year", "month", "day", "since_midnight", "offset", "doubt")

_LONGEST = 64
_DAY = 86400
_SPREADSHEET_EPOCH = 25569  # the serial number of 1 January 1970

_GAP = r"(?:[-/., 年月]|de )+"
_NAME = r"(?P<name>[a-z]{3,10})"
_YEAR = rf"(?:{_GAP}(?P<year>0000|00)(?![0:]))?"
_DATES = (
    rf"(?P<year>0000){_GAP}(?:(?P<month>00?)|{_NAME})(?:{_GAP}(?P<day>00?)日?)?",
    r"(?P<year>0000)(?P<month>00)(?P<day>00)",
    r"(?P<day>00?)(?P<doubt>[-/.])(?P<month>00?)(?:[-/.](?P<year>0000|00)|(?=\.? +00?:))\.?",
    rf"(?P<day>00?)(?:st|nd|rd|th)?(?:{_GAP})?{_NAME}{_YEAR}",
    rf"{_NAME}{_GAP}(?P<day>00?)(?:st|nd|rd|th)?(?![0:]){_YEAR}",
    rf"(?:{_NAME}|(?P<month>00?)){_GAP}(?P<year>0000)",
)
_CLOCK = (
    r"(?P<hour>00?)(?:[:.h]?(?P<minute>00)(?:[:.]?(?P<second>00)(?:[.,]0+)?)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?)?"
)
_ZONE = r" ?(?P<utc>z|utc|gmt)?(?:(?P<sign>[+-])(?P<ahead>00?)(?::?(?P<extra>00))?)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_INTERVAL_END = r"(?:/0000-00-00t[0:.]+z?)?"  # of an ISO 8601 interval, whose start is read
_STAMPS = [
    re.compile(
        rf"{_WEEKDAY}{date}(?:(?:[t:_, -]*| at ){_CLOCK}{_ZONE}(?: [a-z]{{3,5}})?)?" + _INTERVAL_END
    )
    for date in _DATES
]
_COUNT = re.compile(r"0{5}(?:[.,]0+)?|0{9,10}(?:[.,]0+)?|0{13}")
_TIME_OF_DAY = re.compile(rf"(?=.*[:hap]){_CLOCK}{_ZONE}")
_THOUSANDS = re.compile(r"0[.,]000")
_DURATION = re.compile(r"(\d{1,3}):([0-5]\d)(?::\d\d)?")
_COMPACT_HOUR = re.compile(r"(19|20)\d{8}")


def dates(cells: Sequence[str]) -> Floats:
    """Return ``FIELDS``, a row each. A field that a stamp lacks is NaN; so is all of a non-date.

    >>> dates(["31 Jan 2024 1:30 PM", "2024-01-31T13:30+02:00"])[:5].T.tolist()
    [[2024.0, 1.0, 31.0, 48600.0, nan], [2024.0, 1.0, 31.0, 48600.0, 7200.0]]
    """
    result = np.full((len(FIELDS), len(cells)), np.nan)
    for shape, rows, digits in _shapes(cells):
        if _COUNT.fullmatch(shape) and not _COMPACT_HOUR.fullmatch(cells[rows[0]].strip()):
            result[:, rows] = _from_count(numbers.column([cells[row] for row in rows]))
            continue
        for match in filter(None, (pattern.fullmatch(shape) for pattern in _STAMPS)):
            name = match.groupdict().get("name")
            if name and not words.month(name):
                continue
            year = _field(match, digits, "year")
            if len(match["year"] or "") == 2:
                year = full_year(year)
            month = words.month(name) if name else _field(match, digits, "month")
            day, doubt = _field(match, digits, "day"), "doubt" in match.groupdict()
            fields = (year, month, day, *_clock(match, digits), doubt)
            for target, field in zip(result, fields, strict=True):
                target[rows] = field
            break
    return result


def times_of_day(cells: Sequence[str]) -> Floats:
    """Return rows of hours and of offsets, for cells such as 13:30, 1:30 PM or a plain number."""
    result = np.full((2, len(cells)), np.nan)
    shapes = _shapes(cells)
    marked = {shape for shape, _, _ in shapes if re.search("[.,]", shape)}
    for shape, rows, digits in shapes:
        if match := _TIME_OF_DAY.fullmatch(shape):
            result[:, rows] = _clock(match, digits) / [[3600], [1]]
        elif marked == {shape} and _THOUSANDS.fullmatch(shape) and digits[:, 0].all():
            result[0, rows] = digits[:, [0, 2, 3, 4]] @ [1000, 100, 10, 1]  # 1,330 is 13:30
        else:
            result[0, rows] = numbers.column([cells[row].replace(",", ".") for row in rows])
    return result


def amounts(cells: Sequence[str], decimal: str) -> Floats:
    """Return a number for each cell, where a duration such as 7:30 is 7.5."""
    values = numbers.column(cells, decimal)
    for row in np.flatnonzero(np.isnan(values)).tolist():
        if match := _DURATION.fullmatch(cells[row].strip()):
            values[row] = int(match[1]) + int(match[2]) / 60
    return values


def is_amount(cell: str) -> bool:
    return not np.isnan(amounts([cell], ".")[0])


def months(cells: Sequence[str]) -> Floats:
    """Return the month of each cell, which is a number or a name."""
    known = {cell: words.month(cell) or numbers.number(cell) for cell in set(cells)}
    return np.array([known[cell] for cell in cells], dtype=float)


def years(cells: Sequence[str]) -> Floats:
    """Return the year of each cell, to which a spreadsheet may have given a thousands mark."""
    return numbers.column([re.sub(r"^([12])[.,](\d{3})$", r"\1\2", cell) for cell in cells])


def full_year(year: Floats) -> Floats:
    """Put a two-digit year between 1950 and 2049."""
    return np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)


def is_date(cell: str) -> bool:
    return not np.isnan(dates([cell])[1, 0])


def begins_like_one(cell: str) -> bool:
    """Tell a time, sound or not, from the words of a heading, a total or a footnote."""
    text = words.fold(cell)
    return text[:1].isdigit() or words.month(text) is not None or (bool(text) and is_date(text))


def _shapes(cells: Sequence[str]) -> list[tuple[str, np.ndarray, np.ndarray]]:
    """Return each shape, with the rows that have it and their characters as digits."""
    if isinstance(cells, np.ndarray):  # of ASCII, so that only the shapes need folding
        texts = np.strings.strip(cells)
    else:
        texts = np.array([words.fold(cell)[:_LONGEST] for cell in cells], dtype=np.str_)
    characters = texts.view(np.int32).reshape(len(texts), -1)
    codes = characters - ord("0")
    zeroed = characters - codes * (codes.view(np.uint32) <= 9)
    written = zeroed.view(texts.dtype).ravel()
    if (zeroed == zeroed[0]).all():
        return [(written[0].lower(), np.arange(len(texts)), codes)]
    which, shapes = pd.factorize(written.astype(object))
    order = np.argsort(which, kind="stable")
    groups = np.split(order, np.bincount(which).cumsum()[:-1])
    return [(shape.lower(), rows, codes[rows]) for shape, rows in zip(shapes, groups, strict=True)]


def _field(match: re.Match[str], digits: np.ndarray, name: str, absent: float = np.nan) -> Floats:
    if not match.groupdict().get(name):
        return np.full(len(digits), absent)
    start, end = match.span(name)
    return digits[:, start:end] @ 10.0 ** np.arange(end - start - 1, -1, -1)


def _clock(match: re.Match[str], digits: np.ndarray) -> Floats:
    """Return rows of the seconds since midnight and of the offset. A bad clock is infinite."""
    hour = _field(match, digits, "hour")
    minute, second, ahead, extra = (
        _field(match, digits, name, 0) for name in ("minute", "second", "ahead", "extra")
    )
    bad = (hour > (12 if match["half"] else 24)) | (minute > 59) | (second > 60) | (ahead > 14)
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "p")
    offset = (3600 * ahead + 60 * extra) * (-1 if match["sign"] == "-" else 1)
    if not (match["utc"] or match["sign"]):
        offset = offset * np.nan
    return np.array([np.where(bad, np.inf, 3600 * hour + 60 * minute + second), offset])


def _from_count(count: Floats) -> Floats:
    """Read a spreadsheet's serial days, or Unix seconds or milliseconds, from 1950 to 2100."""
    serial = count < 1e5
    seconds = np.where(count > 1e11, count / 1000, count)
    seconds = np.where(serial, (count - _SPREADSHEET_EPOCH) * _DAY, seconds).round()
    likely = (seconds > -20 * 365 * _DAY) & (seconds < 130 * 365 * _DAY)
    time = pd.DatetimeIndex(np.where(likely, seconds, 0).astype("datetime64[s]"))
    offset = np.where(serial, np.nan, 0)
    fields = [time.year, time.month, time.day, seconds % _DAY, offset, np.zeros(len(count))]
    return np.where(likely, np.array(fields, dtype=float), np.nan)
