"""Fit the numbers behind a year of varied days. No heat is fitted to, so heat is a fair test."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from trough import tracking
from trough.arrays import Floats, floats
from trough.weather import Weather
from trough.weather.synthetic import beam, monthly_means, varied
from trough.weather.synthetic.fitted import Fitted
from trough.weather.synthetic.meanday import ratio
from trough.weather.synthetic.year import Year

_START = Fitted(
    (), (), turbidity=2.2, width=1.0, high_sun=1.0, day_share=0.5, day_memory=0.3, hour_memory=0.7
)
_THRESHOLDS = np.arange(0.0, 751, 150)  # W/m² on the aperture
_HIGH_SUN = 0.25  # cos θz; at a lower sun, the share of the cloudless beam is mostly noise


@dataclass(frozen=True, eq=False)
class _Case:
    year: Year
    dni: Floats
    means: dict[str, Floats]
    cosines: Floats  # on level N–S and E–W axes


def fit(years: Sequence[Weather]) -> Fitted:
    """Return the numbers that best match hourly years of 365 days."""
    cases = [_case(weather) for weather in years]
    fitted = replace(
        _START,
        from_sunshine=_monthly(
            cases, lambda case: beam.sunshine_share(case.year, case.means["sunshine_hours"])
        ),
        from_global=_monthly(
            cases,
            lambda case: ratio(
                case.means["global_kwh"], case.year.mean(case.year.extraterrestrial)
            ),
        ),
    )
    levels = {"turbidity": (1.6, 4), "width": (0.2, 5), "high_sun": (-3, 3)}
    runs = {"day_share": (0.05, 0.95), "day_memory": (0, 0.95), "hour_memory": (0, 0.95)}
    return _hourly(cases, _hourly(cases, fitted, levels, _beam_above), runs, _persistence)


def _case(weather: Weather) -> _Case:
    offset = weather.data.index[0].utcoffset() / pd.Timedelta(hours=1)
    year = Year.at(weather.latitude, weather.longitude, weather.elevation, offset)
    angles = tracking.single_axis(*weather.sun_angles, 0, [[180], [90]])
    cosines = np.nan_to_num(tracking.cosine(angles.incidence))
    return _Case(year, floats(weather.data["dni"]), monthly_means(weather), cosines)


def _monthly(cases: list[_Case], share: Callable[[_Case], Floats]) -> tuple[float, ...]:
    """Return least-squares coefficients, with each error as a share of its station's mean DNI."""
    terms = [beam.terms(c.year, share(c)) / c.means["dni_kwh"].mean() for c in cases]
    truth = [c.means["dni_kwh"] / c.means["dni_kwh"].mean() for c in cases]
    solution = np.linalg.lstsq(np.concatenate(terms), np.concatenate(truth))[0]
    return tuple(solution.round(3).tolist())


def _hourly(
    cases: list[_Case],
    fitted: Fitted,
    ranges: Mapping[str, tuple[float, float]],
    measure: Callable[[_Case, Floats], Floats],
) -> Fitted:
    """Vary some of the numbers to match each station's measure, given its monthly DNI."""
    truth = np.concatenate([measure(case, case.dni) for case in cases])

    def with_values(values: Floats) -> Fitted:
        changes: dict[str, Any] = dict(zip(ranges, values.tolist(), strict=True))
        return replace(fitted, **changes)

    def misses(values: Floats) -> Floats:
        trial = with_values(values)
        made = [measure(c, varied.beam(c.year, c.means["dni_kwh"], None, trial)) for c in cases]
        return floats(np.concatenate(made) - truth)

    start, bounds = [getattr(fitted, name) for name in ranges], np.transpose([*ranges.values()])
    found = least_squares(misses, start, bounds=bounds, diff_step=0.03, xtol=0.01, ftol=0.001)
    return with_values(found.x.round(2))


def _beam_above(case: _Case, dni: Floats) -> Floats:
    """Return the share of the DNI by which each axis's beam passes each threshold."""
    excess = np.maximum((dni * case.cosines)[..., None] - _THRESHOLDS, 0)
    return floats(excess.sum(axis=1).ravel() / dni.sum())


def _persistence(case: _Case, dni: Floats) -> Floats:
    """Return the days' scatter about their month, and the correlations of next days and hours."""
    year, high = case.year, case.year.height > _HIGH_SUN
    cloudless = year.cloudless_beam(_START.turbidity)
    days = dni.reshape(365, 24).sum(axis=1) / cloudless.reshape(365, 24).sum(axis=1)
    days -= year.mean(np.repeat(days, 24))[year.month[::24]]
    share, pairs = ratio(dni, cloudless), high[1:] & high[:-1]
    next_day = np.corrcoef(days[1:], days[:-1])[0, 1]
    return floats([days.std(), next_day, np.corrcoef(share[1:][pairs], share[:-1][pairs])[0, 1]])
