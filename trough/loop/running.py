"""A warm loop at its set outlet temperature, solved for all rows at once. Powers are in W/m."""

from dataclasses import dataclass

import numpy as np

from trough.arrays import Floats, floats
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.receiver import radial

# Gauss's points and weights over the fluid's rise in enthalpy, from the outlet back to the inlet.
_POINTS = 0.5 + np.sqrt(0.15) * np.array([[-1.0], [0.0], [1.0]])
_WEIGHTS = np.array([5, 8, 5]) / 18

_TOLERANCE = 0.01  # W/m
_MOST_STEPS = 60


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

    focused, gain = offered.copy(), np.zeros_like(offered)
    gain[rows] = _settle(circuit, at_outlet, offered[rows], t_air[rows], wind[rows])

    most = circuit.max_flow * circuit.rise / circuit.length
    over = np.flatnonzero(gain > most)
    excess, gain[over] = gain[over] - most, most
    for _ in range(_MOST_STEPS):
        if not (np.abs(excess) > _TOLERANCE).any():
            break
        focused[over] -= excess
        excess = _mean_gain(circuit, gain[over], focused[over], t_air[over], wind[over]) - most
    return focused, gain


def _settle(
    circuit: Circuit, guess: Floats, absorbed: Floats, t_air: Floats, wind: Floats
) -> Floats:
    """Find the gain whose flow and temperatures give that same gain: a bracketed secant."""
    gain = guess.copy()
    rows = np.arange(len(gain))
    # With no gain the whole loop is at the outlet's temperature, so that residual is the guess.
    before, residual_before = np.zeros_like(gain), guess
    low, high = before, np.maximum(absorbed, guess) * 2
    for _ in range(_MOST_STEPS):
        if not len(rows):
            break
        trial = gain[rows]
        residual = _mean_gain(circuit, trial, absorbed[rows], t_air[rows], wind[rows]) - trial
        low, high = np.where(residual > 0, trial, low), np.where(residual > 0, high, trial)
        with np.errstate(divide="ignore", invalid="ignore"):
            secant = trial - residual * (trial - before) / (residual - residual_before)
        gain[rows] = np.where((secant >= low) & (secant <= high), secant, (low + high) / 2)
        unsettled = np.abs(gain[rows] - trial) > _TOLERANCE + 1e-4 * trial
        rows, before, residual_before, low, high = (
            values[unsettled] for values in (rows, trial, residual, low, high)
        )
    return gain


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
