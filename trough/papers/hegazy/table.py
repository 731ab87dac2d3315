"""Table 1: as printed, repaired, computed, and as other settings would have made it."""

from functools import cache

import numpy as np
import pandas as pd

from trough.arrays import Floats, cosd, floats
from trough.papers.claims import errata, read_table
from trough.papers.hegazy.efficiency import (
    DAILY,
    RECOVERED,
    Settings,
    alexandria_global,
    over_year,
    yearly_efficiency,
)
from trough.weather.synthetic import clearsky

#: Half of the second decimal: the precision at which the paper discusses its table.
TOLERANCE = 0.005


def _constant(day: Floats, solar_time: Floats, zenith: Floats) -> float:
    return 1


def _alexandria_normal(day: Floats, solar_time: Floats, zenith: Floats) -> Floats:
    # A low sun at another latitude would send the quotient to infinity, so it stops at 5° up.
    return floats(alexandria_global(day, solar_time, zenith) / cosd(np.minimum(zenith, 85)))


def _clear_sky(day: Floats, solar_time: Floats, zenith: Floats) -> Floats:
    return clearsky.irradiance(zenith, day, elevation=0, turbidity=3)[0]


CONSTANT_FLUX = Settings(flux=_constant)

#: The recovered settings, others that each differ from them in one way, and Figure 6's.
CANDIDATES = {
    "Recovered settings": RECOVERED,
    "Constant flux": CONSTANT_FLUX,
    "Clear-sky beam": Settings(flux=_clear_sky),
    "El-Kassaby’s radiation": Settings(flux=alexandria_global),
    "El-Kassaby’s radiation ÷ sin α": Settings(flux=_alexandria_normal),
    "l/w = 5": Settings(length_ratio=5),
    "l/w = 20": Settings(length_ratio=20),
    "No end loss": Settings(length_ratio=np.inf),
    "9:00 to 15:00": Settings(start=9, end=15),
    "Sunrise to sunset": Settings(start=0.25, end=23.75),
    "Every hour": Settings(step=1),
    "Middle of each half hour": Settings(start=8.25, end=15.75),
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


def crossover() -> float:
    """Return the northern latitude at which E–W overtakes N–S under the recovered settings."""
    latitudes = np.arange(20.0, 51, 2)
    north_south, east_west = yearly_efficiency(latitudes, [[0], [90]])
    return float(np.interp(0, east_west - north_south, latitudes))
