"""Irradiance that the sun cannot have given. It is reported in words, and left as it is."""

import numpy as np
import pandas as pd

from trough.arrays import Floats, cosd, floats
from trough.weather.quality.gaps import day_name
from trough.weather.synthetic.meanday import above_atmosphere

_DARK = 20.0  # W/m² that a sensor may show at night
_LONG_ENOUGH = 45  # days, in which some hour is clear


def review(data: pd.DataFrame, zenith: Floats) -> list[str]:
    """Return warnings about the size of the DNI and the GHI, which may be absent or NaN."""
    top = above_atmosphere(np.arange(367))[data.index.day_of_year]
    warnings = _units(data, zenith, top)
    if "dni" in data and not warnings:
        dni = floats(data["dni"])
        if (over := dni > top).any():
            warnings.append(
                f"The DNI is impossible in {over.sum():,} of the rows: it reaches "
                f"{np.nanmax(dni):.0f} W/m² on {day_name(data.index[np.nanargmax(dni)])}, more "
                "than arrives above the atmosphere. The values are kept, so yields may be too high."
            )
    if role := next((role for role in ("dni", "ghi") if role in data), None):
        # The sun must be down for all of the row's interval: it sinks at most 15° an hour.
        night = zenith > (91 if role == "dni" else 94) + 7.5 * floats(data["hours"])
        if (lit := night & (floats(data[role]) > _DARK)).any():
            what = "beam" if role == "dni" else "GHI"
            warnings.append(
                f"There is {what} at night in {lit.sum():,} of the rows, first on "
                f"{day_name(data.index[lit.argmax()])}. No trough collects it: check the zone "
                "and the position."
            )
    return warnings


def _units(data: pd.DataFrame, zenith: Floats, top: Floats) -> list[str]:
    """Compare the brightest rows with the most that the sun can give in them."""
    high = zenith < 75
    days = data["hours"].sum() / 24
    for role in ("ghi", "dni"):
        if role not in data or (high & (known := data[role].notna().to_numpy())).sum() < 3:
            continue
        # The brightest are sought among all rows, so that a time shift does not hide them.
        most = top[high & known] * (cosd(zenith[high & known]) if role == "ghi" else 1)
        peak = np.quantile(floats(data[role])[known], 1 - 0.02 * len(most) / known.sum())
        share = peak / np.quantile(most, 0.98)
        least = 0.3 if days > _LONG_ENOUGH else 0.01 if role == "ghi" else 0
        if share < least or peak > 1.1 * top.max():
            return [
                f"The units are likely wrong: the brightest {role.upper()} is about {peak:.4g} "
                "W/m², where a clear sky gives about 1000. Give --units, such as kW/m2, kJ/m2, "
                "MJ/m2 or Wh/m2."
            ]
    return []
