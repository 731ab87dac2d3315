"""The heat that a process wants, from a timetable or from the user's own log."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.plant.calendar import DAY_NAMES, WEEKDAYS, has_real_dates, weekday
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS, MONTHS

if TYPE_CHECKING:
    from trough.plant.demandfile import DemandLog

FILE_KEYS = ("column", "units", "date_order", "decimal", "stamp", "sheet", "encoding")

_AMOUNT_KEYS = ("kw", "months", "by_month")
_SHIFT_KEYS = ("hours", "weekdays", "by_hour")
_MINUTES = 24 * 60
_MOST_KW = 1e7


@dataclass(frozen=True, kw_only=True)
class Demand:
    """A need for heat: ``kw`` on a timetable, or the log in ``file``.

    >>> Demand(kw=400, hours=(8, 18), weekdays=("mon", "tue", "wed", "thu", "fri")).describe()
    '400 kW, from 8:00 to 18:00, Monday to Friday'
    """

    #: The power while the process runs, in kW.
    kw: float | None = None
    #: When it starts and stops, in hours of local standard time. A shift may pass midnight.
    hours: tuple[float, ...] = (0, 24)
    #: The days on which a shift starts, from ``"mon"`` to ``"sun"``.
    weekdays: tuple[str, ...] = WEEKDAYS
    #: The months in which it runs, from 1 to 12.
    months: tuple[int, ...] = tuple(range(1, 13))
    #: Multiples of ``kw`` for the 24 hours from midnight, and for the 12 months.
    by_hour: tuple[float, ...] = (1,) * 24
    by_month: tuple[float, ...] = (1,) * 12
    #: A CSV or xlsx log, in place of ``kw`` and the months. If its rows are days or longer,
    #: ``hours``, ``weekdays`` and ``by_hour`` say when their heat is used.
    file: Path | None = None
    #: The rest say how to read it, as the keys of a plant file's ``[demand]`` do.
    column: str | None = None
    units: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    stamp: str | None = None
    sheet: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for key in ("hours", "weekdays", "months", "by_hour", "by_month"):
            object.__setattr__(self, key, tuple(getattr(self, key)))
        if self.file is None and self.kw is None:
            raise InputError("the demand needs kw, or a file")
        if stray := self._given(FILE_KEYS if self.file is None else _AMOUNT_KEYS):
            needs = "needs a file" if self.file is None else "cannot be given with a file"
            raise InputError(f"the demand's {stray[0]} {needs}")
        if self.kw is not None:
            within("the demand's kw", self.kw, 0.01, _MOST_KW, " kW")
        self._check_timetable()

    def _given(self, keys: tuple[str, ...]) -> list[str]:
        return [key for key in keys if getattr(self, key) != getattr(Demand, key)]

    def _check_timetable(self) -> None:
        if len(self.hours) != 2:
            raise InputError("hours must be a start and an end, such as [8, 18]")
        start, end = within("hours", self.hours, 0, 24)
        if round(start * 60) % _MINUTES == round(end * 60) % _MINUTES and end - start != 24:
            raise InputError("hours must start and end at different times: all day is [0, 24]")
        for day in self.weekdays:
            if day not in WEEKDAYS:
                raise InputError(f"unknown weekday {day!r}: use {', '.join(WEEKDAYS)}")
        if (within("months", self.months, 1, 12) % 1).any():
            raise InputError("months must be whole numbers")
        for key, length in (("by_hour", 24), ("by_month", 12)):
            if len(within(key, getattr(self, key), 0, 100)) != length:
                raise InputError(f"{key} must be {length} numbers, not {len(getattr(self, key))}")
        if not self._week().any() or (self.kw and not self._year().any()):
            raise InputError("the demand's timetable leaves no time at which heat is wanted")

    @cached_property
    def _log(self) -> "DemandLog | None":
        """The file's rows, read once."""
        if self.file is None:
            return None
        from trough.plant import demandfile

        log = demandfile.read(self.file, **{key: getattr(self, key) for key in FILE_KEYS})
        told = _SHIFT_KEYS if log.days < 1 else ("weekdays",) if log.days < 7 else ()
        if stray := self._given(told):
            raise InputError(
                f"{log.name} already tells when the heat is wanted, so leave out {stray[0]}"
            )
        return log

    @property
    def warnings(self) -> tuple[str, ...]:
        """What had to be assumed about the file."""
        if self._log is None:
            return ()
        if self._log.days < 1 or self._given(_SHIFT_KEYS):
            return self._log.warnings
        return (
            *self._log.warnings,
            f"The demand file {self._log.name} has no times of day, so its heat is spread evenly "
            "over day and night. If the process works shifts, give hours.",
        )

    def profile(self, weather: Weather) -> Floats:
        """Return the mean demand in each of the weather's rows, in kW."""
        if self._log is None:
            return self._shifts(weather) * self._year()[weather.month - 1]
        kw = self._log.kw(weather)
        if not self._given(_SHIFT_KEYS):
            return kw
        # Each row of the file keeps its total. A month has some weekdays five times.
        daily, index = self._week().reshape(7, -1).mean(axis=1), weather.data.index
        mean = floats(daily.mean())
        if self._log.days > 7:
            first, days = (weekday(weather) - index.day + 1) % 7, floats(index.days_in_month)
            total = np.append(0, np.tile(daily, 6).cumsum())
            if not has_real_dates(weather):
                days = floats(MONTH_DAYS)[weather.month - 1]
            mean = (total[first + days.astype(int)] - total[first]) / days
        return kw * self._shifts(weather) / mean

    def _shifts(self, weather: Weather) -> Floats:
        """Return the timetable's mean multiple in each of the weather's rows."""
        index, span = weather.data.index, floats(weather.data["hours"]) * 60
        middle = weekday(weather) * _MINUTES + floats(
            index.hour * 60 + index.minute + index.second / 60
        )
        # A row may straddle the end of a shift, or of the week, so three weeks are summed.
        week = self._week()
        total = np.append(0, np.cumsum(np.tile(week, 3)))
        minutes = np.arange(-len(week), 2 * len(week) + 1)
        before, after = (np.interp(middle + side * span, minutes, total) for side in (-0.5, 0.5))
        return floats(((after - before) / span).round(9))

    def describe(self) -> str:
        """Return the demand in words."""
        words = [f"as logged in {Path(self.file).name}" if self.file else f"{self.kw:,.10g} kW"]
        if self.file and not self._given(_SHIFT_KEYS):
            return words[0]
        start, end = (f"{round(h * 60) // 60}:{round(h * 60) % 60:02d}" for h in self.hours)
        words.append("day and night" if self.hours == (0, 24) else f"from {start} to {end}")
        days = sorted({WEEKDAYS.index(day) for day in self.weekdays})
        words.append("every day" if len(days) == 7 else _listed(days, DAY_NAMES))
        if len(months := sorted({int(month) - 1 for month in self.months})) < 12:
            words.append(f"in {_listed(months, MONTHS)}")
        if varied := [by for by in ("hour", "month") if set(getattr(self, f"by_{by}")) != {1}]:
            words.append(f"scaled by the {' and the '.join(varied)}")
        return ", ".join(words)

    def _week(self) -> Floats:
        """Return the multiple of ``kw`` in each minute from Monday's midnight."""
        start, end = (round(hour * 60) for hour in self.hours)
        shift = np.arange(start, end if end > start else end + _MINUTES)
        week = np.zeros(7 * _MINUTES)
        for day in self.weekdays:
            week[(WEEKDAYS.index(day) * _MINUTES + shift) % len(week)] = 1
        return week * np.tile(np.repeat(self.by_hour, 60), 7)

    def _year(self) -> Floats:
        """Return each month's power in kW."""
        return floats(self.kw or 0) * self.by_month * np.isin(np.arange(1, 13), self.months)


def _listed(places: list[int], names: tuple[str, ...]) -> str:
    if len(places) > 2 and places[-1] - places[0] == len(places) - 1:
        return f"{names[places[0]]} to {names[places[-1]]}"
    *first, last = (names[place] for place in places)
    return f"{', '.join(first)} and {last}" if first else last
