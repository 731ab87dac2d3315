"""Check a loop's settings, and choose flow limits that suit it."""

import numpy as np

from trough.arrays import within
from trough.errors import InputError
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.loop.running import Circuit
from trough.receiver.correlations import TURBULENT_ABOVE, tube_reynolds

DESIGN_DNI = 1000.0  # W/m²
FLOW_RANGE = (0.2, 1.2)  # of the flow that carries the design sun away
FASTEST = 6.0  # m/s: beyond this, a real loop would be laid out differently


def circuit(
    collector: Collector,
    fluid: Fluid,
    t_in: float,
    t_out: float,
    collectors: int,
    min_flow: float | None,
    max_flow: float | None,
) -> Circuit:
    """Return the loop. By default its least flow is also enough to keep the inlet turbulent."""
    if not t_out >= t_in + 1:
        raise InputError(
            f"the outlet, {t_out:g} °C, must be at least 1 K above the inlet, {t_in:g} °C"
        )
    if within("the number of collectors", collectors, 1, 100) % 1:
        raise InputError(f"the number of collectors must be whole, not {collectors:g}")
    for name, limit in (("min_flow", min_flow), ("max_flow", max_flow)):
        if limit is not None:
            within(name, limit, 1e-4, 1000, " kg/s")

    absorbed = DESIGN_DNI * collector.optical_efficiency * collector.aperture_area * collectors
    design = absorbed / float(fluid.to_enthalpy(t_out) - fluid.to_enthalpy(t_in))
    if min_flow is None:
        bore = collector.absorber_inner_diameter, collector.plug_diameter
        turbulent = TURBULENT_ABOVE / tube_reynolds(1, fluid.properties(t_in).viscosity, *bore)
        min_flow = min(max(FLOW_RANGE[0] * design, float(turbulent)), max_flow or np.inf)
    if max_flow is None:
        max_flow = max(FLOW_RANGE[1] * design, min_flow)
    if min_flow > max_flow:
        raise InputError(f"min_flow, {min_flow:g} kg/s, is above max_flow, {max_flow:g} kg/s")
    return Circuit(collector, fluid, collector.length * collectors, t_in, t_out, min_flow, max_flow)


def speed_warning(circuit: Circuit, peak_flow: float) -> tuple[str, ...]:
    """Return a warning if the fluid must run faster than a pump would push it."""
    density = circuit.fluid.properties(circuit.t_mean).density
    speed = float(peak_flow / (density * circuit.collector.flow_area))
    if speed <= FASTEST:
        return ()
    return (
        f"the fluid runs at up to {speed:.0f} m/s, and pumping is not counted: "
        "use fewer collectors or a wider temperature rise",
    )
