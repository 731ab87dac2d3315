"""The sun in each hour of a 365-day year, on which modelled weather is built."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, atan2d, cosd, floats, sind
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import clearsky, meanday


@dataclass(frozen=True)
class Year:
    """The sun in each hour of a year. Its textbook angles are taken from its true position."""

    latitude: float
    times: pd.DatetimeIndex
    month: np.ndarray  # January is 0
    day: Floats
    zenith: Floats
    apparent_zenith: Floats
    declination: Floats
    hour_angle: Floats

    @classmethod
    def at(cls, latitude: float, longitude: float, utc_offset: float | None) -> "Year":
        times = clearsky.hours_of_year(longitude, utc_offset)
        position = sun.position(times, latitude, longitude)
        east, north, up = sun.vector(position["zenith"], position["azimuth"]).T
        pole = sind(latitude) * up + cosd(latitude) * north
        meridian = cosd(latitude) * up - sind(latitude) * north
        return cls(
            latitude,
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
        return floats(np.bincount(self.month, floats(hourly)) / (24 * MONTH_DAYS))

    def daily_kwh(self, power: ArrayLike) -> Floats:
        """Return each month's mean daily sum, in kWh/m², of one value an hour in W/m²."""
        return self.mean(power) * 24 / 1000

    def cloudless_beam(self, elevation: float, turbidity: float) -> Floats:
        return clearsky.irradiance(self.apparent_zenith, self.day, elevation, turbidity)[0]

    @property
    def extraterrestrial(self) -> Floats:
        """The radiation above the atmosphere on each hour's day, in kWh/m²."""
        return meanday.extraterrestrial(self.latitude, self.declination, self.day)
