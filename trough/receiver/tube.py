"""The radial balance, marched from a collector's inlet to its outlet."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough import fluids
from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.receiver import radial
from trough.tracking import cosine

_CELLS = 8  # along one collector; the number is ours


@dataclass(frozen=True)
class SteadyState:
    """A collector's steady state, as arrays of the inputs' broadcast shape.

    >>> from trough import collectors
    >>> state = steady_state(collectors.load("ls2"), dni=0, t_in=300, mass_flow=5)
    >>> bool(state.heat < 0), float(state.efficiency)
    (True, 0.0)
    """

    #: The outlet temperature in °C.
    t_out: Floats
    #: ``heat`` over DNI × aperture area. It is 0 with no sun, and negative in a sun too weak
    #: to cover the loss.
    efficiency: Floats
    #: What the absorber loses, in W per metre of tube, averaged along it.
    heat_loss: Floats
    #: What the fluid gains in the whole collector, in W.
    heat: Floats
    #: The sunlight that the absorber takes up, in W/m.
    absorbed: Floats
    #: The outer surfaces of the absorber and the glass in °C, averaged along the tube. They are
    #: NaN for a collector that is known only by its rating.
    t_absorber: Floats
    t_glass: Floats
    #: In words: fluid data that were extrapolated, or a wall hot enough to boil water.
    warnings: tuple[str, ...]


def steady_state(
    collector: Collector,
    fluid: str | Fluid = "syltherm-800",
    *,
    dni: ArrayLike,
    t_in: ArrayLike,
    mass_flow: ArrayLike,
    t_ambient: ArrayLike = 25,
    wind_speed: ArrayLike = 2,
    incidence: ArrayLike = 0,
) -> SteadyState:
    """Return the steady state of one collector. The keyword arguments broadcast.

    - ``dni``: the beam, square to the sun, in W/m².
    - ``t_in``, ``mass_flow``: the fluid as it enters, in °C and kg/s. One that would boil or
      leave its range is refused; see ``trough.fluids``.
    - ``t_ambient``, ``wind_speed``: the air round the tube, in °C and m/s.
    - ``incidence``: in degrees. It brings in the cosine, the incidence modifier and the end loss.
      NaN, as for a sun that is down, brings no light.

    Sandia measured 124.0 °C and 72.5% in this test:

    >>> from trough import collectors
    >>> module = collectors.load("ls2-test")
    >>> state = steady_state(
    ...     module, dni=933.7, t_in=102.2, mass_flow=0.686, t_ambient=21.2, wind_speed=2.6
    ... )
    >>> print(state.t_out.round(), state.efficiency.round(2))
    124.0 0.72
    """
    liquid = fluids.get(fluid)
    warnings = liquid.check("the inlet", t_in)
    dni, t_in, flow, t_air, wind, incidence = _broadcast(
        dni=within("dni", dni, 0, 1500, " W/m²"),
        t_in=floats(t_in),
        mass_flow=within("mass_flow", mass_flow, 1e-6, 1000, " kg/s"),
        **_checked_air(t_ambient, wind_speed),
        incidence=within(
            "incidence", np.where(np.isnan(floats(incidence)), 90, incidence), 0, 180, "°"
        ),
    )
    absorbed = (
        dni
        * collector.area_per_length
        * collector.optical_efficiency
        * cosine(incidence)
        * collector.incidence_modifier(incidence)
        * collector.end_loss_factor(incidence)
    )

    h_in = liquid.to_enthalpy(t_in)
    h_out, cells = _march(collector, liquid, h_in, flow, absorbed, t_air, wind)
    t_out = liquid.to_temperature(h_out)
    warnings += liquid.check("the outlet", t_out, solved=True)
    if liquid.pressure and any((cell.t_absorber > liquid.t_max).any() for cell in cells):
        warnings += ("the absorber is above the boiling point, so water may boil at the wall",)

    heat = flow * (h_out - h_in)
    beam = dni * collector.aperture_area
    return SteadyState(
        t_out=t_out[()],
        efficiency=np.divide(heat, beam, out=np.zeros_like(beam), where=beam > 1e-9)[()],
        heat_loss=absorbed - heat / collector.length,
        heat=heat,
        absorbed=absorbed,
        t_absorber=np.mean([cell.t_absorber for cell in cells], axis=0),
        t_glass=np.mean([cell.t_glass for cell in cells], axis=0),
        warnings=warnings,
    )


def heat_loss(
    collector: Collector,
    t_absorber: ArrayLike,
    t_ambient: ArrayLike = 25,
    wind_speed: ArrayLike = 0,
) -> Floats:
    """Return the loss in W/m from an absorber held at a temperature in °C, with no sun.

    This is how a receiver is tested in a laboratory. The air is at ``t_ambient`` °C and moves at
    ``wind_speed`` m/s, and the arguments broadcast. For a rated collector, ``t_absorber`` is the
    fluid's mean temperature.

    >>> from trough import collectors
    >>> print(heat_loss(collectors.load("sam-default"), [200, 400]).round(-1))
    [ 50. 270.]
    """
    t_absorber, t_air, wind = _broadcast(
        t_absorber=within("t_absorber", t_absorber, -100, 700, " °C"),
        **_checked_air(t_ambient, wind_speed),
    )
    return radial.solve(collector, t_absorber, 0, 0, t_air, wind).loss


def _march(
    collector: Collector,
    liquid: Fluid,
    h: Floats,
    flow: Floats,
    absorbed: Floats,
    t_air: Floats,
    wind: Floats,
) -> tuple[Floats, list[radial.Slice]]:
    """Return the outlet's enthalpy and the balance at the middle of each cell.

    In a cell the gain is taken as linear in the enthalpy and integrated exactly, so that even a
    trickle settles towards its stagnation temperature and never overshoots.
    """
    reach = collector.length / _CELLS / flow

    def balance(h: Floats, near: radial.Slice | None) -> tuple[radial.Slice, Floats]:
        # A fluid that has left its table is refused at the outlet.
        t = np.clip(liquid.to_temperature(h), *liquid.table.temperatures[[0, -1]])
        resistance = radial.fluid_resistance(collector, liquid, t, flow)
        cell = radial.solve(collector, t, resistance, absorbed, t_air, wind, near)
        return cell, cell.loss_slope / liquid.properties(t).specific_heat

    cells: list[radial.Slice] = []
    for _ in range(_CELLS):
        start, decay = balance(h, cells[-1] if cells else None)
        h_middle = h - start.gain * np.expm1(-decay * reach / 2) / decay
        middle, decay = balance(h_middle, start)
        h = h - (middle.gain + decay * (h_middle - h)) * np.expm1(-decay * reach) / decay
        cells.append(middle)
    return h, cells


def _checked_air(t_ambient: ArrayLike, wind_speed: ArrayLike) -> dict[str, Floats]:
    return {
        "t_ambient": within("t_ambient", t_ambient, *radial.AIR_RANGE, " °C"),
        "wind_speed": within("wind_speed", wind_speed, *radial.WIND_RANGE, " m/s"),
    }


def _broadcast(**arrays: Floats) -> tuple[Floats, ...]:
    try:
        return np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None
