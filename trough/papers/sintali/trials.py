"""The runs of the energy balance that the chapter shows and the claims rest on."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from trough import fluids, receiver, sites
from trough.arrays import Floats, floats
from trough.papers.sintali import days
from trough.papers.sintali.balance import Repaired
from trough.papers.sintali.transient import Run
from trough.resources import DATA


@cache
def bauchi_day() -> pd.DataFrame:
    """Return 21 March at Bauchi, as the month's mean day."""
    weather = sites.load("bauchi", method="mean-day")
    return days.conditions(weather, days.first(weather, month=3, day=21))


def settle(balance: Repaired, dni: float, t_ambient: float, wind_speed: float) -> Run:
    """Return the temperatures at which nothing warms, under a steady sun square to the aperture."""
    from scipy.optimize import root

    day = days.constant(dni, t_ambient, wind_speed).iloc[:1]
    light, now = balance.sunlight(day), balance.drivers(day)
    glass, absorber = floats(light["glass"]), floats(light["absorber"])

    def warming(state: Floats) -> Floats:
        return balance.warming(state.reshape(3, -1, 1), glass, absorber, now).ravel()

    solution = root(warming, np.repeat(balance.start(t_ambient, balance.t_in), balance.cells))
    if not solution.success:
        raise ArithmeticError(f"the balance did not settle: {solution.message}")
    state = solution.x.reshape(3, -1, 1)
    return Run(balance, day, state, balance.check(state[2]))


def steady_heat(balance: Repaired, dni: float, t_ambient: float, wind_speed: float) -> float:
    """Return in kW what ``trough.receiver`` gives for the same collector and flow."""
    state = receiver.steady_state(
        balance.collector,
        balance.fluid,
        dni=dni,
        t_in=balance.t_in,
        mass_flow=balance.mass_flow,
        t_ambient=t_ambient,
        wind_speed=wind_speed,
    )
    return float(state.heat) / 1000


def steps_to_steady_state(balance: Repaired, *weather: float) -> pd.Series:
    """Return the heat in kW as the transient model's differences are taken away, one by one."""
    unsupported = replace(balance, collector=replace(balance.collector, support_conductance=0))
    heat = {
        f"Transient, {cells} cell{'s' * (cells > 1)}": settle(
            replace(balance, cells=cells), *weather
        ).delivered
        for cells in (1, balance.cells, 8 * balance.cells)
    }
    heat["Steady, without supports"] = steady_heat(unsupported, *weather)
    heat["Steady"] = steady_heat(balance, *weather)
    return pd.Series(heat)


@cache
def sandia() -> pd.DataFrame:
    """Return the efficiency in % in Sandia's tests of an evacuated LS-2, by inlet temperature.

    The printed balance has no inlet, so Eq 33 is given the repaired one's heat losses.
    """
    tests = pd.read_csv(DATA / "measurements" / "ls2_efficiency_tests.csv")
    rows = {}
    for test in tests.query("annulus == 'vacuum' and coating == 'cermet'").itertuples():
        flow = test.flow_L_min / 60_000 * float(fluids.density("syltherm-800", test.t_in_C))
        balance = Repaired(t_in=test.t_in_C, mass_flow=flow)
        run = settle(balance, test.dni_W_m2, test.t_amb_C, test.wind_m_s)
        shares = run.efficiencies.iloc[-1]
        optical = (run.power["Optical loss"] / run.supplied).iloc[-1]
        shares["Eq 33 less the optical loss"] = shares["Eq 33"] - optical
        rows[test.t_in_C] = {"Measured": test.efficiency_pct, **100 * shares}
    return pd.DataFrame.from_dict(rows, orient="index").sort_index()


def sandia_miss(column: str) -> float:
    """Return the root-mean-square miss of a column of ``sandia``, in points."""
    return float(((sandia()[column] - sandia()["Measured"]) ** 2).mean() ** 0.5)
