"""A day's tracking schedule."""

import datetime
import zoneinfo

import pandas as pd

from trough import sun, tracking
from trough.errors import InputError
from trough.weather import Weather

_YEARS = range(1900, 2201)


def day_schedule(
    weather: Weather, date: str, minutes: int, clock: str | None, **axis: float
) -> pd.DataFrame:
    """Return the angles through one local day; ``axis`` goes to ``tracking.single_axis``."""
    day = _date(date)
    zone = _zone(clock) if clock else weather.data.index.tz
    # Step through real time and keep the day's part, since a clock change may skip midnight.
    start = pd.Timestamp(day, tz="UTC") - pd.Timedelta(days=1)
    around = pd.date_range(start, periods=3 * 24 * 60, freq="min").tz_convert(zone)
    times = around[around.date == day][::minutes]
    position = sun.position(times, weather.latitude, weather.longitude)
    angles = tracking.single_axis(position["apparent_zenith"], position["azimuth"], **axis)
    columns = {name: getattr(angles, name) for name in ("rotation", "incidence", "defocus")}
    return pd.DataFrame(columns, index=pd.Index([t.isoformat() for t in times], name="time"))


def _date(date: str) -> datetime.date:
    try:
        day = datetime.date.fromisoformat(date)
    except ValueError:
        raise InputError(f"--date must be a real date as YYYY-MM-DD, not {date!r}") from None
    if day.year not in _YEARS:
        raise InputError(f"--date must lie between the years {_YEARS[0]} and {_YEARS[-1]}")
    return day


def _zone(clock: str) -> zoneinfo.ZoneInfo:
    try:
        return zoneinfo.ZoneInfo(clock)
    except (KeyError, OSError, ValueError):
        raise InputError(f"unknown --clock {clock!r}: give a zone such as Europe/Rome") from None
