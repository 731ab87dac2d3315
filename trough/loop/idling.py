"""A loop that delivers nothing: one lump that cools at night and warms in the sun."""

from dataclasses import dataclass
from math import exp, log

import numpy as np

from trough.arrays import Floats, floats
from trough.loop.running import Circuit
from trough.receiver import radial

STEEL_HEAT_CAPACITY = 8000 * 500  # J/(m³ K), stainless steel

# The lump's conductance is a parabola through three temperatures, as shares of its working rise.
_NODES = np.array([0.2, 0.6, 1.0])
_PARABOLA = np.linalg.inv(np.vander(_NODES, increasing=True))
_LEAST_RISE = 100.0  # K


@dataclass(frozen=True)
class Idling:
    """What the lump did in each row."""

    #: The share of the row for which the loop was warm and delivering.
    running: Floats
    #: Its temperature at the end of the row, in °C.
    t_loop: Floats
    #: In W/m over the whole row: the heat that it stored, lost, and was given against freezing.
    stored: Floats
    cooling: Floats
    freeze_protection: Floats


def heat_capacity(circuit: Circuit) -> float:
    """Return the heat capacity of the fluid, the absorber and the fittings, in J/K per metre."""
    c, liquid = circuit.collector, circuit.fluid.properties(circuit.t_mean)
    steel = np.pi / 4 * (c.absorber_outer_diameter**2 - c.absorber_inner_diameter**2)
    fluid = c.flow_area * float(liquid.density * liquid.specific_heat)
    return fluid + steel * STEEL_HEAT_CAPACITY + c.fittings_heat_capacity


def follow(
    circuit: Circuit,
    t_start: float,
    *,
    absorbed: Floats,
    can_run: np.ndarray,
    t_air: Floats,
    wind: Floats,
    seconds: Floats,
    dark_before: Floats,
) -> Idling:
    """Carry the loop's temperature through the rows, by C dT/dt = q − U (T − T_air).

    ``dark_before`` is the night that is missing before each row, in seconds. The costly part, U,
    is found for all rows at once; only this thin recurrence takes them in turn.
    """
    capacity, t_warm = heat_capacity(circuit), circuit.t_mean
    t_lowest = circuit.fluid.t_min
    rows = np.vstack(
        [absorbed, can_run, t_air, seconds, dark_before, *_conductance(circuit, t_air, wind)]
    )

    t = min(max(t_start, t_lowest), t_warm)
    steps = []
    for sun, ready, air, time, dark, u0, u1, u2 in zip(*rows.tolist(), strict=True):
        excess = abs(t - air)
        u = u0 + excess * (u1 + excess * u2)
        if dark:
            t = min(max(air + (t - air) * exp(-u * dark / capacity), t_lowest), t_warm)
        if ready and t >= t_warm:
            steps.append((1.0, t, 0.0, 0.0))
            continue
        # Take U again at the row's mean temperature, then integrate exactly.
        t_limit = air + sun / u
        t_end = t_limit + (t - t_limit) * exp(-u * time / capacity)
        excess = abs((t + min(max(t_end, t_lowest), t_warm)) / 2 - air)
        u = u0 + excess * (u1 + excess * u2)
        t_limit = air + sun / u
        t_free = t_limit + (t - t_limit) * exp(-u * time / capacity)

        t_end = min(max(t_free, t_lowest), t_warm)
        running = heating = 0.0
        if t_end != t_free:  # it met a bound, and stayed there for the rest of the row
            held = 1 - capacity / u * log((t_limit - t) / (t_limit - t_end)) / time
            if t_free < t_lowest:
                heating = held * u * (t_lowest - t_limit)
            elif ready:
                running = held
        steps.append((running, t_end, capacity * (t_end - t) / time, heating))
        t = t_end

    share, t_loop, stored, heater = np.array(steps).T
    share = share.clip(0, 1)
    return Idling(share, t_loop, stored, absorbed * (1 - share) + heater - stored, heater)


def _conductance(circuit: Circuit, t_air: Floats, wind: Floats) -> Floats:
    """Return U in W/(m K) for each row, as three coefficients of the excess over the air."""
    # Weather is recorded to a tenth, so the same air comes round again and again.
    distinct, row = np.unique(t_air + 1j * wind, return_inverse=True)
    air, wind = distinct.real, distinct.imag
    rise = np.maximum(circuit.t_mean - air, _LEAST_RISE)
    excess = _NODES[:, None] * rise
    loss = radial.solve(circuit.collector, air + excess, 0, 0, air, wind).loss
    return floats((_PARABOLA @ (loss / excess) / rise ** np.arange(3)[:, None])[:, row])
