"""The one shape that weather has, whatever it came from."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, floats, within
from trough.errors import InputError

COLUMNS = ("dni", "ghi", "dhi", "temp_air", "wind_speed", "hours")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

#: A month counts when every time of day is present on at least this share of its days.
LEAST_COVERAGE = 0.5


@dataclass(frozen=True, eq=False)
class Weather:
    """A site's sunshine and air, row by row.

    ``data`` is indexed by the instant that each row stands for, in local standard time (a fixed
    offset), in calendar order. Its columns are ``dni``, ``ghi`` and ``dhi`` (W/m²), ``temp_air``
    (°C), ``wind_speed`` (m/s) and ``hours``, the row's duration. ``dni`` and ``hours`` are always
    known; the others are NaN where the source lacks them.
    """

    name: str
    latitude: float
    longitude: float
    data: pd.DataFrame
    #: Metres above sea level.
    elevation: float = 0.0
    #: ``"series"`` from a file's rows, ``"monthly"`` from monthly means, or ``"clear-sky"``.
    kind: Literal["series", "monthly", "clear-sky"] = "series"
    #: Where the data come from and how good they are, in a sentence or two.
    source: str = ""
    #: What is wrong with the data, or was assumed about them, in words.
    warnings: tuple[str, ...] = ()
    #: Makes the single years of a monthly table, whose ``data`` are only their average.
    _years: Callable[[], dict[int, "Weather"]] | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        within("latitude", self.latitude, -90, 90, "°")
        within("longitude", self.longitude, -180, 180, "°")
        if getattr(self.data.index, "tz", None) is None:
            raise InputError("weather must be indexed by times that have a time zone")
        if absent := [column for column in COLUMNS if column not in self.data]:
            raise InputError(f"weather lacks the columns {', '.join(absent)}")
        if self.data.empty:
            raise InputError("weather has no rows")
        within("dni", self.data["dni"], 0, np.inf, " W/m²")
        within("hours", self.data["hours"], 1e-6, 24)

    @cached_property
    def sun(self) -> pd.DataFrame:
        """The sun's position for each row, as from ``trough.sun.position``."""
        return sun.position(self.data.index, self.latitude, self.longitude)

    @property
    def sun_angles(self) -> tuple[Floats, Floats]:
        """The apparent zenith and the azimuth, as ``trough.tracking`` takes them."""
        return floats(self.sun["apparent_zenith"]), floats(self.sun["azimuth"])

    @cached_property
    def month(self) -> np.ndarray:
        """Each row's month, from 1 to 12."""
        return self.data.index.month.to_numpy()

    @cached_property
    def _calendar(self) -> tuple[Floats, np.ndarray]:
        """Each row's weight, and for each month whether it is covered."""
        index, hours = self.data.index, floats(self.data["hours"])
        slots = max(int(24.1 / max(hours.max(), 1)), 1)  # a step may be a few seconds over
        slot = ((index.hour + index.minute / 60).to_numpy() * slots / 24).astype(int)
        cell = (self.month - 1) * slots + slot
        present = np.bincount(cell, hours, 12 * slots).reshape(12, slots)

        februaries = max(round(present[1].sum() / (28 * 24)), 1)
        leap_days = round(hours[(self.month == 2) & (index.day == 29)].sum() / 24)
        days = MONTH_DAYS + (np.arange(12) == 1) * leap_days / februaries
        share = present / (days[:, None] * 24 / slots)
        return hours / share.ravel()[cell], share.min(axis=1) >= LEAST_COVERAGE - 1e-9

    @property
    def weight(self) -> Floats:
        """The hours of an average year that each row stands for.

        For one whole year this is ``hours``. Several years are averaged, and a missing row is
        stood in for by the others of its month and time of day.
        """
        return self._calendar[0]

    @property
    def missing_months(self) -> tuple[str, ...]:
        """The months with too few rows to stand for the whole month."""
        return tuple(name for name, ok in zip(MONTHS, self._calendar[1], strict=True) if not ok)

    def require_year(self) -> None:
        """Refuse weather that is only part of a year."""
        if self.missing_months:
            raise InputError(
                f"{self.name} covers only part of a year (too little of "
                f"{', '.join(self.missing_months)}), and a yearly figure needs all twelve months"
            )

    def monthly(self, power: ArrayLike) -> Floats:
        """Add up one value a row, in W/m², to twelve in kWh/m². A missing month is NaN."""
        totals = np.bincount(self.month - 1, floats(power) * self.weight, 12) / 1000
        return np.where(self._calendar[1], totals, np.nan)

    def yearly(self, power: ArrayLike) -> float:
        """Add up one value a row, in W/m², to kWh/m² a year. Part of a year is refused."""
        self.require_year()
        return float(self.monthly(power).sum())

    @property
    def period(self) -> tuple[datetime.date, datetime.date]:
        """The days of the first row and of the last, in local standard time."""
        return self.data.index[0].date(), self.data.index[-1].date()

    def total(self, power: ArrayLike) -> float:
        """Add up one value a row, in W/m², to kWh/m² over the rows themselves.

        Nothing is scaled or filled in, so this is the figure for part of a year.
        """
        return float(floats(power) @ floats(self.data["hours"]) / 1000)

    def years(self) -> dict[int, "Weather"]:
        """Return each whole calendar year by itself, or nothing unless there are two or more."""
        if self._years is not None:
            return self._years()
        year, hours = self.data.index.year.to_numpy(), floats(self.data["hours"])
        whole = {}
        for number in np.flatnonzero(np.bincount(year, hours) >= LEAST_COVERAGE * 8760).tolist():
            rows = np.flatnonzero(year == number)
            run = slice(rows[0], rows[-1] + 1)  # shares the data, where a list of rows copies them
            part = replace(self, data=self.data.iloc[run if np.ptp(rows) < len(rows) else rows])
            if not part.missing_months:
                whole[number] = part
        return whole if len(whole) > 1 else {}
