"""Try designs of one plant at one site, and rank them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.plant.design import Plant, pitch_of
from trough.plant.field import Field, duty
from trough.plant.prices import cost_of_heat, installed_cost, yearly_cost
from trough.weather import Weather

_DIGITS = 13  # of a share, so that rounding error never ranks two designs


class Rows(NamedTuple):
    """How the rows of a field lie: the axis in degrees, and the row pitch in metres."""

    axis: float
    pitch: float


class Design(NamedTuple):
    rows: Rows
    loops: int
    storage_kwh: float


class Loop(NamedTuple):
    """One loop's heat in each row, in kW, and what it needs from elsewhere in a year, in kWh."""

    heat: Floats
    pumping: float
    freeze: float


@dataclass(frozen=True, eq=False)
class Grid:
    """Many designs. The arrays of results run over stores, then layouts, then numbers of loops."""

    stores: Floats
    layouts: Sequence[Rows]
    loops: Floats
    shares: Floats
    #: The cost of heat, or zeros if the plant has no prices.
    costs: Floats

    def results(self, most_loops: Mapping[float, int]) -> list[tuple[Design, float, float]]:
        """Return each design that its pitch has room for, with its share and its cost."""
        designs = product(self.stores.tolist(), self.layouts, self.loops.astype(int).tolist())
        shares, costs = self.shares.round(_DIGITS).ravel().tolist(), self.costs.ravel().tolist()
        return [
            (Design(rows, loops, kwh), share, cost)
            for (kwh, rows, loops), share, cost in zip(designs, shares, costs, strict=True)
            if loops <= most_loops[rows.pitch]
        ]


class Trials:
    """Remembers every field that it has run, since that is the costly part of a design."""

    def __init__(self, weather: Weather, plant: Plant, wanted: float) -> None:
        weather.require_year()
        self.weather, self.plant = weather, plant
        self.wanted = min(wanted, 1 - 1e-9)  # so that rounding error cannot put 100% out of reach
        self.duty = duty(weather, plant)
        self.demand_kwh = float(self.duty.demand @ self.duty.weight)
        self.peak_kw = float(self.duty.demand.max())
        self._loops: dict[tuple[Rows, int], Loop] = {}
        self._results: dict[tuple[Design, int], tuple[float, float]] = {}

    def build(self, design: Design) -> Plant:
        """Return the plant of a design."""
        return self.plant.with_design(
            loops=design.loops,
            storage_kwh=design.storage_kwh,
            axis_azimuth=design.rows.axis,
            row_pitch=None if design.rows.pitch == pitch_of(self.plant) else design.rows.pitch,
        )

    def land(self, pitch: ArrayLike) -> Floats:
        """Return the land under one loop, in m²."""
        return floats(pitch) * (self.plant.land_area / self.plant.loops / pitch_of(self.plant))

    def loop(self, rows: Rows, among: int) -> Loop:
        """Return one loop of a field of ``among``, whose size sets the piping."""
        if (rows, among) not in self._loops:
            field = Field(self.weather, self.build(Design(rows, among, 0)))
            columns = np.empty((3, len(self.duty.demand)))
            for where, block in field:
                columns[:, where] = block["heat"], block["pumping"], block["freeze_protection"]
            columns *= field.loop_area / 1000
            self._loops[rows, among] = Loop(columns[0].copy(), *columns[1:] @ self.duty.weight)
        return self._loops[rows, among]

    def result(self, design: Design, among: int | None = None) -> tuple[float, float]:
        """Return a design's solar share and cost of heat, just as ``simulate`` would find them.

        With ``among``, the piping is that of a field of so many loops, which saves a run.
        """
        key = design, among or design.loops
        if key not in self._results:
            loop = self.loop(design.rows, key[1])
            heat = self.duty.delivered(loop.heat * design.loops, design.storage_kwh)
            cost = self._cost(
                heat, design.loops, design.storage_kwh, design.rows.pitch, loop.pumping, loop.freeze
            )
            self._results[key] = round(heat / self.demand_kwh, _DIGITS), float(cost)
        return self._results[key]

    def rank(self, design: Design, share: float, cost: float) -> tuple[float, ...]:
        """Return what orders designs, the best being least: first the share that is lacking."""
        return max(self.wanted - share, 0), cost, design.loops, design.storage_kwh, -share

    def grid(self, layouts: Sequence[Rows], loops: Floats, stores: Floats, among: int) -> Grid:
        """Return every combination at once, all with the piping of a field of ``among`` loops."""
        heat, pumping, freeze = zip(*(self.loop(rows, among) for rows in layouts), strict=True)
        delivered = self.duty.delivered_by_all(np.column_stack(heat), loops, stores)
        by_layout = floats([[rows.pitch for rows in layouts], pumping, freeze])[:, :, None]
        costs = self._cost(delivered, loops, stores[:, None, None], *by_layout)
        return Grid(stores, layouts, loops, delivered / self.demand_kwh, costs)

    def tried(self) -> set[Design]:
        """Return the designs that were tried one at a time."""
        return {design for design, _ in self._results}

    def _cost(
        self,
        delivered: ArrayLike,
        loops: ArrayLike,
        storage_kwh: ArrayLike,
        pitch: ArrayLike,
        pumping: ArrayLike,
        freeze: ArrayLike,
    ) -> Floats:
        prices, loops = self.plant.prices, floats(loops)
        if prices is None:
            return np.zeros_like(floats(delivered))
        aperture = loops * self.plant.aperture_area / self.plant.loops
        land = loops * self.land(pitch)
        installed = installed_cost(prices, aperture, land, storage_kwh, self.peak_kw)
        yearly = yearly_cost(
            prices, installed, delivered, loops * floats(pumping), loops * floats(freeze)
        )
        return cost_of_heat(prices, installed, yearly, delivered)
