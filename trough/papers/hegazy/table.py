"""Table 1: as printed, repaired, computed, and as other settings would have made it."""

from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.papers.claims import errata, read_table
from trough.papers.hegazy.efficiency import (
    ALL_DAY,
    DAILY,
    RECOVERED,
    Settings,
    alexandria_global,
    alexandria_normal,
    over_year,
)
from trough.weather.synthetic import clearsky

#: Half of the second decimal: the precision at which the paper discusses its table.
TOLERANCE = 0.005


def _constant(day: Floats, solar_time: Floats, zenith: Floats) -> float:
    return 1


def _clear_sky(day: Floats, solar_time: Floats, zenith: Floats) -> Floats:
    return clearsky.irradiance(zenith, day, elevation=0, turbidity=3)[0]


CONSTANT_FLUX = Settings(flux=_constant)
#: Exactly 8:00 to 16:00. The recovered 17 samples stand for half an hour more than that.
EIGHT_HOURS = Settings(start=8.25, end=15.75)

#: The recovered settings, others that each differ from them in one way, and Figure 6's.
CANDIDATES = {
    "Recovered settings": RECOVERED,
    "Constant flux": CONSTANT_FLUX,
    "Clear-sky beam": Settings(flux=_clear_sky),
    "El-Kassaby’s radiation": Settings(flux=alexandria_global),
    "El-Kassaby’s radiation ÷ sin α": Settings(flux=alexandria_normal),
    "5 widths long": Settings(length_ratio=5),
    "20 widths long": Settings(length_ratio=20),
    "No end loss": Settings(length_ratio=np.inf),
    "9:00 to 15:00": Settings(start=9, end=15),
    "Sunrise to sunset": ALL_DAY,
    "Every hour": Settings(step=1),
    "Middle of each half hour": EIGHT_HOURS,
    "El-Kassaby’s radiation, sunrise to sunset": DAILY,
}


def printed() -> pd.DataFrame:
    """Return the table as in our copy, with Ψ down and latitude across."""
    table = read_table("hegazy", "table1", index_col="psi").astype(float)
    return table.set_axis(table.columns.astype(int).rename("latitude"), axis="columns")


def misprints() -> dict[tuple[int, int], float]:
    """Return the errata's repair for each (Ψ, latitude) that has one."""
    rows = errata("hegazy").query("item == 'Table 1'")
    cells = rows["where"].str.extract(r"Ψ (\d+)°, latitude (\d+)°").astype(int)
    return dict(
        zip(map(tuple, cells.to_numpy().tolist()), map(float, rows["repaired"]), strict=True)
    )


def repaired() -> pd.DataFrame:
    """Return the table with the errata applied."""
    table = printed()
    for cell, value in misprints().items():
        table.loc[cell] = value
    return table


def legible() -> pd.DataFrame:
    """Return the table with its two lost decimal points put back, and no digit changed."""
    table = printed()
    return table.where(table < 1, repaired())


@cache
def computed(settings: Settings = RECOVERED) -> pd.DataFrame:
    """Return our table. It is cached, so do not change it."""
    table = printed()
    values = over_year(table.columns, floats(table.index)[:, None], settings)
    return pd.DataFrame(values, index=table.index, columns=table.columns)


def cells_within(table: pd.DataFrame, settings: Settings = RECOVERED) -> int:
    """Count the cells of a table that ours meets within the ``TOLERANCE``."""
    return int(((computed(settings) - table).abs() <= TOLERANCE).sum(axis=None))


def side_by_side() -> pd.DataFrame:
    """Return the printed values and ours, with two rows for each Ψ."""
    rows = pd.concat({"printed": legible(), "ours": computed()}).swaplevel()
    rows = rows.sort_index(level=0, sort_remaining=False, kind="stable")
    rows = rows.rename(index="{}°".format, level=0).rename(columns="φ = {}°".format)
    return rows.rename_axis(index=["Ψ", None])


def misses(beyond: float) -> pd.DataFrame:
    """Return the cells that differ from ours by more than ``beyond``, the largest first."""
    cells = pd.DataFrame({"Printed": legible().stack(), "Ours": computed().stack()})
    cells["Difference"] = cells["Ours"] - cells["Printed"]
    cells = cells[cells["Difference"].abs() > beyond].rename_axis(["Ψ (°)", "Latitude (°)"])
    return cells.sort_values("Difference", key=np.abs, ascending=False).reset_index()


def candidate_fits() -> pd.DataFrame:
    """Return each candidate's count of matching cells and its median miss, best first."""
    table = legible()
    fits = {
        name: (cells_within(table, settings), (computed(settings) - table).abs().median(axis=None))
        for name, settings in CANDIDATES.items()
    }
    frame = pd.DataFrame.from_dict(fits, orient="index", columns=["Cells", "Median miss"])
    return frame.sort_values("Median miss")


@cache
def crossover(settings: Settings = RECOVERED) -> float:
    """Return the northern latitude at which E–W overtakes N–S, or NaN if none does up to 60°."""
    latitudes = np.arange(20.0, 61, 2)
    north_south, east_west = over_year(latitudes, [[0], [90]], settings)
    return float(np.interp(0, east_west - north_south, latitudes, left=np.nan, right=np.nan))


def north_south_lead(latitude: ArrayLike, settings: Settings = RECOVERED) -> Floats:
    """Return how much more N–S collects in a year than E–W, in per cent."""
    return floats(100 * (over_year(latitude, 0, settings) / over_year(latitude, 90, settings) - 1))


def spread(latitude: int, settings: Settings = RECOVERED) -> float:
    """Return the range of one column of our table, in points."""
    return float(100 * np.ptp(computed(settings)[latitude]))
