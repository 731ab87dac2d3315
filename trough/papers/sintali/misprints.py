"""Equations 1–26 with one misprint at a time. Plain damage to our copy is not among them."""

from functools import cached_property

import numpy as np
import pandas as pd

from trough.arrays import Floats, floats
from trough.sun.grena import Steps
from trough.sun.spa import DAY


def day_count(year: Floats, month: Floats, day: Floats, hours: Floats) -> Floats:
    """Eq 1: days since noon on 31 December 2002, if the year is taken to start in March."""
    return (
        np.floor(365.25 * (year - 2000))
        + np.floor(30.6001 * (month + 1))
        + day
        + hours / 24
        - 1158.5
    )


class FromCalendar(Steps):
    """Eq 1 repaired. ``Steps`` reaches the same count from seconds, without a calendar."""

    def date(self) -> tuple[Floats, Floats, Floats]:
        year, month, day = self.civil_date()
        early = month <= 2
        return year - early, month + 12 * early, day

    def civil_date(self) -> tuple[Floats, Floats, Floats]:
        dates = pd.to_datetime(self.seconds, unit="s")
        return floats(dates.year), floats(dates.month), floats(dates.day)

    @cached_property
    def days(self) -> Floats:
        return day_count(*self.date(), self.seconds % DAY / 3600)


class JanuaryFirst(FromCalendar):
    def date(self) -> tuple[Floats, Floats, Floats]:
        return self.civil_date()


class HoursTwice(FromCalendar):
    def date(self) -> tuple[Floats, Floats, Floats]:
        year, month, day = super().date()
        return year, month, day + self.seconds % DAY / DAY


class UndefinedSigma(Steps):
    """The only σ that the paper defines is Stefan and Boltzmann's, whose sine is all but zero."""

    @property
    def yearly_swing(self) -> Floats:
        return np.zeros_like(self.t)


class LostBracket(Steps):
    @property
    def drift(self) -> Floats:
        t2 = self.t / 1000
        *bracket, last = self.drift_coefficients[:4]
        return floats(np.polyval(bracket, t2) * t2 + last * t2**2)


class WrongNodding(Steps):
    nodding_rate = 9.262e-4


class Cosecant(Steps):
    @property
    def right_ascension(self) -> Floats:
        longitude = self.solar_longitude
        return np.arctan(np.sin(longitude) / np.sin(self.obliquity) * np.cos(longitude))


class ShortRate(Steps):
    sidereal_rate = 6.3003880990


class ParallaxAdded(Steps):
    @property
    def sin_local_hour_angle(self) -> Floats:
        return np.sin(self.hour_angle) + self.parallax_shift * np.cos(self.hour_angle)


class MisplacedFraction(Steps):
    def bent_altitude(self, altitude: Floats) -> Floats:
        return (altitude + 0.0031376) / (altitude + 0.089186)


class EastPositive(Steps):
    @property
    def azimuth(self) -> Floats:
        return -super().azimuth


class SineForAngle(Steps):
    @cached_property
    def altitude(self) -> Floats:
        return np.sin(super().altitude)


#: Each misprint under its ``item`` and ``where`` in the errata.
MISPRINTS: dict[tuple[str, str], type[Steps]] = {
    ("Eq 1", "January and February"): JanuaryFirst,
    ("Eq 1", "day of the month"): HoursTwice,
    ("Eq 4", "yearly term"): UndefinedSigma,
    ("Eq 8", "bracket"): LostBracket,
    ("Eq 11", "frequency"): WrongNodding,
    ("Eq 13", "right ascension"): Cosecant,
    ("Eq 15", "last digit"): ShortRate,
    ("Eq 21", "sign"): ParallaxAdded,
    ("Eq 23", "fraction"): MisplacedFraction,
    ("Eq 25", "direction"): EastPositive,
    ("Eq 26", "left side"): SineForAngle,
}


def together(*readings: type[Steps]) -> type[Steps]:
    """Return the algorithm with several misprints at once."""
    return type("Together", (*readings, Steps), {})


#: Every misprint in the formulae for the zenith and azimuth, with the words round them read kindly.
AS_PRINTED = together(
    JanuaryFirst,
    UndefinedSigma,
    LostBracket,
    WrongNodding,
    Cosecant,
    ShortRate,
    ParallaxAdded,
    MisplacedFraction,
)


class WithoutDrift(Steps):
    """The repaired algorithm with Eq 8 left out."""

    drift_coefficients = (0.0,)
