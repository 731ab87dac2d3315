"""A loop's settings, checked: the circuit that the fluid runs in, and how its rows stand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trough import fluids
from trough.arrays import Floats, within
from trough.errors import InputError
from trough.fluids import Fluid
from trough.hardware import STEEL_HEAT_CAPACITY, Collector
from trough.receiver.correlations import TURBULENT_ABOVE, tube_reynolds

# Our rule of thumb for the pump: these shares of the flow that carries this sun away.
DESIGN_DNI = 1000.0  # W/m²
FLOW_RANGE = (0.2, 1.2)


@dataclass(frozen=True)
class Layout:
    """How a loop's rows stand and turn. Angles are in degrees, and the pitch in metres."""

    axis_azimuth: float
    axis_tilt: float
    row_pitch: float
    max_rotation: float


@dataclass(frozen=True)
class Circuit:
    """Collectors in series, the fluid in them, and the limits that the pump works within."""

    collector: Collector
    fluid: Fluid
    collectors: int
    #: In °C: the set temperatures, the lowest outlet that is of use, and the lowest that the idle
    #: loop is allowed to reach.
    inlet: float
    outlet: float
    lowest_outlet: float
    t_freeze: float
    #: The mean temperature that the idle loop must reach before it delivers, in °C.
    t_warm: float
    #: In kg/s.
    min_flow: float
    max_flow: float
    #: This loop's share of a field's piping, in W/K and J/K.
    piping_conductance: float
    piping_heat_capacity: float

    @property
    def length(self) -> float:
        """Of receiver, in metres."""
        return self.collector.length * self.collectors

    @property
    def aperture_area(self) -> float:
        """In m²."""
        return self.collector.aperture_area * self.collectors

    @property
    def t_mean(self) -> float:
        """Midway between the inlet and the outlet, in °C."""
        return (self.inlet + self.outlet) / 2

    @cached_property
    def rise(self) -> float:
        """The enthalpy that the loop adds to the fluid at its set outlet, in J/kg."""
        return float(self.fluid.to_enthalpy(self.outlet) - self.fluid.to_enthalpy(self.inlet))

    @cached_property
    def heat_capacity(self) -> float:
        """Of the fluid, the absorber, the fittings and the piping, in J/K per metre of receiver."""
        c = self.collector
        if c.rating:
            filled = c.rating.heat_capacity * c.area_per_length
        else:
            liquid = self.fluid.properties(self.t_mean)
            steel = np.pi / 4 * (c.absorber_outer_diameter**2 - c.absorber_inner_diameter**2)
            filled = c.flow_area * float(liquid.density * liquid.specific_heat)
            filled += steel * STEEL_HEAT_CAPACITY
        return filled + c.fittings_heat_capacity + self.piping_heat_capacity / self.length

    @property
    def leak(self) -> float:
        """The piping's conductance, spread along the receiver, in W/(m K)."""
        return self.piping_conductance / self.length

    def flow(self, gain: Floats) -> Floats:
        """Return the flow through the absorbers that carries a gain in W/m away, in kg/s."""
        return np.clip(gain * (self.length / self.rise), self.min_flow, self.max_flow)


def layout(
    collector: Collector,
    axis_azimuth: float = 180,
    axis_tilt: float = 0,
    row_pitch: float | None = None,
    max_rotation: float = 180,
) -> Layout:
    """Return the checked layout. The arguments are those of ``simulate``."""
    if row_pitch is None:
        row_pitch = collector.row_pitch
    if not row_pitch >= collector.aperture_width:
        raise InputError(
            f"row_pitch must be at least the aperture's width, {collector.aperture_width:g} m, "
            f"not {row_pitch:g}"
        )
    within("axis_azimuth", axis_azimuth, -360, 360, "°")
    within("axis_tilt", axis_tilt, -90, 90, "°")
    within("max_rotation", max_rotation, 0, 180, "°")
    return Layout(axis_azimuth, axis_tilt, row_pitch, max_rotation)


def circuit(
    collector: Collector,
    fluid: str | Fluid,
    inlet: float,
    outlet: float,
    collectors: int,
    min_flow: float | None = None,
    max_flow: float | None = None,
    *,
    lowest_outlet: float | None = None,
    t_freeze: float | None = None,
    t_warm: float | None = None,
    piping_conductance: float = 0.0,
    piping_heat_capacity: float = 0.0,
) -> Circuit:
    """Return the checked circuit. Its fields give the arguments' units.

    By default only the set outlet is of use, and the idle loop may cool to the end of the fluid's
    range. It is warm midway between the inlet and the lowest outlet, or at a lower ``t_warm``.
    """
    liquid = fluids.get(fluid)
    within("the inlet", inlet, -np.inf, np.inf)
    within("the outlet", outlet, -np.inf, np.inf)
    if outlet < inlet + 1:
        raise InputError(
            f"the outlet, {outlet:g} °C, must be at least 1 K above the inlet, {inlet:g} °C"
        )
    liquid.check("the outlet", outlet)
    liquid.check("the inlet", inlet)
    lowest = outlet if lowest_outlet is None else lowest_outlet
    within("lowest_outlet", lowest, inlet + 1, outlet, " °C")
    coldest = float(liquid.table.temperatures[0])
    t_freeze = coldest if t_freeze is None else t_freeze
    within("the temperature held against freezing", t_freeze, coldest, inlet, " °C")
    midway = (inlet + lowest) / 2
    t_warm = midway if t_warm is None else t_warm
    within("the temperature at which the loop starts", t_warm, t_freeze, midway, " °C")
    if within("the number of collectors", collectors, 1, 1000) % 1:
        raise InputError(f"the number of collectors must be whole, not {collectors:g}")
    within("piping_conductance", piping_conductance, 0, np.inf, " W/K")
    within("piping_heat_capacity", piping_heat_capacity, 0, np.inf, " J/K")

    absorbed = DESIGN_DNI * collector.optical_efficiency * collector.aperture_area * collectors
    design_flow = absorbed / float(liquid.to_enthalpy(outlet) - liquid.to_enthalpy(inlet))
    flows = _flow_limits(design_flow, _turbulent(collector, liquid, inlet), min_flow, max_flow)
    temperatures = float(inlet), float(outlet), float(lowest), float(t_freeze), float(t_warm)
    piping = piping_conductance, piping_heat_capacity
    return Circuit(collector, liquid, int(collectors), *temperatures, *flows, *piping)


def _turbulent(collector: Collector, fluid: Fluid, inlet: float) -> float:
    """Return the least flow in kg/s that keeps the inlet turbulent; 0 for an unknown bore."""
    if not collector.flow_area:
        return 0.0
    bore = collector.absorber_inner_diameter, collector.plug_diameter
    return float(TURBULENT_ABOVE / tube_reynolds(1, fluid.properties(inlet).viscosity, *bore))


def _flow_limits(
    design_flow: float, turbulent: float, min_flow: float | None, max_flow: float | None
) -> tuple[float, float]:
    for name, limit in (("min_flow", min_flow), ("max_flow", max_flow)):
        if limit is not None:
            within(name, limit, 1e-4, 1000, " kg/s")
    if min_flow is None:
        min_flow = min(max(FLOW_RANGE[0] * design_flow, turbulent), max_flow or np.inf)
    if max_flow is None:
        max_flow = max(FLOW_RANGE[1] * design_flow, min_flow)
    if min_flow > max_flow:
        raise InputError(f"min_flow, {min_flow:g} kg/s, is above max_flow, {max_flow:g} kg/s")
    return min_flow, max_flow
