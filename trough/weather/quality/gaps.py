"""Rows that a series has twice, or lacks."""

import datetime

import numpy as np
import pandas as pd

from trough import sun
from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.weather.cells.layout import IRRADIANCE, Body
from trough.weather.clock import DAY, HOUR, Seconds
from trough.weather.model import MONTH_DAYS, MONTHS

_YEAR = 365 * DAY
_DAYS_BEFORE = MONTH_DAYS.cumsum() - MONTH_DAYS
#: The zenith beyond which a row that is absent or blank is taken to be dark.
DUSK = 85.0
STAND_IN = "Other rows of the same month and time of day stand in for them."


def drop_duplicates(times: Seconds, body: Body) -> tuple[Seconds, list[str]]:
    """Sort the rows of ``body`` by time, keep the first of each time, and return those times."""
    if (np.diff(times) > 0).all():
        return times, []
    warnings = []
    order = np.argsort(times, kind="stable")
    times = times[order]
    again = np.append(False, np.diff(times) == 0)
    if again.any():
        light = next(body.values[role] for role in IRRADIANCE if role in body.values)[order]
        unlike = again[1:] & (np.abs(np.diff(light)) > 0)
        line = body.lines[order][again].min()
        if unlike.mean() > 0.05:
            raise InputError(
                f"many times come twice with different values, from line {line}: the file may "
                "hold several sites or years, or lack its minutes, or AM and PM"
            )
        warnings.append(
            f"Duplicate times were left out: {again.sum():,}, from line {line}. "
            "The first row of each time is kept."
        )
    for role, values in body.values.items():
        body.values[role] = values[order[~again]]
    body.lines = body.lines[order[~again]]
    return times[~again], warnings


def add_omitted_nights(
    data: pd.DataFrame, zenith: Floats, place: tuple[float, float]
) -> tuple[pd.DataFrame, Floats]:
    """Give a file of daytime rows its nights, so that they do not count as gaps."""
    if np.mean(zenith > 100 + 7.5 * data["hours"].max()) > 0.02:
        return data, zenith
    if data.index[-1] - data.index[0] < pd.Timedelta(days=1):
        return data, zenith
    times = _local_seconds(data.index)
    step = round(data["hours"].median() * HOUR)
    days = np.union1d(times // DAY, _dark_days(data.index, place[0])).astype(np.int64)
    if len(days) * DAY / step > 12 * len(data) + 366 * 24:  # too sparse for night to be the cause
        return data, zenith
    slots = (days[:, None] * DAY + np.arange(times[0] % step, DAY, step)).ravel()
    after = np.searchsorted(times, slots).clip(1, len(times) - 1)
    slots = slots[np.minimum(abs(times[after] - slots), abs(times[after - 1] - slots)) >= step]
    index = pd.DatetimeIndex(slots.astype("datetime64[s]")).tz_localize(data.index.tz)
    angles = floats(sun.position(index, *place)["zenith"])
    dark = {role: 0.0 for role in IRRADIANCE if role in data}
    nights = pd.DataFrame(dark | {"hours": step / HOUR}, index=index[angles > DUSK].as_unit("us"))
    if nights.empty:
        return data, zenith
    whole = pd.concat([data, nights])
    order = whole.index.argsort()
    return whole.iloc[order], np.append(zenith, angles[angles > DUSK])[order]


def _dark_days(index: pd.DatetimeIndex, latitude: float) -> np.ndarray:
    """Return the days of polar night in the months that have rows, and in those that never do."""
    months = np.unique(index.year * 12 + index.month - 1)
    years = np.unique(months // 12) if len(months) > 13 else [np.bincount(index.year).argmax()]
    absent = np.setdiff1d(np.arange(12), months % 12)
    months = np.union1d(months, np.add.outer(np.multiply(years, 12), absent)) - 1970 * 12
    first, end = (m.astype("datetime64[M]").astype("datetime64[D]") for m in (months, months + 1))
    days = np.concatenate([np.arange(*span) for span in zip(first, end, strict=True)])
    noon = np.abs(latitude - sun.declination(pd.DatetimeIndex(days).day_of_year, "spencer"))
    return days[noon > DUSK].astype(np.int64)


def describe(data: pd.DataFrame) -> list[str]:
    """Warn of the stretches that have no rows. A year without its 29 February has no gap."""
    within_year, year = _calendar_seconds(data.index), data.index.year.to_numpy()
    times = within_year if _is_typical(data) else within_year + year.astype(np.int64) * _YEAR
    order = np.argsort(times, kind="stable")
    times, seconds = times[order], floats(data["hours"])[order] * HOUR
    # The last gap runs round to the first row, which counts only in less than a year.
    spaces = np.diff(times, append=times[0] + _YEAR) - (seconds + np.roll(seconds, -1)) / 2
    holes = spaces > np.maximum(seconds, np.roll(seconds, -1)) * 0.6
    faults = []
    if holes[-1] and spaces[-1] >= DAY:
        holes[-1] = False
        faults.append(f"The file is short of a whole year by {spaces[-1] / DAY:.0f} of its days.")
    if holes.any():
        after = data.index[order[np.where(holes, spaces, 0).argmax()]]
        faults.append(
            f"The file has gaps: {holes.sum():,}, of {spaces[holes].sum() / HOUR:,.1f} hours in "
            f"all. The longest follows {day_name(after)}."
        )
    return [f"{fault} {STAND_IN}" for fault in faults]


def in_calendar_order(data: pd.DataFrame) -> pd.DataFrame:
    """Put a typical year, whose months come from different years, from January to December."""
    if not _is_typical(data):
        return data
    return data.iloc[np.lexsort((_calendar_seconds(data.index), data.index.month))]


def day_name(time: datetime.date) -> str:
    return f"{time.day} {MONTHS[time.month - 1]} {time.year}"


def _is_typical(data: pd.DataFrame) -> bool:
    """Whether the rows are spread over years, and yet cover no part of the year twice."""
    if data["hours"].sum() > 367 * 24 or data.index[-1] - data.index[0] < pd.Timedelta(days=367):
        return False
    return len(np.unique(_calendar_seconds(data.index))) > 0.99 * len(data)


def local_days(index: pd.DatetimeIndex) -> np.ndarray:
    """Return each row's day, counted from the earliest."""
    days = _local_seconds(index) // DAY
    return days - days.min()


def _local_seconds(index: pd.DatetimeIndex) -> Seconds:
    return index.tz_localize(None).to_numpy("datetime64[s]").astype(np.int64)


def _calendar_seconds(index: pd.DatetimeIndex) -> Seconds:
    """Return the seconds since New Year in a year of 365 days, where 29 February is 1 March."""
    days = _DAYS_BEFORE[index.month - 1] + index.day.to_numpy() - 1
    return days * DAY + _local_seconds(index) % DAY
