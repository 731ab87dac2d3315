"""A warm loop at its set outlet temperature, solved for all rows at once. Powers are in W/m."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from trough.arrays import Floats, floats
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.receiver import radial

# Gauss's points and weights over the fluid's rise in enthalpy, from the outlet back to the inlet.
_POINTS = 0.5 + np.sqrt(0.15) * np.array([[-1.0], [0.0], [1.0]])
_WEIGHTS = np.array([5, 8, 5]) / 18

_TOLERANCE = 0.01  # W/m
_MOST_STEPS = 100

_Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Circuit:
    """Collectors in series, the fluid in them, and the limits that the pump works within."""

    collector: Collector
    fluid: Fluid
    #: Of receiver, in metres.
    length: float
    t_in: float
    t_out: float
    min_flow: float
    max_flow: float

    @property
    def t_mean(self) -> float:
        """The temperature that the loop must reach before it delivers, in °C."""
        return (self.t_in + self.t_out) / 2

    @property
    def rise(self) -> float:
        """The enthalpy that the loop adds to the fluid, in J/kg."""
        return float(self.fluid.to_enthalpy(self.t_out) - self.fluid.to_enthalpy(self.t_in))

    def flow(self, gain: Floats) -> Floats:
        """Return the flow through the absorbers that carries a gain away, in kg/s."""
        return np.clip(gain * self.length / self.rise, self.min_flow, self.max_flow)


def run(circuit: Circuit, offered: Floats, t_air: Floats, wind: Floats) -> tuple[Floats, Floats]:
    """Return the light that is kept in focus, and the fluid's gain; 0 if the loop cannot run.

    The flow follows the sun. Below the least flow, some of the outlet is led back to the inlet,
    which keeps the set temperature at the cost of a hotter tube. Above the greatest, mirrors are
    turned away.
    """
    # The loop can run if the sun covers the loss at the outlet, where the tube is hottest.
    lit = np.flatnonzero(offered > 0)
    at_outlet = _slices(
        circuit,
        floats(circuit.t_out),
        floats(circuit.min_flow),
        offered[lit],
        t_air[lit],
        wind[lit],
    ).gain
    rows, at_outlet = lit[at_outlet > 0], at_outlet[at_outlet > 0]

    def gain_short_by(trial: Floats, at: _Rows) -> Floats:
        return _mean_gain(circuit, trial, offered[at], t_air[at], wind[at]) - trial

    # With no gain the whole loop is at the outlet's temperature.
    gain = np.zeros_like(offered)
    gain[rows] = _root(
        gain_short_by, rows, at_outlet, at_outlet, 2 * np.maximum(offered[rows], at_outlet)
    )

    most = circuit.max_flow * circuit.rise / circuit.length
    over = np.flatnonzero(gain > most)

    def light_short_by(trial: Floats, at: _Rows) -> Floats:
        return most - _mean_gain(circuit, np.full_like(trial, most), trial, t_air[at], wind[at])

    focused = offered.copy()
    guess = np.maximum(offered[over] - (gain[over] - most), offered[over] * most / gain[over])
    focused[over] = _root(light_short_by, over, np.full_like(guess, most), guess, offered[over])
    return focused, np.minimum(gain, most)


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


def _mean_gain(
    circuit: Circuit, gain: Floats, absorbed: Floats, t_air: Floats, wind: Floats
) -> Floats:
    """Return the gain of a loop whose flow and inlet are set for a trial ``gain``.

    Along the tube dx = ṁ dh / q, so the loop's gain is the harmonic mean of q over enthalpy.
    """
    flow = circuit.flow(gain)
    rise = np.minimum(gain * circuit.length / flow, circuit.rise)
    t_fluid = circuit.fluid.to_temperature(
        circuit.fluid.to_enthalpy(circuit.t_out) - rise * _POINTS
    )
    local = _slices(circuit, t_fluid, flow, absorbed, t_air, wind).gain
    return floats(1 / (_WEIGHTS @ (1 / np.maximum(local, 1e-9))))


def _slices(
    circuit: Circuit, t_fluid: Floats, flow: Floats, absorbed: Floats, t_air: Floats, wind: Floats
) -> radial.Slice:
    resistance = radial.fluid_resistance(circuit.collector, circuit.fluid, t_fluid, flow)
    return radial.solve(circuit.collector, t_fluid, resistance, absorbed, t_air, wind)
