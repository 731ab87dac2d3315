"""Three jobs, each timed beside a peer, with a check that the answers agree."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import pvlib
from solposx import solarposition

from benchmarks import sam_plant
from benchmarks.timing import Row, at_most, faster, timed
from trough import orientation, sites, sun


def sun_position() -> Iterator[Row]:
    times = pd.date_range("2025", periods=525_600, freq="min", tz="UTC")
    place = (times, 36.1, -79.95)
    ours, position = timed(lambda: sun.position(*place), 5)
    peer, reference = timed(lambda: pvlib.solarposition.spa_python(*place), 2)

    def error(found: pd.DataFrame, zenith: str = "zenith") -> float:
        pairs = (found[zenith], found["azimuth"], reference[zenith], reference["azimuth"])
        return float(sun.separation(*pairs).max())

    yield faster("Sun, 525,600 instants, against pvlib", ours, peer, 25)
    worst = max(error(position), error(position, "apparent_zenith"))
    yield at_most("  largest difference", worst, 0.0003, "°")
    for algorithm in (solarposition.psa, solarposition.sg2):
        seconds, found = timed(lambda algorithm=algorithm: algorithm(*place), 3)
        yield faster(f"  against solposx {algorithm.__name__}", ours, seconds)
        yield Row("    its largest difference from pvlib", f"{error(found):.2g}°")


def axis_sweep() -> Iterator[Row]:
    weather = sites.load("greensboro")
    zenith, azimuth = weather.sun_angles
    dni = weather.data["dni"].to_numpy()
    azimuths, tilts = np.linspace(90, 270, 91), np.linspace(0, 90, 46)

    def with_pvlib(tilt: float, heading: float) -> float:
        angles = pvlib.tracking.singleaxis(zenith, azimuth, tilt, heading, 180, backtrack=False)
        return np.nansum(dni * np.cos(np.radians(angles["aoi"]))) / 1000

    ours, beam = timed(lambda: orientation.sweep(weather, azimuths, tilts), 15)
    peer, reference = timed(lambda: [[with_pvlib(t, a) for a in azimuths] for t in tilts])
    yield faster("91 × 46 axes, against pvlib singleaxis", ours, peer, 400)
    yield at_most(
        "  largest difference", np.abs(beam.to_numpy() - reference).max(), 1e-6, " kWh/m²"
    )


def loop_heat() -> Iterator[Row]:
    def with_sam() -> float:
        plant = sam_plant.plant("greensboro")
        plant.execute()
        return sam_plant.summarise(plant)["heat"]

    # A fresh copy of the weather must place the sun again. The fluid's table is made only once.
    weather = sites.load("greensboro")
    ours, heat = timed(lambda: sam_plant.our_heat(replace(weather)), 5)
    from_file, _ = timed(lambda: sam_plant.our_heat(sites.load("greensboro")), 5)
    peer, reference = timed(with_sam)
    yield faster("A loop's year, against PySAM, which models more", ours, peer, 30)
    yield faster("  with our reading and checking of the file", from_file, peer, 45)
    difference = 100 * abs(heat / reference - 1)
    yield at_most("  difference in yearly heat", difference, 100 * sam_plant.TOLERANCE, "%")
