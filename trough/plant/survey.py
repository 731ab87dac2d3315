"""Thousands of designs at once: a coarse look at the whole range, and a map round one design."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import ceil

import numpy as np
import pandas as pd

from trough.arrays import Floats, floats
from trough.plant.design import MOST_LOOPS, MOST_STORAGE, Plant, pitch_of
from trough.plant.trials import Design, Grid, Rows, Trials
from trough.weather import Weather
from trough.weather.model import COLUMNS

_COARSE_DESIGNS = 5000  # at least, unless the limits allow fewer
_TYPICAL_EFFICIENCY = 0.4  # of the DNI, our first guess at the field and so at its piping
_MAP_HOURS = 8  # of the greatest demand: the least range of stores on a map

#: A design with its solar share and its cost of heat.
Result = tuple[Design, float, float]


def by_the_hour(weather: Weather) -> Weather:
    """Return weather of a shorter step as hourly means, and any other as it is."""
    data = weather.data
    if data["hours"].max() > 0.5:
        return weather
    hour = data.index.floor("h")
    means = data[list(COLUMNS)].groupby(hour, sort=False).mean()
    means["hours"] = data["hours"].groupby(hour, sort=False).sum()
    return replace(weather, data=means.set_axis(means.index + pd.Timedelta(minutes=30)))


def first_guess(trials: Trials) -> int:
    """Return about how many loops the wanted share takes."""
    area = trials.plant.aperture_area / trials.plant.loops
    each = _TYPICAL_EFFICIENCY * area * trials.weather.yearly(trials.weather.data["dni"])
    return min(ceil(trials.wanted * trials.demand_kwh / each), MOST_LOOPS) if each else 1


def coarse(
    trials: Trials, layouts: Sequence[Rows], least: float, most: int, stores: Floats, among: int
) -> Grid:
    """Return a grid from about ``least`` loops to ``most``, and over the range of ``stores``."""
    loops = np.unique(np.geomspace(min(max(least, 1), ceil(most / 2)), most, 40).round())
    count = min(max(ceil(_COARSE_DESIGNS / (len(layouts) * len(loops))), 16), len(stores))
    # Small stores matter most, so the sizes crowd towards none.
    spread = np.searchsorted(stores, stores[-1] * np.linspace(0, 1, count) ** 2)
    # Where two fall on one size, the later moves up, so that all are different.
    steps = np.arange(count)
    places = np.minimum(np.maximum.accumulate(spread - steps), len(stores) - count) + steps
    return trials.grid(layouts, loops, stores[places], among)


def best_by_axis(
    trials: Trials, grid: Grid, most_loops: Mapping[float, int]
) -> dict[float, Result]:
    """Return each axis's best design among those that fit on the land."""
    worst_first = sorted(grid.results(most_loops), key=lambda r: trials.rank(*r), reverse=True)
    return {result[0].rows.axis: result for result in worst_first}


def around(
    trials: Trials, design: Design, most_loops: int = MOST_LOOPS, most_kwh: float = MOST_STORAGE
) -> Grid:
    """Return a map of field against store, with a design among its points."""
    loops = np.linspace(1, min(max(2 * design.loops, 6), most_loops), 24).round()
    largest = min(max(2 * design.storage_kwh, _MAP_HOURS * trials.peak_kw), most_kwh)
    stores = np.union1d(np.linspace(0, largest, 25), design.storage_kwh)
    return trials.grid([design.rows], np.union1d(loops, design.loops), stores, design.loops)


def as_frame(grid: Grid, values: Floats) -> pd.DataFrame:
    """Return a map's shares or costs, by loops and kWh of store."""
    loops = pd.Index(grid.loops.astype(int), name="loops")
    return pd.DataFrame(floats(values)[:, 0].T, loops, pd.Index(grid.stores, name="storage_kwh"))


def shares_around(weather: Weather, plant: Plant) -> pd.DataFrame:
    """Return the solar share of a plant and of other sizes, by loops (the index) and kWh of store.

    All have the plant's own axis, tilt and pitch, and its piping for each m².

    >>> from trough import sites
    >>> from trough.plant import load
    >>> shares = shares_around(sites.load("greensboro"), load("dairy"))
    >>> print(shares.loc[10, 1500].round(1))
    0.3
    """
    own = Design(Rows(plant.axis_azimuth, pitch_of(plant)), plant.loops, plant.storage.kwh)
    grid = around(Trials(by_the_hour(weather), plant, 1), own)
    return as_frame(grid, grid.shares)
