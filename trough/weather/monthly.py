"""A table of monthly or daily values, reduced to twelve means for ``from_monthly``."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from trough import sun
from trough.arrays import Floats
from trough.errors import InputError
from trough.weather import series, synthetic
from trough.weather.cells import sums, units, words
from trough.weather.cells.layout import Body, Layout
from trough.weather.model import LEAST_COVERAGE, MONTH_DAYS, MONTHS, Weather
from trough.weather.options import Facts, standard_offset
from trough.weather.quality import beam, repair
from trough.weather.synthetic import meanday

_KEYWORDS = {"sunshine": "sunshine_hours", "ghi": "global_kwh", "dni": "dni_kwh"}
_AIR = ("temp_air", "t_min", "t_max", "wind_speed")
# A mean day that any place can have in its sunniest month, in hours or kWh/m².
_DULL_SUMMER = {"sunshine": 5.0, "ghi": 4.5, "dni": 3.0}
_NO_BEAM = (
    "days or months of the beam on the level cannot be used: "
    "give the DNI, the global radiation or the sunshine hours"
)
_MIDDLES = MONTH_DAYS.cumsum() - MONTH_DAYS / 2


@dataclass(frozen=True)
class _Rows:
    """Each row's year (or NaN), its month from 0, and its values by role, in our units."""

    year: Floats
    month: np.ndarray
    values: dict[str, Floats]
    daily: bool

    def means(self, role: str, year: float | None = None) -> Floats:
        """Return twelve means, of all years or of one, with NaN for a month that has too little."""
        known = np.isfinite(self.values[role]) & (year is None or self.year == year)
        counts = np.bincount(self.month[known], minlength=12)
        enough = counts >= (LEAST_COVERAGE * MONTH_DAYS if self.daily else 1)
        totals = np.bincount(self.month[known], self.values[role][known], 12)
        return totals / np.where(enough, counts, np.nan)


def build(
    layout: Layout, body: Body, facts: Facts, year: Floats, month: Floats, *, daily: bool
) -> Weather:
    """Return the weather of rows that each hold a day, or else a month."""
    latitude, _ = facts.require()
    if (wrong := np.flatnonzero(~np.isin(month, range(1, 13)))).size:
        raise InputError(f"line {body.lines[wrong[0]]}: there is no month {month[wrong[0]]:g}")
    month = month.astype(int) - 1
    if not daily and "year" not in body.calendar and np.bincount(month).max() > 1:
        twice = MONTHS[np.bincount(month).argmax()]
        raise InputError(f"{twice} comes twice: give one row a month, or add a year column")
    values, warnings = _in_our_units(layout, body, facts, month, latitude, daily)
    rows = _Rows(np.where((year >= 1900) & (year <= 2100), year, np.nan), month, values, daily)
    means, faults = _usable(rows, layout, body)
    means, notes = _chosen(means, rows, layout, facts)
    weather = _modelled(means, facts)
    if np.isnan(present := next(iter(means.values()))).any():
        weather = _dated(weather, rows, np.isfinite(present))
    warnings = [*faults, *warnings, *notes, *weather.warnings, *series.part_year(weather)]
    return replace(weather, warnings=tuple(warnings), _years=_single_years(rows, means, facts))


def _single_years(
    rows: _Rows, means: dict[str, Floats], facts: Facts
) -> Callable[[], dict[int, Weather]] | None:
    """Return what makes each whole year of the table, with its own sunshine and the mean air."""
    whole = {}
    for year in np.unique(rows.year[np.isfinite(rows.year)]).tolist():
        light = {role: rows.means(role, year) for role in means.keys() & _KEYWORDS.keys()}
        if np.isfinite([*light.values()]).all():
            whole[int(year)] = means | light
    return partial(_each_modelled, whole, facts) if len(whole) > 1 else None


def _each_modelled(years: dict[int, dict[str, Floats]], facts: Facts) -> dict[int, Weather]:
    return {year: _modelled(means, facts) for year, means in years.items()}


def _in_our_units(
    layout: Layout, body: Body, facts: Facts, month: np.ndarray, latitude: float, daily: bool
) -> tuple[dict[str, Floats], list[str]]:
    """Return the columns in hours or kWh/m² a day, °C and m/s."""
    values, warnings = {}, []
    for role in filter(body.values.__contains__, (*_KEYWORDS, *_AIR)):
        column = layout.columns[role]
        raw = repair.without_codes(body.values[role], column.missing)
        if role == "sunshine":
            longest = meanday.day_length(latitude, sun.declination(_MIDDLES))[month]
            try:
                values[role] = sums.hours_a_day(
                    raw, column.label, MONTH_DAYS[month], longest, daily
                )
            except InputError as error:
                if "ghi" not in body.values:
                    raise
                warnings.append(f"The sunshine is left out: {error}.")
        elif role in _KEYWORDS:
            unit = facts.units or units.radiation(column.label)
            values[role] = sums.kwh_a_day(raw, column.label, unit, MONTH_DAYS[month], daily)
            if unit is None:
                warnings.append(
                    f"{words.quote(column.label)} has no unit, so it is read as kWh/m² a day."
                )
        else:
            convert = units.metres_a_second if role == "wind_speed" else units.celsius
            values[role] = convert(raw, column.label)
    return values, warnings


