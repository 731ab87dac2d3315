"""Choose a plant's axis, field and store together, for a wanted solar share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import ceil
from typing import Literal

import numpy as np
import pandas as pd

from trough.arrays import Floats, within
from trough.errors import InputError
from trough.plant.climb import Climb, store_sizes
from trough.plant.design import MOST_LOOPS, MOST_STORAGE, Plant
from trough.plant.trials import Design, Grid, Rows, Trials
from trough.plant.year import PlantYear, simulate
from trough.weather import Weather

STORE_HOURS = 24  # of the greatest demand: the largest store, by default
OVERSIZE = 10  # the largest field, by default, makes this many times the year's demand
COARSE_AXES = (180.0, 30.0, 60.0, 90.0, 120.0, 150.0)

_COARSE_DESIGNS = 5000
_TYPICAL_EFFICIENCY = 0.4  # of the DNI, for a first guess at the field and so at its piping


@dataclass(frozen=True, eq=False)
class Sizing:
    """The answer of ``size``, and the designs around it.

    ``shares``, ``heat_costs`` and ``by_axis`` give every field the piping of one size, so they can
    differ a little from ``simulate``. ``year`` is exact.

    >>> from trough import sites
    >>> from trough.plant import load
    >>> sizing = size(sites.load("greensboro"), load("dairy"), 0.2, axes=[180], max_storage=0)
    >>> sizing.reached, sizing.objective
    (True, 'aperture')
    """

    #: The solar share that was asked for.
    wanted: float
    #: If False, no design within the limits gives it, and the answer has the greatest share.
    reached: bool
    #: ``"cost"`` if the plant has prices, or else ``"aperture"``.
    objective: Literal["cost", "aperture"]
    #: The year of the chosen design.
    year: PlantYear
    #: How many different designs were tried.
    designs: int
    #: The solar share for the chosen axis and pitch, by loops (the index) and kWh of store.
    shares: pd.DataFrame
    #: The cost of each kWh of heat for the same designs; None without prices.
    heat_costs: pd.DataFrame | None
    #: For each axis, the best design of the first, coarse pass.
    by_axis: pd.DataFrame
    #: The limits of the search: loops at the chosen pitch, and kWh of store.
    max_loops: int
    max_storage: float
    #: The search's own, and then the year's.
    warnings: tuple[str, ...]

    @property
    def plant(self) -> Plant:
        """The chosen design."""
        return self.year.plant


def size(
    weather: Weather,
    plant: Plant,
    solar_fraction: float,
    *,
    axes: Sequence[float] | None = None,
    row_pitches: Sequence[float] | None = None,
    max_land: float | None = None,
    max_storage: float | None = None,
) -> Sizing:
    """Return the best design on a level axis that covers at least ``solar_fraction`` of the demand.

    With prices the best has the lowest cost of heat. Without, it has the least aperture and then
    the least store. The plant's own loops, store size and axis are set aside.

    ``axes`` are azimuths in degrees to choose from, by default every 5°. ``row_pitches`` are in
    metres, by default the plant's own. ``max_land`` is in m²; without it, the largest field makes
    ten times the year's demand. ``max_storage`` is in kWh, by default 24 hours of the greatest
    demand.

    >>> from trough import sites
    >>> from trough.plant import load
    >>> sizing = size(sites.load("greensboro"), load("dairy"), 0.3, axes=[180], max_storage=0)
    >>> sizing.year.solar_fraction >= 0.3
    True
    """
    if not 0 < solar_fraction <= 1:
        raise InputError(
            f"the solar fraction must be above 0 and at most 1, such as 0.4 for 40%, "
            f"not {solar_fraction:g}"
        )
    trials = Trials(weather, replace(plant, axis_tilt=0.0), solar_fraction)
    if axes is not None:
        axes = _choices("axis_azimuth", axes, 0, 360, "°")
    pitches = [plant.pitch] if row_pitches is None else row_pitches
    pitches = _choices("row_pitch", pitches, plant.collector.aperture_width, 1000, " m")
    if max_storage is None:
        max_storage = min(float(f"{STORE_HOURS * trials.peak_kw:.10g}"), MOST_STORAGE)
    stores = store_sizes(float(within("max_storage", max_storage, 0, MOST_STORAGE, " kWh")))

    layouts = [Rows(*pair) for pair in product(axes or COARSE_AXES, pitches)]
    among = _first_guess(trials)
    one_loop = max(trials.loop(rows, among).heat @ trials.duty.weight for rows in layouts)
    covering = trials.demand_kwh / one_loop if one_loop > 0 else 0.0  # loops, if none is dumped
    most_loops = _most_loops(trials, pitches, covering, max_land)
    layouts = [rows for rows in layouts if rows.pitch in most_loops]
    coarse = _coarse(trials, layouts, covering, max(most_loops.values()), stores, among)
    seeds = _seeds(trials, coarse, most_loops)

    climb = Climb(trials, stores, list(most_loops), axes, most_loops)
    best = climb.best_from(min(seeds.values(), key=lambda seed: trials.rank(*seed))[0], among)
    year = simulate(weather, trials.build(best))
    most = most_loops[best.rows.pitch]
    around = _around(trials, best, most, max_storage)
    reached = trials.result(best)[0] >= trials.wanted
    notes = _notes(plant, year, solar_fraction, reached, most, max_storage)
    return Sizing(
        wanted=solar_fraction,
        reached=reached,
        objective="cost" if plant.prices else "aperture",
        year=year,
        designs=len(trials.tried().union(*(_within(g, most_loops) for g in (coarse, around)))),
        shares=_frame(around, around.shares),
        heat_costs=_frame(around, around.costs) if plant.prices else None,
        by_axis=pd.DataFrame(
            [
                (d.loops, d.storage_kwh, d.rows.pitch, share, cost if plant.prices else np.nan)
                for d, share, cost in seeds.values()
            ],
            pd.Index(list(seeds), name="axis_azimuth"),
            ["loops", "storage_kwh", "row_pitch", "solar_fraction", "heat_cost"],
        ).sort_index(),
        max_loops=most,
        max_storage=max_storage,
        warnings=(*notes, *year.warnings),
    )


def _choices(name: str, values: Sequence[float], low: float, high: float, unit: str) -> list[float]:
    if not len(values):
        raise InputError(f"give at least one {name} to choose from")
    return sorted(set(within(name, values, low, high, unit).tolist()))


def _first_guess(trials: Trials) -> int:
    area = trials.plant.aperture_area / trials.plant.loops
    each = _TYPICAL_EFFICIENCY * area * trials.weather.yearly(trials.weather.data["dni"])
    return min(ceil(trials.wanted * trials.demand_kwh / each), MOST_LOOPS) if each else 1


def _most_loops(
    trials: Trials, pitches: Sequence[float], covering: float, max_land: float | None
) -> dict[float, int]:
    """Return the most loops that each pitch allows. A pitch that allows none is left out."""
    if max_land is None:
        return dict.fromkeys(pitches, min(max(ceil(OVERSIZE * covering), 1), MOST_LOOPS))
    within("max_land", max_land, 0, np.inf, " m²")
    fits = {pitch: int(max_land / trials.land(pitch) + 1e-9) for pitch in pitches}
    if not any(fits.values()):
        raise InputError(
            f"one loop needs {ceil(trials.land(min(pitches))):,} m² of land, and the limit is "
            f"{max_land:,.10g} m²: use fewer collectors in a loop, or a smaller row pitch"
        )
    return {pitch: min(loops, MOST_LOOPS) for pitch, loops in fits.items() if loops}


def _coarse(
    trials: Trials, layouts: Sequence[Rows], covering: float, most: int, stores: Floats, among: int
) -> Grid:
    """Return a grid over the whole range, from the least field that could be enough."""
    least = min(max(0.9 * trials.wanted * covering, 1), ceil(most / 2))
    loops = np.unique(np.geomspace(least, most, 40).round())
    count = min(max(ceil(_COARSE_DESIGNS / (len(layouts) * len(loops))), 16), len(stores))
    # Small stores matter most, so the sizes crowd towards none.
    spread = np.searchsorted(stores, stores[-1] * np.linspace(0, 1, count) ** 2)
    # Where two fall on one size, the later moves up, so that all are different.
    steps = np.arange(count)
    places = np.minimum(np.maximum.accumulate(spread - steps), len(stores) - count) + steps
    return trials.grid(layouts, loops, stores[places], among)


def _within(grid: Grid, most_loops: dict[float, int]) -> dict[Design, tuple[float, float]]:
    """Return the share and the cost of each of a grid's designs that fits on the land."""
    designs = product(grid.stores.tolist(), grid.layouts, grid.loops.astype(int).tolist())
    results = zip(grid.shares.round(13).ravel().tolist(), grid.costs.ravel().tolist(), strict=True)
    return {
        Design(rows, loops, kwh): result
        for (kwh, rows, loops), result in zip(designs, results, strict=True)
        if loops <= most_loops[rows.pitch]
    }


