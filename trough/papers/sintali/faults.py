"""Mistakes that the paper does not make. Each shows that one of our checks of it can fail."""

from functools import cached_property

import numpy as np

from trough.arrays import Floats
from trough.papers.sintali.balance import Drivers, Printed
from trough.papers.sintali.misprints import FromCalendar
from trough.sun.grena import Steps


class FromMidnight(FromCalendar):
    @cached_property
    def days(self) -> Floats:
        return super().days + 0.5


class SwingReversed(Steps):
    @property
    def yearly_swing(self) -> Floats:
        return -super().yearly_swing


class WithoutNutation(Steps):
    @cached_property
    def nutation(self) -> Floats:
        return np.zeros_like(self.t)

    @cached_property
    def obliquity(self) -> Floats:
        return 0.409086 - self.phase(6.21e-9)


class Untilted(Steps):
    @property
    def right_ascension(self) -> Floats:
        return self.solar_longitude


class WestPositive(Steps):
    @cached_property
    def hour_angle(self) -> Floats:
        return super().hour_angle - 2 * self.longitude


class ParallaxReversed(Steps):
    @cached_property
    def parallax_shift(self) -> Floats:
        return -super().parallax_shift


class CosineUncorrected(Steps):
    @cached_property
    def cos_local_hour_angle(self) -> Floats:
        return np.cos(self.hour_angle)


class RefractionReversed(Steps):
    @property
    def refraction(self) -> Floats:
        return -super().refraction


class TwoQuadrants(Steps):
    @property
    def azimuth(self) -> Floats:
        return np.arctan(self.sin_local_hour_angle / self.southward)


class GlassNotWarmed(Printed):
    """The absorber's radiation leaves it, and never reaches the glass."""

    def warming(
        self, temperatures: Floats, on_glass: Floats, on_absorber: Floats, now: Drivers
    ) -> Floats:
        rates = super().warming(temperatures, on_glass, on_absorber, now)
        rates[0] -= self.flows(temperatures, now).across_annulus / self.capacities[0]
        return rates
