"""The plant: sizing against one run of PySAM, a year against a loop's, and memory."""

import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace

from benchmarks import sam_plant
from benchmarks.timing import Row, at_most, faster, timed
from trough import loop, plant, sites
from trough.validation import sam

_TEN_YEARS = """
import resource, sys
import numpy as np, pandas as pd
from dataclasses import replace
from trough import plant, sites

hourly = sites.load("greensboro")
times = pd.date_range("2001-01-01 00:00:30", periods=5_256_000, freq="min", tz=hourly.data.index.tz)
rows = hourly.data.iloc[np.arange(len(times)) // 60 % 8760].set_axis(times).assign(hours=1 / 60)
weather = replace(hourly, data=rows)
plant.each_year(weather, plant.simulate(weather, plant.load("dairy")))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak * (1 if sys.platform == "darwin" else 1024))
"""


def sizing() -> Iterator[Row]:
    # A fresh copy of the weather must place the sun again.
    weather, design = sites.load("greensboro"), sam.plant(sam.stored().loc["D"])
    ours, found = timed(lambda: plant.size(replace(weather), design, 0.3), 2)
    model = sam_plant.plant("greensboro")
    peer, _ = timed(model.execute)
    yield faster("Sizing a plant, against one run of PySAM", ours, peer, 1)
    yield Row("  designs tried", f"{found.designs:,}", "≥ 5,000", found.designs >= 5000)


def year() -> Iterator[Row]:
    weather = sites.load("greensboro")
    for design in (plant.load("dairy"), sam.plant(sam.stored().loc["D"])):
        settings = design.collector, design.liquid, design.inlet, design.outlet
        alone, _ = timed(
            lambda s=settings, n=design.collectors: loop.simulate(weather, *s, collectors=n), 9
        )
        whole, _ = timed(lambda design=design: plant.simulate(weather, design), 9)
        yield at_most(f"A plant's year over a loop's: {design.name}", whole / alone, 2, "×")
    run = subprocess.run([sys.executable, "-c", _TEN_YEARS], capture_output=True, check=True)
    yield at_most("  memory, at ten years of minutes", int(run.stdout) / 1e9, 1.5, " GB")
