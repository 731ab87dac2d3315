"""The plant against the logs of Aste 1B, a 50 MW power station in Spain, for 2016.

The logs were published with F. J. Munuera Pérez's thesis (2020). They are not ours to pass on, so
only sums, means and errors are stored. ``remake`` makes those tables from a folder that holds
``LOG_FILE``: ``python -m trough.validation.aste FOLDER``.
"""

import os
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from trough import plant as plants
from trough.errors import InputError
from trough.plant import Demand, Piping, Plant
from trough.validation import MEASUREMENTS, Check, aste_logs, rms
from trough.validation.aste_logs import LOG_FILE, Logs

#: What is fitted: the demand in MW, the piping's loss in W/(m² K), and the lowest outlet in °C.
FITTED = ("demand_mw", "piping_loss", "lowest_outlet")
#: The fit weighs a month that is out by the first like a dawn that is out by the second, in K.
_SCALES = 0.12, 25.0
_FULL_LOAD = 140.0  # MW, read from the logs
#: A day's DNI in kWh/m² makes it dull, mixed or clear.
_SKIES = {"Dull": 0.0, "Mixed": 3.0, "Clear": 7.0}


class Tables(NamedTuple):
    """What is stored. Heat is in MWh."""

    #: By ``month``: the heat, ``logged``, by the ``model``, by the model with that month
    #: ``left_out`` of the fit, and ``unfitted``. Then the loop before dawn in °C, and its loss in
    #: the small hours in W/m, each as a mean over the month.
    months: pd.DataFrame
    #: By ``sky``: the number of ``days``, their heat, and the ``rms`` miss of a day.
    days: pd.DataFrame


class Error(NamedTuple):
    """The model's misses, as shares of the logged heat."""

    #: In the sum of the months, and in the worst of them.
    total: float
    worst_month: float
    #: The rms miss of a month, when each is left out of the fit in turn.
    monthly_rms: float
    #: The rms miss of a day, as a share of the mean day.
    daily_rms: float


def with_values(values: Sequence[float]) -> Plant:
    """Return the built-in plant with other values of ``FITTED``."""
    demand, loss, lowest = map(float, values)
    return replace(
        plants.load("aste-1b"),
        demand=Demand(kw=1000 * demand),
        piping=Piping(loss=loss),
        lowest_outlet=lowest,
    )


def unfitted() -> Plant:
    """Return the plant as a user who knew only its full load would describe it."""
    defaults = {"piping": Piping(), "lowest_outlet": None, "sliding_inlet": False}
    return replace(plants.load("aste-1b"), demand=Demand(kw=1000 * _FULL_LOAD), **defaults)  # type: ignore[arg-type]


def fit(logs: Logs, months: Collection[int]) -> dict[str, float]:
    """Return the values of ``FITTED`` that best give those months' heat and dawns."""
    from scipy.optimize import least_squares

    logged = logs.by_month(logs.logged()).loc[list(months)]

    def misses(values: Sequence[float]) -> np.ndarray:
        model = logs.by_month(logs.modelled(with_values(values))).loc[list(months)]
        dawn = (model["dawn"] - logged["dawn"]).mean()
        return np.append((model["heat"] / logged["heat"] - 1) / _SCALES[0], dawn / _SCALES[1])

    start, bounds = (_FULL_LOAD, 0.03, 280.0), ((50, 0, 150), (300, 0.5, 393))
    found = least_squares(misses, start, bounds=bounds, x_scale=start, diff_step=0.01, ftol=1e-5)
    return dict(zip(FITTED, found.x.tolist(), strict=True))


def remake(folder: str | os.PathLike[str], *, leave_out: bool = True) -> Tables:
    """Return the tables for the months that the logs hold.

    ``leave_out`` fits the plant again without each month, which takes some seconds.
    """
    logs = aste_logs.read(Path(folder) / LOG_FILE)
    hours = {"logged": logs.logged(), "model": logs.modelled(plants.load("aste-1b"))}
    logged, model = (logs.by_month(rows) for rows in hours.values())
    plain = logs.by_month(logs.modelled(unfitted()))
    months = pd.DataFrame({"logged": logged["heat"], "model": model["heat"]})
    if leave_out:
        for month in months.index:
            plant = with_values(list(fit(logs, months.index.drop(month)).values()))
            months.loc[month, "left_out"] = logs.by_month(logs.modelled(plant))["heat"][month]
    months["unfitted"] = plain["heat"]
    for column in ("dawn", "night_loss"):
        for name, table in (("logged", logged), ("model", model), ("unfitted", plain)):
            months[f"{column}_{name}"] = table[column]

    daily = pd.DataFrame({name: logs.by_day(rows["heat"]) for name, rows in hours.items()})
    dni = logs.by_day(logs.table["dni"]) / 1000
    sky = pd.cut(dni, [*_SKIES.values(), np.inf], right=False, labels=list(_SKIES)).rename("sky")
    groups = daily.assign(miss=daily["model"] - daily["logged"]).groupby(sky, observed=True)
    days = groups.agg(
        days=("miss", "size"), logged=("logged", "sum"), model=("model", "sum"), rms=("miss", rms)
    )
    return Tables(months.round(1), days.set_axis(days.index.astype(str)).round(1))


