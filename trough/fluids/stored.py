"""The fluids, built from the tables that ``tabulate`` stores in ``data/fluids``."""

from functools import cache, lru_cache

import numpy as np

from trough.arrays import Floats, floats
from trough.fluids.model import Fluid, Properties, Table
from trough.resources import DATA

FOLDER = DATA / "fluids"
OILS = ("therminol-66", "therminol-vp1", "syltherm-800")
GLYCOL_PERCENTS = range(10, 61, 5)  # by mass
WATER_PRESSURES = (5e4, 1.6e7)  # Pa

# How far the data are carried on, in K: our choices. Oils are run and tested right at the top of
# their data. Salt's data begin at 300 °C, but plants return it at about 290 °C and hold it above
# about 260 °C.
_HOT_MARGIN = 10
_COLD_MARGIN = {"solar-salt": 40}


@cache
def air() -> Table:
    t, *columns = _read("air")
    return Table(t, Properties(*columns))


@cache
def liquid(name: str, percent: int | None = None) -> Fluid:
    """Return an oil, the salt, or a glycol at ``percent`` by mass in water."""
    table = _read(name)
    if percent is not None:
        name, table = f"{name}-{percent}", table[1:, table[0] == percent]
    # Rows are 1 K apart. Viscosity is carried on in proportion, and all else in a straight line.
    table = table.copy()
    table[3] = np.log(table[3])
    below, above = np.arange(_COLD_MARGIN.get(name, 0), 0, -1), np.arange(1, _HOT_MARGIN + 1)
    cold = table[:, :1] - below * (table[:, 1:2] - table[:, :1])
    hot = table[:, -1:] + above * (table[:, -1:] - table[:, -2:-1])
    t, density, heat, viscosity, conductivity = np.hstack([cold, table, hot])
    whole = Table(t, Properties(density, heat, np.exp(viscosity), conductivity))
    t_min, t_max = table[0, [0, -1]].tolist()
    return Fluid(name, t_min, t_max, None, whole, whole.enthalpies(), _what_serves)


@lru_cache(maxsize=32)
def water(pressure: float) -> Fluid:
    """Return liquid water under a pressure in Pa."""
    pressures, t, *columns = _read("water").reshape(6, 3, -1)
    # The logarithm of the vapour pressure is nearly straight in 1 / T.
    inverse = np.interp(np.log(pressure), np.log(pressures[0]), 1 / (t[0] + 273.15))
    boiling = float(1 / inverse - 273.15)
    # A parabola through the three stored pressures, at each temperature up to just past boiling.
    x = (pressure - pressures[0]) / (pressures[1] - pressures[0])
    weights = np.array([(x - 1) * (x - 2) / 2, x * (2 - x), x * (x - 1) / 2])
    stored = Table(t[0], Properties(*((weights * column).sum(axis=0) for column in columns)))
    steps = np.linspace(0, boiling, 300)
    table = Table(steps, stored.at(steps))
    return Fluid("water", 0.0, boiling, pressure, table, table.enthalpies(), _pressure_needed)


def _pressure_needed(t: float) -> str:
    pressures, temperatures = _read("water").reshape(6, 3, -1)[:2, 0]
    needed = np.exp(np.interp(t, temperatures, np.log(pressures))) / 1e5
    bar = np.ceil(needed * 10 + 0.01) / 10
    if bar > WATER_PRESSURES[1] / 1e5:
        return _what_serves(t)
    return f"Give a pressure of more than {bar:g} bar, or use an oil"


def _what_serves(t: float) -> str:
    ranges = {name: liquid(name) for name in (*OILS, "solar-salt")}
    able = ["water"] * (t < 200) + [
        name for name, fluid in ranges.items() if fluid.t_min <= t <= fluid.t_max
    ]
    return f"Use {' or '.join(able)}" if able else "No built-in fluid serves there: check the unit"


@cache
def _read(name: str) -> Floats:
    """Return a stored table's columns."""
    return floats(np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", skiprows=1).T.copy())
