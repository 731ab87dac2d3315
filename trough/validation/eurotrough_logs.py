"""A EuroTrough's logs, replayed through the transient balance of the Sintali study.

Nothing here is fitted. Temperatures are in °C, and a miss is the model less the measurement.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from trough import collectors
from trough.errors import InputError
from trough.papers.sintali.balance import Repaired
from trough.papers.sintali.transient import integrate

STEPS = ("Out of focus", "Into focus", "Flow up", "Flow down")
#: Every row belongs to one stretch. Until the first focus, the model's start is a guess.
STRETCHES = ("Pump start", "Warm-up", *STEPS, "Between steps")
COLUMNS = ("dni", "incidence", "temp_air", "wind_speed", "mass_flow", "t_in", "t_out", "focus")

#: The number that Desideri et al. recommend for their own model of this collector.
CELLS = 20
#: A step's stretch, which is our choice: over twice the time that the slowest oil spends inside.
AFTER_A_STEP = pd.Timedelta("5min")
_TIME_STEP = 15.0  # s. The solver shortens it at a step, so rounding can move a row by 0.03 K.
_PUMPING = 1.0  # kg/s, below the pump's slowest setting
_WARM = 150.0  # °C, the lowest inlet of the authors' tests
_FLOW_STEP, _FLOW_ROWS = 0.1, 3  # ours: a step is a change of a tenth within three rows
_RESPONSE_SECONDS = np.arange(0, 241, 10)


def read(path: Path, stamp: str, columns: tuple[str, ...]) -> pd.DataFrame:
    """Return a file's complete rows, indexed by its ``stamp`` column."""
    try:
        rows = pd.read_csv(path, usecols=[stamp, *columns], index_col=stamp, dtype={stamp: str})
        rows = rows.astype(float).set_axis(pd.to_datetime(rows.index, format="ISO8601"))
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read the EuroTrough's {path.name}: {error}") from None
    # The sensors' offsets give small negative readings in the dark and in a calm.
    positive = ["dni", "wind_speed", "mass_flow"]
    rows[positive] = rows[positive].clip(lower=0)
    return rows.dropna().sort_index()


def pumping(log: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Return each date's rows from the pump's start to its stop."""
    days = {}
    for date, rows in log.groupby(pd.DatetimeIndex(log.index).date):
        running = rows.index[rows["mass_flow"] > _PUMPING]
        if len(running) > 1:
            days[str(date)] = rows.loc[running[0] : running[-1]]
    return days


def replay(rows: pd.DataFrame) -> pd.Series:
    """Return the modelled outlet through one day's rows, without looking at the measured one."""
    hours = (rows.index - rows.index[0]) / pd.Timedelta("1h")
    day = rows.drop(columns="t_out").assign(dni=rows["dni"] * rows["focus"]).set_axis(hours)
    balance = Repaired(collector=collectors.load("eurotrough-test"), cells=CELLS)
    return integrate(balance, day, step=_TIME_STEP).temperatures["Fluid"].set_axis(rows.index)


def steps(rows: pd.DataFrame) -> pd.Series:
    """Return the kind of each step after the warm-up, at the last row before it."""
    flow, turned = rows["mass_flow"], rows["focus"].diff().shift(-1)
    change = flow.shift(-_FLOW_ROWS) / flow - 1
    changing = change.abs() > _FLOW_STEP
    # A pump's change spans a few rows. It starts in the one before the flow has moved at all.
    moving = changing & ((flow.shift(-1) / flow - 1).abs() > _FLOW_STEP / _FLOW_ROWS)
    begins = moving & (moving.rolling(2 * _FLOW_ROWS, min_periods=1).sum() == 1)
    cases = [turned < 0, turned > 0, begins & (change > 0), begins & (change < 0)]
    kinds = pd.Series(np.select(cases, STEPS, ""), rows.index)
    # Turning away and slowing the pump at one command is one step, of focus.
    near_a_turn = turned.abs().rolling(4 * _FLOW_ROWS + 1, center=True, min_periods=1).max() > 0
    return kinds[(kinds != "") & _warm(rows) & ((turned.abs() > 0) | ~near_a_turn)]


def _warm(rows: pd.DataFrame) -> pd.Series:
    return rows["t_in"].cummax() >= _WARM


def stretches(rows: pd.DataFrame) -> pd.Series:
    """Return which of the ``STRETCHES`` each row is in."""
    names = pd.Series("Between steps", rows.index)
    names[~_warm(rows)] = "Warm-up"
    names[rows["focus"].cummax() == 0] = "Pump start"
    for time, kind in steps(rows).items():
        names[(rows.index > time) & (rows.index - time <= AFTER_A_STEP)] = kind
    return names


def responses(rows: pd.DataFrame, outlet: pd.Series) -> list[pd.DataFrame]:
    """Return, for each step, both outlets less the measured one at the step, in K."""
    both, found = {"measured": rows["t_out"], "model": outlet}, []
    for time, kind in steps(rows).items():
        seconds = (rows.index - time).total_seconds()
        if seconds[-1] >= _RESPONSE_SECONDS[-1]:
            before = rows["t_out"][seconds == 0].iloc[0]
            rises = {k: np.interp(_RESPONSE_SECONDS, seconds, t) - before for k, t in both.items()}
            found.append(pd.DataFrame({"step": kind, "seconds": _RESPONSE_SECONDS, **rises}))
    return found
