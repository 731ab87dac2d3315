"""Figure 6, the daily efficiency, and the numbers behind what the text says of it, in points."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from trough.arrays import Floats, floats
from trough.papers.hegazy.efficiency import DAILY, DECLINATIONS, Settings, daily_efficiency

#: The latitudes of the four panels.
LATITUDES = (0, 15, 30, 45)
#: Every whole Ψ, so that an axis's angle is also its index.
PSI = np.arange(91)
#: Points. Two curves that are closer than this cannot be ranked on a graph.
TIE = 0.5

_WINTER, _SUMMER = [0, 1], [4, 3]


@dataclass(frozen=True)
class DailyEfficiency:
    """Figure 6 under one reading. The other fields feed it wrong inputs, to test the checks."""

    settings: Settings = DAILY
    #: Where Ψ is counted from, in degrees anticlockwise from south.
    psi_origin: float = 0
    declination_sign: int = 1
    #: Degrees added to each latitude.
    latitude_error: float = 0
    #: The Ψ to which the paper would turn an E–W trough that is short of space.
    turned_to: int = 70

    def panel(self, latitude: float) -> Floats:
        """Return one panel, with ``PSI`` down and the ``DECLINATIONS`` across. Do not change it."""
        return _panel(self, latitude)

    def beyond_15(self) -> Floats:
        """Return the panels for 30° and 45°, where the paper tells summer from winter."""
        return np.stack([self.panel(30), self.panel(45)])

    def summer_lead(self, psi: slice) -> Floats:
        """Return each summer day's efficiency less its winter twin's, at 30° and 45°."""
        panels = self.beyond_15()[:, psi]
        return floats(panels[..., _SUMMER] - panels[..., _WINTER])

    def summer_shortfall(self) -> float:
        """Return the most by which N–S trails a summer day's best axis, at 30° and 45°."""
        days = self.beyond_15()[..., _SUMMER]
        return float((days.max(axis=1) - days[:, 0]).max())

    def winter_disorder(self) -> float:
        """Return the most by which E–W is not best, or N–S not worst, on a winter day."""
        days = self.beyond_15()[..., _WINTER]
        return float(np.max([days.max(axis=1) - days[:, 90], days[:, 0] - days.min(axis=1)]))

    def cost_of_turning(self) -> float:
        """Return the most that any day loses when the axis turns from E–W to ``turned_to``."""
        losses = [self.panel(x)[90] - self.panel(x)[self.turned_to] for x in LATITUDES]
        return float(np.max(losses))

    def steady_level(self) -> float:
        """Return the mean of all the curves from Ψ = 60° to 70°."""
        return float(np.mean([self.panel(latitude)[60:71] for latitude in LATITUDES]))

    def swing(self, latitude: float) -> float:
        """Return the range over the year at Ψ = 65°, the middle of the paper's steady band."""
        return float(np.ptp(self.panel(latitude)[65]))

    def steadiest_psi(self, latitude: float) -> float:
        """Return the Ψ at which the range over the year is least."""
        return float(np.ptp(self.panel(latitude), axis=1).round(9).argmin())

    def stray_psi(self) -> float:
        """Return whichever panel's steadiest Ψ is furthest from 65°."""
        return max(map(self.steadiest_psi, LATITUDES), key=lambda psi: abs(psi - 65))

    def north_south_limit(self) -> float:
        """Return the latitude at which some axis first beats N–S on some day, by a ``TIE``."""
        leads: list[float] = []
        while len(leads) < 60 and max(leads, default=0) <= TIE:
            days = _efficiency(self, len(leads), PSI[::15])
            leads.append(float((days[1:] - days[0]).max()))
        return float(np.interp(TIE, leads[-2:], range(len(leads))[-2:]))


def _efficiency(figure: DailyEfficiency, latitude: float, psi: np.ndarray) -> Floats:
    place, days = latitude + figure.latitude_error, figure.declination_sign * DECLINATIONS
    return 100 * daily_efficiency(place, days, psi + figure.psi_origin, figure.settings)


@cache
def _panel(figure: DailyEfficiency, latitude: float) -> Floats:
    return _efficiency(figure, latitude, PSI)
