"""The receiver, steady and transient, against one EuroTrough at the Plataforma Solar de Almería.

Desideri, Dickes, Bonilla, Valenzuela, Quoilin and Lemort logged it in 2016. Their logs are not
ours to pass on, so only our misses and the mean answer to a step are stored. ``remake`` makes
those tables from a folder of the logs: ``python -m trough.validation.eurotrough FOLDER``.
"""

import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from trough import collectors, receiver
from trough.errors import InputError
from trough.hardware import Collector
from trough.validation import MEASUREMENTS, Check, rms
from trough.validation import eurotrough_logs as logs

STEADY_FILE, LOG_FILE = "eurotrough_steady.csv", "eurotrough_2016.csv.gz"
#: The settings of the built-in ``eurotrough-test``, among those of ``settings``.
BUILT_IN = "LS-2's modifier, with dirt"
_DIRT = 0.9437  # fitted by Desideri et al.
_PRINTED_MODIFIER = (0.00411, 5.513e-5)


class Tables(NamedTuple):
    """What is stored. A miss is the model less the measurement."""

    #: Misses in points of efficiency, by ``settings`` and ``day``.
    steady_misses: pd.DataFrame
    #: Misses at the outlet in K, by ``day`` and ``stretch``.
    outlet_misses: pd.DataFrame
    #: The outlet's mean change in K, ``measured`` and by the ``model``, after each kind of step.
    mean_steps: pd.DataFrame


def settings() -> dict[str, Collector]:
    """Return the collector as published, in both readings of its modifier, and as we use it."""
    ours = collectors.load("eurotrough-test")
    clean = replace(
        ours,
        optical_efficiency=ours.optical_efficiency / _DIRT,
        glass_absorption=ours.glass_absorption / _DIRT,
    )
    linear, square = _PRINTED_MODIFIER
    degrees = float(np.degrees(1))
    modifiers = {
        "Printed modifier in radians": (1, -linear, -square),
        "Printed modifier in degrees": (1, -linear * degrees, -square * degrees**2),
        "LS-2's modifier": ours.iam_coefficients,
    }
    return {
        f"{name}, {state}": _with_modifier(collector, modifier)
        for name, modifier in modifiers.items()
        for state, collector in (("clean", clean), ("with dirt", ours))
    }


def _with_modifier(collector: Collector, modifier: tuple[float, float, float]) -> Collector:
    # A collector refuses a square term so small that it looks meant for degrees. Read in radians
    # it is worth under 0.01% of the light at these angles, so it is left out.
    constant, linear, square = modifier
    return replace(collector, iam_coefficients=(constant, linear, square * (abs(square) > 1e-3)))


def _summary(misses: pd.Series) -> dict[str, float]:
    worst = misses.iloc[misses.abs().argmax()]
    return {"rows": len(misses), "bias": misses.mean(), "rms": rms(misses), "worst": worst}


