"""Heat-transfer fluids and air, tabulated once from CoolProp. Temperatures are in °C.

The fluids are ``"syltherm-800"``, ``"therminol-vp1"`` and ``"water"``, all as liquids. A
temperature outside a fluid's data is refused, with one exception. Troughs are run and tested
right at the top of the oils' data, so those are carried on in a straight line for 10 K, and
whatever uses that margin says so.
"""

import re
import warnings
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.errors import InputError

__all__ = ["NAMES", "Fluid", "density", "enthalpy", "get", "specific_heat"]

#: The fluids, by the names that every function here takes.
NAMES = ("syltherm-800", "therminol-vp1", "water")

KELVIN = 273.15
ATMOSPHERE = 101_325.0  # Pa
WATER_PRESSURE = 2e6  # Pa
OIL_MARGIN = 10.0  # K

_OILS = {"syltherm-800": "INCOMP::S800", "therminol-vp1": "INCOMP::TVP1"}
_OIL_PRESSURE = 3e6  # Pa: above both vapour pressures, and no tabulated property depends on it
_SPELLINGS = {re.sub(r"\W", "", name): name for name in NAMES} | {
    "syltherm": "syltherm-800",
    "vp1": "therminol-vp1",
    "pressurisedwater": "water",
    "pressurizedwater": "water",
}


class Properties(NamedTuple):
    """What convection depends on, in SI units."""

    density: Floats
    specific_heat: Floats
    viscosity: Floats
    conductivity: Floats

    @property
    def prandtl(self) -> Floats:
        return self.viscosity * self.specific_heat / self.conductivity


@dataclass(frozen=True, eq=False)
class Table:
    """Properties at evenly spaced temperatures, so that a look-up needs no search."""

    temperatures: Floats
    columns: Properties

    def at(self, t: ArrayLike) -> Properties:
        """Interpolate, holding the end values beyond the table."""
        first, last, steps = *self.temperatures[[0, -1]], len(self.temperatures) - 1
        place = np.clip((floats(t) - first) * (steps / (last - first)), 0, steps - 1e-9)
        row = place.astype(np.intp)
        share = place - row
        lows = (column.take(row) for column in self.columns)
        highs = (column[1:].take(row) for column in self.columns)
        return Properties(*(a + share * (b - a) for a, b in zip(lows, highs, strict=True)))


@dataclass(frozen=True, eq=False, repr=False)
class Fluid:
    """A liquid, as ``get`` returns it. It can stand wherever a fluid's name can.

    >>> oil = get("syltherm-800")
    >>> round(oil.t_min), round(oil.t_max)
    (-40, 398)
    """

    name: str
    #: The range of the data. For water, ``t_max`` is the boiling point.
    t_min: float
    t_max: float
    #: Water's pressure in Pa. The oils are taken to be kept above their vapour pressure.
    pressure: float | None
    table: Table
    enthalpies: Floats

    def __repr__(self) -> str:
        return f"<Fluid {self.name}, {self.t_min:.0f} to {self.t_max:.0f} °C>"

    def check(self, what: str, t: ArrayLike, *, solved: bool = False) -> tuple[str, ...]:
        """Refuse temperatures outside the table, and return a warning for any in the margin.

        A temperature that was ``solved`` for means nothing out there, so it is not quoted.
        """
        t = within(what, t, -np.inf, np.inf)
        if t.size == 0:
            return ()
        coldest, hottest = t.min(), t.max()
        data = f"the data for {self.name} run from {self.t_min:.0f} to {self.t_max:.0f} °C"

        def too(much: str, worst: float) -> str:
            if solved:
                return f"{what} would be too {much} at this flow"
            return f"{what} is too {much} at {worst:g} °C"

        if coldest < self.t_min - 1e-9:
            raise InputError(f"{too('cold', coldest)}: {data}")
        if self.pressure and hottest >= self.t_max:
            raise InputError(
                f"{too('hot', hottest)}: water boils at {self.t_max:.1f} °C under "
                f"{self.pressure / 1e5:g} bar, and only a liquid is modelled. "
                "Raise the pressure, or use an oil"
            )
        if hottest > self.t_max + OIL_MARGIN:
            raise InputError(f"{too('hot', hottest)}: {data}")
        if hottest > self.t_max + 1e-9:
            return (f"{what} reaches {hottest:.1f} °C and {data}, so they were extrapolated",)
        return ()

    # Solvers try temperatures that they do not keep, so these three check nothing.

    def properties(self, t: ArrayLike) -> Properties:
        return self.table.at(t)

    def to_enthalpy(self, t: ArrayLike) -> Floats:
        return floats(np.interp(floats(t), self.table.temperatures, self.enthalpies))

    def to_temperature(self, h: ArrayLike) -> Floats:
        """Invert ``to_enthalpy``. It carries on past the table, so that ``check`` can object."""
        h, heat = floats(h), self.table.columns.specific_heat
        below, above = np.minimum(h - self.enthalpies[0], 0), np.maximum(h - self.enthalpies[-1], 0)
        inside = np.interp(h, self.enthalpies, self.table.temperatures)
        return floats(inside + below / heat[0] + above / heat[-1])


