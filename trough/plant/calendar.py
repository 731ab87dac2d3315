"""The day of the week, in weather that may not be a real year."""

import numpy as np
from numpy.typing import NDArray

from trough.weather import Weather
from trough.weather.model import MONTH_DAYS

DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEKDAYS = tuple(name[:3].lower() for name in DAY_NAMES)

_DAYS_BEFORE = np.cumsum(MONTH_DAYS) - MONTH_DAYS


def has_real_dates(weather: Weather) -> bool:
    """Tell a measured series from a typical or a made-up year, whose dates are only labels."""
    return weather.kind == "series" and bool(weather.data.index.is_monotonic_increasing)


def weekday(weather: Weather) -> NDArray[np.intp]:
    """Return each row's day of the week, with 0 for Monday.

    Rows in true order of time keep their real weekdays. Any other year starts on a Monday.
    """
    index = weather.data.index
    if has_real_dates(weather):
        return np.asarray(index.day_of_week, np.intp)
    return np.asarray((_DAYS_BEFORE[weather.month - 1] + index.day - 1) % 7, np.intp)