def _path(name: str) -> Path:
    return MEASUREMENTS / f"aste_{name}.csv"


def stored() -> Tables:
    """Return the tables that come with the package."""
    return Tables(*(pd.read_csv(_path(n), index_col=0, encoding="utf-8") for n in Tables._fields))


def monthly_misses(column: str = "model") -> pd.Series:
    """Return each month's miss as a share, for ``"model"``, ``"left_out"`` or ``"unfitted"``."""
    months = stored().months
    return months[column] / months["logged"] - 1


def dawn_miss(column: str = "model") -> float:
    """Return the mean miss in the loop's temperature before dawn, in K."""
    months = stored().months
    return float((months[f"dawn_{column}"] - months["dawn_logged"]).mean())


def error(column: str = "model") -> Error:
    """Return the stored misses. ``column`` picks the model for the total and the worst month."""
    months, days = stored()
    daily = np.average(days["rms"] ** 2, weights=days["days"]) ** 0.5
    return Error(
        total=float(months[column].sum() / months["logged"].sum() - 1),
        worst_month=float(max(monthly_misses(column), key=abs)),
        monthly_rms=rms(monthly_misses("left_out")),
        daily_rms=float(daily * days["days"].sum() / days["logged"].sum()),
    )


def checks() -> list[Check]:
    """Return Aste 1B's rows of the table of outside checks."""
    (months, days), fitted, plain = stored(), error(), error("unfitted")
    dull = days.loc["Dull", "model"] / days.loc["Dull", "logged"] - 1
    night = months[["night_loss_model", "night_loss_logged"]].mean()
    return [
        Check(
            against=f"Aste 1B, {len(months)} months of logs",
            quantity="Heat in each month",
            miss=f"{_signed(fitted.total)} in sum, and {_signed(fitted.worst_month)} in the worst "
            f"month. With each month left out of the fit in turn, the worst is "
            f"{_signed(error('left_out').worst_month)}",
            fitted="By us, the demand, the piping's loss and the lowest outlet. We also chose, "
            "after seeing the logs, to let the inlet fall with the outlet. With only the "
            f"full load given, the misses are {_signed(plain.total)} and "
            f"{_signed(plain.worst_month)}. The source's dirt and availability may be tuned too",
            tests="A field's heat through the seasons, against a limit on what is wanted",
            does_not_test="The optics in summer, when the plant turns mirrors away, or a store",
        ),
        Check(
            against=f"Aste 1B, {days['days'].sum()} days",
            quantity="Heat in each day",
            miss=f"{fitted.daily_rms:.0%} rms of the mean day; {_signed(dull)} on dull days",
            fitted="Nothing more than for the months",
            tests="Warming up and cooling down in changeable weather",
            does_not_test="Single hours. The logs do not flag outages, dirt or gas firing",
        ),
        Check(
            against=f"Aste 1B, {days['days'].sum()} nights",
            quantity="The loop's temperature before dawn, and its loss in the small hours",
            miss=f"{dawn_miss():+.0f} K on average".replace("-", "−")
            + f"; {night.iloc[0]:.0f} W/m against at least {night.iloc[1]:.0f}",
            fitted="The same three values, since the mean dawn is part of the fit. With only the "
            f"full load given, the loop is {dawn_miss('unfitted'):.0f} K too warm",
            tests="That one lump can give the night's cooling and the months' heat together",
            does_not_test="The default piping, or the loss apart from the heat capacity",
        ),
    ]


def _signed(share: float) -> str:
    return format(share, "+.1%" if abs(share) < 0.095 else "+.0%").replace("-", "−")


if __name__ == "__main__":
    import argparse

    parser = argparse.ArgumentParser(description="Remake Aste 1B's stored tables.")
    parser.add_argument("folder", type=Path, help=f"holds {LOG_FILE}")
    given = parser.parse_args().folder
    try:
        remade = remake(given)
    except InputError as refusal:
        parser.error(str(refusal))
    for field, frame in remade._asdict().items():
        frame.to_csv(_path(field), lineterminator="\n")
    print("The best fit:", fit(aste_logs.read(given / LOG_FILE), remade.months.index))
