"""A cloudless year, for a place of which only the position is known."""

import datetime

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, cosd, floats, within
from trough.weather.model import Weather
from trough.weather.synthetic.meanday import above_atmosphere

__all__ = ["clear_sky"]

_YEAR = 2021  # any year of 365 days


def clear_sky(
    latitude: float,
    longitude: float,
    *,
    name: str | None = None,
    elevation: float | None = None,
    utc_offset: float | None = None,
) -> Weather:
    """Return a year without clouds, hour by hour: an upper bound on a site's yearly sunshine.

    The model is Ineichen and Perez's, with pvlib's monthly map of haze. ``elevation`` (m) comes
    from pvlib's coarse map unless it is given. ``utc_offset`` is in hours, and by default the
    nearest whole hour to the longitude. Air temperature and wind are NaN.

    >>> weather = clear_sky(-34, 18.5)
    >>> weather.name, weather.kind, len(weather.data)
    ('34° S, 18.5° E', 'clear-sky', 8760)
    """
    check_place(latitude, longitude, elevation or 0)
    times = hours_of_year(longitude, utc_offset)

    from pvlib import location

    if elevation is None:
        elevation = max(float(location.lookup_altitude(latitude, longitude)), 0)  # not the sea bed
    middles = times[(times.day == 15) & (times.hour == 12)]
    haze = monthly_haze(latitude, longitude)
    turbidity = np.interp(times.day_of_year, middles.day_of_year, haze, period=365)
    zenith = sun.position(times, latitude, longitude)["apparent_zenith"]
    dni, ghi = irradiance(zenith, times.day_of_year, elevation, turbidity)
    dhi = np.maximum(ghi - dni * cosd(zenith), 0)
    columns = {"dni": dni, "ghi": ghi, "dhi": dhi, "temp_air": np.nan, "wind_speed": np.nan}
    return Weather(
        name or place_name(latitude, longitude),
        float(latitude),
        float(longitude),
        pd.DataFrame({**columns, "hours": 1.0}, index=times),
        elevation=float(elevation),
        kind="clear-sky",
        source=(
            "Ineichen and Perez's clear-sky model, with pvlib's monthly map of haze, "
            f"at {elevation:.0f} m above sea level."
        ),
        warnings=(
            "This is a sky without clouds, so every yield is an upper bound. "
            "A cloudy site can get less than half as much: use a weather file for a real figure.",
        ),
    )


def monthly_haze(latitude: float, longitude: float) -> Floats:
    """Return each month's Linke turbidity, from pvlib's map."""
    from pvlib import clearsky

    months = pd.date_range(f"{_YEAR}-01-01", periods=12, freq="MS")
    return floats(
        clearsky.lookup_linke_turbidity(months, latitude, longitude, interp_turbidity=False)
    )


def irradiance(
    zenith: ArrayLike, day: ArrayLike, elevation: float, turbidity: ArrayLike
) -> tuple[Floats, Floats]:
    """Return a cloudless sky's DNI and GHI in W/m², for an apparent zenith and Linke turbidity."""
    from pvlib import atmosphere, clearsky

    up = floats(zenith) < 90
    zenith = np.where(up, zenith, 0.0)
    air_mass = atmosphere.get_absolute_airmass(
        atmosphere.get_relative_airmass(zenith), atmosphere.alt2pres(elevation)
    )
    top = above_atmosphere(day)
    sky = clearsky.ineichen(zenith, air_mass, floats(turbidity), elevation, top)
    # The fit passes the top of the atmosphere in very thin, clean air.
    dni, ghi = np.minimum(sky["dni"], top), np.minimum(sky["ghi"], top * cosd(zenith))
    return floats(dni * up), floats(ghi * up)


def hours_of_year(longitude: float, utc_offset: float | None) -> pd.DatetimeIndex:
    """Return the middle of each hour of a 365-day year, in local standard time."""
    hours = round(longitude / 15) if utc_offset is None else utc_offset
    minutes = round(60 * float(within("the UTC offset", hours, -12, 14, " hours")))
    zone = datetime.timezone(datetime.timedelta(minutes=minutes))
    return pd.date_range(f"{_YEAR}-01-01 00:30", periods=365 * 24, freq="h", tz=zone)


def check_place(latitude: float, longitude: float, elevation: float) -> None:
    """Refuse a place that is not on the earth's surface."""
    within("latitude", latitude, -90, 90, "°")
    within("longitude", longitude, -180, 180, "°")
    within("elevation", elevation, -500, 9000, " m")


def place_name(latitude: float, longitude: float) -> str:
    """Return a position in words, for a site that has no name."""
    north, east = "S" if latitude < 0 else "N", "W" if longitude < 0 else "E"
    return f"{abs(latitude):g}° {north}, {abs(longitude):g}° {east}"