def _usable(rows: _Rows, layout: Layout, body: Body) -> tuple[dict[str, Floats], list[str]]:
    """Return the means, sunshine first, of the columns that have every month of the best one.

    Only a table with years may lack months: one without is meant as a whole year.
    """
    means = {role: rows.means(role) for role in rows.values}
    light = [np.isfinite(means[role]) for role in _KEYWORDS if role in means]
    if not light:
        raise InputError(_NO_BEAM)
    wanted = max(light, key=np.sum)
    if not wanted.any() or np.isnan(rows.year).any():
        wanted = np.ones(12, dtype=bool)
    usable, faults, warnings = {}, [], []
    for role, mean in means.items():
        label = words.quote(layout.columns[role].label)
        if (lacking := wanted & np.isnan(mean)).any():
            faults.append(f"{label} has too little of {', '.join(np.array(MONTHS)[lacking])}")
            if role in body.unreadable:
                faults[-1] += " (line {} is {})".format(*body.unreadable[role])
            continue
        usable[role] = np.where(wanted, mean, np.nan)
        if count := np.isnan(rows.values[role]).sum():
            warnings.append(
                f"Values of {label} are missing: {count:,}. Each month's mean is of the rest."
            )
    if not usable.keys() & _KEYWORDS.keys():
        raise InputError(f"the table covers only part of a year: {faults[0]}")
    return usable, warnings + [f"The column {fault}, so it is left out." for fault in faults]


def _chosen(
    means: dict[str, Floats], rows: _Rows, layout: Layout, facts: Facts
) -> tuple[dict[str, Floats], list[str]]:
    """Drop the means that are not to be used, and say which options are not."""
    unused = set() if {"t_min", "t_max"} <= means.keys() else {"t_min", "t_max"}
    if "dni" in means and facts.beam == "horizontal":
        unused.add("dni")
    in_doubt = "dni" in means and layout.beam_in_doubt and not facts.beam
    # The beam on the level is a part of the global radiation, and so never passes it.
    if in_doubt and not (means["dni"] > means.get("ghi", np.inf)).any():
        raise beam.question(layout.columns["dni"].label)
    means = {role: mean for role, mean in means.items() if role not in unused}
    if not means.keys() & _KEYWORDS.keys():
        raise InputError(_NO_BEAM)
    warnings = []
    if facts.angstrom is not None and ("ghi" in means or "sunshine" not in means):
        warnings.append("The Ångström coefficients are not used: they apply to sunshine hours.")
    if facts.shift:
        warnings.append(f"--shift is not used: the rows are {'days' if rows.daily else 'months'}.")
    return means, warnings


def _modelled(means: dict[str, Floats], facts: Facts) -> Weather:
    """Return a year from the means. A month that is NaN gets a filling, to be dropped after."""
    latitude, longitude = facts.require()
    sunlight = meanday.extraterrestrial(latitude, sun.declination(_MIDDLES), _MIDDLES) + 1e-9
    keywords: dict[str, Any] = {}
    for role, mean in means.items():
        filling = np.full(12, np.nanmean(mean))
        if role in _KEYWORDS:
            filling = sunlight / sunlight.max() * _DULL_SUMMER[role]
        keywords[_KEYWORDS.get(role, role)] = np.where(np.isnan(mean), filling, mean)
    return synthetic.from_monthly(
        latitude,
        longitude,
        name=facts.name or "",
        angstrom=facts.angstrom,
        method=facts.method,
        elevation=facts.elevation or 0,
        utc_offset=None if facts.zone is None else standard_offset(facts.zone),
        **keywords,
    )


def _dated(weather: Weather, rows: _Rows, present: np.ndarray) -> Weather:
    """Keep the months that are present, each in the latest year that the table has it."""
    parts = []
    for month in np.flatnonzero(present).tolist():
        part = weather.data[weather.month == month + 1]
        start = part.index[0]
        year = int(rows.year[rows.month == month].max())
        parts.append(part.set_axis(part.index + (start.replace(year=year) - start)))
    return replace(weather, data=pd.concat(parts).sort_index())
