"""A fluid as a table of its properties against temperature, in °C."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.errors import InputError


class Properties(NamedTuple):
    """What convection depends on, in kg/m³, J/(kg K), Pa s and W/(m K)."""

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

    @cached_property
    def _rises(self) -> list[Floats]:
        return [np.diff(column) for column in self.columns]

    def at(self, t: ArrayLike) -> Properties:
        """Interpolate at temperatures in °C, holding the end values beyond the table."""
        first, last, steps = self.temperatures[0], self.temperatures[-1], len(self.temperatures) - 1
        place = np.clip((floats(t) - first) * (steps / (last - first)), 0, steps - 1e-9)
        row = place.astype(np.intp)
        share = place - row
        pairs = zip(self.columns, self._rises, strict=True)
        return Properties(*(column.take(row) + share * rise.take(row) for column, rise in pairs))

    def enthalpies(self) -> Floats:
        """Return the integral of the specific heat from 20 °C, or from the table's cold end."""
        t, heat = self.temperatures, self.columns.specific_heat
        total = np.append(0, np.cumsum(np.diff(t) * (heat[1:] + heat[:-1]) / 2))
        return floats(total - np.interp(20, t, total))


@dataclass(frozen=True, eq=False, repr=False)
class Fluid:
    """A liquid, as ``get`` returns it. It can stand wherever a fluid's name can.

    >>> from trough import fluids
    >>> oil = fluids.get("syltherm-800")
    >>> round(oil.t_min), round(oil.t_max)
    (-40, 398)
    """

    name: str
    #: The range of the data, in °C. For water, ``t_max`` is the boiling point.
    t_min: float
    t_max: float
    #: Water's pressure in Pa. The other fluids are taken to be kept above their vapour pressure.
    pressure: float | None
    #: The properties, over the data's range and the margin that is extrapolated from it.
    table: Table
    #: In J/kg, at each of the table's temperatures.
    enthalpies: Floats
    #: Says what would serve at a temperature that is too hot for this fluid.
    _cure: Callable[[float], str] | None = None

    def __repr__(self) -> str:
        return f"<Fluid {self.name}, {self.t_min:.0f} to {self.t_max:.0f} °C>"

    def check(self, what: str, t: ArrayLike, *, solved: bool = False) -> tuple[str, ...]:
        """Refuse temperatures in °C outside the table, and return a warning for any in its margin.

        ``what`` names them in the message. One that was ``solved`` for means nothing outside the
        table, so it is not quoted.
        """
        t = within(what, t, -np.inf, np.inf)
        if t.size == 0:
            return ()
        coldest, hottest = float(t.min()), float(t.max())
        data = f"the data for {self.name} run from {self.t_min:.0f} to {self.t_max:.0f} °C"

        def too(much: str, worst: float) -> str:
            if solved:
                return f"{what} would be too {much} at this flow"
            return f"{what} is too {much} at {worst:g} °C"

        if coldest < self.table.temperatures[0] - 1e-9:
            raise InputError(f"{too('cold', coldest)}: {data}")
        boils = self.pressure and hottest >= self.t_max
        if boils or hottest > self.table.temperatures[-1] + 1e-9:
            if self.pressure:
                data = (
                    f"water boils at {self.t_max:.1f} °C under {self.pressure / 1e5:g} bar, and "
                    "only a liquid is modelled"
                )
            cure = f". {self._cure(hottest)}" if self._cure and not solved else ""
            if cure and self.t_min <= hottest - 273.15 <= self.t_max:
                cure += f". If it is in kelvin, give {hottest - 273.15:g} °C"
            raise InputError(f"{too('hot', hottest)}: {data}{cure}")
        beyond = [coldest] if coldest < self.t_min - 1e-9 else []
        beyond += [hottest] if hottest > self.t_max + 1e-9 else []
        return tuple(
            f"{what} reaches {end:.1f} °C and {data}, so they were extrapolated" for end in beyond
        )

    # Solvers try temperatures that they do not keep, so these three check nothing.

    def properties(self, t: ArrayLike) -> Properties:
        """Return the density, specific heat, viscosity and conductivity at ``t`` °C, in SI."""
        return self.table.at(t)

    def to_enthalpy(self, t: ArrayLike) -> Floats:
        """Return the enthalpy in J/kg at ``t`` °C."""
        return floats(np.interp(floats(t), self.table.temperatures, self.enthalpies))

    def to_temperature(self, h: ArrayLike) -> Floats:
        """Invert ``to_enthalpy``. It carries on past the table, so that ``check`` can object."""
        h, heat = floats(h), self.table.columns.specific_heat
        below, above = np.minimum(h - self.enthalpies[0], 0), np.maximum(h - self.enthalpies[-1], 0)
        inside = np.interp(h, self.enthalpies, self.table.temperatures)
        return floats(inside + below / heat[0] + above / heat[-1])
