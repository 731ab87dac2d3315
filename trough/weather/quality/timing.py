"""Whether a series keeps time with the sun, and what to type if it does not."""

from dataclasses import dataclass

import numpy as np

from trough.arrays import wrap
from trough.weather.quality.sky import MINUTES_A_DEGREE, Sky

CLOSED = 5.0  # W/m² rms
#: The share of the mean GHI by which three irradiances that belong together never miss.
UNCLOSED = 0.15

_LEAST_SHIFT = 10  # minutes that the closure can show
_LEAST_LEAN = 40  # minutes that the shape of the day can show, with no closure
_LEAST_DAYS = 5  # in which each hour is likely to be clear once


@dataclass(frozen=True)
class Setting:
    """Where, and on what clock, the rows have been placed."""

    latitude: float
    longitude: float
    #: The stamps' hours ahead of UTC, or None if no option can change that.
    zone: float | None = None
    #: The minutes by which the rows have already been moved.
    shift: float = 0.0
    #: Whether a named zone would bring daylight saving time with it.
    daylight: bool = False


@dataclass(frozen=True)
class Shift:
    #: To add to every row's instant, rounded to what a clock's error is likely to be.
    minutes: float
    #: How it shows, as a clause.
    evidence: str


def find_shift(sky: Sky, latitude: float, longitude: float, *, sure: bool = False) -> Shift | None:
    """Return the shift that the rows plainly need. ``sure`` trusts the shape of a single day."""
    if sky.errors(latitude, longitude) < CLOSED:
        return None
    fit = sky.closure(latitude, longitude)
    if fit and abs(fit.minutes) >= _LEAST_SHIFT and fit.least < 0.75 * fit.at(0):
        quarters = 15 * round(fit.minutes / 15)
        return Shift(
            quarters if abs(fit.minutes - quarters) <= 4 else fit.minutes,
            f"GHI = DNI cos z + DHI closes best with the sun {_when(fit.minutes)} than the stamps "
            f"say ({fit.least:.0f} W/m² rms, against {fit.at(0):.0f})",
        )
    if (fit and fit.sharp) or (sky.days < _LEAST_DAYS and not sure):
        return None
    if not abs(lean := sky.lean(longitude)) >= _LEAST_LEAN:
        return None
    hours = 60 * round(lean / 60)
    return Shift(
        hours if abs(lean - hours) <= 22 else 30 * round(lean / 30),
        f"the clearest days fit a sun about {_when(round(lean, -1))} than the stamps say",
    )


def review(sky: Sky, setting: Setting) -> list[str]:
    """Return a warning about daylight saving time, a shift, or parts that do not add up."""
    latitude, longitude = setting.latitude, setting.longitude
    if sky.errors(latitude, longitude) < CLOSED:
        return []
    if 45 <= _summer_lag(sky, latitude, longitude) <= 75:
        advice = (
            "give --zone as a name, such as Europe/Rome"
            if setting.daylight
            else "this file's clock has none, so its summer stamps need correcting"
        )
        return [
            "There is a time shift of an hour between summer and winter, so the stamps seem to "
            f"keep daylight saving time: {advice}."
        ]
    if shift := find_shift(sky, latitude, longitude):
        total = setting.shift + shift.minutes
        advice = f"--shift {total:g} (in a site file, shift = {total:g})"
        if flips_longitude(shift.minutes, longitude):
            advice += f", or --longitude {-longitude:g} if the longitude's sign is flipped"
        elif setting.zone is not None and shift.minutes % 60 == 0:
            advice += f", or --zone {setting.zone - shift.minutes / 60:g} if the zone is wrong"
        return [
            f"There is a time shift: {shift.evidence}. The rows are used as stamped. To move "
            f"them, give {advice}."
        ]
    fit = sky.closure(latitude, longitude)
    if fit and fit.least > UNCLOSED * mean_ghi(sky):
        return [
            f"GHI, DNI and DHI do not add up at any time shift: the closure misses by "
            f"{fit.least:.0f} W/m² rms. Check the columns' names and units, and the latitude."
        ]
    return []


def mean_ghi(sky: Sky) -> float:
    return float(sky.whole.rows["ghi"].mean()) if sky.whole else np.nan


def flips_longitude(minutes: float, longitude: float) -> bool:
    """Whether a shift is just what the longitude's other sign would make."""
    flip = float(wrap(-2 * longitude)) * MINUTES_A_DEGREE
    miss = abs(float(wrap((minutes - flip) / MINUTES_A_DEGREE))) * MINUTES_A_DEGREE
    return abs(flip) > 45 and miss < min(35, abs(flip) / 4)


def _summer_lag(sky: Sky, latitude: float, longitude: float) -> float:
    """Return the minutes by which summer's stamps are later than winter's, or NaN."""
    month = sky.rows["month"]
    shifts = []
    for half in (sky.only((month >= 5) & (month <= 8)), sky.only((month >= 12) | (month <= 2))):
        if sky.whole:
            fit = half.closure(latitude, longitude)
            shifts.append(fit.minutes if fit and fit.sharp else np.nan)
        else:
            shifts.append(half.lean(longitude) if half.days >= _LEAST_DAYS else np.nan)
    june, january = shifts
    return float((january - june) * np.sign(latitude))


def _when(minutes: float) -> str:
    size = f"{abs(minutes):.0f} minutes" if abs(minutes) < 100 else f"{abs(minutes) / 60:.1f} hours"
    return f"{size} {'later' if minutes > 0 else 'earlier'}"
