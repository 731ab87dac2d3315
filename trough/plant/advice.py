"""What a report says of a plant: its year, its other axes, and the designs around it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from trough import collectors, fluids
from trough.loop.design import circuit, layout
from trough.orientation.choices import CLOSE
from trough.plant.design import Plant
from trough.plant.files import load
from trough.plant.sizing import Sizing, size
from trough.plant.survey import shares_around
from trough.plant.year import PlantYear, simulate
from trough.textfile import PathLike
from trough.weather import Weather
from trough.weather.model import MONTHS

NORTH_SOUTH, EAST_WEST = 180.0, 90.0

_AXES = (NORTH_SOUTH, EAST_WEST, 30.0, 60.0, 120.0, 150.0)
_CIRCUIT: dict[str, Any] = {
    "collector": "ls2",
    "fluid": "therminol-vp1",
    "inlet": 293,
    "outlet": 391,
    "collectors": 4,
    "min_flow": None,
    "max_flow": None,
}
_LAYOUT = {"axis_azimuth": 180, "axis_tilt": 0, "row_pitch": None, "max_rotation": 180}


@dataclass(frozen=True, eq=False)
class Advice:
    """A plant as it was given, or as it was sized."""

    year: PlantYear
    #: None if the plant is as it was given.
    sizing: Sizing | None
    #: The MWh that its field and store deliver on level axes: months down, azimuths across.
    by_axis: pd.DataFrame
    #: The solar share on its own axis, by loops (the index) and kWh of store.
    shares: pd.DataFrame

    @property
    def best_axis(self) -> float | None:
        """The level axis that delivers most, or None if N–S and E–W tie and no other beats them."""
        yearly = self.by_axis.sum()
        square = yearly[[NORTH_SOUTH, EAST_WEST]]
        if yearly.max() > (1 + CLOSE) * square.max():
            return float(yearly.idxmax())
        return float(square.idxmax()) if square.max() > (1 + CLOSE) * square.min() else None

    @property
    def warnings(self) -> tuple[str, ...]:
        return (self.sizing or self.year).warnings


def loaded(plant: PathLike, loop_options: Mapping[str, Any]) -> Plant:
    """Return a plant with some of its loop's settings changed."""
    design, changes = load(plant), dict(loop_options)
    if name := changes.get("collector"):
        changes |= {"collector": collectors.load(name), "_collector_file": name}
    # These keys of the file belong to a value that has been replaced.
    for key, follows in (
        ("pressure", "fluid"),
        ("freeze_temperature", "fluid"),
        ("lowest_outlet", "outlet"),
    ):
        if changes.get(follows, getattr(design, follows)) != getattr(design, follows):
            changes.setdefault(key, None)
    return replace(design, **changes)


def loop_settings(plant: PathLike | None, loop_options: Mapping[str, Any]) -> dict[str, Any]:
    """Return checked arguments for ``loop.simulate``: a plant's loop, or else the default one."""
    if plant is not None:
        design = loaded(plant, loop_options)
        given = {key: getattr(design, key) for key in _CIRCUIT | _LAYOUT}
        return given | {"fluid": design.liquid}
    given = _CIRCUIT | _LAYOUT | dict(loop_options)
    given["collector"] = hardware = collectors.load(given["collector"])
    given["fluid"] = fluids.get(given["fluid"], fluids.pascals(given.pop("pressure", None)))
    circuit(*(given[key] for key in _CIRCUIT))
    layout(hardware, *(given[key] for key in _LAYOUT))
    return given


def advise(
    weather: Weather, plant: Plant, solar_fraction: float | None = None, **limits: Any
) -> Advice:
    """Run a plant, after sizing it if a ``solar_fraction`` is wanted. ``limits`` go to ``size``."""
    sizing = None if solar_fraction is None else size(weather, plant, solar_fraction, **limits)
    year = sizing.year if sizing else simulate(weather, plant)
    chosen = year.plant
    months = {}
    for azimuth in (NORTH_SOUTH, EAST_WEST) if sizing else _AXES:
        turned = replace(chosen, axis_azimuth=azimuth, axis_tilt=0.0)
        months[azimuth] = (year if turned == chosen else simulate(weather, turned)).monthly_mwh
    shares = sizing.shares if sizing else shares_around(weather, chosen)
    return Advice(year, sizing, pd.DataFrame(months, index=MONTHS), shares)


def season_weeks(weather: Weather, year: PlantYear) -> dict[str, pd.DataFrame]:
    """Return the rows of a middling week in June and in December, keyed by season.

    Of the weeks that start on the 1st, 8th, 15th and 22nd, it is the one whose field makes
    nearest to the month's mean heat.
    """
    rows, weeks = year.hourly, {}
    months = (6, 12) if weather.latitude >= 0 else (12, 6)
    for season, month in zip(("Summer", "Winter"), months, strict=True):
        some = rows[weather.month == month]
        by_week = some.groupby([some.index.year, (some.index.day - 1) // 7])
        heat, counts = by_week["field_heat"].mean(), by_week.size()
        gaps = (heat - some["field_heat"].mean()).abs()[counts == counts.max()]
        weeks[season] = by_week.get_group(gaps.idxmin())
    return weeks
