"""Numbers that an instrument wrote while it was not measuring. They are marked as missing."""

import numpy as np
import pandas as pd

from trough.arrays import Floats, floats
from trough.weather.cells.layout import IRRADIANCE
from trough.weather.quality.gaps import day_name, local_days

_NINES = (999, 999.9)  # a real irradiance by day, so a code only if it also comes at night
_HIGH_SUN = 75.0  # degrees of zenith, within which the dullest sky still gives some light
_PLAIN_BEAM = 1000.0  # Wh/m² a day on the level, which no pyrheliometer can miss
_LEAST_OUTAGE = 3  # days: even a provider's typical year has the odd blank one
_LONGEST_OVERCAST = 28  # days


def mark(data: pd.DataFrame, zenith: Floats) -> list[str]:
    """Put NaN in ``data`` where an instrument was out, and return warnings that say so."""
    roles, warnings = [role for role in IRRADIANCE if role in data], []
    for role in roles:
        nines = np.isin(data[role], _NINES)
        if (nines & (zenith > 108)).any():
            data[role] = data[role].mask(nines)
            warnings.append(
                f"The {role.upper()} is 999 at night, so 999 is taken to be a code for missing "
                f"in all its {nines.sum():,} rows."
            )

    day = local_days(data.index)
    hours = np.where(zenith < _HIGH_SUN, floats(data["hours"]), 0)

    def by_day(power: pd.Series) -> Floats:
        return floats(np.bincount(day, np.nan_to_num(floats(power)) * hours))

    def dark(role: str) -> np.ndarray:
        return (by_day(data[role] == 0) >= 3) & (np.bincount(day, data[role] > 0) == 0)

    def blank(days: np.ndarray, names: list[str], fault: str) -> None:
        if days.any():
            for name in names:
                data[name] = data[name].mask(days[day] & (data[name] == 0))
            first = day_name(data.index[days[day].argmax()])
            warnings.append(
                f"{fault} on {days.sum():,} of the days, first on {first}. "
                "Those zeros are taken to be missing."
            )

    if "ghi" in data:
        blank(_in_runs(dark("ghi"), _LEAST_OUTAGE), roles, "The GHI is zero from sunrise to sunset")
    if {"dni", "ghi", "dhi"} <= set(data):
        sunny = by_day(data["ghi"] - data["dhi"]) > _PLAIN_BEAM
        blank(dark("dni") & sunny, ["dni"], "The DNI is zero while GHI and DHI show sunshine")
    if "dni" in data and (days := _in_runs(dark("dni"), _LONGEST_OVERCAST)).any():
        warnings.append(
            f"The DNI is zero for {days.sum():,} days, weeks on end, from "
            f"{day_name(data.index[days[day].argmax()])}. If the instrument was out, this is only "
            "part of a year: leave those cells empty."
        )
    return warnings


def _in_runs(days: np.ndarray, least: int) -> np.ndarray:
    """Keep the marked days that come at least so many in a row."""
    run = np.cumsum(~days)
    return days & (np.bincount(run, days)[run] >= least)