def _seeds(
    trials: Trials, grid: Grid, most_loops: dict[float, int]
) -> dict[float, tuple[Design, float, float]]:
    """Return each axis's best design, with its share and cost."""
    results = [(design, *result) for design, result in _within(grid, most_loops).items()]
    worst_first = sorted(results, key=lambda result: trials.rank(*result), reverse=True)
    return {result[0].rows.axis: result for result in worst_first}


def _around(trials: Trials, best: Design, most_loops: int, max_storage: float) -> Grid:
    """Return a map of field against store, with the best design among its points."""
    loops = np.linspace(1, min(max(2 * best.loops, 6), most_loops), 24).round()
    largest = min(max(2 * best.storage_kwh, 8 * trials.peak_kw), max_storage)
    stores = np.union1d(np.linspace(0, largest, 25), best.storage_kwh)
    return trials.grid([best.rows], np.union1d(loops, best.loops), stores, best.loops)


def _frame(grid: Grid, values: Floats) -> pd.DataFrame:
    loops = pd.Index(grid.loops.astype(int), name="loops")
    return pd.DataFrame(values[:, 0].T, loops, pd.Index(grid.stores, name="storage_kwh"))


def _notes(
    given: Plant, year: PlantYear, wanted: float, reached: bool, most: int, max_storage: float
) -> list[str]:
    notes = []
    if not reached:
        notes.append(
            f"a solar share of {wanted * 100:g}% cannot be reached with up to {most:,} "
            f"loop{'s' * (most > 1)} and {max_storage:,.0f} kWh of store: the most is "
            f"{np.floor(year.solar_fraction * 1000) / 10:.1f}%"
        )
    elif year.plant.storage.kwh == max_storage > 0:
        notes.append(
            f"the store is the largest that was tried, {max_storage:,.0f} kWh, and a larger one "
            "might be better"
        )
    if given.axis_tilt:
        notes.append(
            f"only level axes are searched, so the plant's tilt of {given.axis_tilt:g}° is dropped"
        )
    return notes
