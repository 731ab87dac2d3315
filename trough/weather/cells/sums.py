"""A day's or a month's sunshine and radiation, as amounts a day."""

import re

import numpy as np

from trough.arrays import Floats
from trough.errors import InputError
from trough.weather.cells import words
from trough.weather.cells.units import Unit

_MOST_KWH = 13.0  # in a mean day; and every place has a month with more than this in all


def hours_a_day(
    values: Floats, label: str, days: np.ndarray, longest: Floats, daily: bool
) -> Floats:
    """Return hours of sunshine a day, given each row's month's ``days`` and ``longest`` hours."""
    said = set(words.tokens(label))
    if "%" in label or said & {"percent", "pct"}:
        return values / 100 * longest
    if said & {"s", "seconds"} or said & {"min", "minutes"}:
        values = values / (60 if said & {"min", "minutes"} else 3600)
    most = np.nanmax(values, initial=0)
    if daily or most <= 24 or said & {"d", "day", "daily"}:
        return values
    if most <= 100 and not re.search(r"hours|\bh\b|\bhrs\b", " ".join(said)):
        raise InputError(
            f"{words.quote(label)} may be hours a month or a percentage: add (h) or (%) to its name"
        )
    return values / days


def kwh_a_day(
    values: Floats, label: str, unit: Unit | None, days: np.ndarray, daily: bool
) -> Floats:
    """Return kWh/m² a day, given the ``days`` of each row's month."""
    known = values[np.isfinite(values)]
    # A single clear day may pass what no month's mean does.
    most = np.quantile(known, 0.9 if daily else 1) if known.size else 0.0
    if unit is None:
        if most > _MOST_KWH:
            raise InputError(
                f"{words.quote(label)} has no unit, and {most:g} is too much for kWh/m² a "
                "day: give --units, such as MJ/m2/day, kWh/m2/month or W/m2"
            )
        return values
    size = unit.watts(24.0) * 24 / 1000
    by_month = unit.energy and unit.period is None and not daily and most * size > _MOST_KWH
    return values * size / (days if by_month or unit.period == "month" else 1)
