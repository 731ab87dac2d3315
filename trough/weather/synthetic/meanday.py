"""The average day of a month: from sunshine hours to hourly shares of its radiation.

The relations are those of Duffie and Beckman, chapters 1 and 2. Angles are in degrees.
"""

import numpy as np
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, cosd, floats, sind
from trough.errors import InputError

SOLAR_CONSTANT = 1367.0  # W/m²

#: The monthly diffuse fraction as a polynomial in the clearness index, lowest power first.
_ERBS_SHORT_DAYS = (1.391, -3.560, 4.189, -2.137)
_ERBS_LONG_DAYS = (1.311, -3.022, 3.427, -1.821)
_LIU_JORDAN = (1.390, -4.027, 5.531, -3.108)
_PAGE = (1.0, -1.13)

CORRELATIONS = {
    "erbs": "Erbs",
    "liu-jordan": "Liu and Jordan",
    "page": "Page",
    "collares-pereira": "Collares-Pereira and Rabl",
}
#: The clearness indexes to which Erbs's correlation was fitted.
FITTED_CLEARNESS = (0.3, 0.8)


def above_atmosphere(day: ArrayLike) -> Floats:
    """Return the beam above the atmosphere in W/m², on a day of the year."""
    return floats(SOLAR_CONSTANT * (1 + 0.033 * cosd(360 * floats(day) / 365)))


def day_length(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Return the hours from sunrise to sunset, with no refraction."""
    return floats(2 * sun.sunset_hour_angle(latitude, declination) / 15)


def overhead_hours(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Return the integral of cos z from sunrise to sunset, in hours."""
    sunset = sun.sunset_hour_angle(latitude, declination)
    swing, level = cosd(latitude) * cosd(declination), sind(latitude) * sind(declination)
    return floats(24 / np.pi * np.maximum(swing * sind(sunset) + level * np.radians(sunset), 0))


def extraterrestrial(latitude: ArrayLike, declination: ArrayLike, day: ArrayLike) -> Floats:
    """Return a day's radiation on a level surface above the atmosphere, in kWh/m²."""
    return floats(above_atmosphere(day) * overhead_hours(latitude, declination) / 1000)


def clearness_index(
    sunshine_hours: ArrayLike, day_length: ArrayLike, a: ArrayLike, b: ArrayLike
) -> Floats:
    """Return global over extraterrestrial radiation, by Ångström and Prescott: a + b n / N."""
    return floats(floats(a) + floats(b) * np.minimum(ratio(sunshine_hours, day_length), 1))


def diffuse_fraction(clearness: ArrayLike, sunset: ArrayLike, correlation: str = "erbs") -> Floats:
    """Return the diffuse share of a month's global radiation, by one of ``CORRELATIONS``.

    ``sunset`` is the sunset hour angle. Above a clearness of 0.8 the share stays as it is there.
    """
    clearness = np.minimum(floats(clearness), FITTED_CLEARNESS[1])
    polynomial = np.polynomial.polynomial.polyval
    if correlation == "erbs":
        short, long = (polynomial(clearness, c) for c in (_ERBS_SHORT_DAYS, _ERBS_LONG_DAYS))
        fraction = np.where(floats(sunset) <= 81.4, short, long)
    elif correlation == "liu-jordan":
        fraction = polynomial(clearness, _LIU_JORDAN)
    elif correlation == "page":
        fraction = polynomial(clearness, _PAGE)
    elif correlation == "collares-pereira":
        season = floats(sunset) - 90
        swing = (0.505 + 0.00455 * season) * cosd(115 * clearness - 103)
        fraction = 0.775 + 0.00606 * season - swing
    else:
        raise InputError(
            f"unknown diffuse correlation {correlation!r}: use one of {', '.join(CORRELATIONS)}"
        )
    return floats(np.clip(fraction, 0, 1))


def diffuse_share(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Return the share of a day's diffuse radiation that falls in an hour, by Liu and Jordan.

    It is cos z over its daily integral. Unlike the usual form in the sunset hour angle, which
    it equals wherever the sun sets, this holds in polar day too.
    """
    zenith, _ = sun.angles(latitude, declination, hour_angle)
    return ratio(np.maximum(cosd(zenith), 0), overhead_hours(latitude, declination))


def peak_coefficients(sunset: ArrayLike) -> tuple[Floats, Floats]:
    """Return Collares-Pereira and Rabl's c and d, which make noon clearer than morning."""
    season = sind(floats(sunset) - 60)
    return 0.409 + 0.5016 * season, 0.6609 - 0.4767 * season


def global_share(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Return the share of a day's global radiation that falls in an hour: (c + d cos ω) r_d.

    In polar day the noon peak fades as the sun's daily swing does, to nothing at the pole.
    """
    c, d = peak_coefficients(sun.sunset_hour_angle(latitude, declination))
    swing, level = cosd(latitude) * cosd(declination), sind(latitude) * sind(declination)
    peak = d * cosd(hour_angle) * ratio(swing, np.maximum(swing, level))
    return floats((c + peak) * diffuse_share(latitude, declination, hour_angle))


def beam_normal(global_: ArrayLike, diffuse: ArrayLike, zenith: ArrayLike) -> Floats:
    """Return (global − diffuse) / cos z: never below zero, and zero where the sun is down."""
    return ratio(np.maximum(floats(global_) - floats(diffuse), 0), cosd(zenith))


def ratio(part: ArrayLike, whole: ArrayLike) -> Floats:
    """Return part / whole, or zero where there is no whole, as in polar night."""
    whole = floats(whole)
    return floats(floats(part) / np.where(whole > 1e-9, whole, np.inf))
