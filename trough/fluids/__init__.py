"""Heat-transfer fluids and air, from tables made with CoolProp. Temperatures are in °C.

Every fluid is a liquid. A temperature outside its data is refused, but for a margin that is
extrapolated: 10 K above the data (not for water, which boils), and 40 K below them for the salt.
Whatever uses a margin says so.
"""

import re
import warnings

from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.fluids import stored
from trough.fluids.model import Fluid, Properties

__all__ = ["NAMES", "Fluid", "density", "enthalpy", "get", "specific_heat"]

#: The fluids, by the names that every function here takes. A glycol's name ends in its percentage
#: by mass in water, which may be 10, 15 and so on to 60.
NAMES = (
    "syltherm-800",
    "therminol-vp1",
    "water",
    "therminol-66",
    "solar-salt",
    "propylene-glycol-40",
    "ethylene-glycol-40",
)

KELVIN = 273.15
BAR = 1e5  # Pa
WATER_PRESSURE = 20 * BAR

_SPELLINGS = {re.sub(r"\W", "", name): name for name in NAMES if "glycol" not in name} | {
    "syltherm": "syltherm-800",
    "vp1": "therminol-vp1",
    "t66": "therminol-66",
    "pressurisedwater": "water",
    "pressurizedwater": "water",
}
_GLYCOL = re.compile(r"(\d*)(?:mono)?(propylene|ethylene)glycol(\d*)")


def get(fluid: str | Fluid, pressure: float | None = None) -> Fluid:
    """Return a fluid by name. ``pressure`` is water's, absolute, in Pa; 20 bar by default.

    >>> get("water"), get("water", pressure=100e5)
    (<Fluid water, 0 to 212 °C>, <Fluid water, 0 to 311 °C>)
    >>> get("Propylene glycol 30%")
    <Fluid propylene-glycol-30, -12 to 100 °C>
    """
    if isinstance(fluid, Fluid):
        return fluid if pressure is None else get(fluid.name, pressure)
    spelling = re.sub(r"[^\w.]|_", "", str(fluid).lower())
    name = _SPELLINGS.get(spelling.replace(".", ""))
    if name == "water":
        return stored.water(WATER_PRESSURE if pressure is None else _checked_pressure(pressure))
    if "steam" in spelling:
        raise InputError(
            "only liquids are modelled, not steam: use water or an oil, with the temperatures "
            "at which it would feed a steam generator"
        )
    if name is None and "glycol" not in spelling:
        raise InputError(f"unknown fluid {fluid!r}: use one of {', '.join(NAMES)}")
    liquid = stored.liquid(name) if name else _glycol(fluid, spelling)
    if pressure is not None:
        raise InputError(
            f"a pressure can be set only for water: {liquid.name} is taken to be kept from boiling"
        )
    return liquid


def pascals(bar: float | None) -> float | None:
    """Return water's pressure in Pa, from the bar in which a command or a file gives it.

    A number that can only be pascals is taken as that.
    """
    low, high = stored.WATER_PRESSURES
    if bar is None or low <= bar <= high:
        return bar
    return BAR * float(within("pressure", bar, low / BAR, high / BAR, " bar"))


def _checked_pressure(pressure: float) -> float:
    low, high = stored.WATER_PRESSURES
    unit = f" Pa ({low / BAR:g} and {high / BAR:g} bar)"
    return float(within("water's pressure", pressure, low, high, unit))


def _glycol(given: str, spelling: str) -> Fluid:
    found = _GLYCOL.fullmatch(spelling)
    if not found or found[1] + found[3] not in map(str, stored.GLYCOL_PERCENTS):
        raise InputError(
            f"unknown fluid {given!r}: name the glycol and its percentage by mass (10, 15 and so "
            "on to 60), as in propylene-glycol-40 or ethylene-glycol-25"
        )
    return stored.liquid(f"{found[2]}-glycol", int(found[1] + found[3]))


def density(fluid: str | Fluid, t: ArrayLike) -> Floats:
    """Return the density in kg/m³ at ``t`` °C, which turns a volume flow into a mass flow.

    Here 47.7 litres a minute at 102.2 °C become kg/s:

    >>> print((47.7 / 60_000 * density("syltherm-800", 102.2)).round(3))
    0.686
    """
    return floats(_checked(fluid, t).properties(t).density)


def specific_heat(fluid: str | Fluid, t: ArrayLike) -> Floats:
    """Return the specific heat in J/(kg K) at ``t`` °C.

    >>> print(specific_heat("water", 50).round(-1))
    4180.0
    """
    return floats(_checked(fluid, t).properties(t).specific_heat)


def enthalpy(fluid: str | Fluid, t: ArrayLike) -> Floats:
    """Return the enthalpy in J/kg at ``t`` °C: the integral of the specific heat from 20 °C.

    For the salt, which is solid there, it is from 260 °C.

    >>> print(enthalpy("water", 70).round(-3))
    209000.0
    """
    return _checked(fluid, t).to_enthalpy(t)


def air(t: ArrayLike) -> Properties:
    """Return the properties of dry air at one atmosphere, from −100 to 1200 °C."""
    return stored.air().at(t)


def _checked(fluid: str | Fluid, t: ArrayLike) -> Fluid:
    liquid = get(fluid)
    for message in liquid.check("the temperature", t):
        warnings.warn(message, stacklevel=3)
    return liquid
