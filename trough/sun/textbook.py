"""The sun from latitude, day and solar time, as in Duffie and Beckman (1991), chapter 1.

We know that book second-hand. Spencer's (1971) coefficients are as pvlib gives them.
"""

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, atan2d, cosd, floats, sind, tand, within
from trough.errors import InputError


def declination(day: ArrayLike, method: str = "cooper") -> Floats:
    """Return the declination in degrees, positive north, on a ``day`` (1 January is 1).

    ``method`` is ``"cooper"``, the sine of Cooper (1969) that the papers use, or ``"spencer"``,
    the Fourier series of Spencer (1971).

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
    """Return solar time minus mean solar time in minutes, by the series of Spencer (1971).

    ``day`` is the day of the year, where 1 January is 1.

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
    """Return the hour angle in degrees at a ``solar_time`` in hours: negative before noon.

    >>> print(hour_angle(10))
    -30.0
    """
    return floats(15 * (floats(solar_time) - 12))


def sunset_hour_angle(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Return the hour angle of sunset: 0 in polar night and 180 in polar day.

    ``latitude``, ``declination`` and the result are in degrees, the first two positive north.
    Sunset is when the sun's centre meets a level horizon, with no refraction.

    >>> print(sunset_hour_angle(70, [-23, 0, 23]).round(1))
    [  0.  90. 180.]
    """
    latitude = within("latitude", latitude, -90, 90, "°")
    return floats(np.degrees(np.arccos(np.clip(-tand(latitude) * tand(declination), -1, 1))))


def angles(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> tuple[Floats, Floats]:
    """Return the sun's zenith and azimuth, with no refraction. The arguments broadcast.

    All are in degrees. ``latitude`` and ``declination`` are positive north, and ``hour_angle`` is
    positive after solar noon.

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

    ``zenith`` runs down from straight up, and ``azimuth`` clockwise from north, in degrees.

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

    Each direction is a zenith angle and an azimuth. They and the result are in degrees.

    >>> print(separation(30, 90, 30, 270).round(1))
    60.0
    """
    a, b = vector(zenith_a, azimuth_a), vector(zenith_b, azimuth_b)
    return floats(2 * atan2d(np.linalg.norm(a - b, axis=-1), np.linalg.norm(a + b, axis=-1)))
