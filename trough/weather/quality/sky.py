"""Measures of how well a series' sunshine fits the sun of some place and clock.

Every threshold here is ours, and was tried on several hundred typical years.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, atan2d, cosd, floats, sind
from trough.weather.cells.layout import IRRADIANCE
from trough.weather.synthetic.meanday import above_atmosphere

MINUTES_A_DEGREE = 4

_MOST_ROWS = 20_000
_CLOSURE_ROWS = 2000  # which fix a shift to the minute
_BRIGHTEST = 1600.0  # W/m²; above this the unit is wrong, whatever the place


@dataclass(frozen=True)
class Closure:
    """The rms error of GHI = DNI cos z + DHI, in W/m², with the sun some minutes later."""

    shifts: Floats
    errors: Floats

    @property
    def minutes(self) -> float:
        """The shift that gives the least error."""
        return float(self.shifts[self.errors.argmin()])

    @property
    def least(self) -> float:
        return float(self.errors.min())

    def at(self, minutes: float) -> float:
        return float(np.interp(minutes, self.shifts, self.errors))

    @property
    def sharp(self) -> bool:
        """Whether half an hour either way makes the error plainly worse."""
        return self.least < 0.8 * min(self.at(self.minutes - 30), self.at(self.minutes + 30))


@dataclass(frozen=True)
class Sky:
    """An even sample of a series' rows, with Spencer's sun, which is good to a minute."""

    #: By irradiance, and ``hours``, ``month``, ``hour``, ``declination``, ``top`` (the W/m² above
    #: the atmosphere) and ``angle`` (the hour angle at Greenwich).
    rows: dict[str, Floats]
    #: The rows that each of these stands for.
    stride: int

    @classmethod
    def of(cls, data: pd.DataFrame) -> "Sky":
        stride = -(-len(data) // _MOST_ROWS)
        while math.gcd(stride, 30) > 1:  # so that the sample meets every time of day
            stride += 1
        index = data.index[::stride]
        hours = index.tz_convert(None).to_numpy("datetime64[s]").astype(np.int64) % 86400 / 3600
        day = floats(index.tz_convert("UTC").day_of_year) + hours / 24
        rows = {
            name: floats(data[name])[::stride] for name in (*IRRADIANCE, "hours") if name in data
        }
        rows |= {"month": floats(index.month), "hour": floats(index.hour)}
        rows |= {"declination": sun.declination(day - 0.5, "spencer"), "top": above_atmosphere(day)}
        return cls(rows | {"angle": sun.hour_angle(hours + sun.equation_of_time(day) / 60)}, stride)

    def only(self, chosen: np.ndarray) -> "Sky":
        return Sky({name: values[chosen] for name, values in self.rows.items()}, self.stride)

    def without(self, role: str) -> "Sky":
        return Sky({name: rows for name, rows in self.rows.items() if name != role}, self.stride)

    @property
    def days(self) -> float:
        return float(self.rows["hours"].sum()) * self.stride / 24

    def height(self, latitude: ArrayLike, longitude: ArrayLike) -> Floats:
        """Return cos z, with a last axis of rows. A sun that is later is a place further east."""
        phi, lam = floats(latitude)[..., None], floats(longitude)[..., None]
        up, south, west = self._sun
        return sind(phi) * up + cosd(phi) * (cosd(lam) * south - sind(lam) * west)

    @cached_property
    def _sun(self) -> tuple[Floats, Floats, Floats]:
        declination, angle = self.rows["declination"], self.rows["angle"]
        return sind(declination), cosd(declination) * cosd(angle), cosd(declination) * sind(angle)

    @cached_property
    def whole(self) -> "Sky | None":
        """Daylight rows that have all three irradiances, if there are enough to test."""
        if not {"dni", "ghi", "dhi"} <= self.rows.keys():
            return None
        dni, ghi, dhi = (self.rows[role] for role in ("dni", "ghi", "dhi"))
        lit = np.flatnonzero((ghi > 0) & np.isfinite(dni + dhi))
        if (dni[lit] > 0).sum() < 6:
            return None
        return self.only(
            lit[np.linspace(0, len(lit) - 1, min(len(lit), _CLOSURE_ROWS)).astype(int)]
        )

    def errors(self, latitude: ArrayLike, longitude: float, minutes: ArrayLike = 0) -> Floats:
        """Return the closure's rms error in W/m², for some latitudes or some shifts."""
        if (lit := self.whole) is None:
            return np.full(np.broadcast(latitude, minutes).shape, np.nan)
        height = np.maximum(lit.height(latitude, longitude + floats(minutes) / MINUTES_A_DEGREE), 0)
        misses = lit.rows["dni"] * height + (lit.rows["dhi"] - lit.rows["ghi"])
        return floats(np.sqrt(np.mean(misses**2, axis=-1)))

    def closure(self, latitude: float, longitude: float) -> Closure | None:
        """Return the closure for shifts of up to half a day, if the rows have all three parts."""
        if self.whole is None:
            return None
        coarse = np.arange(-720.0, 721, 30)
        rough = self.errors(latitude, longitude, coarse)
        fine = coarse[rough.argmin()] + np.arange(-20.0, 21)
        shifts, first = np.unique(np.append(fine, coarse), return_index=True)
        return Closure(shifts, np.append(self.errors(latitude, longitude, fine), rough)[first])

    @cached_property
    def _light(self) -> tuple[str, Floats]:
        role = next(role for role in ("ghi", "bhi", "dni") if role in self.rows)
        return role, np.nan_to_num(self.rows[role])

    def impossible(self, latitude: float, longitude: float) -> float:
        """Return the share of the light that the sun cannot have given.

        That is light at night, or more on the level than arrives above the atmosphere.
        """
        # In half a row's interval the sun may climb 7.5° an hour, and refraction adds to that.
        zenith = np.degrees(np.arccos(self.height(latitude, longitude).clip(-1, 1)))
        zenith -= 1 + 7.5 * self.rows["hours"]
        shares = [0.0]
        for role in filter(self.rows.__contains__, ("dni", "ghi", "bhi")):
            light = np.nan_to_num(self.rows[role])
            peak = float(np.quantile(light, 0.99))
            wrong = (zenith > 90) & (light > peak / 20)
            if role != "dni" and peak < _BRIGHTEST:
                wrong |= light > 50 + self.rows["top"] * cosd(zenith.clip(0, 90))
            if wrong.sum() > 1 and peak > 20:
                shares.append(float(light[wrong].sum() / light.sum()))
        return max(shares)

    @cached_property
    def _clear(self) -> "Sky":
        """The brightest row of each month and hour, which traces a clear day."""
        cell = self.rows["month"] * 24 + self.rows["hour"]
        order = np.lexsort((-self._light[1], cell))
        brightest = order[np.diff(cell[order], prepend=-1) > 0]
        # A few hours that spill into another month would be half a day, and lean.
        month = self.rows["month"].astype(int)
        hours = np.bincount(month, self.rows["hours"]) * self.stride
        return self.only(brightest[hours[month[brightest]] >= min(24, hours.max())])

    def lean(self, longitude: float) -> float:
        """Return the minutes by which the clear day's middle comes before solar noon, or NaN."""
        light, angle = self._clear._light[1], self._clear.rows["angle"] + longitude
        west, south = light @ sind(angle), light @ cosd(angle)
        # Under the midnight sun a day has little shape, and part of a day has the wrong one.
        if np.hypot(west, south) <= 0.3 * light.sum() or len(set(self._clear.rows["hour"])) < 8:
            return np.nan
        return -float(atan2d(west, south)) * MINUTES_A_DEGREE

    def seasons_reversed(self, latitude: float) -> bool:
        """Whether the sun shines for more of the day in winter than in summer."""
        light, month = self._clear._light[1], self._clear.rows["month"]
        lit = month[light > light.max() / 20]
        june, december = (np.isin(lit, season).sum() for season in ((5, 6, 7), (11, 12, 1)))
        return bool(len(set(lit)) >= 10 and (december - june) * np.sign(latitude) >= 4)
