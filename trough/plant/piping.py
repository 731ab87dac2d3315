"""The pipes between the loops and the process: their leak, their heat capacity and their pump.

A pair of pipes runs from the process to the middle of the field, and a pair of headers from there
past the ends of the loops. These rules of thumb are ours, unless a comment names a source.
"""

from math import log, pi, sqrt

import numpy as np

from trough.arrays import Floats, floats
from trough.loop.design import DESIGN_DNI
from trough.plant.design import Piping, Plant, enthalpy_rise, pitch_of

SPEED = 2.5  # m/s at the design flow; SAM sizes its headers for 2 to 3
RUNNER = 50.0  # m from the process to the headers
#: For each loop, in m: the stubs to the headers. The crossover between its two rows is extra.
STUBS = 10.0
INSULATION = 0.08  # m of mineral wool
WOOL_CONDUCTIVITY = 0.06  # W/(m K)
BRIDGES = 1.5  # the leak with supports, flanges and valves, over that of the lagged pipe alone
STEEL = 0.15 * 8000 * 500  # J/K for each m³ of fluid: walls of 15% of its volume
#: The expansion vessel, pumps and exchanger hold this many seconds of the design flow. It is
#: rounded from SAM's default plant (570 s) and the published stock of oil at Aste 1B (about 500 s).
VESSELS = 500.0

PUMP_EFFICIENCY = 0.75
JOINTS = 1.5  # a loop's drop in pressure, over that of its straight tubes
HEADER_DROP = 2e5  # Pa in the headers, valves and exchanger, at the design flow
UNKNOWN_LOOP_DROP = 2e5  # Pa at the design flow, for a collector whose bore is not given
ROUGHNESS = 4.6e-5  # m, as in SAM


def design_flow(plant: Plant) -> float:
    """Return one loop's flow in kg/s under 1000 W/m², square on and with no heat lost."""
    absorbed = DESIGN_DNI * plant.collector.optical_efficiency * plant.aperture_area / plant.loops
    return absorbed / enthalpy_rise(plant)


def sized(plant: Plant) -> Piping:
    """Return the plant's piping, with an estimate for each value that it does not give.

    >>> from trough.plant import load
    >>> dairy = load("dairy")
    >>> sized(dairy.with_design(loops=1)).loss > sized(dairy.with_design(loops=20)).loss
    True
    """
    fluid = plant.liquid.properties((plant.inlet + plant.outlet) / 2)
    flow = design_flow(plant) / float(fluid.density)  # m³/s in each loop
    # Loops stand on both sides of the headers, and each takes two rows.
    headers = plant.loops * pitch_of(plant)
    # The mean way from the middle to a loop. A wide field is folded into a square.
    reach = min(headers / 4, sqrt(plant.land_area) / 2)
    # Each stretch of pipe as its length in m, out and back, and the number of loops that it feeds.
    stretches = (
        (2 * RUNNER, plant.loops),
        (2 * headers, max(plant.loops * reach / headers, 1)),
        (plant.loops * (STUBS + pitch_of(plant)), 1),
    )
    leak = sum(length * _leak(sqrt(4 / pi * fed * flow / SPEED)) for length, fed in stretches)
    volume = sum(length * fed * flow / SPEED for length, fed in stretches)
    volume += VESSELS * flow * plant.loops
    capacity = volume * (float(fluid.density * fluid.specific_heat) + STEEL) / 1000
    given = plant.piping
    return Piping(
        min(leak / plant.aperture_area, 2) if given.loss is None else given.loss,
        min(capacity / plant.aperture_area, 200)
        if given.heat_capacity is None
        else given.heat_capacity,
    )


def pumping(plant: Plant, mass_flow: Floats) -> Floats:
    """Return the electric power in W that drives ``mass_flow``, in kg/s, round one loop."""
    fluid, tube = plant.liquid.properties((plant.inlet + plant.outlet) / 2), plant.collector
    of_design = (mass_flow / design_flow(plant)) ** 2
    if tube.flow_area:
        bore = tube.absorber_inner_diameter - tube.plug_diameter
        speed = mass_flow / (fluid.density * tube.flow_area)
        reynolds = np.maximum(fluid.density * speed * bore / fluid.viscosity, 100)
        # Darcy's friction factor: laminar, or by Haaland's formula (second-hand).
        turbulent = (1.8 * np.log10((ROUGHNESS / bore / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2
        friction = np.maximum(64 / reynolds, turbulent)
        length = JOINTS * plant.collectors * tube.length
        drop = friction * length / bore * fluid.density * speed**2 / 2
    else:
        drop = UNKNOWN_LOOP_DROP * of_design
    return floats(mass_flow / fluid.density * (drop + HEADER_DROP * of_design) / PUMP_EFFICIENCY)


def _leak(bore: float) -> float:
    """Return the leak of a lagged pipe in W/(m K), by conduction through a cylinder."""
    return BRIDGES * 2 * pi * WOOL_CONDUCTIVITY / log(1 + 2 * INSULATION / bore)
