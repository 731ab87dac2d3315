"""A warm loop that holds its outlet temperature, solved for all rows at once. Powers are in W/m.

The flow follows the sun. At the least flow the outlet sinks, as far as the lowest that is of use.
Then some of it is led back to the inlet, which holds that temperature at the cost of a hotter
tube. At the greatest flow, mirrors are turned away. This control is our own simplification.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from trough.arrays import Floats, floats
from trough.loop.design import Circuit
from trough.receiver import curves, radial

# Gauss's points and weights over the fluid's rise in enthalpy, from the outlet back to the inlet.
_POINTS = 0.5 + np.sqrt(0.15) * np.array([[-1.0], [0.0], [1.0]])
_WEIGHTS = np.array([5, 8, 5]) / 18

_TOLERANCE = 0.01  # W/m
_WALL_TOLERANCE = 2.0  # K: Newton's next step would be a thousand times smaller
_MOST_STEPS = 100

_Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Running:
    """What a warm loop would do in each row. All are 0 where the sun is too weak to run it."""

    #: In W/m: the light that is kept in focus, the piping's loss, and what the fluid carries off.
    focused: Floats
    piping_loss: Floats
    gain: Floats
    #: In °C: the fluid at the outlet, and the absorber there.
    t_out: Floats
    t_wall: Floats


def run(circuit: Circuit, offered: Floats, t_air: Floats, wind: Floats) -> Running:
    """Run the loop on the light ``offered`` in W/m, with the air in °C and the wind in m/s."""
    lit = np.flatnonzero(offered > 0)
    light, air = offered[lit], t_air[lit]
    tube = _Tube(circuit, curves.for_rows(circuit.collector, air, wind[lit], light))

    # With no gain the whole loop is at the lowest outlet, so it can run if the sun covers that.
    limits = floats(circuit.lowest_outlet), floats(circuit.min_flow)
    at_rest = tube.slices(*limits, light, np.arange(len(lit)))[0]
    rows, at_rest = np.flatnonzero(at_rest > 0), at_rest[at_rest > 0]

    def gain_short_by(trial: Floats, at: _Rows) -> Floats:
        return tube.mean_gain(trial, light[at], at) - trial

    gain = _root(gain_short_by, rows, at_rest, at_rest, 2 * np.maximum(light[rows], at_rest))

    most = circuit.max_flow * circuit.rise / circuit.length
    focused, over = light[rows], gain > most
    if over.any():
        focused[over] = _defocused(
            circuit, most, gain[over], focused[over], air[rows[over]], wind[lit[rows[over]]]
        )
        gain[over] = most

    flow, h_out, rise = tube.stream(gain)
    t_out, t_in = (circuit.fluid.to_temperature(h) for h in (h_out, h_out - rise))
    piping_loss = circuit.leak * ((t_in + t_out) / 2 - air[rows])
    table = np.zeros((5, len(offered)))
    t_wall = tube.slices(t_out, flow, focused, rows)[1]
    table[:, lit[rows]] = focused, piping_loss, gain, t_out, t_wall
    return Running(*table)


def _defocused(
    circuit: Circuit, most: float, gain: Floats, offered: Floats, t_air: Floats, wind: Floats
) -> Floats:
    """Return the light that gives a gain of ``most``, where the light ``offered`` gives more."""
    guess = np.maximum(offered - (gain - most), offered * most / gain)
    tube = _Tube(circuit, curves.for_rows(circuit.collector, t_air, wind, guess))

    def light_short_by(trial: Floats, at: _Rows) -> Floats:
        return most - tube.mean_gain(floats([most]), trial, at)

    return _root(light_short_by, np.arange(len(guess)), np.full_like(guess, most), guess, offered)


@dataclass(frozen=True)
class _Tube:
    """The loop's receiver, with its curve of heat loss in each row."""

    circuit: Circuit
    loss: curves.Curves

    def stream(self, gain: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the flow in kg/s that goes with a gain, its outlet enthalpy, and its rise."""
        c = self.circuit
        flow = c.flow(gain)
        rise = np.minimum(gain * c.length / flow, c.rise)
        h_in, h_lowest = c.fluid.to_enthalpy([c.inlet, c.lowest_outlet])
        return flow, np.maximum(h_in + rise, h_lowest), rise

    def mean_gain(self, gain: Floats, absorbed: Floats, rows: _Rows) -> Floats:
        """Return the gain of a loop whose flow, inlet and outlet are set for a trial ``gain``.

        Along the tube dx = ṁ dh / q, so the loop's gain is the harmonic mean of q over enthalpy.
        """
        flow, h_out, rise = self.stream(gain)
        t_fluid = self.circuit.fluid.to_temperature(h_out - rise * _POINTS)
        local = self.slices(t_fluid, flow, absorbed, rows)[0]
        return floats(1 / (_WEIGHTS @ (1 / np.maximum(local, 1e-9))))

    def slices(
        self, t_fluid: Floats, flow: Floats, absorbed: Floats, rows: _Rows
    ) -> tuple[Floats, Floats]:
        """Return the fluid's gain, less the piping's loss, and the absorber's temperature."""
        c = self.circuit
        resistance = radial.fluid_resistance(c.collector, c.fluid, t_fluid, flow)
        t_wall = t_fluid + np.minimum(absorbed * resistance, 300)
        for _ in range(_MOST_STEPS):
            loss, slope = self.loss.at(t_wall, rows)
            step = (t_fluid + (absorbed - loss) * resistance - t_wall) / (1 + slope * resistance)
            t_wall = t_wall + step
            if not (np.abs(step) > _WALL_TOLERANCE).any():
                leaked = c.leak * (t_fluid - self.loss.t_air[rows])
                return absorbed - loss - slope * step - leaked, t_wall
        raise ArithmeticError("the absorber's temperature did not settle")


def _root(
    residual: Callable[[Floats, _Rows], Floats],
    rows: _Rows,
    at_zero: Floats,
    guess: Floats,
    high: Floats,
) -> Floats:
    """Find where each row's falling ``residual`` is nil, from 0 to ``high``: a bracketed secant."""
    root = guess.copy()
    unsettled: _Rows = np.arange(len(rows))
    low = before = np.zeros_like(guess)
    error_before = at_zero
    for _ in range(_MOST_STEPS):
        if not len(unsettled):
            return root
        trial = root[unsettled]
        error = residual(trial, rows[unsettled])
        low, high = np.where(error > 0, trial, low), np.where(error > 0, high, trial)
        with np.errstate(divide="ignore", invalid="ignore"):
            secant = trial - error * (trial - before) / (error - error_before)
        root[unsettled] = np.where((secant >= low) & (secant <= high), secant, (low + high) / 2)
        moved = np.abs(root[unsettled] - trial) > _TOLERANCE + 1e-4 * trial
        unsettled, low, high = unsettled[moved], low[moved], high[moved]
        before, error_before = trial[moved], error[moved]
    raise ArithmeticError("the loop's flow did not settle")
