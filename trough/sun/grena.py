"""Grena's 2008 algorithm for the sun's position: short, and fitted to the years 2003 to 2022."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from trough.arrays import Floats, floats
from trough.sun.spa import BLOCK, DAY, LOWEST_VISIBLE

FIRST_YEAR, LAST_YEAR = 2003, 2022
#: Days from the start of 1970 to noon on 31 December 2002, where the algorithm's time begins.
EPOCH = 12052.5
PARALLAX = 4.26e-5  # the earth's radius seen from the sun
ATMOSPHERE = 101325.0

# Each periodic term is an amplitude, a frequency in radians a day, and a phase.
_MOON = (3.13e-5, 0.212773, -0.585)
_PLANETS = (
    (1.26e-5, 4.243e-3, 1.46),
    (2.35e-5, 1.0727e-2, 0.72),
    (2.76e-5, 1.5799e-2, 2.35),
    (2.75e-5, 2.1551e-2, -1.98),
    (1.26e-5, 3.149e-2, -0.80),
)


@dataclass
class Steps:
    """The algorithm, one property a step, from the time to the azimuth. Angles are in radians."""

    #: Since the start of 1970, in UTC.
    seconds: Floats
    latitude: float
    longitude: float
    pressure: float
    temperature: float
    delta_t: float

    #: The earth's spin, in radians a day.
    sidereal_rate = 6.30038809903
    #: The 18.6-year wobble of the earth's axis, as it shows in the obliquity.
    nodding_rate = 9.252e-4
    #: The slow correction to the longitude, in thousands of days, from the fifth power down.
    drift_coefficients: ClassVar[tuple[float, ...]] = (
        -2.30796e-7,
        3.7976e-6,
        -2.0458e-5,
        3.976e-5,
        0.0,
        0.0,
    )

    @cached_property
    def days(self) -> Floats:
        """Universal time since the epoch, which the earth's spin follows."""
        return self.seconds / DAY - EPOCH

    @cached_property
    def t(self) -> Floats:
        """Terrestrial time since the epoch, which the orbit follows."""
        return self.days + self.delta_t / DAY

    def phase(self, rate: float) -> Floats:
        """Return the angle that a steady motion has turned through since the epoch."""
        return rate * self.t

    @cached_property
    def anomaly(self) -> Floats:
        """The earth's mean angle from its closest approach to the sun."""
        return self.phase(1.72019e-2) - 0.0563

    @property
    def yearly_swing(self) -> Floats:
        """How far the earth runs ahead of a steady motion, to first order in the eccentricity."""
        return 3.34118e-2 * np.sin(self.anomaly)

    @property
    def orbit(self) -> Floats:
        """The earth's longitude on an undisturbed ellipse."""
        steady = 1.74094 + self.phase(1.7202768683e-2)
        return steady + self.yearly_swing + 3.488e-4 * np.sin(2 * self.anomaly)

    @property
    def perturbations(self) -> Floats:
        """The pull of the moon and the planets."""
        terms = (_MOON, *_PLANETS)
        return floats(sum(size * np.sin(self.phase(rate) + start) for size, rate, start in terms))

    @property
    def drift(self) -> Floats:
        """A polynomial fitted over twenty years. Outside them it runs away."""
        return floats(np.polyval(self.drift_coefficients, self.t / 1000))

    @property
    def heliocentric_longitude(self) -> Floats:
        return self.orbit + self.perturbations + self.drift

    @cached_property
    def nutation(self) -> Floats:
        return 8.33e-5 * np.sin(self.phase(9.252e-4) - 1.173)

    @cached_property
    def obliquity(self) -> Floats:
        nodding = 4.46e-5 * np.sin(self.phase(self.nodding_rate) + 0.397)
        return 0.409086 - self.phase(6.21e-9) + nodding

    @cached_property
    def solar_longitude(self) -> Floats:
        """The sun seen from the earth's centre. The constant is the aberration of light."""
        return self.heliocentric_longitude + np.pi + self.nutation - 9.932e-5

    @property
    def right_ascension(self) -> Floats:
        longitude = self.solar_longitude
        return np.arctan2(np.sin(longitude) * np.cos(self.obliquity), np.cos(longitude))

    @cached_property
    def declination(self) -> Floats:
        return np.arcsin(np.sin(self.obliquity) * np.sin(self.solar_longitude))

    @cached_property
    def hour_angle(self) -> Floats:
        sidereal_time = self.sidereal_rate * self.days + 4.8824623 + 0.9174 * self.nutation
        return sidereal_time + self.longitude - self.right_ascension

    @cached_property
    def parallax_shift(self) -> Floats:
        """The change in right ascension from the earth's centre to its surface."""
        return -PARALLAX * np.cos(self.latitude) * np.sin(self.hour_angle)

    @cached_property
    def local_declination(self) -> Floats:
        offset = np.sin(self.latitude) - self.declination * np.cos(self.latitude)
        return self.declination - PARALLAX * offset

    @cached_property
    def cos_local_hour_angle(self) -> Floats:
        return np.cos(self.hour_angle) + self.parallax_shift * np.sin(self.hour_angle)

    @property
    def sin_local_hour_angle(self) -> Floats:
        return np.sin(self.hour_angle) - self.parallax_shift * np.cos(self.hour_angle)

    @cached_property
    def altitude(self) -> Floats:
        """The sun's height above the horizon, before refraction."""
        seasonal = np.sin(self.latitude) * np.sin(self.local_declination)
        daily = np.cos(self.latitude) * np.cos(self.local_declination) * self.cos_local_hour_angle
        return np.arcsin(np.clip(seasonal + daily, -1, 1))

    def bent_altitude(self, altitude: Floats) -> Floats:
        """Return the angle whose cotangent the refraction is proportional to."""
        return altitude + 0.0031376 / (altitude + 0.089186)

    @property
    def refraction(self) -> Floats:
        """How far the air lifts the sun. As in SPA, it is zero once the whole disc has set."""
        lowest = np.radians(LOWEST_VISIBLE)
        air = 0.084217 * self.pressure / ATMOSPHERE / (273 + self.temperature)
        lift = air / np.tan(self.bent_altitude(np.maximum(self.altitude, lowest)))
        return np.where(self.altitude >= lowest, lift, 0.0)

    @property
    def southward(self) -> Floats:
        """The sun's southward component, divided by the cosine of its declination."""
        tipped = np.tan(self.local_declination) * np.cos(self.latitude)
        return self.cos_local_hour_angle * np.sin(self.latitude) - tipped

    @property
    def azimuth(self) -> Floats:
        """The sun's bearing from south, positive to the west."""
        return np.arctan2(self.sin_local_hour_angle, self.southward)

    def angles(self) -> Floats:
        """Return rows of zenith, apparent zenith and azimuth from north, in degrees."""
        zenith = 90 - np.degrees(self.altitude)
        azimuth = (180 + np.degrees(self.azimuth)) % 360
        return np.array([zenith, zenith - np.degrees(self.refraction), azimuth])


def locate(
    seconds: Floats,
    latitude: float,
    longitude: float,
    elevation: float,
    pressure: float,
    temperature: float,
    delta_t: float,
) -> Floats:
    """Return what ``spa.locate`` does. The elevation is too small a matter for this algorithm."""
    site = (np.radians(latitude), np.radians(longitude), pressure, temperature, delta_t)
    blocks = np.split(seconds, range(BLOCK, seconds.size, BLOCK))
    return np.hstack([Steps(block, *site).angles() for block in blocks])
