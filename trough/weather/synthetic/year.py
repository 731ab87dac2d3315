"""The sun in each hour of a 365-day year, on which modelled weather is built."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, atan2d, cosd, floats, sind
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import clearsky, meanday


@dataclass(frozen=True, eq=False)
class Year:
    """A place, and its sun in each hour. The textbook angles are taken from the true position."""

    latitude: float
    longitude: float
    elevation: float
    times: pd.DatetimeIndex
    month: np.ndarray  # January is 0
    day: Floats
    zenith: Floats
    apparent_zenith: Floats
    declination: Floats
    hour_angle: Floats
    _beams: dict[float, Floats] = field(default_factory=dict, repr=False)

    @classmethod
    def at(
        cls, latitude: float, longitude: float, elevation: float, utc_offset: float | None
    ) -> "Year":
        times = clearsky.hours_of_year(longitude, utc_offset)
        position = sun.position(times, latitude, longitude)
        east, north, up = sun.vector(position["zenith"], position["azimuth"]).T
        pole = sind(latitude) * up + cosd(latitude) * north
        meridian = cosd(latitude) * up - sind(latitude) * north
        return cls(
            latitude,
            longitude,
            elevation,
            times,
            times.month.to_numpy() - 1,
            floats(times.day_of_year),
            floats(position["zenith"]),
            floats(position["apparent_zenith"]),
            atan2d(pole, np.hypot(east, meridian)),
            atan2d(-east, meridian),
        )

    def mean(self, hourly: ArrayLike) -> Floats:
        """Return each month's mean of one value an hour."""
        return floats(np.add.reduceat(floats(hourly), _FIRST_HOURS) / (24 * MONTH_DAYS))

    def daily_kwh(self, power: ArrayLike) -> Floats:
        """Return each month's mean daily sum, in kWh/m², of one value an hour in W/m²."""
        return self.mean(power) * 24 / 1000

    def cloudless_beam(self, turbidity: float) -> Floats:
        """Return each hour's DNI in W/m², for a Linke turbidity."""
        if turbidity not in self._beams:
            sky = clearsky.irradiance(self.apparent_zenith, self.day, self.elevation, turbidity)
            self._beams[turbidity] = sky[0]
        return self._beams[turbidity]

    def scaled(self, shape: Floats, ceiling: Floats, daily_kwh: Floats) -> Floats:
        """Scale each month's hours until, cut off at the ceiling, they have the daily sum."""
        shape = shape + 1e-3 * ceiling  # so that any hour can fill up, however dull the month

        def power(scale: Floats) -> Floats:
            return np.minimum(scale[self.month] * shape, ceiling)

        return power(solve(lambda scale: self.daily_kwh(power(scale)), daily_kwh, 0, 1e3))

    @cached_property
    def height(self) -> Floats:
        """Each hour's cos θz, which is zero at night."""
        return np.maximum(cosd(self.apparent_zenith), 0)

    @cached_property
    def day_length(self) -> Floats:
        """Each month's mean hours from sunrise to sunset."""
        return self.mean(meanday.day_length(self.latitude, self.declination))

    @cached_property
    def extraterrestrial(self) -> Floats:
        """The radiation above the atmosphere on each hour's day, in kWh/m²."""
        return meanday.extraterrestrial(self.latitude, self.declination, self.day)


_FIRST_HOURS = 24 * (MONTH_DAYS.cumsum() - MONTH_DAYS)


def solve(
    rising: Callable[[Floats], Floats],
    wanted: Floats,
    least: ArrayLike,
    most: ArrayLike,
    halvings: int = 50,
) -> Floats:
    """Return the twelve values at which a function reaches ``wanted``, or else the nearer limit."""
    low, high = np.zeros(12) + floats(least), np.zeros(12) + floats(most)
    for _ in range(halvings):
        middle = (low + high) / 2
        enough = rising(middle) >= wanted
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return low
