"""DNI cos θ over a year, before any loss."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun, tracking
from trough.arrays import Floats, floats
from trough.weather import Weather
from trough.weather.model import MONTHS

# A block of suns by axes fits in the processor's cache.
_SUN_BLOCK, _AXIS_BLOCK = 512, 128
_ROW, _COLUMN = np.triu_indices(3)


@dataclass(frozen=True)
class Axis:
    """An axis in degrees, and the beam that a trough on it receives in a year."""

    axis_azimuth: float
    axis_tilt: float
    beam_kwh_m2: float


def mounts(weather: Weather) -> pd.DataFrame:
    """Return DNI cos θ in kWh/m², with a row for each month and a column for each mount.

    A month that the weather does not cover is NaN.

    >>> from trough import sites
    >>> print(mounts(sites.load("greensboro"))["ns"].sum().round())
    1277.0
    """
    dni = floats(weather.data["dni"])
    columns = {}
    for name in tracking.MOUNTS:
        angles = tracking.mount(name, *weather.sun_angles, weather.latitude)
        columns[name] = weather.monthly(dni * tracking.cosine(angles.incidence))
    return pd.DataFrame(columns, index=pd.Index(MONTHS, name="month"))


def sweep(weather: Weather, axis_azimuth: ArrayLike, axis_tilt: ArrayLike) -> pd.DataFrame:
    """Return DNI cos θ in kWh/m² a year for every axis: tilt down, azimuth across.

    >>> from trough import sites
    >>> beam = sweep(sites.load("greensboro"), axis_azimuth=[90, 180], axis_tilt=[0, 30])
    >>> print(beam.loc[0, 90].round(), beam.loc[0, 180].round())
    1139.0 1277.0
    """
    weather.require_year()
    azimuths, tilts = floats(axis_azimuth).ravel(), floats(axis_tilt).ravel()
    axes = tracking.axis_vector(tilts[:, None], azimuths)
    return pd.DataFrame(
        beam_on_axes(*sunbeams(weather), axes),
        index=pd.Index(tilts, name="axis_tilt"),
        columns=pd.Index(azimuths, name="axis_azimuth"),
    )


def sunbeams(weather: Weather, importance: ArrayLike = 1) -> tuple[Floats, Floats]:
    """Return the sun's vector and its energy in kWh/m², for the rows that have any.

    ``importance`` scales each row, to count only a season or to follow a demand.
    """
    zenith, azimuth = weather.sun_angles
    energy = floats(weather.data["dni"]) * weather.weight * floats(importance) / 1000
    lit = (zenith <= 90) & (energy > 0)
    return sun.vector(zenith[lit], azimuth[lit]), energy[lit]


def beam_on_axes(suns: Floats, energy: Floats, axes: Floats) -> Floats:
    """Return Σ energy × cos θ for each axis vector.

    cos² θ = 1 − (sun · axis)² is a quadratic form in the axis. So one matrix product with six
    terms gives (energy × cos θ)² for every pair, and only a square root and a sum remain.
    """
    flat = axes.reshape(-1, 3)
    axis_terms = flat[:, _ROW] * flat[:, _COLUMN] * np.where(_ROW == _COLUMN, 1, 2)
    identity = (_ROW == _COLUMN) * (1 + 1e-14)  # the excess keeps rounding from going below zero
    total = np.zeros(len(flat))
    for first in range(0, len(suns), _SUN_BLOCK):
        some = slice(first, first + _SUN_BLOCK)
        sun_terms = (identity - suns[some, _ROW] * suns[some, _COLUMN]) * energy[some, None] ** 2
        sun_terms = np.ascontiguousarray(sun_terms.T)
        ones = np.ones(sun_terms.shape[1])
        for start in range(0, len(flat), _AXIS_BLOCK):
            squares = axis_terms[start : start + _AXIS_BLOCK] @ sun_terms
            total[start : start + _AXIS_BLOCK] += np.sqrt(squares, out=squares) @ ones
    return total.reshape(axes.shape[:-1])


def best_axis(weather: Weather, *, level: bool = False) -> Axis:
    """Return the axis with the most DNI cos θ in a year, to about 0.1°.

    With ``level``, only horizontal axes count, and the azimuth is given between 45° and 225°.

    >>> from trough import sites
    >>> round(best_axis(sites.load("greensboro")).axis_tilt)
    34
    """
    weather.require_year()
    beams = sunbeams(weather)
    azimuths = np.arange(0.0, 360, 10)
    tilts = np.zeros(1) if level else np.arange(-10.0, 91, 10)
    for step in (2.5, 0.5, 0.1, 0.1):
        beam = beam_on_axes(*beams, tracking.axis_vector(tilts[:, None], azimuths))
        row, column = np.unravel_index(beam.argmax(), beam.shape)
        tilt, azimuth = tilts[row], azimuths[column]
        azimuths = (azimuth + step * np.arange(-5, 6)) % 360
        tilts = tilts if level else np.clip(tilt + step * np.arange(-5, 6), -90, 90)
    if tilt < 0:
        tilt, azimuth = -tilt, azimuth + 180
    azimuth = (azimuth - 45) % 180 + 45 if level else azimuth % 360
    return Axis(round(float(azimuth), 1), round(float(tilt), 1), float(beam.max()))
