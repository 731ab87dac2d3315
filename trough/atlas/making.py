"""From a folder of weather files to the atlas: a row of yearly figures for each station."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from trough import orientation
from trough.atlas import stations
from trough.atlas.stations import Station
from trough.errors import InputError
from trough.weather.model import MONTH_DAYS, MONTHS

#: The two level axes, by their azimuths in degrees.
AXES = {"ns": 180, "ew": 90}


def survey(
    folder: str | Path, progress: Callable[[list[Path]], Iterable[Path]] = iter
) -> tuple[pd.DataFrame, list[str]]:
    """Return a table like ``load``'s for a folder of hourly weather files, and warnings.

    A file that cannot be used is left out, with a warning that says why. ``progress`` may wrap
    the list of files, as a progress bar does.

    >>> import shutil, tempfile, pvlib
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = shutil.copy(f"{pvlib.__path__[0]}/data/723170TYA.CSV", folder)
    ...     table, warnings = survey(folder)
    >>> print(table.loc[0, "ns_kwh_m2"].round(), warnings)
    1277.0 []
    """
    rows, warnings = [], []
    for file in progress(stations.files(Path(folder))):
        try:
            station = stations.load(file)
            rows.append(row(station))
        except InputError as error:
            reason = str(error).removeprefix(str(file)).lstrip(": ")
            warnings.append(f"{file.name} is left out: {reason}")
        else:
            warnings += [f"{file.name}: {words}" for words in station.weather.warnings]
    if not rows:
        raise InputError(f"no file in {folder} holds a year of hourly weather. {warnings[0]}")
    return pd.DataFrame(rows), warnings


def row(station: Station) -> dict[str, Any]:
    """Return one station's row, rounded as it is stored."""
    weather = station.weather
    beam = orientation.mounts(weather)
    level = orientation.best_axis(weather, level=True)
    summer = np.isin(range(1, 13), (6, 7, 8) if weather.latitude >= 0 else (12, 1, 2))
    yearly = {
        "dni": weather.yearly(weather.data["dni"]),
        **beam.sum(),
        "ew_daily_focused": orientation.mounts(weather, focused=True)["ew_daily"].sum(),
        "seasonal": beam["ns"].where(summer, beam["polar"]).sum(),
        "best_level": level.beam_kwh_m2,
    }
    for temperature in stations.LOOPS:
        for axis, azimuth in AXES.items():
            yearly[f"{axis}_heat_{temperature}"] = stations.heat(weather, temperature, azimuth)
    daily = beam.div(MONTH_DAYS, axis="index")
    by_day = {f"{axis}_leanest": daily[axis].min() for axis in AXES}
    by_day |= {f"{axis}_{m.lower()}": daily.loc[m, axis] for axis in AXES for m in MONTHS}
    return {
        "name": weather.name,
        "country": station.country,
        "source": station.source,
        "latitude": weather.latitude,
        "longitude": weather.longitude,
        "elevation": round(weather.elevation),
        "best_level_azimuth": round(level.axis_azimuth),
        **{f"{name}_kwh_m2": round(value, 1) for name, value in yearly.items()},
        **{f"{name}_kwh_m2_day": round(value, 3) for name, value in by_day.items()},
    }
