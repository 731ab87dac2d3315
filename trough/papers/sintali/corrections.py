"""The sun's small corrections, each tested alone: a test of the whole sun would not miss them."""

import numpy as np

from trough.arrays import Floats
from trough.papers.sintali import accuracy
from trough.sun.grena import EPOCH, PARALLAX, Steps

_UNIX_EPOCH = 2440587.5  # as a Julian day


def nutation_left(reading: type[Steps]) -> float:
    """Return the largest error of Eqs 10–11 against SPA, in per cent of the largest nutation."""
    from pvlib import spa

    steps = accuracy.by_day(reading)
    century = spa.julian_ephemeris_century(steps.t + EPOCH + _UNIX_EPOCH)
    arguments = (
        spa.mean_elongation,
        spa.mean_anomaly_sun,
        spa.mean_anomaly_moon,
        spa.moon_argument_latitude,
        spa.moon_ascending_longitude,
    )
    along, across = nutation = np.empty((2, len(century)))
    spa.longitude_obliquity_nutation(century, *(of(century) for of in arguments), nutation)
    tilt = spa.true_ecliptic_obliquity(spa.mean_ecliptic_obliquity(century / 10), across)
    left = np.hypot(np.degrees(steps.nutation) - along, np.degrees(steps.obliquity) - tilt)
    return float(100 * left.max() / np.hypot(along, across).max())


def _direction(declination: Floats | float, hour_angle: Floats) -> Floats:
    level = np.cos(declination)
    parts = (level * np.cos(hour_angle), level * np.sin(hour_angle), np.sin(declination))
    return np.array(np.broadcast_arrays(*parts))


def parallax_left(reading: type[Steps]) -> float:
    """Return the largest error of Eqs 16–19 against exact vectors, in per cent of the parallax."""
    steps = accuracy.by_day(reading)
    site = PARALLAX * _direction(steps.latitude, np.zeros_like(steps.t))
    exact = _direction(steps.declination, steps.hour_angle) - site
    ours = _direction(steps.local_declination, steps.hour_angle - steps.parallax_shift)
    left = np.linalg.norm(ours - exact / np.linalg.norm(exact, axis=0), axis=0)
    return float(100 * left.max() / PARALLAX)


def expansion_error(reading: type[Steps]) -> float:
    """Return the largest error of Eqs 20–21 against the cosine and sine of Eq 19."""
    steps = accuracy.by_day(reading)
    exact = np.exp(1j * (steps.hour_angle - steps.parallax_shift))
    return np.abs(steps.cos_local_hour_angle + 1j * steps.sin_local_hour_angle - exact).max()
