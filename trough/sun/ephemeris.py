"""The sun's position at real times: checks the input, and hands over to an algorithm."""

import re
import warnings
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd

from trough.arrays import Floats, within
from trough.errors import InputError
from trough.sun import grena, spa, textbook

_METHODS = {"spa": spa.locate, "grena2008": grena.locate}
# Parsers guess at 01/02/2024, give a bare hour today's date, and read UTC+2 as two hours west.
_YEAR_FIRST = re.compile(r"\s*\d{4}(?!.*(UTC|GMT)\s*[+-])", re.IGNORECASE)


def position(
    times: Any,
    latitude: float,
    longitude: float,
    method: str = "spa",
    *,
    elevation: float = 0.0,
    pressure: float = 101325.0,
    temperature: float = 12.0,
    delta_t: float = 67.0,
) -> pd.DataFrame:
    """Return the sun's ``zenith``, ``apparent_zenith`` and ``azimuth``, one row a time.

    ``times`` is one time or many, each with a zone, and text has the year first. They may be in
    any order, and a missing one gives NaN. Angles are in degrees, with ``latitude`` positive north
    and ``longitude`` positive east. The apparent zenith includes refraction, for the air's
    ``pressure`` (Pa) and ``temperature`` (°C). ``elevation`` is in metres above sea level, and
    ``delta_t`` is terrestrial minus universal time in seconds. The defaults are pvlib's.

    ``method`` is ``"spa"``, NREL's Solar Position Algorithm (Reda and Andreas, 2004, by way of
    pvlib), or ``"grena2008"`` (Grena, 2008, known second-hand), which holds from 2003 to 2022 and
    warns outside those years.

    >>> position("2024-06-21 12:00+02:00", 31.2, 29.95).round(2).to_dict("records")
    [{'zenith': 7.78, 'apparent_zenith': 7.77, 'azimuth': 176.43}]
    """
    if method not in _METHODS:
        raise InputError(f"unknown method {method!r}: use one of {', '.join(_METHODS)}")
    site = (
        _number("latitude", latitude, -90, 90, "°"),
        _number("longitude", longitude, -180, 180, "°"),
        _number("elevation", elevation, -1000, 10_000, " m"),
        _number("pressure", pressure, 20_000, 120_000, " Pa"),
        _number("temperature", temperature, -100, 100, " °C"),
        _number("delta_t", delta_t, -np.inf, np.inf, " s"),
    )
    index = zoned(times)
    if method == "grena2008":
        _warn_outside_grenas_years(index)
    seconds = unix_seconds(index)
    known = np.isfinite(seconds)
    if known.all() and known.size:
        columns = _METHODS[method](seconds, *site)
    else:
        columns = np.full((3, len(index)), np.nan)
        if known.any():
            columns[:, known] = _METHODS[method](seconds[known], *site)
    names = ["zenith", "apparent_zenith", "azimuth"]
    return pd.DataFrame(columns.T, index=index, columns=names, copy=False)


def solar_time(times: Any, longitude: float) -> Floats:
    """Return the solar time in hours, from 0 to 24, for clock times as ``position`` takes them.

    ``longitude`` is in degrees, positive east. The equation of time is that of Spencer (1971),
    which is good to about a minute. In Madrid in summer, the sun is still two hours from its
    highest when the clock says noon:

    >>> print(solar_time("2024-07-15 12:00+02:00", -3.7).round(2))
    [9.65]
    """
    east = _number("longitude", longitude, -180, 180, "°")
    utc = zoned(times).tz_convert("UTC")
    mean_time = unix_seconds(utc) / 3600 + east / 15
    return (mean_time + textbook.equation_of_time(utc.day_of_year) / 60) % 24


def _number(name: str, value: Any, low: float, high: float, unit: str) -> float:
    try:
        (number,) = np.ravel(value).astype(float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be one number, not {value!r}") from None
    return float(within(name, number, low, high, unit))


def _warn_outside_grenas_years(index: pd.DatetimeIndex) -> None:
    first, last = index.min().year, index.max().year
    if first < grena.FIRST_YEAR or last > grena.LAST_YEAR:
        warnings.warn(
            f"grena2008 holds only from {grena.FIRST_YEAR} to {grena.LAST_YEAR}, and these times "
            f"reach {last if last > grena.LAST_YEAR else first}: its error grows quickly outside "
            "those years, so use method='spa'",
            stacklevel=3,
        )


def zoned(times: Any) -> pd.DatetimeIndex:
    """Return one time or many as an index, refusing any time that has no zone."""
    if not pd.api.types.is_list_like(times):
        times = [times]
    try:
        if pd.api.types.is_datetime64_any_dtype(times):
            index = pd.DatetimeIndex(times)
        else:
            index = _from_single_times([_single_time(time) for time in times])
    except (TypeError, ValueError) as error:
        raise InputError(f"these are not times: {error}") from None
    if index.tz is None:
        raise InputError(
            "times have no time zone, so the sun's position is unknown: "
            "write the offset ('2024-06-21 12:00+02:00') or call tz_localize"
        )
    return index


def _single_time(time: Any) -> pd.Timestamp:
    if pd.isna(time):
        return pd.NaT
    if isinstance(time, Number):
        raise ValueError(f"{time} is a number")
    if isinstance(time, str):
        time = str(time)  # pandas refuses NumPy's own strings
        if time not in ("", "NaT") and not _YEAR_FIRST.match(time):
            raise ValueError(f"write {time!r} in the form '2024-06-21 12:00+02:00'")
    return pd.Timestamp(time)


def _from_single_times(stamps: list[pd.Timestamp]) -> pd.DatetimeIndex:
    """Keep the zone that the times share, or use UTC. If any has none, so has the result."""
    zones = [stamp.tzinfo for stamp in stamps if stamp is not pd.NaT]
    if None in zones:
        return pd.DatetimeIndex([])
    index = pd.DatetimeIndex(pd.to_datetime(stamps, utc=True))
    shared = zones and all(str(zone) == str(zones[0]) for zone in zones)
    return index.tz_convert(zones[0]) if shared else index


def unix_seconds(index: pd.DatetimeIndex) -> Floats:
    """Return seconds since 1970 in UTC, whatever the index's resolution; NaN where missing."""
    instants = index.tz_convert(None).to_numpy()
    return (instants - np.datetime64(0, "s")) / np.timedelta64(1, "s")
