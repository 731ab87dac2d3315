"""Aste 1B's hourly logs, and the same quantities from the model."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from trough import plant as plants
from trough import weather as weathers
from trough.errors import InputError
from trough.plant import Plant
from trough.weather import Weather

#: Hourly means, stamped ``period_start`` in UTC, with ``COLUMNS`` in W/m², °C, m/s and MW. The
#: heat is flow × enthalpy rise across the field, so it is negative at night.
LOG_FILE = "aste1b_2016.csv"
COLUMNS = ("dni", "temp_air", "wind_speed", "t_in", "t_out", "heat_mw")

_SMALL_HOURS = range(5)  # UTC; the last is before dawn on every day of the year


@dataclass(frozen=True, eq=False)
class Logs:
    """The year's weather, and the rows of it for which the plant's own columns are known."""

    weather: Weather
    table: pd.DataFrame

    def logged(self) -> pd.DataFrame:
        """Return each hour's ``heat`` in MW, mean ``t_loop`` in °C and ``loss`` in W/m.

        The loss is the heat that the circulating oil brings in, which is a lower bound: the field
        also gives up its own heat as it cools.
        """
        heat, t_loop = self.table["heat_mw"], (self.table["t_in"] + self.table["t_out"]) / 2
        loss = -heat * 1e6 / _receiver_length(plants.load("aste-1b"))
        return pd.DataFrame({"heat": heat, "t_loop": t_loop, "loss": loss})

    def modelled(self, plant: Plant) -> pd.DataFrame:
        """Return the same from the model. Like the logs, the heat is net of freeze heat."""
        hourly = plants.simulate(self.weather, plant).hourly
        rows = pd.DataFrame(
            {
                "heat": (hourly["delivered"] - hourly["freeze_protection"]) / 1000,
                "t_loop": hourly["t_loop"].rolling(2, min_periods=1).mean(),
                "loss": hourly["cooling"] * 1000 / _receiver_length(plant),
            }
        )
        return rows.set_axis(rows.index - pd.Timedelta(minutes=30)).loc[self.table.index]

    def by_month(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Return each month's ``heat``, and its mean ``dawn`` temperature and ``night_loss``."""
        times = pd.DatetimeIndex(rows.index)
        month = times.month.rename("month").astype(int)
        dawn = rows["t_loop"].where(times.hour == _SMALL_HOURS[-1])
        loss = rows["loss"].where(times.hour.isin(_SMALL_HOURS))
        return pd.DataFrame(
            {
                "heat": rows["heat"].groupby(month).sum(),
                "dawn": dawn.groupby(month).mean(),
                "night_loss": loss.groupby(month).mean(),
            }
        )

    def by_day(self, power: pd.Series) -> pd.Series:
        """Return the sum of each day's hours."""
        return power.groupby(pd.DatetimeIndex(power.index).date).sum()


def read(path: Path) -> Logs:
    """Return the logs in a file laid out like ``LOG_FILE``."""
    weather = weathers.read(path, latitude=39.1, longitude=-3.16, elevation=651, stamp="start")
    table = pd.read_csv(path, index_col=0, parse_dates=True, encoding="utf-8")
    if absent := [column for column in COLUMNS if column not in table]:
        raise InputError(f"{path} lacks the columns {', '.join(absent)}")
    return Logs(weather, table.dropna(subset=list(COLUMNS)))


def _receiver_length(plant: Plant) -> float:
    return plant.loops * plant.collectors * plant.collector.length
