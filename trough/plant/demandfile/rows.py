"""When each of a demand file's values begins, and how long it lasts."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough.arrays import Floats
from trough.errors import InputError
from trough.plant.demandfile.columns import Columns, Values, weekday
from trough.weather.cells import numbers, stamps, words

HOUR, DAY = 3600, 86400
#: How far through its row a stamp lies.
STAMPS = {"start": 0.0, "centre": 0.5, "end": 1.0}

_MONDAY_FIRST, _LEAP_YEAR = 2018, 2024  # stand in where a file gives no year
_ZONE = re.compile(
    r"(?<![a-z])(utc|gmt)(?![a-z])( ?(?P<sign>[+-]) ?(?P<hours>\d\d?)(:?(?P<minutes>\d\d))?)?"
)
_STEPS = (3600, 1800, 900, 600, 300, 60)


@dataclass(frozen=True)
class Times:
    #: Seconds since 1970, in local standard time unless ``universal``.
    start: Floats
    seconds: Floats
    universal: bool = False
    notes: tuple[str, ...] = ()


def times(table: Columns, values: Values, date_order: str | None, stamp: str | None) -> Times:
    """Return a start and a length for each value."""
    if not ({"date", "month"} & set(table.roles)):
        return _undated(table, len(values.numbers))
    year, month, day, seconds, offset = _fields(table, date_order)
    days = _days(table, year, month, np.nan_to_num(day, nan=1))
    if values.across > 1:
        _require_distinct(table, days)
        step = DAY / values.across
        start = (days[:, None] + step * np.arange(values.across)).ravel()
        return Times(start, np.full(len(start), step))
    month_ends = len(days) > 1 and pd.to_datetime(days, unit="s").is_month_end.all()
    if (len(np.unique(day)) == 1 or month_ends) and not np.nan_to_num(seconds).any():
        first = _days(table, year, month, np.ones(len(day)))
        _require_distinct(table, first)
        return Times(first, pd.to_datetime(first, unit="s").days_in_month.to_numpy() * float(DAY))
    if np.isnan(day).any():
        raise InputError("its rows have months and hours but no day: give a whole date in each")
    return _series(table, days + np.nan_to_num(seconds), offset, stamp)


def _undated(table: Columns, count: int) -> Times:
    """Lay bare values over a day, a week or a year, which their number tells apart."""
    spans = {days * DAY // step: days for days in (1, 7, 365, 366) for step in _STEPS}
    spans |= {365: 365, 366: 366, 7: 7}
    names = table.find("weekday")
    if count not in spans or (spans[count] == 7 and not names and count != 168):
        raise InputError(
            f"it has {count:,} values and no dates. Add dates, or give a day (24 or 48 values), a "
            "week (168), or a year (8,760). Twelve monthly values need a column of months"
        )
    step = spans[count] * DAY / count
    start = step * np.arange(count)
    clock = table.find("hour")
    if spans[count] == 1 and clock:  # a day need not begin at midnight
        hours = _hours(table, clock)[0]
        start = (hours * HOUR - (step if hours.min() > 0 and hours.max() == 24 else 0)) % DAY
        _require_distinct(table, start)
    notes: tuple[str, ...] = ()
    if spans[count] == 7 and names:
        start += weekday(next(filter(None, names))) * DAY
    elif spans[count] == 7:
        notes = ("has 168 values and no dates, so it is read as a week from Monday at 0:00.",)
    year = _LEAP_YEAR if spans[count] == 366 else _MONDAY_FIRST
    return Times(pd.Timestamp(year, 1, 1).timestamp() + start, np.full(count, step), notes=notes)


def _fields(table: Columns, date_order: str | None) -> tuple[Floats, ...]:
    """Return each line's year, month, day, seconds since midnight and offset from UTC."""
    nothing = np.full(len(table.lines), np.nan)
    if dates := table.find("date"):
        year, month, day, seconds, offset, doubt = stamps.dates(dates)
        _require(table, ~np.isnan(month) & ~np.isinf(seconds), dates, "is not a date and time")
        swap = (doubt == 1) & _month_first(month[doubt == 1], day[doubt == 1], date_order)
        month, day = np.where(swap, day, month), np.where(swap, month, day)
    else:
        month, seconds, offset = stamps.months(table.find("month") or []), nothing, nothing
        parts = table.find("year"), table.find("day")
        year, day = (numbers.column(cells) if cells else nothing for cells in parts)
    clock = table.find("hour")
    if clock and not np.nan_to_num(seconds).any():
        hours, offset = _hours(table, clock)
        seconds = hours * HOUR + 60 * numbers.column(table.find("minute") or ["0"])
    return year, month, day, seconds, offset


def _month_first(second: Floats, first: Floats, order: str | None) -> bool:
    if order or (first == second).all():
        return order == "mdy"
    if max(first.max(), second.max()) > 12:
        return bool(first.max() <= 12)
    if len(first) % 12 == 0 and len(np.unique(first)) * len(np.unique(second)) == 12:
        return bool(np.ptp(first) > 0)  # a row a month
    raise InputError('its dates may be day/month or month/day: give date_order = "dmy" or "mdy"')


