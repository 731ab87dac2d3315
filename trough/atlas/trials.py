"""Reduce real years to monthly means, make years from those, and see how far out they are."""

from collections.abc import Iterable
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from trough import orientation
from trough.arrays import Floats
from trough.atlas import stations
from trough.atlas.stations import Station
from trough.weather import Weather
from trough.weather.synthetic import from_monthly, monthly_means
from trough.weather.synthetic.accuracy import TROPIC
from trough.weather.synthetic.beam import sunshine_share
from trough.weather.synthetic.meanday import ratio
from trough.weather.synthetic.means import METHODS
from trough.weather.synthetic.year import Year

_SUNLIGHT = {
    "dni": ("dni_kwh",),
    "global": ("global_kwh",),
    "global+sunshine": ("global_kwh", "sunshine_hours"),
    "sunshine+angstrom": ("sunshine_hours",),
    "sunshine": ("sunshine_hours",),
}
# The mean day makes no use of sunshine hours beside global radiation.
_INPUTS = [pair for pair in product(METHODS, _SUNLIGHT) if pair != ("mean-day", "global+sunshine")]
_AIR = ("temp_air", "t_min", "t_max", "wind_speed")


def is_fitted(station: Station) -> bool:
    """Say whether the varied year's numbers are fitted to this station."""
    position = station.weather.latitude, station.weather.longitude
    return station.source == "TMY3" and stations.for_fitting(*position)


def groups(station: Station) -> list[str]:
    """Return the groups of ``synthetic.errors`` that a station counts in."""
    # In humid climates IWEC's DNI is far below what its own global radiation implies.
    if is_fitted(station) or station.source == "IWEC":
        return []
    tropical, tmy3 = abs(station.weather.latitude) < TROPIC, station.source == "TMY3"
    belongs = {"tmy3": tmy3, "tropics": tropical, "elsewhere": not (tmy3 or tropical)}
    return [group for group, inside in belongs.items() if inside]


def misses(weather: Weather, inputs: Iterable[tuple[str, str]] = _INPUTS) -> pd.DataFrame:
    """Return the per cent by which each (method, given) overstates the N–S beam and heat."""
    truth, means = _yields(weather), monthly_means(weather)
    rows = {
        (method, given): 100 * (_yields(_rebuilt(weather, means, given, method)) / truth - 1)
        for method, given in inputs
    }
    return pd.DataFrame(rows, ["beam", "heat"]).T.rename_axis(["method", "given"])


def summary(tested: Iterable[Station]) -> pd.DataFrame:
    """Return the table of ``synthetic.errors``."""
    pieces = []
    for station in filter(groups, tested):
        found = misses(station.weather)
        pieces += [found.assign(stations=group) for group in groups(station)]
    grouped = pd.concat(pieces).groupby(["method", "given", "stations"])
    columns = {"count": grouped.size()}
    for name in ("beam", "heat"):
        columns[f"{name}_bias"] = grouped[name].mean()
        columns[f"{name}_rms"] = grouped[name].agg(lambda miss: np.sqrt(np.mean(miss**2)))
    return pd.DataFrame(columns).round(1) + 0  # no negative zeros


def _rebuilt(weather: Weather, means: dict[str, Floats], given: str, method: str) -> Weather:
    offset = weather.data.index[0].utcoffset() / pd.Timedelta(hours=1)
    keywords: dict[str, Any] = {key: means[key] for key in _SUNLIGHT[given]}
    keywords |= {key: means[key] for key in _AIR if key in means}
    if given == "sunshine+angstrom":
        year = Year.at(weather.latitude, weather.longitude, weather.elevation, offset)
        keywords["angstrom"] = _angstrom(year, means)
    return from_monthly(
        weather.latitude,
        weather.longitude,
        name=weather.name,
        elevation=weather.elevation,
        utc_offset=offset,
        method=method,
        **keywords,
    )


def _angstrom(year: Year, means: dict[str, Floats]) -> tuple[float, float]:
    """Return a station's own a and b: a line through its months, with a usual slope."""
    share = sunshine_share(year, means["sunshine_hours"])
    clearness = ratio(means["global_kwh"], year.mean(year.extraterrestrial))
    b = np.clip(np.polyfit(share, clearness, 1)[0], 0.3, 0.6)
    a = np.clip(clearness.mean() - b * share.mean(), 0, 1 - b)
    return float(a), float(b)


def _yields(weather: Weather) -> Floats:
    beam = orientation.sweep(weather, 180, 0).iloc[0, 0]
    return np.array([beam, stations.heat(weather, "high", 180)])
