"""A demand's rows, folded into one year and laid over the weather's rows."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.plant.calendar import weekday
from trough.plant.demandfile.rows import Times
from trough.weather import Weather

_DAY = 1440  # minutes, in which all times here are counted
_WEEK, _YEAR = 7 * _DAY, 365 * _DAY
_MARCH = 59 * _DAY
#: The share of a file that may be missing. More may as well mean that nothing was needed.
_MOST_MISSING = 0.05
_MOST_YEARS = 30
_SPIKE = 10  # times the power that only one working row in twenty passes; our rule


@dataclass(frozen=True, eq=False)
class DemandLog:
    """Mean kW in each minute of a week from Monday, or of a year of 365 days.

    A minute that the file does not reach is NaN.
    """

    name: str
    minutes: Floats
    #: Whether the minutes are counted in UTC, and not in local standard time.
    universal: bool
    #: The days that one of the file's rows usually lasts.
    days: float
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, name: str, times: Times, kw: Floats, notes: tuple[str, ...]) -> "DemandLog":
        first, minutes = _by_minute(times, kw)
        minutes, filled = _fill_gaps(minutes)
        if not minutes.any():
            raise InputError("its demand is zero throughout")
        year, folded = _fold(first, minutes)
        notes = (*notes, *times.notes, *_spikes(kw), *filled, *folded)
        said = tuple(f"The demand file {name} {note}" for note in notes)
        return cls(name, year, times.universal, float(np.median(times.seconds)) / 60 / _DAY, said)

    def kw(self, weather: Weather) -> Floats:
        """Return the mean demand in each of the weather's rows, matched by date and time."""
        index = weather.data.index
        centre = _minute_of_year(index.tz_localize(None))
        if len(self.minutes) == _WEEK:
            centre = weekday(weather) * _DAY + centre % _DAY
        if self.universal:
            centre = centre - index[0].utcoffset().total_seconds() / 60
        half = floats(weather.data["hours"]) * 30
        start = (centre - half) % len(self.minutes)

        def mean(values: Floats) -> Floats:
            total = np.concatenate([[0], np.tile(values, 2).cumsum()])
            at = np.arange(len(total))
            return (np.interp(start + 2 * half, at, total) - np.interp(start, at, total)) / (
                2 * half
            )

        unknown = mean(np.isnan(self.minutes).astype(float)) > 1e-6
        if unknown.any():
            days = np.isfinite(self.minutes).sum() / _DAY
            raise InputError(
                f"the demand file {self.name} covers only {days:.0f} "
                f"days, and has nothing for {index[unknown.argmax()]:%d %B}: give a whole year, or "
                "exactly one day or one week to be repeated"
            )
        return np.maximum(mean(np.nan_to_num(self.minutes)), 0).round(6)


def _spikes(kw: Floats) -> list[str]:
    usual = np.quantile(kw[kw > 0], 0.95, method="lower")
    if not (count := int((kw > _SPIKE * usual).sum())):
        return []
    return [
        f"reaches {np.nanmax(kw):,.0f} kW, and is over {_SPIKE} times its usual peak of "
        f"{usual:,.0f} kW in {count:,} of its rows. If that is a code for missing data, empty "
        "those cells."
    ]


def _by_minute(times: Times, kw: Floats) -> tuple[int, Floats]:
    """Return the first minute since 1970, and the kW in it and in each that follows."""
    start, length = ((part / 60).round().astype(np.int64) for part in (times.start, times.seconds))
    first, span = int(start.min()), int((start + length).max() - start.min())
    if span > _MOST_YEARS * _YEAR:
        raise InputError(f"its dates span more than {_MOST_YEARS} years: one of them may be wrong")
    minutes = np.full(span, np.nan)
    within = np.arange(length.sum()) - np.repeat(length.cumsum() - length, length)
    minutes[np.repeat(start - first, length) + within] = np.repeat(kw, length)
    return first, minutes


def _fill_gaps(minutes: Floats) -> tuple[Floats, list[str]]:
    """Fill a gap from the same weekday and time of the nearest week, or else from its two sides."""
    missing = np.isnan(minutes)
    if not missing.any():
        return minutes, []
    if missing.mean() > _MOST_MISSING:
        raise InputError(
            f"it has no value for {missing.mean():.0%} of its time, and at most "
            f"{_MOST_MISSING:.0%} is filled in: write 0 for the times that need no heat"
        )
    filled = pd.Series(minutes)
    for weeks in (1, -1, 2, -2, 3, -3):
        filled = filled.fillna(pd.Series(minutes).shift(weeks * _WEEK))
    note = f"lacks {missing.sum() / 60:,.4g} hours, which are filled from the weeks beside them."
    return floats(filled.interpolate(limit_direction="both")), [note]


def _fold(first: int, minutes: Floats) -> tuple[Floats, list[str]]:
    """Return a week if the file holds a day or a week, and else the mean of its years."""
    if len(minutes) in (_DAY, _WEEK):
        monday = 4 * _DAY  # 5 January 1970
        period = "day" if len(minutes) == _DAY else "week"
        week = np.resize(np.roll(minutes, (first - monday) % len(minutes)), _WEEK)
        return week, [f"holds one {period}, which is repeated through the year."]
    day, minute = np.divmod(first % _DAY + np.arange(len(minutes)), _DAY)
    dates = pd.to_datetime(first // _DAY + np.arange(day[-1] + 1), unit="D")
    kept = ~((dates.month == 2) & (dates.day == 29))[day]
    place = (_minute_of_year(dates).astype(np.int64)[day] + minute)[kept]
    counts = np.bincount(place, minlength=_YEAR)
    with np.errstate(invalid="ignore"):
        year = np.bincount(place, minutes[kept], _YEAR) / counts
    if 0 < np.isnan(year).mean() <= _MOST_MISSING:
        return _fill_gaps(year)
    if len(minutes) > _YEAR + _WEEK:
        return year, ["holds more than a year. Its dates are averaged, which blurs the weekends."]
    return year, []


def _minute_of_year(clock: pd.DatetimeIndex) -> Floats:
    """29 February counts as the 28th."""
    minute = floats(
        (clock.day_of_year - 1) * _DAY + clock.hour * 60 + clock.minute + clock.second / 60
    )
    return minute - _DAY * (clock.is_leap_year & (minute >= _MARCH))
