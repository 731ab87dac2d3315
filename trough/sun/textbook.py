"""The sun from latitude, day and solar time, as in Duffie and Beckman, chapter 1."""

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, atan2d, cosd, floats, sind, tand, within
from trough.errors import InputError


def declination(day: ArrayLike, method: str = "cooper") -> Floats:
    """Return the declination on a day of the year (1 January is 1), positive north.

    ``method`` is ``"cooper"``, the sine that the papers use, or ``"spencer"``, a Fourier series.

    >>> print(declination(172).round(2))
    23.45
    """
    if method == "cooper":
        return floats(23.45 * sind(360 * (284 + floats(day)) / 365))
    if method == "spencer":
        year = _year_angle(day)
        radians = (
            0.006918
            - 0.399912 * cosd(year)
            + 0.070257 * sind(year)
            - 0.006758 * cosd(2 * year)
            + 0.000907 * sind(2 * year)
            - 0.002697 * cosd(3 * year)
            + 0.00148 * sind(3 * year)
        )
        return floats(np.degrees(radians))
    raise InputError(f"unknown declination method {method!r}: use 'cooper' or 'spencer'")


def equation_of_time(day: ArrayLike) -> Floats:
    """Return solar time minus mean solar time in minutes, by Spencer's series.

    >>> print(equation_of_time(307).round(1))  # 3 November
    16.4
    """
    year = _year_angle(day)
    radians = (
        0.0000075
        + 0.001868 * cosd(year)
        - 0.032077 * sind(year)
        - 0.014615 * cosd(2 * year)
        - 0.040849 * sind(2 * year)
    )
    return floats(4 * np.degrees(radians))


def _year_angle(day: ArrayLike) -> Floats:
    return floats(360 * (floats(day) - 1) / 365)


def hour_angle(solar_time: ArrayLike) -> Floats:
    """Return the hour angle at a solar time in hours: zero at noon, negative before it.

    >>> print(hour_angle(10))
    -30.0
    """
    return floats(15 * (floats(solar_time) - 12))


def sunset_hour_angle(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Return the hour angle of sunset: 0 in polar night and 180 in polar day.

    >>> print(sunset_hour_angle(70, [-23, 0, 23]).round(1))
    [  0.  90. 180.]
    """
    latitude = within("latitude", latitude, -90, 90, "°")
    return floats(np.degrees(np.arccos(np.clip(-tand(latitude) * tand(declination), -1, 1))))


def angles(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> tuple[Floats, Floats]:
    """Return the sun's zenith and azimuth, with no refraction. The arguments broadcast.

    At noon on an equinox at 30° N, the sun is 30° from the zenith and due south:

    >>> zenith, azimuth = angles(30, 0, 0)
    >>> print(zenith.round(1), azimuth.round(1))
    30.0 180.0
    """
    latitude = within("latitude", latitude, -90, 90, "°")
    towards_meridian = cosd(declination) * cosd(hour_angle)
    east = -cosd(declination) * sind(hour_angle)
    north = cosd(latitude) * sind(declination) - sind(latitude) * towards_meridian
    up = sind(latitude) * sind(declination) + cosd(latitude) * towards_meridian
    azimuth = atan2d(east, north) % 360 % 360  # a hair below zero first rounds to 360
    return atan2d(np.hypot(east, north), up), floats(azimuth)


def vector(zenith: ArrayLike, azimuth: ArrayLike) -> Floats:
    """Return the unit vector to the sun, with (east, north, up) along the last dimension.

    >>> print(vector(60, 90).round(3))
    [0.866 0.    0.5  ]
    """
    level = sind(zenith)
    parts = np.broadcast_arrays(level * sind(azimuth), level * cosd(azimuth), cosd(zenith))
    return np.stack(parts, axis=-1)


def separation(
    zenith_a: ArrayLike, azimuth_a: ArrayLike, zenith_b: ArrayLike, azimuth_b: ArrayLike
) -> Floats:
    """Return the angle between two directions in the sky.

    >>> print(separation(30, 90, 30, 270).round(1))
    60.0
    """
    a, b = vector(zenith_a, azimuth_a), vector(zenith_b, azimuth_b)
    return floats(2 * atan2d(np.linalg.norm(a - b, axis=-1), np.linalg.norm(a + b, axis=-1)))
