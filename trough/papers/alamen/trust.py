"""How far the paper's method can be trusted: a real year against its own monthly means."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from trough import orientation
from trough.arrays import Floats
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import from_monthly

#: The World Meteorological Organization counts sunshine where DNI is above this, in W/m².
SUNSHINE_THRESHOLD = 120.0

#: What the method may be given of a year, with the keywords of ``from_monthly`` that carry it.
INPUTS = {
    "Sunshine hours": ("sunshine_hours",),
    "Global": ("global_kwh",),
    "Global and DNI": ("global_kwh", "dni_kwh"),
    "DNI": ("dni_kwh",),
}


def _daily_means(weather: Weather, key: str) -> Floats:
    """Return each month's mean day, or NaN for a month with too few known rows."""
    dni = weather.data["dni"]
    rows = {
        "sunshine_hours": 1000.0 * (dni > SUNSHINE_THRESHOLD),  # 1 kW counts the hours
        "global_kwh": weather.data["ghi"],
        "dni_kwh": dni,
    }[key]
    known = rows.notna()
    if not known.any():
        return np.full(12, np.nan)
    if not known.all():
        weather = replace(weather, data=weather.data[known])
    return weather.monthly(rows[known]) / MONTH_DAYS


def rebuilt(weather: Weather, given: str, method: str = "mean-day") -> Weather:
    """Reduce a year to the monthly means that ``given`` names, and make a year from them again."""
    weather.require_year()
    means: dict[str, Any] = {key: _daily_means(weather, key) for key in INPUTS[given]}
    return from_monthly(
        weather.latitude,
        weather.longitude,
        name=weather.name,
        elevation=weather.elevation,
        method=method,
        **means,
    )


def method_errors(weather: Weather, *, method: str = "mean-day") -> pd.DataFrame:
    """Return by how many per cent the monthly method overstates each mount's yearly beam.

    The year is reduced to monthly means and made again by ``from_monthly``, whose ``method`` is
    the paper's unless you name another. There is a row for each kind of mean that it is given.
    Sunshine hours are those with DNI above 120 W/m², and come without local Ångström coefficients,
    which the paper has. Weather that lacks a month's GHI has no rows for it.

    >>> from trough import sites
    >>> round(method_errors(sites.load("greensboro")).loc["Global", "ns"])
    11
    """
    truth = orientation.mounts(weather).sum()
    has_global = np.isfinite(_daily_means(weather, "global_kwh")).all()
    rows = {
        given: 100 * (orientation.mounts(rebuilt(weather, given, method)).sum() / truth - 1)
        for given, keys in INPUTS.items()
        if has_global or "global_kwh" not in keys
    }
    return pd.DataFrame(rows).T.rename_axis("given")
