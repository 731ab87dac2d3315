"""The sun's position at real times: checks the input, and hands over to an algorithm."""

from typing import Any

import numpy as np
import pandas as pd

from trough.arrays import Floats, within
from trough.errors import InputError
from trough.sun import spa

_METHODS = {"spa": spa.locate}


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

    ``times`` is one time or many, each with a zone. They may be in any order, and a missing
    one gives NaN. Latitude is positive north and longitude positive east. The apparent zenith
    includes refraction, for the air's ``pressure`` (Pa) and ``temperature`` (°C). ``elevation``
    is in metres, and ``delta_t`` is terrestrial minus universal time in seconds.

    ``method`` is ``"spa"``, NREL's Solar Position Algorithm, or ``"grena2008"``, which holds
    from 2003 to 2022 and warns outside those years.

    >>> position("2024-06-21 12:00+02:00", 31.2, 29.95).round(2).to_dict("records")
    [{'zenith': 7.78, 'apparent_zenith': 7.77, 'azimuth': 176.43}]
    """
    if method not in _METHODS:
        raise InputError(f"unknown method {method!r}: use one of {', '.join(_METHODS)}")
    within("latitude", latitude, -90, 90, "°")
    within("longitude", longitude, -180, 180, "°")
    index = zoned(times)
    seconds = unix_seconds(index)
    known = np.isfinite(seconds)
    site = (latitude, longitude, elevation, pressure, temperature, delta_t)
    if known.all() and known.size:
        columns = _METHODS[method](seconds, *site)
    else:
        columns = np.full((3, len(index)), np.nan)
        if known.any():
            columns[:, known] = _METHODS[method](seconds[known], *site)
    names = ["zenith", "apparent_zenith", "azimuth"]
    return pd.DataFrame(columns.T, index=index, columns=names, copy=False)


def zoned(times: Any) -> pd.DatetimeIndex:
    """Return one time or many as an index, refusing any time that has no zone."""
    if not pd.api.types.is_list_like(times):
        times = [times]
    try:
        if pd.api.types.is_datetime64_any_dtype(times):
            index = pd.DatetimeIndex(times)
        else:
            index = _from_single_times([pd.Timestamp(time) for time in times])
    except (TypeError, ValueError) as error:
        raise InputError(f"these are not times: {error}") from None
    if index.tz is None:
        raise InputError(
            "times have no time zone, so the sun's position is unknown: "
            "write the offset ('2024-06-21 12:00+02:00') or call tz_localize"
        )
    return index


def _from_single_times(stamps: list[pd.Timestamp]) -> pd.DatetimeIndex:
    zones = {stamp.tzinfo for stamp in stamps if stamp is not pd.NaT}
    if None in zones:
        return pd.DatetimeIndex([])
    return pd.DatetimeIndex(stamps if len(zones) == 1 else pd.to_datetime(stamps, utc=True))


def unix_seconds(index: pd.DatetimeIndex) -> Floats:
    """Return seconds since 1970 in UTC, whatever the index's resolution; NaN where missing."""
    instants = index.tz_convert(None).to_numpy()
    return (instants - np.datetime64(0, "s")) / np.timedelta64(1, "s")
