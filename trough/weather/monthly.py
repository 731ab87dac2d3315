"""A table of monthly or daily values, reduced to twelve means for ``from_monthly``."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from trough import sun
from trough.arrays import Floats
from trough.errors import InputError
from trough.weather import series, synthetic
from trough.weather.cells import units, words
from trough.weather.cells.body import Body
from trough.weather.cells.formats import Layout
from trough.weather.model import LEAST_COVERAGE, MONTH_DAYS, MONTHS, Weather
from trough.weather.options import Facts, standard_offset
from trough.weather.quality import repair
from trough.weather.synthetic import meanday

_KEYWORDS = {"sunshine": "sunshine_hours", "ghi": "global_kwh", "dni": "dni_kwh"}
_AIR = ("temp_air", "t_min", "t_max", "wind_speed")
_MOST_KWH = 13.0  # in a day; and every place has a month with more than this in all


def build(
    layout: Layout,
    body: Body,
    facts: Facts,
    month: Floats,
    angstrom: Any,
    method: str | None,
    *,
    daily: bool,
) -> Weather:
    """Return the weather of rows that each hold a day, or else a month."""
    series.require(facts)
    assert facts.latitude is not None and facts.longitude is not None
    if (wrong := np.flatnonzero(~np.isin(month, range(1, 13)))).size:
        raise InputError(f"line {body.lines[wrong[0]]}: there is no month {month[wrong[0]]:g}")
    month = month.astype(int) - 1
    if not daily and "year" not in body.calendar and np.bincount(month).max() > 1:
        twice = MONTHS[np.bincount(month).argmax()]
        raise InputError(f"{twice} comes twice: give one row a month, or add a year column")

    warnings, means, faults = body.warnings, {}, []
    least = LEAST_COVERAGE * MONTH_DAYS if daily else np.ones(12)
    for role in filter(body.values.__contains__, (*_KEYWORDS, *_AIR)):
        label = layout.columns[role].label
        values = repair.without_codes(body.values[role])
        known = np.isfinite(values)
        counts = np.bincount(month[known], minlength=12)
        if (lacking := counts < least).any():
            fault = f"{words.quote(label)} has too little of {', '.join(np.array(MONTHS)[lacking])}"
            if role in body.unreadable:
                fault += " (line {} is {})".format(*body.unreadable[role])
            faults.append(fault)
            continue
        if not known.all():
            warnings.append(
                f"Values of {words.quote(label)} are missing: {(~known).sum():,}. "
                "Each month's mean is of the rest."
            )
        means[role] = np.bincount(month[known], values[known], 12) / counts
    if not means.keys() & _KEYWORDS.keys():
        if not faults:
            raise InputError("there is no irradiance: give GHI, DNI or sunshine hours")
        raise InputError(f"the table is cut off or covers only part of a year: {faults[0]}")
    warnings += [f"The column {fault}, so it is left out." for fault in faults]

    if "ghi" in means:
        means.pop("sunshine", None)
    if angstrom is not None and "sunshine" not in means:
        warnings.append("The Ångström coefficients are not used: they apply to sunshine hours.")
    # NASA POWER's monthly lows and highs are extremes, not the means of the days'.
    if (layout.form == "NASA POWER" and not daily) or not {"t_min", "t_max"} <= means.keys():
        means = {role: mean for role, mean in means.items() if role not in ("t_min", "t_max")}
    keywords: dict[str, Any] = {}
    for role, mean in means.items():
        label = layout.columns[role].label
        if role == "sunshine":
            mean = _hours_a_day(mean, label, facts.latitude, daily)
        elif role in _KEYWORDS:
            mean = _kwh_a_day(mean, label, facts.units, daily, warnings)
        else:
            mean = (units.metres_a_second if role == "wind_speed" else units.celsius)(mean, label)
        keywords[_KEYWORDS.get(role, role)] = mean
    weather = synthetic.from_monthly(
        facts.latitude,
        facts.longitude,
        name=facts.name or "",
        angstrom=angstrom,
        method=method,
        elevation=facts.elevation or 0,
        utc_offset=None if facts.zone is None else standard_offset(facts.zone),
        **keywords,
    )
    return replace(weather, warnings=(*warnings, *weather.warnings))


def _hours_a_day(sunshine: Floats, label: str, latitude: float, daily: bool) -> Floats:
    said = set(words.tokens(label))
    if "%" in label or said & {"percent", "pct"}:
        middles = MONTH_DAYS.cumsum() - MONTH_DAYS / 2
        return sunshine / 100 * meanday.day_length(latitude, sun.declination(middles))
    if said & {"s", "seconds"} or said & {"min", "minutes"}:
        sunshine = sunshine / (60 if said & {"min", "minutes"} else 3600)
    if daily or sunshine.max() <= 24 or said & {"d", "day", "daily"}:
        return sunshine
    if sunshine.max() <= 100 and not re.search(r"hours|\bh\b|\bhrs\b", " ".join(said)):
        raise InputError(
            f"{words.quote(label)} may be hours a month or a percentage: add (h) or (%) to its name"
        )
    return sunshine / MONTH_DAYS


def _kwh_a_day(
    values: Floats, label: str, unit: units.Unit | None, daily: bool, warnings: list[str]
) -> Floats:
    unit = unit or units.radiation(label)
    if unit is None:
        if values.max() > _MOST_KWH:
            raise InputError(
                f"{words.quote(label)} has no unit, and {values.max():g} is too much for kWh/m² a "
                "day: give --units, such as MJ/m2/day, kWh/m2/month or W/m2"
            )
        warnings.append(f"{words.quote(label)} has no unit, so it is read as kWh/m² a day.")
        return values
    kwh = values * unit.watts(24.0) * 24 / 1000
    by_month = unit.energy and unit.period is None and not daily and kwh.max() > _MOST_KWH
    return kwh / MONTH_DAYS if by_month or unit.period == "month" else kwh
