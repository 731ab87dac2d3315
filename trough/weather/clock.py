"""From the dates and times that a file prints to true instants and durations."""

import zoneinfo
from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough.arrays import Floats
from trough.errors import InputError
from trough.weather.cells import stamps
from trough.weather.cells.layout import Body
from trough.weather.options import Zone, standard_offset

HOUR, DAY = 3600, 86400

#: Whole seconds since 1970, on some clock.
Seconds = np.ndarray

_COMMON_YEAR, _LEAP_YEAR = 2021, 2020  # stand in where a file gives no year
_STEADY = 12  # equal steps in a row that show a change of step


@dataclass(frozen=True)
class Printed:
    """The stamps, as the file prints them."""

    times: Seconds
    #: Each stamp's seconds ahead of UTC, if the stamps carry them.
    offsets: Seconds | None
    #: Whether the hours run from 1 to 24.
    counts_to_24: bool


def year_month_day(body: Body, order: str | None, stated: str | None) -> tuple[np.ndarray, ...]:
    """Return each row's year, month and day. A month's row has NaN for the day."""
    parts, nothing = body.calendar, np.full(len(body.lines), np.nan, dtype=np.float32)
    year, month, day = (parts.get(key, nothing) for key in ("year", "month", "day"))
    doubt = parts.get("doubt", nothing) == 1
    if doubt.any():
        first, second = day[doubt], month[doubt]
        if len(np.unique(year[doubt])) > max(27, len(np.unique(first))):
            raise InputError("these dates seem to begin with a two-digit year: write all four")
        seen = "dmy" if first.max() > 12 else "mdy" if second.max() > 12 else None
        order = order or seen or stated
        if order is None and (unlike := np.flatnonzero(doubt & (day != month))).size:
            row = unlike[0]
            raise InputError(
                f"line {body.lines[row]}: {day[row]:02.0f}/{month[row]:02.0f} may be day/month or "
                "month/day, and no other date settles it: give --date-order dmy or mdy"
            )
        if order == "mdy":
            month, day = np.where(doubt, day, month), np.where(doubt, month, day)
    return year, month, day


def printed(body: Body, year: Floats, month: Floats, day: Floats) -> Printed:
    """Join each row's date and time of day, and refuse one that does not exist."""
    parts = body.calendar
    seconds = _time_of_day(parts)
    lowest, highest = 1, 12
    if np.isnan(month).all():  # days, or else hours, counted through the year
        lowest, highest = 1, 1
        month = np.ones_like(month)
        day = parts.get("day_of_year", np.ones_like(day))
    if np.isnan(year).all() or (year.min() == year.max() and not stamps.full_year(year[0]) >= 1900):
        leap = ((month == 2) & (day == 29)).any() or day.max() == 366
        year = np.full_like(month, _LEAP_YEAR if leap else _COMMON_YEAR)
    year = stamps.full_year(year)
    sound = (year >= 1900) & (year <= 2100) & (month >= lowest) & (month <= highest)
    sound &= (year % 1 == 0) & (month % 1 == 0) & (day % 1 == 0) & (day >= 1)
    months = np.where(sound, (year - 1970) * 12 + month - 1, 0).astype(np.int64)
    start = _first_day(months)
    sound &= day <= _first_day(months + (12 if highest == 1 else 1)) - start
    longest = 366 * DAY if highest == 1 and "day_of_year" not in parts else DAY
    if not (sound := sound & (seconds >= 0) & (seconds <= longest)).all():
        row = sound.argmin()
        raise InputError(
            f"line {body.lines[row]}: there is no such time as year {year[row]:g}, month "
            f"{month[row]:g}, day {day[row]:g}, hour {seconds[row] / HOUR:.4g}"
        )
    times = (start + day.astype(np.int64) - 1) * DAY + seconds.round().astype(np.int64)
    marked = np.isfinite(parts.get("offset", np.nan))
    if marked.any() and not marked.all():
        raise InputError("some stamps have an offset from UTC and others have none")
    offsets = parts["offset"].astype(np.int32) if marked.all() else None
    return Printed(_on_the_minute(times), offsets, bool(seconds.min() > 0 and seconds.max() >= DAY))