def _steady_misses(points: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for name, collector in settings().items():
        state = receiver.steady_state(
            collector,
            "syltherm-800",
            dni=points["dni"],
            t_in=points["t_in"],
            mass_flow=points["mass_flow"],
            t_ambient=points["temp_air"],
            wind_speed=points["wind_speed"],
            incidence=points["incidence"],
        )
        misses = 100 * (state.efficiency - points["efficiency"])
        for day, own in misses.groupby(pd.DatetimeIndex(points.index).date):
            rows.append({"settings": name, "day": str(day), **_summary(own)})
    return pd.DataFrame(rows)


def remake(folder: str | os.PathLike[str], day: str | None = None) -> Tables:
    """Return the tables from a folder with the two files, for all days or one, such as 2016-07-01.

    ``STEADY_FILE`` holds five-minute means, and ``LOG_FILE`` a row every five seconds.
    """
    columns = (*logs.COLUMNS[:-1], "efficiency")
    points = logs.read(Path(folder) / STEADY_FILE, "local_time_start", columns)
    days = logs.pumping(logs.read(Path(folder) / LOG_FILE, "local_time", logs.COLUMNS))
    if day is not None:
        points = points[pd.DatetimeIndex(points.index).strftime("%Y-%m-%d") == day]
        days = {date: rows for date, rows in days.items() if date == day}
    if not days:
        raise InputError(f"the pump does not run in {LOG_FILE}{f' on {day}' if day else ''}")

    misses, responses = [], []
    for date, rows in days.items():
        outlet, stretch, steps = logs.replay(rows), logs.stretches(rows), logs.steps(rows)
        responses += logs.responses(rows, outlet)
        for name in filter(set(stretch).__contains__, logs.STRETCHES):
            summary = _summary((outlet - rows["t_out"])[stretch == name])
            misses.append({"day": date, "stretch": name, "steps": sum(steps == name), **summary})
    tables = (_steady_misses(points), pd.DataFrame(misses), _mean_steps(responses))
    return Tables(*(table.round(2) for table in tables))


def _mean_steps(responses: list[pd.DataFrame]) -> pd.DataFrame:
    if not responses:
        return pd.DataFrame(columns=["step", "seconds", "steps", "measured", "model"])
    means = (
        pd.concat(responses)
        .groupby(["step", "seconds"])
        .agg(steps=("model", "size"), measured=("measured", "mean"), model=("model", "mean"))
    )
    return means.reset_index()


def _path(name: str) -> Path:
    return MEASUREMENTS / f"eurotrough_{name}.csv"


def stored() -> Tables:
    """Return the tables that come with the package."""
    return Tables(*(pd.read_csv(_path(name), encoding="utf-8") for name in Tables._fields))


def pooled(misses: pd.DataFrame) -> pd.Series:
    """Combine rows of a table of misses into one: its rows, bias, rms and worst."""
    weights = misses["rows"]
    return pd.Series(
        {
            "rows": weights.sum(),
            "bias": np.average(misses["bias"], weights=weights),
            "rms": np.average(misses["rms"] ** 2, weights=weights) ** 0.5,
            "worst": max(misses["worst"], key=abs),
        }
    )


def steady() -> pd.DataFrame:
    """Return the stored misses in points of efficiency, with a row for each of the ``settings``."""
    return stored().steady_misses.groupby("settings", sort=False).apply(pooled)


def transient() -> pd.DataFrame:
    """Return the stored misses at the outlet in K, for each stretch and for "All steps"."""
    misses = stored().outlet_misses
    every_step = misses[misses["stretch"].isin(logs.STEPS)].assign(stretch="All steps")
    groups = pd.concat([misses, every_step]).groupby("stretch")
    table = groups.apply(pooled).assign(steps=groups["steps"].sum())
    return table.loc[[*logs.STRETCHES, "All steps"]]


def head_start(step: str) -> float:
    """Return by how many seconds the model is early, halfway through the mean step of a kind."""
    mean = stored().mean_steps.set_index("step").loc[step]
    halfway = mean["measured"].iloc[-1] / 2

    def reached(column: str) -> float:
        progress = (mean[column] / halfway).cummax()
        return float(np.interp(1, progress, mean["seconds"]))

    return reached("measured") - reached("model")


def checks() -> list[Check]:
    """Return the EuroTrough's rows of the table of outside checks."""
    points, outlet = steady(), transient()
    published = points.loc[points.index.str.match("Printed.*clean"), "rms"].min()
    days = stored().outlet_misses["day"].nunique()
    return [
        Check(
            against=f"A EuroTrough, {points.loc[BUILT_IN, 'rows']:.0f} steady points",
            quantity="Efficiency",
            miss=f"{points.loc[BUILT_IN, 'rms']:.1f} points rms",
            fitted="A factor for dirt, by the testers. We chose the LS-2's incidence modifier "
            f"after seeing the points. With neither, the miss is {published:.1f} points",
            tests="How the efficiency changes with temperature and flow, on a 71 m collector",
            does_not_test="The optical efficiency, the modifier, or a commercial receiver",
        ),
        Check(
            against=f"A EuroTrough, {outlet.loc['All steps', 'steps']:.0f} steps in flow and focus "
            f"on {days} days",
            quantity="Outlet temperature for five minutes after each step",
            miss=f"{outlet.loc['All steps', 'rms']:.1f} K rms; "
            f"{outlet.loc['Out of focus', 'rms']:.1f} K on turning out of focus",
            fitted="Nothing more than for the steady points",
            tests="The heat capacities and the flow term of the repaired Sintali balance",
            does_not_test="Clouds, a night's cooling, or the hourly model of a loop",
        ),
    ]


if __name__ == "__main__":
    import argparse

    parser = argparse.ArgumentParser(description="Remake the EuroTrough's stored tables.")
    parser.add_argument("folder", help=f"holds {STEADY_FILE} and {LOG_FILE}")
    try:
        remade = remake(parser.parse_args().folder)
    except InputError as refusal:
        parser.error(str(refusal))
    for name, table in remade._asdict().items():
        table.to_csv(_path(name), index=False, lineterminator="\n")
