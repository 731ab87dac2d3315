"""Level N–S against level E–W, as an idealised comparison is made realistic one cause at a time.

With no cause, a trough collects only from 8:00 to 16:00, under the flux above the atmosphere,
and loses only the cosine and its unlit end.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough import optics, sun, tracking
from trough.arrays import Floats, atan2d, cosd, floats, sind
from trough.collectors import Collector
from trough.errors import InputError
from trough.orientation.yields import row_blocks
from trough.weather import Weather
from trough.weather.synthetic import clearsky
from trough.weather.synthetic.meanday import above_atmosphere

WHOLE_DAY = "Whole day"
CAUSES = (WHOLE_DAY, "Real DNI", "Incidence modifier", "Row shading")
#: The latitudes searched, which stop short of polar night.
LATITUDES = np.arange(0.0, 67, 2)

_LENGTH = 40  # in focal lengths


@dataclass(frozen=True)
class Comparison:
    """A year's sunlit rows. An array with two rows has N–S in the first and E–W in the second."""

    #: The collector's own row pitch, in aperture widths.
    pitch: float
    #: The hours of the year that each row stands for, its own length, and its solar time.
    weight: Floats
    hours: Floats
    solar_time: Floats
    #: W/m², above the atmosphere and on the ground.
    airless: Floats
    dni: Floats
    #: What the cosine and the unlit end leave, and the incidence modifier.
    ideal: Floats
    modifier: Floats
    rotation: Floats

    def power(self, causes: Collection[str], pitch: float | None = None) -> Floats:
        """Return each row's W/m² for N–S and E–W, whatever the hour."""
        if unknown := set(causes) - set(CAUSES):
            raise InputError(f"unknown cause {min(unknown)!r}: use any of {', '.join(CAUSES)}")
        _, real_dni, modifier, shading = (cause in causes for cause in CAUSES)
        power = self.ideal * (self.dni if real_dni else self.airless)
        if modifier:
            power *= self.modifier
        if shading:
            pitch = self.pitch if pitch is None else pitch
            power *= optics.row_shading_factor(self.rotation, pitch, 1)
        return power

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
        inside = np.clip((window / 2 - np.abs(self.solar_time - 12)) / self.hours + 0.5, 0, 1)
        weight = self.weight if WHOLE_DAY in causes else self.weight * inside
        return floats(np.maximum(self.power(causes, pitch) - loss, 0) @ weight / 1000)

    def by_time(self, causes: Collection[str]) -> tuple[Floats, Floats]:
        """Return the solar times of a clear sky's rows, and the year's mean W/m² at each."""
        times, slot = np.unique(self.solar_time.round(6), return_inverse=True)
        days = self.weight / self.hours
        return times, floats([np.bincount(slot, row * days) for row in self.power(causes)]) / 365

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
    columns = [column.ravel() for column in np.broadcast_arrays(*map(floats, rows))]

    def fields(some: np.ndarray) -> tuple[Floats, ...]:
        zenith, azimuth, day, dni, hours, weight = (column[some] for column in columns)
        east, north, up = sun.vector(zenith, azimuth).T
        solar_time = 12 - atan2d(east, cosd(latitude) * up - sind(latitude) * north) / 15
        angles = tracking.single_axis(zenith, azimuth, 0, [[180], [90]])
        ideal = optics.collection_efficiency(angles.incidence, 1, _LENGTH)
        modifier = collector.incidence_modifier(angles.incidence)
        airless = above_atmosphere(day)
        return weight, hours, solar_time, airless, dni, ideal, modifier, angles.rotation

    pieces = zip(*map(fields, row_blocks(columns[0] < 90)), strict=True)
    joined = [np.concatenate(piece, axis=-1) for piece in pieces]
    return Comparison(collector.row_pitch / collector.aperture_width, *joined)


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
