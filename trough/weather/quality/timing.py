"""Whether a series keeps time with the sun, and what is likely wrong if it does not."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough import sun
from trough.arrays import Floats, atan2d, cosd, floats, sind, wrap

_SAMPLE = 2000  # rows, which fix a shift to the minute
_CLOSED = 5.0  # W/m² rms
_LEAST_SHIFT = 10  # minutes that the closure can show
_LEAST_LEAN = 40  # minutes that the shape of the day can show, with no closure
_MINUTES_A_DEGREE = 4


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


def closure_errors(
    data: pd.DataFrame, latitude: float, longitude: float
) -> Callable[[Floats], Floats]:
    """Return the closure's rms error in daylight, as a function of the shifts in minutes."""
    dni, ghi, dhi = (floats(data[role]) for role in ("dni", "ghi", "dhi"))
    rows = np.flatnonzero((ghi > 0) & np.isfinite(dni + dhi))
    rows = rows[np.linspace(0, len(rows) - 1, min(len(rows), _SAMPLE)).astype(int)]
    declination, hour_angle = _angles(data.index[rows], longitude)

    def errors(shifts: Floats) -> Floats:
        later = hour_angle + shifts[:, None] / _MINUTES_A_DEGREE
        height = np.maximum(cosd(sun.angles(latitude, declination, later)[0]), 0)
        return floats(np.sqrt(np.mean((dni[rows] * height + dhi[rows] - ghi[rows]) ** 2, axis=1)))

    return errors


def closure(data: pd.DataFrame, latitude: float, longitude: float) -> Closure | None:
    """Return the closure for shifts of up to half a day, if the data have all three parts."""
    if not {"dni", "ghi", "dhi"} <= set(data):
        return None
    if ((data["dni"] > 0) & (data["ghi"] > 0) & data["dhi"].notna()).sum() < 6:
        return None
    errors = closure_errors(data, latitude, longitude)
    coarse = np.arange(-720.0, 721, 30)
    rough = errors(coarse)
    fine = coarse[rough.argmin()] + np.arange(-20.0, 21)
    shifts, first = np.unique(np.append(fine, coarse), return_index=True)
    return Closure(shifts, np.append(errors(fine), rough)[first])


def review(data: pd.DataFrame, latitude: float, longitude: float) -> list[str]:
    """Return warnings about a time shift, a flipped sign, or parts that do not add up."""
    fit = closure(data, latitude, longitude)
    if fit and fit.at(0) < _CLOSED:
        return []
    level = float(data["ghi"][data["ghi"] > 0].mean()) if fit else 0.0
    if fit and fit.least > 0.15 * level:
        mirrored = closure(data, -latitude, longitude)
        if mirrored and mirrored.least < fit.least / 2:
            return [_FLIPPED_LATITUDE]
    elif not fit and _seasons_reversed(data, latitude):
        return [_FLIPPED_LATITUDE]

    month = data.index.month
    halves = (data[(month >= 5) & (month <= 8)], data[(month >= 12) | (month <= 2)])
    if fit:
        fits = [closure(half, latitude, longitude) for half in halves]
        june, january = (fit.minutes if fit and fit.sharp else np.nan for fit in fits)
    else:
        june, january = (_lean(half, longitude) for half in halves)
    if 45 <= (january - june) * np.sign(latitude) <= 75:
        return [
            "There is a time shift of an hour between summer and winter, so the stamps seem to "
            "keep daylight saving time: give --zone as a name, such as Europe/Rome."
        ]

    if fit and abs(fit.minutes) >= _LEAST_SHIFT and fit.least < 0.75 * fit.at(0):
        return [
            f"There is a time shift: GHI = DNI cos z + DHI closes best with the sun "
            f"{_when(fit.minutes)} than the stamps say ({fit.least:.0f} W/m² rms, against "
            f"{fit.at(0):.0f}). {_advice(fit.minutes, longitude)}"
        ]
    if fit and fit.least > 0.15 * level:
        return [
            f"GHI, DNI and DHI do not add up at any time shift: the closure misses by "
            f"{fit.least:.0f} W/m² rms. Check the columns' names and units, and the latitude."
        ]
    if not (fit and fit.sharp) and abs(lean := _lean(data, longitude)) >= _LEAST_LEAN:
        return [
            f"There is a time shift: the clearest days fit a sun about {_when(round(lean, -1))} "
            f"than the stamps say. {_advice(lean, longitude)}"
        ]
    return []


_FLIPPED_LATITUDE = (
    "The seasons in the data belong to the other hemisphere, so the latitude's sign is likely "
    "flipped: south is negative."
)


def _when(minutes: float) -> str:
    size = f"{abs(minutes):.0f} minutes" if abs(minutes) < 100 else f"{abs(minutes) / 60:.1f} hours"
    return f"{size} {'later' if minutes > 0 else 'earlier'}"


def _advice(minutes: float, longitude: float) -> str:
    flip = float(wrap(-2 * longitude)) * _MINUTES_A_DEGREE
    miss = abs(float(wrap((minutes - flip) / _MINUTES_A_DEGREE))) * _MINUTES_A_DEGREE
    if abs(flip) > 45 and miss < min(35, abs(flip) / 4):
        return "The longitude's sign, or the zone's, is likely flipped: west is negative."
    return "The rows are used as stamped: check --zone and --stamp."


def _angles(index: pd.DatetimeIndex, longitude: float) -> tuple[Floats, Floats]:
    """Return the declination and the hour angle by Spencer's series, good to a minute."""
    utc = index.tz_convert("UTC")
    hours = floats(utc.hour + utc.minute / 60 + utc.second / 3600)
    day = floats(utc.day_of_year) + hours / 24
    solar_time = hours + longitude / 15 + sun.equation_of_time(day) / 60
    return sun.declination(day - 0.5, "spencer"), sun.hour_angle(solar_time)


def _brightest(data: pd.DataFrame) -> pd.Series:
    """Return the highest irradiance of each month and hour, which traces a clear day."""
    values = data[next(role for role in ("ghi", "bhi", "dni") if role in data)].dropna()
    cell = (values.index.month * 24 + values.index.hour).to_numpy()
    return values.iloc[pd.Series(floats(values)).groupby(cell).idxmax().to_numpy(dtype=int)]


def _lean(data: pd.DataFrame, longitude: float) -> float:
    """Return the minutes by which the clear day's middle comes before solar noon, or NaN."""
    if data["hours"].sum() < 5 * 24:
        return np.nan
    clear = _brightest(data)
    _, hour_angle = _angles(clear.index, longitude)
    west, south = floats(clear) @ sind(hour_angle), floats(clear) @ cosd(hour_angle)
    if np.hypot(west, south) <= 0.3 * clear.sum():  # under the midnight sun a day has little shape
        return np.nan
    return -float(atan2d(west, south)) * _MINUTES_A_DEGREE


def _seasons_reversed(data: pd.DataFrame, latitude: float) -> bool:
    """Whether the sun shines for more of the day in winter than in summer."""
    clear = _brightest(data)
    months = clear.index.month[clear > clear.max() / 20]
    june, december = (np.isin(months, season).sum() for season in ((5, 6, 7), (11, 12, 1)))
    whole = len(set(clear.index.month)) == 12
    return bool(whole and (december - june) * np.sign(latitude) >= 4)
