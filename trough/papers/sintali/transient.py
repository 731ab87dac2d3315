"""Integrate a balance through a day, and audit where each joule went."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.papers.sintali.balance import Balance, Drivers, Flows
from trough.tracking import cosine

_HOUR = 3600.0
_FIRST_STEPS = ((60, 3.0), (600, 20.0))  # until when, and the step, in seconds
#: The three terms of Eq 35.
HEAT_LOSSES = ["Glass to sky", "Glass to air", "Ends of the tube"]


@dataclass(frozen=True, eq=False)
class Run:
    """A balance, the conditions that drove it, and the temperatures that followed."""

    balance: Balance
    day: pd.DataFrame
    #: In °C, by part (glass, absorber, fluid), cell and time.
    state: Floats
    warnings: tuple[str, ...]

    @cached_property
    def _flows(self) -> Flows:
        return self.balance.flows(self.state, self.balance.drivers(self.day))

    @property
    def temperatures(self) -> pd.DataFrame:
        """The glass, absorber and fluid of the last cell, where the outlet is."""
        columns = ["Glass", "Absorber", "Fluid"]
        return pd.DataFrame(self.state[:, -1].T, index=self.day.index, columns=columns)

    @cached_property
    def power(self) -> pd.DataFrame:
        """Each flow across the collector's boundary, in kW: the sunlight in, and all else out."""
        light = self.balance.sunlight(self.day)
        q = self._flows
        losses = (flow.sum(axis=0) for flow in (q.to_sky, q.to_air, q.through_ends))
        watts = {
            "Sunlight counted": light["counted"],
            "Diffuse, not focused": light["unfocused"],
            "Optical loss": light["optical"],
            **dict(zip(HEAT_LOSSES, losses, strict=True)),
            "Carried off by the flow": q.carried_off.sum(axis=0),
        }
        return pd.DataFrame(watts) / 1000

    @property
    def into_fluid(self) -> pd.Series:
        """The heat that crosses from the absorber to the fluid, in kW."""
        return pd.Series(self._flows.into_fluid.sum(axis=0) / 1000, self.day.index)

    @cached_property
    def stored(self) -> pd.DataFrame:
        """The heat that each part has gained since the start, in kWh, from its temperature."""
        held = self.balance.heat_held(self.state).T / (1000 * _HOUR)
        return pd.DataFrame(held - held[0], self.day.index, self.temperatures.columns)

    @cached_property
    def audit(self) -> pd.DataFrame:
        """The running total of each flow in kWh, the heat stored, and what is left unexplained.

        Each flow is integrated on its own, after the solver has finished. The stored heat comes
        from the temperatures alone, so nothing forces the two to agree.
        """
        from scipy.integrate import cumulative_trapezoid

        totals = self.power.apply(cumulative_trapezoid, x=self.day.index, initial=0)
        totals["Stored"] = self.stored.sum(axis=1)
        totals["Unaccounted for"] = totals.iloc[:, 0] - totals.iloc[:, 1:].sum(axis=1)
        return totals

    @property
    def gap(self) -> float:
        """The most that the audit is out at any time, as a share of the whole run's sunlight.

        On a day so dark that the heat lost is larger, it is a share of that.
        """
        totals = self.audit.iloc[-1]
        scale = max(totals["Sunlight counted"], totals[HEAT_LOSSES].abs().sum())
        return self.audit["Unaccounted for"].abs().max() / scale

    @property
    def beam(self) -> pd.Series:
        """The beam that really crosses the aperture, in kW."""
        area = self.balance.collector.aperture_area
        return self.day["dni"] * cosine(self.day["incidence"]) * area / 1000

    @property
    def supplied(self) -> pd.Series:
        """Eq 34 in kW: this balance's beam on the aperture, and the diffuse light as well."""
        c = self.balance.collector
        beam = self.balance.sunlight(self.day.assign(dhi=0.0))["counted"]
        return (beam + self.day["dhi"] * c.aperture_width * c.length) / 1000

    def total(self, power: pd.Series) -> float:
        """Add up kW over the run, to kWh."""
        return float(np.trapezoid(power, self.day.index))

    @property
    def delivered(self) -> float:
        """What the flow is carrying off when the run ends, in kW."""
        return float(self.power["Carried off by the flow"].iloc[-1])

    @property
    def useful_heat(self) -> float:
        """What the flow carries off in kWh, or with no flow the most that the fluid ever holds."""
        carried = self.power["Carried off by the flow"]
        return self.total(carried) if carried.any() else float(self.stored["Fluid"].max())

    @property
    def efficiency(self) -> float:
        """Useful heat over the beam on the aperture."""
        return self._share(self.useful_heat, self.beam)

    @property
    def papers_efficiency(self) -> float:
        """Eqs 33–35, over the whole run."""
        return 1 - self._share(self.total(self.power[HEAT_LOSSES].sum(axis=1)), self.supplied)

    def _share(self, kwh: float, light: pd.Series) -> float:
        if not light.any():
            raise InputError("no sunlight reaches the aperture, so there is no efficiency")
        return kwh / self.total(light)

    @property
    def efficiencies(self) -> pd.DataFrame:
        """Both efficiencies at each moment, or NaN while the beam is under a fifth of its peak."""
        both = {
            "Eq 33": 1 - self.power[HEAT_LOSSES].sum(axis=1) / self.supplied,
            "Useful": (self.into_fluid - self.power["Ends of the tube"]) / self.beam,
        }
        return pd.DataFrame(both).where(self.beam > self.beam.max() / 5, axis=0)


def integrate(balance: Balance, day: pd.DataFrame, *, step: float = 300.0) -> Run:
    """Solve Eqs 29, 31 and 32 under conditions like those of ``trough.papers.sintali.days``.

    ``step`` is the longest time step in seconds. The default suits hourly weather.
    """
    from scipy.integrate import solve_ivp

    seconds = floats(day.index) * _HOUR
    light = balance.sunlight(day)
    drivers = balance.drivers(day)
    inputs = floats([light["glass"], light["absorber"], *drivers])

    def rates(time: float, state: Floats) -> Floats:
        glass, absorber, *rest = (floats(np.interp(time, seconds, row)) for row in inputs)
        parts = state.reshape(3, balance.cells, -1)
        return balance.warming(parts, glass, absorber, Drivers(*rest)).reshape(state.shape)

    # The absorber answers in seconds and a day takes hours, so the method is one for stiff systems.
    # The step is set, and the tolerance is only a guard: a solver left to choose its steps turns
    # rounding errors into 0.01 K, so that stored outputs would differ between processors.
    # The price is an error of a few kelvin for the minutes in which the beam switches on or off.
    state = np.repeat(balance.start(drivers.t_air[0], drivers.t_in[0]), balance.cells)[:, None]
    for until, longest in (*_FIRST_STEPS, (np.inf, step)):
        times = seconds[state.shape[1] - 1 : np.searchsorted(seconds, seconds[0] + until) + 1]
        if len(times) < 2:
            continue
        solution = solve_ivp(
            rates,
            times[[0, -1]],
            state[:, -1],
            method="Radau",
            t_eval=times[1:],
            vectorized=True,
            first_step=min(longest, step, times[-1] - times[0]),
            max_step=min(longest, step),
            rtol=1e-4,
            atol=0.1,
        )
        if not solution.success:
            raise ArithmeticError(f"the transient balance failed: {solution.message}")
        state = np.hstack([state, solution.y])
    state = state.reshape(3, balance.cells, -1)
    return Run(balance, day, state, balance.check(state[2]))
