"""The steady balance of one slice of receiver: fluid, absorber, glass and air. Flows are W/m.

The network is Forristall's (NREL/TP-550-34169, 2003), which we know second-hand.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.rating import Rating
from trough.receiver import correlations as heat

GLASS_CONDUCTIVITY = 1.04  # W/(m K), borosilicate (Forristall, 2003)
AIR_RANGE = (-90.0, 70.0)  # °C
WIND_RANGE = (0.0, 100.0)  # m/s

_TOLERANCE = 1e-4  # K
_LONGEST_STEP = 150.0  # K
_MOST_STEPS = 100


@dataclass(frozen=True)
class Slice:
    """Surface temperatures in °C, and heat flows in W/m."""

    t_absorber: Floats
    t_glass: Floats
    #: Into the fluid.
    gain: Floats
    #: Out of the absorber: across the annulus by radiation, by air, and through the supports.
    radiation: Floats
    convection: Floats
    supports: Floats
    #: How fast the loss grows with the fluid's temperature, roughly, in W/(m K).
    loss_slope: Floats

    @property
    def loss(self) -> Floats:
        return self.radiation + self.convection + self.supports


def steel_conductivity(t: ArrayLike) -> Floats:
    """Return the conductivity of 321H stainless steel in W/(m K) (Forristall, 2003)."""
    return floats(14.775 + 0.0153 * floats(t))


def fluid_resistance(
    collector: Collector, fluid: Fluid, t_fluid: ArrayLike, mass_flow: ArrayLike
) -> Floats:
    """Return the resistance from the absorber's coating to the fluid, in K per W/m.

    The fluid is at ``t_fluid`` °C and flows at ``mass_flow`` kg/s. A rating is written for the
    fluid's own temperature, so a rated collector has no resistance.
    """
    if collector.rating:
        return np.zeros_like(floats(t_fluid))
    inner, outer = collector.absorber_inner_diameter, collector.absorber_outer_diameter
    film = heat.tube_conductance(
        fluid.properties(t_fluid), mass_flow, inner, collector.plug_diameter, collector.length
    )
    return 1 / film + heat.wall_resistance(inner, outer, steel_conductivity(t_fluid))


def solve(
    collector: Collector,
    t_fluid: ArrayLike,
    resistance: ArrayLike,
    absorbed: ArrayLike,
    t_ambient: ArrayLike,
    wind_speed: ArrayLike,
    near: Slice | None = None,
) -> Slice:
    """Balance the absorber and the glass by Newton's method, for all cases at once.

    Temperatures are in °C and the wind in m/s. ``absorbed`` is the sunlight that the absorber takes
    up, and ``resistance`` is as from ``fluid_resistance``. With no resistance the absorber is held
    at ``t_fluid``. A solution ``near`` this one saves steps.
    """
    t_fluid, resistance, absorbed, t_air, wind = (
        floats(value) for value in (t_fluid, resistance, absorbed, t_ambient, wind_speed)
    )
    c = collector
    if c.rating:
        return _by_rating(c.rating, c.area_per_length, t_fluid - t_air, absorbed)
    tube, bore, shell = c.absorber_outer_diameter, c.glass_inner_diameter, c.glass_outer_diameter
    glass_wall = heat.wall_resistance(bore, shell, GLASS_CONDUCTIVITY)
    in_glass = absorbed * (c.glass_absorption / c.optical_efficiency)
    t_sky = heat.sky_temperature(t_air)

    if near is None:
        t_absorber = t_fluid + np.minimum(absorbed * resistance, 300)
        t_glass = t_air + (0.1 if c.annulus == "vacuum" else 0.2) * (t_absorber - t_air)
    else:
        t_absorber, t_glass = near.t_absorber, near.t_glass

    for _ in range(_MOST_STEPS):
        to_air = heat.outside_conductance(t_glass, t_air, wind, shell)
        to_sky = heat.radiation_conductance(t_glass, t_sky, shell, c.glass_emittance)
        shed = to_air * (t_glass - t_air) + to_sky * (t_glass - t_sky) - in_glass
        shed_slope = 1.05 * to_air + _tangent(t_glass, shell, c.glass_emittance)
        t_bore = t_glass + shed * glass_wall

        emittance = heat.annulus_emittance(c.emittance(t_absorber), c.glass_emittance, tube, bore)
        drop = t_absorber - t_bore
        radiation = heat.radiation_conductance(t_absorber, t_bore, tube, emittance) * drop
        by_air = (
            heat.annulus_conductance(t_absorber, t_bore, tube, bore) if c.annulus == "air" else 0.0
        )
        across = radiation + by_air * drop
        supports = c.support_conductance * (t_absorber - t_air)

        # How the flow across the annulus answers each surface. These set only the pace.
        by_absorber = 1.15 * (_tangent(t_absorber, tube, emittance) + by_air)
        by_glass = (_tangent(t_bore, tube, emittance) + 1.25 * by_air) * (
            1 + shed_slope * glass_wall
        )
        through = shed_slope / (shed_slope + by_glass)
        slope = by_absorber * through + c.support_conductance
        loss = shed + (across - shed) * through + supports
        absorber_step = (t_fluid + (absorbed - loss) * resistance - t_absorber) / (
            1 + slope * resistance
        )
        absorber_step = np.clip(absorber_step, -_LONGEST_STEP, _LONGEST_STEP)
        glass_step = (across - shed + by_absorber * absorber_step) / (shed_slope + by_glass)

        if not (np.abs(absorber_step) + np.abs(glass_step) > _TOLERANCE).any():
            t_absorber, t_glass, radiation, convection, supports, slope = np.broadcast_arrays(
                t_absorber, t_glass, radiation, across - radiation, supports, slope
            )
            gain = absorbed - across - supports
            loss_slope = slope / (1 + slope * resistance)
            return Slice(t_absorber, t_glass, gain, radiation, convection, supports, loss_slope)
        t_absorber = t_absorber + absorber_step
        t_glass = t_glass + np.clip(glass_step, -_LONGEST_STEP, _LONGEST_STEP)
    raise ArithmeticError("the receiver's balance did not settle")


def _by_rating(rating: Rating, width: float, excess: Floats, absorbed: Floats) -> Slice:
    """A rating tells no surface's temperature, and does not split the loss: here it is one term."""
    excess, absorbed = np.broadcast_arrays(excess, absorbed)
    loss = rating.loss(excess) * width
    slope = (rating.loss(excess + 0.5) - rating.loss(excess - 0.5)) * width
    unknown, none = np.full_like(loss, np.nan), np.zeros_like(loss)
    return Slice(unknown, unknown, absorbed - loss, none, loss, none, slope)


def _tangent(t: Floats, diameter: float, emittance: ArrayLike) -> Floats:
    """Return how fast a surface's radiation grows with its temperature."""
    return heat.radiation_conductance(t, t, diameter, emittance)
