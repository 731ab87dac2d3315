"""How far the paper's method can be trusted: a real year against its own monthly means."""

from typing import Any

import pandas as pd

from trough import orientation
from trough.weather import Weather
from trough.weather.synthetic import from_monthly, monthly_means

#: What the method may be given of a year, with the keywords of ``from_monthly`` that carry it.
INPUTS = {
    "Sunshine hours": ("sunshine_hours",),
    "Global": ("global_kwh",),
    "Global and DNI": ("global_kwh", "dni_kwh"),
    "DNI": ("dni_kwh",),
}


def _year_from(weather: Weather, means: dict[str, Any], given: str, method: str) -> Weather:
    kept = {key: means[key] for key in INPUTS[given]}
    place = (weather.latitude, weather.longitude)
    return from_monthly(
        *place, name=weather.name, elevation=weather.elevation, method=method, **kept
    )


def rebuilt(weather: Weather, given: str, method: str = "mean-day") -> Weather:
    """Reduce a year to the monthly means that ``given`` names, and make a year from them again."""
    return _year_from(weather, monthly_means(weather), given, method)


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
    means, truth = monthly_means(weather), orientation.mounts(weather).sum()
    rows = {
        given: orientation.mounts(_year_from(weather, means, given, method)).sum()
        for given, keys in INPUTS.items()
        if all(key in means for key in keys)
    }
    return (100 * (pd.DataFrame(rows).T / truth - 1)).rename_axis("given")
