"""Where the sun is: textbook angles in solar time, and precise ones for real times.

Zenith is measured from straight up, and azimuth clockwise from north. Vectors are
(east, north, up).
"""

from trough.sun.ephemeris import position, solar_time
from trough.sun.textbook import (
    angles,
    declination,
    equation_of_time,
    hour_angle,
    separation,
    sunset_hour_angle,
    vector,
)

__all__ = [
    "angles",
    "declination",
    "equation_of_time",
    "hour_angle",
    "position",
    "separation",
    "solar_time",
    "sunset_hour_angle",
    "vector",
]
