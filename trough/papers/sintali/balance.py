"""Equations 29–35: the heat balance of glass, absorber and fluid, as printed and repaired.

Temperatures are in °C and flows in W. Each is an array with one row for each cell of the tube.
The paper gives no sizes and no heat-transfer coefficients, so they are ``trough.receiver``'s.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from trough import collectors, fluids
from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.hardware import STEEL_HEAT_CAPACITY, Collector
from trough.papers.sintali import sunlight
from trough.receiver import correlations as heat
from trough.receiver import radial

GLASS_HEAT_CAPACITY = 2230 * 800  # J/(m³ K), a round value for borosilicate

Light = Callable[[Collector, pd.DataFrame], pd.DataFrame]


class Drivers(NamedTuple):
    """What drives a balance besides the sun, in °C, m/s, °C and kg/s."""

    t_air: Floats
    wind: Floats
    t_in: Floats
    mass_flow: Floats


class Flows(NamedTuple):
    """The heat that leaves each part of each cell."""

    across_annulus: Floats
    into_fluid: Floats
    to_sky: Floats
    to_air: Floats
    through_ends: Floats
    carried_off: Floats


@dataclass(frozen=True, kw_only=True)
class Balance(ABC):
    """What the two readings share: an evacuated receiver, and the heat that crosses it."""

    collector: Collector = field(default_factory=lambda: collectors.load("ls2-test"))
    fluid: fluids.Fluid = field(default_factory=lambda: fluids.get("syltherm-800"))
    #: The inlet's temperature. A standing fluid has the properties of this temperature.
    t_in: float = 150.0
    #: In kg/s. The printed balance has no term that uses it.
    mass_flow: float = 0.65
    #: The number of equal lengths that the tube is cut into.
    cells: int = 1
    #: One of the functions in ``sunlight``.
    light: Light

    def __post_init__(self) -> None:
        if self.collector.rating:
            raise InputError("Eqs 29–32 need a receiver's sizes, which a rating does not give")
        if self.collector.annulus != "vacuum":
            raise InputError("Eqs 29 and 31 have no air in the annulus: use an evacuated receiver")
        within("cells", self.cells, 1, 1000)
        self.fluid.check("the inlet", self.t_in)

    def sunlight(self, day: pd.DataFrame) -> pd.DataFrame:
        return self.light(self.collector, day)

    def drivers(self, day: pd.DataFrame) -> Drivers:
        """Return the air and the feed. A day's ``t_in`` and ``mass_flow`` outrank the fields."""
        feed = {"t_in": self.t_in, "mass_flow": self.mass_flow}
        rows = day.assign(**{name: value for name, value in feed.items() if name not in day})
        self.fluid.check("the inlet", rows["t_in"])
        return Drivers(
            within("temp_air", rows["temp_air"], *radial.AIR_RANGE, " °C"),
            within("wind_speed", rows["wind_speed"], *radial.WIND_RANGE, " m/s"),
            floats(rows["t_in"]),
            within("mass_flow", rows["mass_flow"], 0, 1000, " kg/s"),
        )

    @abstractmethod
    def start(self, t_air: float, t_in: float) -> Floats:
        """Return the first temperatures of glass, absorber and fluid."""

    @abstractmethod
    def fluid_capacity(self, t_fluid: Floats) -> Floats:
        """Return the fluid's density times its specific heat, in J/(m³ K)."""

    @abstractmethod
    def fluid_heat(self, t_fluid: Floats) -> Floats:
        """Return the integral of ``fluid_capacity``, in J/m³."""

    @abstractmethod
    def fluid_flows(
        self, t_absorber: Floats, t_fluid: Floats, now: Drivers, h_air: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """Return the heat into the fluid, out through its ends, and carried off by its flow."""

    def check(self, t_fluid: Floats) -> tuple[str, ...]:
        """Refuse a fluid that has left its data, and return a warning if it is at their edge."""
        return self.fluid.check("the fluid", t_fluid)

    @property
    def cell_length(self) -> float:
        return self.collector.length / self.cells

    @cached_property
    def capacities(self) -> tuple[float, float, float]:
        """A cell's glass and absorber in J/K, and its fluid in m³."""
        c, quarter = self.collector, np.pi / 4 * self.cell_length
        glass = quarter * (c.glass_outer_diameter**2 - c.glass_inner_diameter**2)
        steel = quarter * (c.absorber_outer_diameter**2 - c.absorber_inner_diameter**2)
        return (
            GLASS_HEAT_CAPACITY * glass,
            STEEL_HEAT_CAPACITY * steel,
            c.flow_area * self.cell_length,
        )

    def flows(self, temperatures: Floats, now: Drivers) -> Flows:
        t_glass, t_absorber, t_fluid = temperatures
        c, length, t_air = self.collector, self.cell_length, now.t_air
        tube, shell = c.absorber_outer_diameter, c.glass_outer_diameter
        # The paper's glass is a thin shell, with one area and one temperature.
        grey = heat.annulus_emittance(c.emittance(t_absorber), c.glass_emittance, tube, shell)
        across = heat.radiation_conductance(t_absorber, t_glass, tube, grey)
        t_sky = heat.sky_temperature(t_air)
        to_sky = heat.radiation_conductance(t_glass, t_sky, shell, c.glass_emittance)
        to_air = heat.outside_conductance(t_glass, t_air, now.wind, shell)
        gain, ends, carried = self.fluid_flows(t_absorber, t_fluid, now, to_air / (np.pi * shell))
        return Flows(
            across_annulus=length * across * (t_absorber - t_glass),
            into_fluid=gain,
            to_sky=length * to_sky * (t_glass - t_sky),
            to_air=length * to_air * (t_glass - t_air),
            through_ends=ends,
            carried_off=carried,
        )

    def warming(
        self, temperatures: Floats, on_glass: Floats, on_absorber: Floats, now: Drivers
    ) -> Floats:
        """Eqs 29, 31 and 32: how fast the glass, the absorber and the fluid warm, in K/s."""
        q = self.flows(temperatures, now)
        glass, absorber, volume = self.capacities
        fluid = volume * self.fluid_capacity(temperatures[2])
        return np.array(
            [
                (on_glass / self.cells + q.across_annulus - q.to_sky - q.to_air) / glass,
                (on_absorber / self.cells - q.across_annulus - q.into_fluid) / absorber,
                (q.into_fluid - q.through_ends - q.carried_off) / fluid,
            ]
        )

    def heat_held(self, temperatures: Floats) -> Floats:
        """Return the heat in the glass, the absorber and the fluid, in J from an arbitrary zero."""
        t_glass, t_absorber, t_fluid = temperatures
        glass, absorber, volume = self.capacities
        parts = [glass * t_glass, absorber * t_absorber, volume * self.fluid_heat(t_fluid)]
        return floats(np.sum(parts, axis=1))


@dataclass(frozen=True, kw_only=True)
class Printed(Balance):
    """The balance as our copy has it: a standing fluid, and sunlight divided by π."""

    light: Light = sunlight.printed

    def start(self, t_air: float, t_in: float) -> Floats:
        return np.full(3, t_air)

    def check(self, t_fluid: Floats) -> tuple[str, ...]:
        """The paper's properties are constants, so the equations run on where an oil would not."""
        if t_fluid.max() <= self.fluid.t_max:
            return ()
        return (f"the standing oil passes {self.fluid.t_max:.0f} °C, the top of its range",)

    @cached_property
    def _standing(self) -> fluids.Properties:
        return self.fluid.properties(self.t_in)

    def fluid_capacity(self, t_fluid: Floats) -> Floats:
        return self._standing.density * self._standing.specific_heat

    def fluid_heat(self, t_fluid: Floats) -> Floats:
        return self.fluid_capacity(t_fluid) * t_fluid

    @cached_property
    def _resistance(self) -> Floats:
        """From the coating to a fluid at rest: the limit of laminar flow."""
        return radial.fluid_resistance(self.collector, self.fluid, self.t_in, 0)

    @cached_property
    def h_fluid(self) -> Floats:
        """The film's part of that resistance, as a coefficient in W/(m² K)."""
        bore, plug = self.collector.absorber_inner_diameter, self.collector.plug_diameter
        return heat.tube_conductance(self._standing, 0, bore, plug) / (np.pi * bore)

    def fluid_flows(
        self, t_absorber: Floats, t_fluid: Floats, now: Drivers, h_air: Floats
    ) -> tuple[Floats, Floats, Floats]:
        # The paper does not define A_c. We take it for the face that closes each end of the fluid.
        faces = 2 * self.collector.flow_area / self.cells
        ends = faces * (t_fluid - now.t_air) / (1 / h_air + 1 / self.h_fluid)
        gain = self.cell_length * (t_absorber - t_fluid) / self._resistance
        return gain, ends, np.zeros_like(gain)


@dataclass(frozen=True, kw_only=True)
class Repaired(Balance):
    """The balance with a tracker's optics, all of its sunlight, and a flow from cell to cell."""

    cells: int = 8
    light: Light = sunlight.focused

    def __post_init__(self) -> None:
        super().__post_init__()
        within("mass_flow", self.mass_flow, 1e-6, 1000, " kg/s")

    def start(self, t_air: float, t_in: float) -> Floats:
        return np.array([t_air, t_in, t_in])

    def fluid_capacity(self, t_fluid: Floats) -> Floats:
        liquid = self.fluid.properties(t_fluid)
        return liquid.density * liquid.specific_heat

    def fluid_heat(self, t_fluid: Floats) -> Floats:
        from scipy.integrate import cumulative_trapezoid

        grid = self.fluid.table.temperatures
        held = cumulative_trapezoid(self.fluid_capacity(grid), grid, initial=0)
        return floats(np.interp(t_fluid, grid, held))

    def fluid_flows(
        self, t_absorber: Floats, t_fluid: Floats, now: Drivers, h_air: Floats
    ) -> tuple[Floats, Floats, Floats]:
        resistance = radial.fluid_resistance(self.collector, self.fluid, t_fluid, now.mass_flow)
        gain = self.cell_length * (t_absorber - t_fluid) / resistance
        enthalpy = self.fluid.to_enthalpy(t_fluid)
        entering = np.broadcast_to(self.fluid.to_enthalpy(now.t_in), enthalpy[:1].shape)
        rise = np.diff(enthalpy, axis=0, prepend=entering)
        return gain, np.zeros_like(gain), now.mass_flow * rise
