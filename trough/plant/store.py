"""A store of heat between the field and the demand: one insulated tank of the loop's own fluid.

Its level is the heat that it holds above the inlet temperature. It is full at the outlet
temperature. An empty tank goes on cooling, so its level falls below zero, and the sun must make
that good before any heat is drawn again. The field serves the demand first, and the store takes
only what is left over.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.plant.design import Plant, enthalpy_rise

_BLOCK = 1000  # rows of a grid that are held at once


def volume(plant: Plant, kwh: ArrayLike) -> Floats:
    """Return the volume in m³ of the plant's fluid that holds ``kwh``."""
    density = plant.liquid.properties(plant.outlet).density
    return floats(floats(kwh) * 3.6e6 / (density * enthalpy_rise(plant)))


def conductance(plant: Plant, kwh: ArrayLike) -> Floats:
    """Return the tank's leak in kW/K. It is as tall as it is wide, which gives the least wall."""
    diameter = np.cbrt(4 / np.pi * volume(plant, kwh))
    return floats(plant.storage.u_value * 1.5 * np.pi * diameter**2 / 1000)


@dataclass(frozen=True, eq=False)
class Duty:
    """What a store must live through, whatever its size and the field's."""

    plant: Plant
    #: For each row: the demand in kW, the row's hours, and the hours of a year that it stands for.
    demand: Floats
    hours: Floats
    weight: Floats
    #: How far the air is below the inlet, in K. Warmer air never charges the store.
    chill: Floats

    def follow(
        self, supply: Floats, kwh: float, rows: slice = slice(None), level: float = 0.0
    ) -> tuple[Floats, Floats]:
        """Return the heat put in during each row (negative if drawn), and the level after, in kWh.

        ``supply`` is the field's heat in kW, in those ``rows``. The store starts at ``level``.
        """
        if kwh == 0:
            return np.zeros_like(supply), np.zeros_like(supply)
        hours, start, after = self.hours[rows], level, []
        keep, leak = self._cooling(hours, floats(kwh))
        leak = leak * self.chill[rows]
        spare = (supply - self.demand[rows]) * hours
        for kept, leaked, change in zip(keep.data, leak.data, spare.data, strict=True):
            level = level * kept - leaked
            if change > 0:
                level = level + change if level + change < kwh else kwh
            elif level > 0:
                level = level + change if level + change > 0 else 0.0
            after.append(level)
        levels = floats(after)
        return levels - (np.append(start, levels[:-1]) * keep - leak), levels

    def delivered(self, supply: Floats, kwh: float) -> float:
        """Return the heat that reaches the demand in a year, in kWh."""
        drawn = np.maximum(-self.follow(supply, kwh)[0], 0) / self.hours
        return float((np.minimum(supply, self.demand) + drawn) @ self.weight)

    def delivered_by_all(self, per_loop: Floats, loops: Floats, kwh: Floats) -> Floats:
        """Return ``delivered`` for every store, field and number of loops, in that order of axes.

        ``per_loop`` holds one loop's heat in kW, by row and field. All the designs take each step
        in time together, so that thousands cost no more than a hundred would in turn.
        """
        shape = len(kwh), per_loop.shape[1], len(loops)
        full = np.repeat(kwh, shape[1] * shape[2]).reshape(len(kwh), -1)
        level, total, work, zero = np.zeros((4, *full.shape))
        step = 0.0
        for first in range(0, len(per_loop), _BLOCK):
            rows = slice(first, first + _BLOCK)
            supply = (per_loop[rows, :, None] * loops).reshape(-1, full.shape[1])
            demand, hours, weight = self.demand[rows, None], self.hours[rows], self.weight[rows]
            total += weight @ np.minimum(supply, demand)
            if not kwh.any():
                continue
            spare = (supply - demand) * hours[:, None]
            surplus, lack = np.maximum(spare, 0), np.maximum(-spare, 0)
            columns = (hours, weight, self.chill[rows], surplus.any(axis=1), lack.any(axis=1))
            for row, (time, counts, chill, fills, draws) in enumerate(
                zip(*(column.tolist() for column in columns), strict=True)
            ):
                if time != step:
                    cooling = self._cooling(floats(time), kwh[:, None])
                    step, (keep, leak) = time, (np.repeat(c, full.shape[1], 1) for c in cooling)
                level *= keep
                level -= np.multiply(leak, chill, out=work)
                if draws:
                    np.minimum(level, lack[row], out=work)
                    level -= np.maximum(work, zero, out=work)
                    total += work if counts == time else work * (counts / time)
                if fills:
                    level += surplus[row]
                    np.minimum(level, full, out=level)
        return total.reshape(shape)

    def _cooling(self, hours: Floats, kwh: Floats) -> tuple[Floats, Floats]:
        """Return the share of its level that a store keeps, and the kWh lost for each K of chill.

        With the tank's temperature T = inlet + rise × level / kwh, these solve
        d level / dt = −conductance × (T − air) exactly over the row.
        """
        per_kelvin = kwh / (self.plant.outlet - self.plant.inlet)
        rate = conductance(self.plant, kwh) / np.maximum(per_kelvin, 1e-30)
        lost = -np.expm1(-rate * hours)
        return 1 - lost, lost * per_kelvin
