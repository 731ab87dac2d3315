"""Choose a plant's axis, field and store together, for a wanted solar share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import ceil
from typing import Literal

import numpy as np
import pandas as pd

from trough.arrays import within
from trough.errors import InputError
from trough.plant import survey
from trough.plant.climb import Climb, store_sizes
from trough.plant.design import MOST_LOOPS, MOST_STORAGE, Plant, pitch_of
from trough.plant.trials import Rows, Trials
from trough.plant.year import PlantYear, simulate
from trough.weather import Weather

# The default limits are ours.
STORE_HOURS = 24  # of the greatest demand: the largest store, by default
OVERSIZE = 10  # the largest field, by default, makes this many times the year's demand
COARSE_AXES = (180.0, *map(float, range(15, 180, 15)))


@dataclass(frozen=True, eq=False)
class Sizing:
    """The answer of ``size``, and the designs around it.

    ``shares``, ``heat_costs`` and ``by_axis`` give every field the piping of one size, and use
    hourly means, so they can differ a little from ``simulate``. ``year`` is exact.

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
    demand, or the plant's own store if that is larger.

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
    pitches = [pitch_of(plant)] if row_pitches is None else row_pitches
    pitches = _choices("row_pitch", pitches, plant.collector.aperture_width, 1000, " m")
    if max_storage is None:
        max_storage = min(float(f"{STORE_HOURS * trials.peak_kw:.10g}"), MOST_STORAGE)
        max_storage = max(max_storage, plant.storage.kwh)
    stores = store_sizes(float(within("max_storage", max_storage, 0, MOST_STORAGE, " kWh")))

    # The search runs on hourly means. Weather of a shorter step has the last word.
    hourly = survey.by_the_hour(weather)
    rough = trials if hourly is weather else Trials(hourly, trials.plant, solar_fraction)
    layouts = [Rows(*pair) for pair in product(axes or COARSE_AXES, pitches)]
    among = survey.first_guess(rough)
    one_loop = max(float(rough.loop(rows, among).heat @ rough.duty.weight) for rows in layouts)
    covering = rough.demand_kwh / one_loop if one_loop > 0 else 0.0  # loops, if none is dumped
    most_loops = _most_loops(rough, pitches, covering, max_land)
    layouts = [rows for rows in layouts if rows.pitch in most_loops]
    least = 0.9 * solar_fraction * covering
    coarse = survey.coarse(rough, layouts, least, max(most_loops.values()), stores, among)
    seeds = survey.best_by_axis(rough, coarse, most_loops)

    climb = Climb(rough, stores, list(most_loops), axes, most_loops)
    best = climb.best_from(min(seeds.values(), key=lambda seed: rough.rank(*seed))[0], among)
    if rough is not trials:
        best = replace(climb, trials=trials).settle(best)
    year = simulate(weather, trials.build(best))
    most = most_loops[best.rows.pitch]
    around = survey.around(rough, best, most, max_storage)
    on_grids = {result[0] for grid in (coarse, around) for result in grid.results(most_loops)}
    reached = trials.result(best)[0] >= trials.wanted
    shares = survey.as_frame(around, around.shares)
    notes = _notes(plant, year, max_storage if reached else np.inf)
    if not reached:
        notes.insert(0, _out_of_reach(solar_fraction, year, shares, most, max_storage, max_land))
    return Sizing(
        wanted=solar_fraction,
        reached=reached,
        objective="cost" if plant.prices else "aperture",
        year=year,
        designs=len(on_grids | rough.tried() | trials.tried()),
        shares=shares,
        heat_costs=survey.as_frame(around, around.costs) if plant.prices else None,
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


def _out_of_reach(
    wanted: float,
    year: PlantYear,
    shares: pd.DataFrame,
    most_loops: int,
    max_storage: float,
    max_land: float | None,
) -> str:
    land = "" if max_land is None else f" (all that fit on {max_land:,.10g} m² of land)"
    most = min(round(year.solar_fraction * 1000), ceil(round(wanted * 1000, 6)) - 1) / 10
    words = (
        f"a solar share of {wanted * 100:g}% cannot be reached with up to {most_loops:,} "
        f"loop{'s' * (most_loops > 1)}{land} and {max_storage:,.0f} kWh of store: "
        f"the most is {most:.1f}%"
    )
    # The last few points can take a vast field, so name one that comes close.
    by_loops = shares.max(axis=1)
    close = by_loops[by_loops > 0.85 * year.solar_fraction]
    if close.empty or close.index[0] > 0.7 * year.plant.loops:
        return words
    loops = int(close.index[0])
    return f"{words}. About {close.iloc[0]:.0%} takes only {loops:,} loop{'s' * (loops > 1)}"


def _notes(given: Plant, year: PlantYear, max_storage: float) -> list[str]:
    notes = []
    if year.plant.storage.kwh == max_storage > 0:
        notes.append(
            f"the store is the largest that was tried, {max_storage:,.0f} kWh, and a larger one "
            "might be better"
        )
    if given.axis_tilt:
        notes.append(
            f"only level axes are searched, so the plant's tilt of {given.axis_tilt:g}° is dropped"
        )
    return notes
