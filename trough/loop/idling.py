"""A loop that delivers nothing: one lump that cools at night and warms in the sun."""

from bisect import bisect
from dataclasses import dataclass
from math import expm1, log1p, sqrt

import numpy as np

from trough.arrays import Floats, floats
from trough.loop.design import Circuit
from trough.receiver import curves
from trough.receiver.curves import KNOTS

# The loss is taken as a straight line over a step of temperature. The step is as long as keeps the
# line within this share of the net gain, but within these limits, in K.
_SAG = 2e-4
_SHORTEST_STEP, _LONGEST_STEP = 2.0, 30.0
_LEAST_SLOPE = 1e-6  # W/(m K)
_INNER_KNOTS, _STARTS = floats(KNOTS[1:-1]).tolist(), floats(KNOTS).tolist()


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
    """Carry the loop's temperature in °C through the rows, by C dT/dt = light − loss(T), in W/m.

    ``dark_before`` is the night that is missing before each row, in seconds. The loss is found
    for all rows at once; only this thin recurrence takes them in turn.
    """
    capacity, leak = circuit.heat_capacity, circuit.leak
    coldest, t_warm, hottest = circuit.t_freeze, circuit.t_warm, circuit.lowest_outlet
    cubics = curves.for_rows(circuit.collector, t_air, wind).cubics
    # A memoryview hands out plain floats, at a fraction of an array's cost.
    terms, per_row = cubics.ravel().data, cubics[0].size

    def advance(
        t: float, time: float, sun: float, ceiling: float, air: float, row: int
    ) -> tuple[float, float, float]:
        """Return the temperature, the time left on meeting a bound, and the net gain there."""
        while True:
            excess = t - air
            piece = bisect(_INNER_KNOTS, excess)
            x, first = excess - _STARTS[piece], row * per_row + 4 * piece
            a, b, c, d = terms[first : first + 4]
            net = sun - (((a * x + b) * x + c) * x + d) - leak * excess
            room = (ceiling if net > 0 else coldest) - t
            if room == 0:
                return t, time, net
            slope, bend = (3 * a * x + 2 * b) * x + c + leak, 3 * a * x + b
            reach = room
            guess = net * time / (capacity + slope * time / 2)
            if not -_SHORTEST_STEP < guess < _SHORTEST_STEP:
                step = _SHORTEST_STEP + sqrt(6 * _SAG * abs(net) / (abs(bend) + 1e-9))
                step = step if step < _LONGEST_STEP else _LONGEST_STEP
                if not -step < room < step:
                    reach = step if net > 0 else -step
            slope += bend * (guess if guess * guess < reach * reach else reach)
            if slope < _LEAST_SLOPE:
                slope = _LEAST_SLOPE
            change = -net / slope * expm1(-slope * time / capacity)
            if change / reach <= 1 + 1e-12:
                return t + change, 0.0, 0.0
            time += capacity / slope * log1p(-reach * slope / net)
            t = t + reach if reach != room else ceiling if net > 0 else coldest

    t = min(max(t_start, coldest), hottest)
    count = len(light)
    share, heater, t_loop, t_first = [1.0] * count, [0.0] * count, [t] * count, {0: t}
    columns = (light, can_run, seconds, dark_before, t_air)
    for row, sun, ready, time, dark, air in zip(
        range(count), *(column.tolist() for column in columns), strict=True
    ):
        if dark:
            t = t_first[row] = advance(t, dark, 0.0, hottest, air, row)[0]
        if not (ready and t >= t_warm):
            t, left, net = advance(t, time, sun, t_warm if ready else hottest, air, row)
            share[row] = left / time if ready and net > 0 else 0.0
            if net < 0:
                heater[row] = -net * left / time
        t_loop[row] = t

    running, t_end, heated = floats(share), floats(t_loop), floats(heater)
    t_before = np.roll(t_end, 1)
    t_before[list(t_first)] = list(t_first.values())
    stored = capacity * (t_end - t_before) / seconds
    return Idling(running, t_end, stored, light * (1 - running) + heated - stored, heated)