def _on_the_minute(times: Seconds) -> Seconds:
    """Drop the seconds by which a spreadsheet's rounding or a logger's delay moves the stamps."""
    slip = (times + 30) % 60 - 30
    if np.abs(slip).max() <= 3 or (np.ptp(slip) and np.median(np.abs(np.diff(times))) > 280):
        times -= slip
    return times


def _first_day(months: np.ndarray) -> np.ndarray:
    low = months.min()
    days = np.arange(low, months.max() + 1).astype("datetime64[M]").astype("datetime64[D]")
    return days.astype(np.int64)[months - low]


def _time_of_day(parts: dict[str, Floats]) -> Floats:
    rows = len(next(iter(parts.values())))
    seconds = np.nan_to_num(parts.get("since_midnight", np.zeros(rows))).astype(np.float64)
    if "hour" not in parts or np.ptp(seconds) > 0:
        return seconds
    hour = parts["hour"]
    dated = parts.keys() & {"month", "day_of_year"}
    if dated and hour.max() >= 100 and (hour % 100 < 60).all():  # 1330 is half past one
        hour = hour // 100 + hour % 100 / 60
    elif hour.max() <= 1 and (hour % 1).any():  # a spreadsheet's fraction of a day
        hour = hour * 24
    if (hour % 1).any():
        return hour * HOUR
    within = 60 * parts.get("minute", np.zeros(rows)) + parts.get("second", 0)
    if hour.min() >= 1 and hour.max() == 24 and within[hour == 24].any():
        hour = hour - 1  # minutes in the 24th hour, so the first is the one after midnight
    return hour * HOUR + within


def universal(times: Seconds, zone: Zone, *, daylight: bool) -> tuple[Seconds, Zone]:
    """Return local stamps in UTC, and the zone that they were found to keep."""
    standard = standard_offset(zone, middle_year(times))
    if isinstance(zone, zoneinfo.ZoneInfo) and daylight:
        local = pd.DatetimeIndex(times.astype("datetime64[s]"))
        first = ~local.duplicated()  # of the hour that comes twice, the first is daylight time
        forward = pd.Timedelta(hours=1)
        if times[0] > times[-1]:
            first = ~local.duplicated("last")
        aware = local.tz_localize(zone, ambiguous=first, nonexistent=forward)
        # A clock that skips no hour in spring has stamps that now fall on each other.
        if aware.nunique() >= local.nunique():
            return aware.tz_convert(None).to_numpy("datetime64[s]").astype(np.int64), zone
    return times - round(standard * 60) * 60, standard


def middle_year(times: Seconds) -> int:
    return int(times[len(times) // 2].astype("datetime64[s]").astype("datetime64[Y]").item().year)


def usual_step(times: Seconds) -> int:
    """Return the commonest number of seconds between rows."""
    steps = np.diff(np.sort(times))
    sizes, counts = np.unique(steps[steps > 0], return_counts=True)
    if not sizes.size:
        raise InputError("the file has only one time, and a series needs two or more")
    return int(sizes[counts.argmax()])


def durations(times: Seconds, step: int) -> np.ndarray:
    """Return each row's seconds, for sorted and distinct times whose step may change."""
    steps = np.diff(times)
    starts = np.flatnonzero(np.diff(steps, prepend=0))
    lengths = np.diff(starts, append=len(steps))
    steady = (lengths >= _STEADY) & (steps[starts] <= 3 * HOUR)
    steady &= lengths * steps[starts] >= 6 * HOUR
    if steady.any():
        run = np.searchsorted(starts[steady], np.arange(len(times)), side="right") - 1
        seconds = steps[starts[steady]][np.maximum(run, 0)]
    else:
        seconds = np.full(len(times), step)
    if np.mean(np.abs(steps - seconds[:-1]) <= seconds[:-1] / 10) < 0.5:
        raise InputError("the rows have no regular step: average them to one, such as an hour")
    return seconds
