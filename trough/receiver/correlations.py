"""Heat transfer to, from and between long cylinders, as plain functions of arrays.

Temperatures are in °C and diameters in metres. A *conductance* is in W/K for a metre of tube:
times a temperature difference it gives W/m, and over π × diameter it gives h in W/(m² K).

The correlations are named for their authors, whose papers we know second-hand.
"""

import numpy as np
from numpy.typing import ArrayLike

from trough import fluids
from trough.arrays import Floats, floats
from trough.fluids import KELVIN, Properties

STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m² K⁴)
GRAVITY = 9.80665  # m/s²
SKY_DEPRESSION = 8.0  # K below the air (Forristall, 2003)
LAMINAR_BELOW, TURBULENT_ABOVE = 2300.0, 4000.0  # Reynolds numbers (Gnielinski, 2013)


def sky_temperature(t_ambient: ArrayLike) -> Floats:
    """Return the temperature of the surroundings that the glass radiates to."""
    return floats(floats(t_ambient) - SKY_DEPRESSION)


def wall_resistance(inner: float, outer: float, conductivity: ArrayLike) -> Floats:
    """Return the resistance of a tube's wall, in K per W/m, for a conductivity in W/(m K)."""
    return floats(np.log(outer / inner) / (2 * np.pi * floats(conductivity)))


def radiation_conductance(
    t_surface: ArrayLike, t_facing: ArrayLike, diameter: float, emittance: ArrayLike
) -> Floats:
    """Return ε σ π D (T₁⁴ − T₂⁴) / (T₁ − T₂)."""
    one, two = floats(t_surface) + KELVIN, floats(t_facing) + KELVIN
    black = STEFAN_BOLTZMANN * np.pi * diameter * (one * one + two * two) * (one + two)
    return floats(floats(emittance) * black)


def annulus_emittance(
    inner_emittance: ArrayLike, outer_emittance: float, inner: float, outer: float
) -> Floats:
    """Return the effective emittance of a grey cylinder inside another."""
    return floats(1 / (1 / floats(inner_emittance) + (1 / outer_emittance - 1) * inner / outer))


def annulus_conductance(
    t_inner: ArrayLike, t_outer: ArrayLike, inner: float, outer: float
) -> Floats:
    """Return the conductance of air between level cylinders (Raithby and Hollands, 1975).

    It is never below that of still air.
    """
    air, rayleigh = _film(t_inner, t_outer, inner)
    prandtl = air.prandtl
    shape = (1 + (inner / outer) ** 0.6) ** 1.25
    moving = 2.425 / shape * np.sqrt(np.sqrt(rayleigh * prandtl / (0.861 + prandtl)))
    return floats(air.conductivity * np.maximum(moving, 1 / wall_resistance(inner, outer, 1)))


def outside_conductance(
    t_surface: ArrayLike, t_ambient: ArrayLike, wind_speed: ArrayLike, diameter: float
) -> Floats:
    """Return the convective conductance from a level cylinder to the open air.

    Cross-flow (Churchill and Bernstein, 1977) and buoyancy (Churchill and Chu, 1975) add as
    fourth powers, which is our choice, so the result is smooth down to no wind (in m/s).
    """
    air, rayleigh = _film(t_surface, t_ambient, diameter)
    prandtl = air.prandtl
    reynolds = air.density * floats(wind_speed) * diameter / air.viscosity
    layer = 0.62 * np.sqrt(reynolds) * np.cbrt(prandtl) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    forced = 0.3 + layer * (1 + (reynolds / 282_000) ** 0.625) ** 0.8
    plume = 0.387 * rayleigh ** (1 / 6) / (1 + (0.559 / prandtl) ** (9 / 16)) ** (8 / 27)
    free = (0.6 + plume) ** 2
    return floats(np.pi * air.conductivity * np.sqrt(np.hypot(forced**2, free**2)))


def tube_reynolds(
    mass_flow: ArrayLike, viscosity: ArrayLike, diameter: float, plug: float = 0.0
) -> Floats:
    """Return the Reynolds number on the hydraulic diameter, ``diameter − plug``.

    ``mass_flow`` is in kg/s and ``viscosity`` in Pa s.
    """
    return floats(4 * floats(mass_flow) / (np.pi * (diameter + plug) * floats(viscosity)))


def tube_nusselt(
    reynolds: ArrayLike, prandtl: ArrayLike, slenderness: float = np.inf, plug_ratio: float = 0.0
) -> Floats:
    """Return the mean Nusselt number in an evenly heated tube, laminar to turbulent.

    ``slenderness`` is the length over the hydraulic diameter, and ``plug_ratio`` the plug's
    diameter over the bore. The laminar and turbulent forms, and the straight line between them,
    are Gnielinski's (2013).
    """
    reynolds, prandtl = floats(reynolds), floats(prandtl)
    # Developed laminar flow runs from 4.364 in an open tube to 5.385 in a narrow slot. The curve
    # between them is ours.
    developed = 4.364 + (5.385 - 4.364) * plug_ratio**0.6
    entry = 1.953 * np.cbrt(np.minimum(reynolds, LAMINAR_BELOW) * prandtl / slenderness)
    laminar = np.cbrt(developed**3 + 0.6**3 + (entry - 0.6) ** 3)

    fast = np.maximum(reynolds, TURBULENT_ABOVE)
    friction = (0.79 * np.log(fast) - 1.64) ** -2 / 8
    turbulent = (
        friction
        * (fast - 1000)
        * prandtl
        / (1 + 12.7 * np.sqrt(friction) * (prandtl ** (2 / 3) - 1))
    )
    share = np.clip((reynolds - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW), 0, 1)
    return floats(laminar + share * (turbulent - laminar))


def tube_conductance(
    liquid: Properties,
    mass_flow: ArrayLike,
    diameter: float,
    plug: float = 0.0,
    length: float = np.inf,
) -> Floats:
    """Return the conductance from a tube's inner wall to the liquid that flows through it."""
    hydraulic = diameter - plug
    reynolds = tube_reynolds(mass_flow, liquid.viscosity, diameter, plug)
    nusselt = tube_nusselt(reynolds, liquid.prandtl, length / hydraulic, plug / diameter)
    return floats(np.pi * diameter * nusselt * liquid.conductivity / hydraulic)


def _film(t_one: ArrayLike, t_two: ArrayLike, diameter: float) -> tuple[Properties, Floats]:
    """Return the air midway between two temperatures, and its Rayleigh number."""
    one, two = floats(t_one), floats(t_two)
    middle = (one + two) / 2
    air = fluids.air(middle)
    buoyancy = GRAVITY * diameter**3 * np.abs(one - two) / (middle + KELVIN)
    return air, floats(buoyancy * (air.density / air.viscosity) ** 2 * air.prandtl)
