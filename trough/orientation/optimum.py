"""The best axis, for each meaning of "best"."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from trough import tracking
from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.orientation.search import Score, highest
from trough.orientation.yields import beam_on_axes, lit_rows, monthly_beam, sunbeams
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS

_ROWS_AT_ONCE = 1024


@dataclass(frozen=True)
class Axis:
    """An axis in degrees, and the beam that a trough on it receives in a whole year.

    ``axis_azimuth`` is the bearing of the low end, clockwise from north. A level axis has no
    low end, and is given between 45° and 225°: E–W is 90° and N–S is 180°.

    >>> Axis(axis_azimuth=180, axis_tilt=0, beam_kwh_m2=1277).axis_tilt
    0
    """

    axis_azimuth: float
    axis_tilt: float
    beam_kwh_m2: float


def best_axis(
    weather: Weather,
    *,
    level: bool = False,
    months: Iterable[int] | None = None,
    demand: ArrayLike | None = None,
) -> Axis:
    """Return the axis with the most DNI cos θ in a year, to about 0.1°.

    With ``level``, only horizontal axes count. With ``months``, numbered 1 to 12, only that
    season counts. With ``demand``, beam above the demand is thrown away, as in a plant with no
    storage. It is in W of beam for each m² of aperture, and broadcasts to 12 months by 24 hours
    of local standard time.

    >>> from trough import sites
    >>> weather = sites.load("greensboro")
    >>> round(best_axis(weather).axis_tilt)
    34
    >>> round(best_axis(weather, level=True, months=[12, 1, 2]).axis_azimuth, -1)  # E–W
    90.0
    """
    weather.require_year()
    suns, energy = sunbeams(weather)
    lit = lit_rows(weather)
    wanted = np.ones(len(energy), dtype=bool)
    if months is not None:
        wanted &= np.isin(weather.month[lit], _checked_months(months))
    if demand is not None:
        needed = demand_by_row(weather, demand)[lit] * weather.weight[lit] / 1000
        wanted &= needed > 0
    if not wanted.any():
        when = "" if months is None and demand is None else " at the times that were asked for"
        raise InputError(f"{weather.name} has no beam{when}, so no axis is best")
    score: Score = partial(beam_on_axes, suns[wanted], energy[wanted])
    if demand is not None:
        score = partial(_beam_used, suns[wanted], energy[wanted], needed[wanted])
    return _found(weather, score, level)


def most_even_axis(weather: Weather, *, level: bool = False) -> Axis:
    """Return the axis whose mean daily DNI cos θ varies least from month to month.

    The measure is the standard deviation of the twelve values over their mean. It takes no
    account of how much is collected, so compare ``beam_kwh_m2`` with that of ``best_axis``.

    >>> from trough import sites
    >>> weather = sites.load("greensboro")
    >>> most_even_axis(weather).beam_kwh_m2 < best_axis(weather).beam_kwh_m2
    True
    """
    by_month = monthly_beam(weather)
    if not lit_rows(weather).any():
        raise InputError(f"{weather.name} has no beam, so no axis is best")
    return _found(weather, lambda axes: -unevenness(by_month(axes)), level)


def unevenness(monthly: Floats) -> Floats:
    """Return the standard deviation over the mean of the daily values behind monthly totals."""
    daily = monthly / MONTH_DAYS
    return floats(daily.std(axis=-1) / daily.mean(axis=-1))


def demand_by_row(weather: Weather, demand: ArrayLike) -> Floats:
    """Look up each row's demand in a table of months by hours."""
    try:
        table = np.broadcast_to(floats(demand), (12, 24))
    except (TypeError, ValueError):
        raise InputError(
            "demand must be numbers in 12 rows of 24 hours; one number, one row of 24 "
            "or one column of 12 stands for the whole table"
        ) from None
    return within("demand", table, 0, np.inf, " W/m²")[weather.month - 1, weather.data.index.hour]


def demand_met(weather: Weather, demand: ArrayLike, axes: Floats) -> Floats:
    """Return the share of a year's demand that each of the axis vectors meets, with no storage."""
    needed = demand_by_row(weather, demand) * weather.weight / 1000
    return floats(_beam_used(*sunbeams(weather), needed[lit_rows(weather)], axes) / needed.sum())


def _beam_used(suns: Floats, energy: Floats, needed: Floats, axes: Floats) -> Floats:
    """Return Σ min(energy × cos θ, needed) for each axis vector."""
    total = np.zeros(len(axes))
    for first in range(0, len(suns), _ROWS_AT_ONCE):
        some = slice(first, first + _ROWS_AT_ONCE)
        cosine = np.sqrt(np.maximum(1 - (axes @ suns[some].T) ** 2, 0))
        total += np.minimum(cosine * energy[some], needed[some]).sum(axis=-1)
    return total


def _checked_months(months: Iterable[int]) -> list[int]:
    numbers = list(months) if isinstance(months, Iterable) else []
    if not numbers or any(number not in range(1, 13) for number in numbers):
        raise InputError(f"months must be a list of whole numbers from 1 to 12, not {months!r}")
    return numbers


def _found(weather: Weather, score: Score, level: bool) -> Axis:
    tilt, azimuth = highest(score, level=level)
    beam = beam_on_axes(*sunbeams(weather), tracking.axis_vector(tilt, azimuth))
    return Axis(azimuth, tilt, float(beam))