def _hours(table: Columns, cells: list[str]) -> tuple[Floats, Floats]:
    starts = [re.sub(r"^(\d\d?:\d\d) ?[-–] ?\d\d?:\d\d$", r"\1", cell) for cell in cells]
    hours, offset = stamps.times_of_day(starts)
    if hours.max() <= 1 and (hours % 1).any():  # a spreadsheet's fraction of a day
        hours = (hours * 24 * 60).round() / 60
    _require(table, (hours >= 0) & (hours <= 24), cells, "is not a time of day")
    return hours, offset


def _days(table: Columns, year: Floats, month: Floats, day: Floats) -> Floats:
    if np.isnan(year).all():
        leap = ((month == 2) & (day == 29)).any()
        year = np.full(len(year), _LEAP_YEAR if leap else _MONDAY_FIRST)
    whole = {"year": stamps.full_year(year), "month": month, "day": day}
    dates = pd.to_datetime(pd.DataFrame(whole).clip(0, 9999), errors="coerce")
    shown = table.find("date") or table.find("day") or table.find("month") or []
    _require(table, dates.dt.year.between(1950, 2100).to_numpy(), shown, "is not a date")
    return dates.to_numpy("datetime64[s]").astype(float)


def _series(table: Columns, printed: Floats, offset: Floats, stamp: str | None) -> Times:
    printed = (printed / 60).round() * 60
    if np.isnan(offset).all():
        offset = np.full(len(printed), _offset_in_heading(table))
    universal = not np.isnan(offset).any()
    if not universal and not np.isnan(offset).all():
        raise InputError("some of its times have a zone and some have none")
    instants = printed - offset if universal else printed
    steps, counts = np.unique(np.diff(np.unique(instants)), return_counts=True)
    if not steps.size:
        raise InputError("all its rows have one time")
    step = float(steps[counts.argmax()])
    if step > DAY and step != 7 * DAY:
        raise InputError("its rows are neither months, weeks nor a steady step of a day or less")
    notes: tuple[str, ...] = ()
    if not universal and step <= HOUR and (summer := _summer_time(instants, step)).any():
        instants = instants - summer * HOUR
        notes = ("keeps summer time, which has been taken off.",)
    _require_distinct(table, instants)
    if stamp is None:
        stamp = _stamp(table, printed, step)
    order = np.argsort(instants)
    seconds = np.empty(len(order))
    seconds[order] = np.minimum(np.diff(instants[order], append=np.inf), step)
    return Times(instants - STAMPS[stamp] * step, seconds, universal, notes)


def _offset_in_heading(table: Columns) -> float:
    """Return the seconds ahead of UTC that a heading such as "Time (UTC+1)" gives, or NaN."""
    for heading, role in zip(table.headings, table.roles, strict=True):
        if role in ("date", "hour") and (zone := _ZONE.search(words.fold(heading))):
            ahead = int(zone["hours"] or 0) * HOUR + int(zone["minutes"] or 0) * 60
            return -ahead if zone["sign"] == "-" else ahead
    return np.nan


def _stamp(table: Columns, printed: Floats, step: float) -> str:
    """A file that runs from one step past midnight to a midnight stamps its rows' ends."""
    first, last = printed.min() % DAY, printed.max() % DAY
    named = [
        words.tokens(h)
        for h, role in zip(table.headings, table.roles, strict=True)
        if role != "value"
    ]
    if (first == step and last == 0) or (named and {"end", "ending"} & set(named[0])):
        return "end"
    return "centre" if first == step / 2 else "start"


def _summer_time(instants: Floats, step: float) -> np.ndarray:
    """Return 1 in the rows between an hour that the clock skips and one that it repeats."""
    if instants[0] > instants[-1]:
        return _summer_time(instants[::-1], step)[::-1]
    jumps = np.diff(instants, prepend=instants[0] - step) - step
    clock = pd.to_datetime(instants, unit="s")
    likely = (clock.hour <= 4) & clock.month.isin([3, 4, 9, 10, 11])
    change = np.where(likely & (np.abs(jumps) == HOUR), np.sign(jumps), 0)
    summer = change.cumsum()
    if not (change < 0).any() or np.ptp(summer) != 1:
        return np.zeros(len(instants))
    return summer - summer.min()


def _require_distinct(table: Columns, instants: Floats) -> None:
    repeats = np.flatnonzero(pd.Index(instants).duplicated())
    if repeats.size:
        earlier = np.flatnonzero(instants == instants[repeats[0]])[0]
        raise InputError(
            f"lines {table.lines[earlier]} and {table.lines[repeats[0]]} have the same time: "
            "keep one row for each"
        )


def _require(table: Columns, sound: np.ndarray, cells: list[str], fault: str) -> None:
    if not sound.all():
        row = int(sound.argmin())
        raise InputError(f"line {table.lines[row]}: {words.quote(cells[row])} {fault}")
