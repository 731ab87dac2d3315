"""A loop that delivers nothing: one lump that cools at night and warms in the sun."""

from bisect import bisect
from dataclasses import dataclass
from math import copysign, expm1, log1p

import numpy as np

from trough.arrays import Floats, floats
from trough.hardware import Collector
from trough.loop.running import Circuit
from trough.receiver import radial

STEEL_HEAT_CAPACITY = 8000 * 500  # J/(m³ K), stainless steel

# The lump's loss is a spline through these excesses over the air, in K. They span every fluid in
# every climate, and crowd near zero, where buoyancy sets in.
_KNOTS = (-120, -40, -10, 0, 5, 15, 40, 85, 145, 210, 275, 340, 410, 500)
_LONGEST_STEP = 3.0  # K, over which the loss is taken as a straight line
_LEAST_SLOPE = 1e-6  # W/(m K)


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
    light: Floats,
    can_run: np.ndarray,
    t_air: Floats,
    wind: Floats,
    seconds: Floats,
    dark_before: Floats,
) -> Idling:
    """Carry the loop's temperature through the rows, by C dT/dt = light − loss(T), in W/m.

    ``dark_before`` is the night that is missing before each row, in seconds. The costly part, the
    loss, is found for all rows at once; only this thin recurrence takes them in turn.
    """
    capacity, t_warm = heat_capacity(circuit), circuit.t_mean
    coldest, hottest = circuit.fluid.t_min, circuit.t_out
    splines, spline_of_row = _loss_splines(circuit.collector, t_air, wind)

    def advance(
        t: float, time: float, sun: float, ceiling: float, air: float, spline: int
    ) -> tuple[float, float, float]:
        """Return the temperature, the time left on meeting a bound, and the net gain there."""
        while True:
            piece = bisect(_KNOTS, t - air) - 1
            x, (a, b, c, d) = t - air - _KNOTS[piece], splines[spline, piece].tolist()
            net = sun - (((a * x + b) * x + c) * x + d)
            bound = ceiling if net > 0 else coldest
            if t == bound:
                return t, time, net
            slope = max((3 * a * x + 2 * b) * x + c, _LEAST_SLOPE)
            change = -net / slope * expm1(-slope * time / capacity)
            goal = bound if abs(bound - t) < _LONGEST_STEP else t + copysign(_LONGEST_STEP, net)
            if abs(change) <= abs(goal - t) * (1 + 1e-12):
                return t + change, 0.0, 0.0
            time += capacity / slope * log1p((t - goal) * slope / net)
            t = goal

    t = min(max(t_start, coldest), hottest)
    steps = []
    columns = (light, can_run, seconds, dark_before, t_air, spline_of_row)
    for sun, ready, time, dark, air, spline in zip(*(c.tolist() for c in columns), strict=True):
        if dark:
            t = advance(t, dark, 0.0, hottest, air, spline)[0]
        if ready and t >= t_warm:
            steps.append((1.0, t, 0.0, 0.0))
            continue
        t_end, left, net = advance(t, time, sun, t_warm if ready else hottest, air, spline)
        held = left / time
        running = held if ready and net > 0 else 0.0
        steps.append((running, t_end, capacity * (t_end - t) / time, held * max(-net, 0.0)))
        t = t_end

    share, t_loop, stored, heater = np.array(steps).T
    return Idling(share, t_loop, stored, light * (1 - share) + heater - stored, heater)


def _loss_splines(collector: Collector, t_air: Floats, wind: Floats) -> tuple[Floats, np.ndarray]:
    """Return the loss in W/m as cubics, by weather and piece, and each row's weather."""
    from scipy.interpolate import CubicSpline

    # Weather is recorded to a tenth, so the same air comes round again and again.
    distinct, of_row = np.unique(t_air + 1j * wind, return_inverse=True)
    air, wind = distinct.real, distinct.imag
    loss = radial.solve(collector, air + floats(_KNOTS)[:, None], 0, 0, air, wind).loss
    return floats(CubicSpline(_KNOTS, loss).c.T), of_row