def get(fluid: str | Fluid, pressure: float | None = None) -> Fluid:
    """Return a fluid by name. ``pressure`` is for water, in Pa, and is 20 bar by default.

    >>> get("water"), get("water", pressure=100e5)
    (<Fluid water, 0 to 212 °C>, <Fluid water, 0 to 311 °C>)
    """
    if isinstance(fluid, Fluid):
        return fluid if pressure is None else get(fluid.name, pressure)
    name = _SPELLINGS.get(re.sub(r"[\W_]", "", str(fluid).lower()))
    if name is None:
        raise InputError(f"unknown fluid {fluid!r}: use one of {', '.join(NAMES)}")
    if name == "water":
        pascals = WATER_PRESSURE if pressure is None else pressure
        return _water(float(within("water's pressure", pascals, 5e4, 1.6e7, " Pa")))
    if pressure is not None:
        raise InputError(f"a pressure can be set only for water, not for {name}")
    return _oil(name)


def density(fluid: str | Fluid, t: ArrayLike) -> Floats:
    """Return the density in kg/m³, which turns a volume flow into a mass flow.

    Here 47.7 litres a minute at 102.2 °C become kg/s:

    >>> print((47.7 / 60_000 * density("syltherm-800", 102.2)).round(3))
    0.686
    """
    return floats(_checked(fluid, t).properties(t).density)


def specific_heat(fluid: str | Fluid, t: ArrayLike) -> Floats:
    """Return the specific heat in J/(kg K).

    >>> print(specific_heat("water", 50).round(-1))
    4180.0
    """
    return floats(_checked(fluid, t).properties(t).specific_heat)


def enthalpy(fluid: str | Fluid, t: ArrayLike) -> Floats:
    """Return the enthalpy in J/kg: the integral of the specific heat from 20 °C.

    >>> print(enthalpy("water", 70).round(-3))
    209000.0
    """
    return _checked(fluid, t).to_enthalpy(t)


def air(t: ArrayLike) -> Properties:
    """Return the properties of dry air at one atmosphere, from −100 to 1200 °C."""
    return _air().at(t)


def _checked(fluid: str | Fluid, t: ArrayLike) -> Fluid:
    liquid = get(fluid)
    for message in liquid.check("the temperature", t):
        warnings.warn(message, stacklevel=3)
    return liquid


@cache
def _air() -> Table:
    t = np.linspace(-100, 1200, 261)
    return Table(t, _from_coolprop("Air", t, ATMOSPHERE))


@cache
def _oil(name: str) -> Fluid:
    from CoolProp.CoolProp import PropsSI

    t_min, t_max = (round(PropsSI(end, _OILS[name]) - KELVIN, 6) for end in ("Tmin", "Tmax"))
    t = np.arange(t_min, t_max + 0.5)
    margin = np.arange(1, OIL_MARGIN + 1)
    columns = (
        np.append(column, column[-1] + margin * (column[-1] - column[-2]))
        for column in _from_coolprop(_OILS[name], t, _OIL_PRESSURE)
    )
    table = Table(np.append(t, t_max + margin), Properties(*columns))
    return Fluid(name, t_min, t_max, None, table, _enthalpies(table))


@lru_cache(maxsize=32)
def _water(pressure: float) -> Fluid:
    from CoolProp.CoolProp import PropsSI

    boiling = PropsSI("T", "P", pressure, "Q", 0, "IF97::Water") - KELVIN
    t = np.linspace(0, boiling, 300)
    table = Table(t, _from_coolprop("IF97::Water", t, pressure))
    return Fluid("water", 0.0, boiling, pressure, table, _enthalpies(table))


def _from_coolprop(substance: str, t: Floats, pressure: float) -> Properties:
    from CoolProp.CoolProp import PropsSI

    # CoolProp refuses the very ends of a range.
    kelvin = np.clip(t, t[0] + 1e-4, t[-1] - 1e-4) + KELVIN
    return Properties(
        *(floats(PropsSI(key, "T", kelvin, "P", pressure, substance)) for key in "DCVL")
    )


def _enthalpies(table: Table) -> Floats:
    t, heat = table.temperatures, table.columns.specific_heat
    total = np.append(0, np.cumsum(np.diff(t) * (heat[1:] + heat[:-1]) / 2))
    return floats(total - np.interp(20, t, total))
