"""What a user waits for, and how it grows at ten times the usual size."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from benchmarks.timing import Row, at_most, timed
from trough import orientation, sites
from trough.resources import ROOT

_TROUGH = [sys.executable, "-m", "trough"]
_MOST_GROWTH, _MOST_MEMORY = 12, 1.5


def watch(*command: str | Path) -> tuple[float, float]:
    """Run a command; return its seconds, and the peak memory in GB of it and all its children."""
    peak, start = 0, time.perf_counter()
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        process = psutil.Popen(command, cwd=folder, stdout=log, stderr=log)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.1)
        seconds = time.perf_counter() - start
        if process.returncode:
            log.seek(0)
            raise subprocess.SubprocessError(log.read().decode()[-3000:])
    return seconds, peak / 1e9


def commands() -> Iterator[Row]:
    def least(repeats: int, *arguments: str) -> float:
        return min(watch(*_TROUGH, *arguments)[0] for _ in range(repeats))

    yield at_most("trough --help", least(5, "--help"), 0.3, " s")
    compare, heat = (least(5, command, "greensboro") for command in ("compare", "heat"))
    yield at_most("trough compare greensboro", compare, 3, " s")
    yield at_most(f"trough heat greensboro, {heat:.2f} s, over compare", heat / compare, 1.4, "×")
    brief = ["report", "greensboro", "--plant", "dairy", "--brief"]
    yield at_most("A brief, with its PDF", least(2, *brief), 10, " s")
    yield at_most("  with sizing", least(2, *brief, "--solar-fraction", "0.5"), 10, " s")
    yield at_most("trough report greensboro", least(2, "report", "greensboro"), 20, " s")


def budgets() -> Iterator[Row]:
    yield at_most("trough build", watch(*_TROUGH, "build")[0], 150, " s")
    yield at_most("make test", watch("make", "-C", ROOT, "test")[0], 420, " s")


def growth() -> Iterator[Row]:
    weather = sites.load("greensboro")
    with tempfile.TemporaryDirectory() as folder:
        files = [write_minutes(weather, years, Path(folder)) for years in (1, 10)]
        place = ["--latitude", "36.1", "--longitude", "-79.95", "--stamp", "centre"]
        for command, *more in (["compare"], ["heat"], ["plant", "dairy"]):
            runs = [watch(*_TROUGH, command, file, *more, *place) for file in files]
            yield from _grew(f"{command}, ten years of minutes", *runs)

    def sweep(azimuths: int) -> float:
        grid = np.linspace(90, 270, azimuths), np.arange(46)
        return timed(lambda: orientation.sweep(weather, *grid), 5)[0]

    code = "import trough as t; t.orientation.sweep(t.sites.load('greensboro'), [9]*910, range(46))"
    memory = watch(sys.executable, "-c", code)[1]
    yield from _grew("sweep, ten times the axes", (sweep(91), 0), (sweep(910), memory))

    names = list(sites.builtin().index)
    runs = [watch(*_TROUGH, "report", *chosen) for chosen in (["greensboro"], names[:10])]
    yield from _grew("report, ten sites", *runs)


def _grew(job: str, usual: tuple[float, float], tenfold: tuple[float, float]) -> Iterator[Row]:
    label = f"{job}: {usual[0]:.3g} s to {tenfold[0]:.3g} s"
    yield at_most(label, tenfold[0] / usual[0], _MOST_GROWTH, "×")
    yield at_most("  memory", tenfold[1], _MOST_MEMORY, " GB")


def write_minutes(weather: sites.Weather, years: int, folder: Path) -> Path:
    """Write the hourly year, interpolated to minutes and repeated, as a logger's CSV."""
    times = pd.date_range("2011", str(2011 + years), freq="min", inclusive="left")
    hour = (times.day_of_year - 1) * 24 + times.hour + times.minute / 60
    columns = {
        name: np.interp(hour, np.arange(8760) + 0.5, weather.data[name]).round(1)
        for name in ("ghi", "dni", "dhi", "temp_air", "wind_speed")
    }
    stamps = np.char.add(np.datetime_as_string(times.to_numpy(), "s"), "-05:00")
    path = folder / f"{years}.csv"
    pd.DataFrame({"time": stamps, **columns}).to_csv(path, index=False)
    return path
