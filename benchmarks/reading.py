"""Reading weather with all its checks, beside readers that make none; and a loop over minutes."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pvlib

from benchmarks.budgets import write_minutes
from benchmarks.timing import Row, at_most, timed
from trough import loop, sites, weather

_EPW_COLUMNS = 35


def files() -> Iterator[Row]:
    hourly = sites.load("greensboro")
    with tempfile.TemporaryDirectory() as folder:
        epw = _write_epw(hourly, Path(folder))
        ours, read = timed(lambda: weather.read(epw), 15)
        peer, (rows, _) = timed(lambda: pvlib.iotools.read_epw(epw), 15)
        yield _slower("An hourly EPW, over pvlib's read_epw", ours, peer, 1.5)
        gap = abs(read.data["dni"].sum() / rows["dni"].sum() - 1)
        yield at_most("  difference in DNI", 100 * gap, 0.5, "%")

        minutes = write_minutes(hourly, 1, Path(folder))
        place = {"latitude": hourly.latitude, "longitude": hourly.longitude, "stamp": "centre"}
        ours, read = timed(lambda: weather.read(minutes, **place), 3)
        peer, _ = timed(lambda: pd.read_csv(minutes), 3)
        yield _slower("A year of minutes, over pandas.read_csv", ours, peer, 4)
    # A fresh copy of the weather must place the sun again.
    seconds, _ = timed(lambda: loop.simulate(replace(read), "ls2", "therminol-vp1", 293, 391), 2)
    yield at_most("A loop over that year of minutes", seconds, 3, " s")


def _slower(job: str, ours: float, peer: float, most: float) -> Row:
    measured = f"{ours / peer:.2f}× ({ours:.3f} s against {peer:.3f} s)"
    return Row(job, measured, f"≤ {most:g}×", ours / peer <= most)


def _write_epw(year: weather.Weather, folder: Path) -> Path:
    data, time = year.data, year.data.index
    flags = "?9?9?9?9E0?9?9?9?9?9?9?9?9?9?9?9?9?9?9?9*9*9?9?9?9"
    given = {0: time.year, 1: time.month, 2: time.day, 3: time.hour + 1, 4: 0, 5: flags}
    given |= {6: data["temp_air"], 9: 98700, 21: data["wind_speed"]}
    given |= {13 + n: data[name].astype(int) for n, name in enumerate(("ghi", "dni", "dhi"))}
    rows = pd.DataFrame({column: given.get(column, 12) for column in range(_EPW_COLUMNS)})
    head = [
        f"LOCATION,Greensboro,NC,USA,TMY3,723170,{year.latitude},{year.longitude},-5,273",
        *("DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"),
        *("HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0", "COMMENTS 1,", "COMMENTS 2,"),
        "DATA PERIODS,1,1,Data,Sunday,1/1,12/31",
    ]
    path = folder / "greensboro.epw"
    path.write_text("\n".join([*head, rows.to_csv(header=False, index=False)]), encoding="utf-8")
    return path
