"""The solar fraction F of Equations 12 and 13, at Alexandria or on any weather."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pandas as pd

from trough import optics, sun, tracking
from trough.arrays import Floats, cosd, floats
from trough.papers.el_kassaby import angles
from trough.papers.el_kassaby.insolation import radiation
from trough.weather import Weather

#: Degrees. Table 1 has light at sunrise, so its radiation over sin α is unbounded there.
LOWEST_SUN = 3.0
_STEP = 1 / 6  # hours

#: The fair readings of F. Equation 13 needs a beam, and the paper has only Table 1's radiation
#: on level ground. As worded, that radiation is turned to face the sun in the numerator alone,
#: and F can pass 1. It may instead have been turned in both, or in neither.
BOTH, NEITHER, AS_WORDED = READINGS = ("Turned in both", "Turned in neither", "As worded")


@dataclass(frozen=True, eq=False)
class Sunlight:
    """The sunlit instants of a year, and what each of the four mounts makes of them."""

    #: The day or the month that each instant is added up under.
    period: np.ndarray
    #: Wh/m² on a plane that faces the sun, and the Wh/m² that F is a share of.
    beam: Floats
    offered: Floats
    #: Degrees from solar noon.
    hour_angle: Floats
    mounts: dict[str, tracking.Tracking]

    def fraction(
        self, length_ratio: float, *, eight_to_four: bool = False, focused: bool = False
    ) -> pd.Series:
        """Return each mount's F over the year, for an absorber ``length_ratio`` times f long.

        ``eight_to_four`` counts only those solar hours. ``focused`` counts only the light that
        an LS-2 keeps in focus, where the paper counts all that meets the aperture.
        """
        collected = self.collected(length_ratio, eight_to_four=eight_to_four, focused=focused)
        return collected.sum() / self._by_period(self.offered, eight_to_four).sum()

    def by_period(
        self, length_ratio: float, *, eight_to_four: bool = False, focused: bool = False
    ) -> pd.DataFrame:
        """Return F for each period that has any beam, with a column for each mount."""
        collected = self.collected(length_ratio, eight_to_four=eight_to_four, focused=focused)
        return collected.div(self._by_period(self.offered, eight_to_four), axis="index").dropna()

    def by_length(
        self, ratios: Floats, *, eight_to_four: bool = False, focused: bool = False
    ) -> pd.DataFrame:
        """Return F over the year for each L/f, with a column for each mount."""
        rows = [self.fraction(x, eight_to_four=eight_to_four, focused=focused) for x in ratios]
        return pd.DataFrame(rows, index=pd.Index(ratios, name="L/f"))

    def collected(
        self, length_ratio: float, *, eight_to_four: bool = False, focused: bool = False
    ) -> pd.DataFrame:
        """Return Equation 13 in Wh per m² of aperture, for each period and mount, with ρ = 1."""
        columns = {}
        for name, (on_aperture, shadow_angle) in self._light.items():
            lit = on_aperture * optics.end_loss_factor(shadow_angle, 1, length_ratio)
            if focused:
                lit *= self._focus[name]
            columns[name] = self._by_period(lit, eight_to_four)
        return pd.DataFrame(columns)

    @cached_property
    def _light(self) -> dict[str, tuple[Floats, Floats]]:
        return {
            name: (self.beam * tracking.cosine(mount.incidence), angles.shadow_angle(mount))
            for name, mount in self.mounts.items()
        }

    @cached_property
    def _focus(self) -> dict[str, Floats]:
        return {name: optics.focus_factor(mount.defocus) for name, mount in self.mounts.items()}

    def _by_period(self, energy: Floats, eight_to_four: bool) -> pd.Series:
        counted = np.abs(self.hour_angle) <= (60 if eight_to_four else 180)
        return pd.Series(np.bincount(self.period, energy * counted)).iloc[1:]


def alexandria(
    reading: str = BOTH, *, lowest_sun: float = LOWEST_SUN, stepped: bool = False
) -> Sunlight:
    """Return the paper's year, day by day, under one of the ``READINGS``."""
    return _alexandria(READINGS.index(reading), lowest_sun, stepped)


@cache
def _alexandria(reading: int, lowest_sun: float, stepped: bool) -> Sunlight:
    day, time, zenith, mounts = _instants(lowest_sun)
    level = radiation(day, time, stepped=stepped) * _STEP
    turned = level / cosd(zenith)
    beam, offered = ((turned, turned), (level, level), (turned, level))[reading]
    return Sunlight(day, beam, offered, sun.hour_angle(time), mounts)


@cache
def _instants(lowest_sun: float) -> tuple[np.ndarray, Floats, Floats, dict[str, tracking.Tracking]]:
    day, time = np.meshgrid(np.arange(1, 366), np.arange(_STEP / 2, 24, _STEP))
    declination = sun.declination(day)
    zenith, _ = sun.angles(angles.LATITUDE, declination, sun.hour_angle(time))
    up = zenith < 90 - lowest_sun
    return day[up], time[up], zenith[up], angles.mounts(declination[up], time[up])


def at_site(weather: Weather) -> Sunlight:
    """Return a site's year, month by month, with its own DNI.

    The daily mount faces the noon sun, because Equation 4 fails where the sun does not set.
    """
    weather.require_year()
    zenith, azimuth = weather.sun_angles
    beam = floats(weather.data["dni"]) * weather.weight
    up = (zenith <= 90) & (beam > 0)
    position = zenith[up], azimuth[up]
    mounts = {name: tracking.mount(name, *position, weather.latitude) for name in angles.MOUNTS}
    # A polar trough's rotation is the hour angle, but for its sign.
    return Sunlight(weather.month[up], beam[up], beam[up], mounts["polar"].rotation, mounts)
