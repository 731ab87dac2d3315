"""The solar fraction F of Equations 12 and 13, at Alexandria or on any weather."""

from dataclasses import dataclass
from functools import cache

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


@dataclass(frozen=True, eq=False)
class Sunlight:
    """The sunlit instants of a year, and what each of the four mounts makes of them."""

    #: The day or the month that each instant is added up under.
    period: np.ndarray
    #: Wh/m² on a plane that faces the sun.
    beam: Floats
    zenith: Floats
    mounts: dict[str, tracking.Tracking]

    def fraction(
        self, length_ratio: float, *, eight_to_four: bool = False, literal: bool = False
    ) -> pd.Series:
        """Return each mount's F over the year, for an absorber ``length_ratio`` times f long.

        F is a share of the beam that faces the sun. Read ``literal``-ly, the paper divides by the
        radiation on the horizontal instead. ``eight_to_four`` counts only those solar hours.
        """
        collected, offered = self._energy(length_ratio, eight_to_four, literal)
        return collected.sum() / offered.sum()

    def by_period(
        self, length_ratio: float, *, eight_to_four: bool = False, literal: bool = False
    ) -> pd.DataFrame:
        """Return F for each period that has any beam, with a column for each mount."""
        collected, offered = self._energy(length_ratio, eight_to_four, literal)
        return collected.div(offered, axis="index")

    def by_length(
        self, ratios: Floats, *, eight_to_four: bool = False, literal: bool = False
    ) -> pd.DataFrame:
        """Return F over the year for each L/f, with a column for each mount."""
        rows = [self.fraction(r, eight_to_four=eight_to_four, literal=literal) for r in ratios]
        return pd.DataFrame(rows, index=pd.Index(ratios, name="L/f"))

    def collected(self, length_ratio: float, *, eight_to_four: bool = False) -> pd.DataFrame:
        """Return Equation 13 in Wh per m² of aperture, for each period and mount, with ρ = 1."""
        return self._energy(length_ratio, eight_to_four, False)[0]

    def _energy(
        self, length_ratio: float, eight_to_four: bool, literal: bool
    ) -> tuple[pd.DataFrame, pd.Series]:
        # A polar trough's rotation is the hour angle.
        counted = np.abs(self.mounts["polar"].rotation) <= (60 if eight_to_four else 180)
        beam = self.beam * counted
        columns = {
            name: np.bincount(self.period, beam * _share(mount, length_ratio))
            for name, mount in self.mounts.items()
        }
        offered = np.bincount(self.period, beam * cosd(self.zenith) if literal else beam)
        return pd.DataFrame(columns)[offered > 0], pd.Series(offered)[offered > 0]


def _share(mount: tracking.Tracking, length_ratio: float) -> Floats:
    lit = optics.end_loss_factor(angles.shadow_angle(mount), 1, length_ratio)
    return floats(lit * tracking.cosine(mount.incidence))


@cache
def alexandria(lowest_sun: float = LOWEST_SUN, *, stepped: bool = False) -> Sunlight:
    """Return the paper's year, day by day: Table 1's radiation, all of it taken as beam."""
    day, time = np.meshgrid(np.arange(1, 366), np.arange(_STEP / 2, 24, _STEP))
    declination = sun.declination(day)
    zenith, _ = sun.angles(angles.LATITUDE, declination, sun.hour_angle(time))
    up = zenith < 90 - lowest_sun
    beam = radiation(day[up], time[up], stepped=stepped) / cosd(zenith[up]) * _STEP
    return Sunlight(day[up], beam, zenith[up], angles.mounts(declination[up], time[up]))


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
    return Sunlight(weather.month[up], beam[up], zenith[up], mounts)
