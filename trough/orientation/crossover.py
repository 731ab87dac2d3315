"""Level N–S against level E–W, as an idealised comparison is made realistic one cause at a time.

With no cause, a trough collects only from 8:00 to 16:00, under the flux above the atmosphere,
and loses only the cosine and its unlit end.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from trough import optics, sun, tracking
from trough.arrays import Floats, atan2d, cosd, floats, sind
from trough.collectors import Collector
from trough.weather import Weather, clearsky
from trough.weather.meanday import above_atmosphere

CAUSES = ("Whole day", "Real DNI", "Incidence modifier", "Row shading")
#: The latitudes searched, which stop short of polar night.
LATITUDES = np.arange(0.0, 67, 2)

_LENGTH = 40  # in focal lengths


@dataclass(frozen=True)
class Comparison:
    """A year's sunlit rows. An array with two rows has N–S in the first and E–W in the second."""

    #: The hours of the year that each row stands for, its own length, and its time from noon.
    weight: Floats
    hours: Floats
    from_noon: Floats
    airless: Floats
    dni: Floats
    angles: tracking.Tracking
    collector: Collector

    @cached_property
    def _ideal(self) -> Floats:
        return optics.collection_efficiency(self.angles.incidence, 1, _LENGTH)

    @cached_property
    def _modifier(self) -> Floats:
        return optics.incidence_modifier(self.angles.incidence, self.collector.iam_coefficients)

    def collected(
        self,
        causes: Collection[str],
        *,
        window: float = 8,
        pitch: float | None = None,
        loss: float = 0,
    ) -> Floats:
        """Return kWh/m² a year for N–S and E–W, before the optical losses that they share.

        ``window`` is the working day in hours, centred on solar noon, unless the whole day counts.
        ``pitch`` is in aperture widths, and by default the collector's own. ``loss`` is a steady
        W/m² that the beam must make good before anything is collected.
        """
        whole_day, real_dni, modifier, shading = (cause in causes for cause in CAUSES)
        power = self._ideal * (self.dni if real_dni else self.airless)
        if modifier:
            power *= self._modifier
        if shading:
            if pitch is None:
                pitch = self.collector.row_pitch / self.collector.aperture_width
            power *= optics.row_shading_factor(self.angles.rotation, pitch, 1)
        inside = np.clip((window / 2 - self.from_noon) / self.hours + 0.5, 0, 1)
        weight = self.weight if whole_day else self.weight * inside
        return floats(np.maximum(power - loss, 0) @ weight / 1000)

    def lead(self, causes: Collection[str], **options: float) -> float:
        """Return how much more N–S collects than E–W, in per cent."""
        north_south, east_west = self.collected(causes, **options)
        return float(100 * (north_south / east_west - 1))


def at_site(weather: Weather, collector: Collector) -> Comparison:
    """Set up the comparison on a site's weather."""
    weather.require_year()
    data = weather.data
    rows = data.index.day_of_year, data["dni"], data["hours"], weather.weight
    return _compare(weather.latitude, *weather.sun_angles, *rows, collector=collector)


def under_clear_sky(latitude: float, collector: Collector, turbidity: float = 3) -> Comparison:
    """Set it up for a cloudless sky at sea level, on every fifth day, every 20 minutes."""
    day, hours = np.arange(3.0, 366, 5)[:, None], 1 / 3
    times = np.arange(hours / 2, 24, hours)
    zenith, azimuth = sun.angles(latitude, sun.declination(day), sun.hour_angle(times))
    dni, _ = clearsky.irradiance(zenith, day, 0, turbidity)
    return _compare(latitude, zenith, azimuth, day, dni, hours, 5 * hours, collector=collector)


def _compare(latitude: float, *rows: ArrayLike, collector: Collector) -> Comparison:
    columns = np.broadcast_arrays(*map(floats, rows))
    zenith, azimuth, day, dni, hours, weight = (column[columns[0] < 90] for column in columns)
    east, north, up = sun.vector(zenith, azimuth).T
    from_noon = np.abs(atan2d(east, cosd(latitude) * up - sind(latitude) * north)) / 15
    angles = tracking.single_axis(zenith, azimuth, 0, [[180], [90]])
    return Comparison(weight, hours, from_noon, above_atmosphere(day), dni, angles, collector)


def clear_skies(collector: Collector, turbidity: float = 3) -> list[Comparison]:
    """Return a comparison under a clear sky at each of the ``LATITUDES``."""
    return [under_clear_sky(latitude, collector, turbidity) for latitude in LATITUDES]


def leads(skies: Sequence[Comparison], causes: Collection[str], **options: float) -> Floats:
    """Return N–S's lead in each comparison."""
    return floats([sky.lead(causes, **options) for sky in skies])


def crossing(lead: Floats) -> float | None:
    """Return the first of the ``LATITUDES`` where N–S's lead falls through zero, if it does."""
    behind = np.flatnonzero(lead <= 0)
    if not behind.size:
        return None
    pair = [behind[0], max(behind[0] - 1, 0)]
    return float(np.interp(0, lead[pair], LATITUDES[pair]))
