"""One of a plant's loops through the weather, with its dirt, its outages and its piping."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.hardware import Collector
from trough.loop import conditions, rows
from trough.plant import piping
from trough.plant.design import Plant, circuit, layout
from trough.plant.store import Duty
from trough.weather import Weather


class Field:
    """The loop's rows, a block at a time, as ``trough.loop.rows.Run`` gives them, in W/m².

    The field knows nothing of the demand or the store: heat that neither can take is dumped later.
    """

    def __init__(self, weather: Weather, plant: Plant) -> None:
        self.plant, self.piping = plant, piping.sized(plant)
        self.loop_area = plant.aperture_area / plant.loops
        loop = circuit(
            plant,
            _bare(plant.collector),
            (self.piping.loss or 0) * self.loop_area,
            (self.piping.heat_capacity or 0) * self.loop_area * 1000,
        )
        factors: dict[str, ArrayLike] = {
            "dirt": plant.cleanliness,
            "availability": plant.availability,
            "wind_stow": conditions.air(weather)[1] <= plant.stow_wind,
        }
        self.run = rows.Run(weather, loop, layout(plant), light_factors=factors)

    def __iter__(self) -> Iterator[tuple[slice, dict[str, Floats]]]:
        for where, block in self.run:
            pump = piping.pumping(self.plant, block["mass_flow"]) * block["running"]
            yield where, block | {"pumping": pump / self.loop_area}


def duty(weather: Weather, plant: Plant) -> Duty:
    """Return the demand and the air, row by row. In part of a year, a row stands for itself."""
    demand = plant.demand.profile(weather)
    if not demand.any():
        raise InputError("the demand is zero in every row of the weather")
    chill = np.maximum(plant.inlet - conditions.air(weather)[0], 0)
    hours = floats(weather.data["hours"])
    return Duty(plant, demand, hours, hours if weather.missing_months else weather.weight, chill)


def _bare(collector: Collector) -> Collector:
    """Return a collector without the dirt and the headers that its file may count already."""
    absorbed = collector.optical_efficiency + collector.glass_absorption
    dirt = max(collector.cleanliness, absorbed + 1e-9)  # clean mirrors cannot pass 100%
    joints = collector.fittings_heat_capacity - collector.header_heat_capacity
    return replace(
        collector,
        optical_efficiency=collector.optical_efficiency / dirt,
        glass_absorption=collector.glass_absorption / dirt,
        cleanliness=1.0,
        fittings_heat_capacity=max(joints, 0.0),
        header_heat_capacity=0.0,
    )
