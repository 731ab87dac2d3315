"""DNI cos θ over a year, before any loss."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import optics, sun, tracking
from trough.arrays import Floats, floats
from trough.weather import Weather
from trough.weather.model import MONTHS

# A block of suns by axes fits in the processor's cache, and is too small for BLAS to thread.
_SUN_BLOCK, _AXIS_BLOCK = 336, 128
# Tracking makes a dozen arrays as long as its input, so years of minutes go in pieces.
_ROW_BLOCK = 65_536
_ROW, _COLUMN = np.triu_indices(3)


def mounts(weather: Weather, *, focused: bool = False) -> pd.DataFrame:
    """Return DNI cos θ in kWh/m², with a row for each month and a column for each mount.

    The columns are ``ew_daily``, ``ew``, ``ns``, ``polar`` and ``two_axis``. No loss is counted.
    A month that the weather does not cover is NaN.

    With ``focused``, only the beam that stays in focus is counted, by ``optics.focus_factor`` for
    an LS-2. That changes ``ew_daily`` alone, because the other mounts follow the sun.

    >>> from trough import sites
    >>> greensboro = sites.load("greensboro")
    >>> print(mounts(greensboro)["ns"].sum().round())
    1277.0
    >>> print(mounts(greensboro, focused=True)["ew_daily"].sum().round(-1))
    500.0
    """
    columns = {
        name: weather.monthly(mount_beam(weather, name, focused)) for name in tracking.MOUNTS
    }
    return pd.DataFrame(columns, index=pd.Index(MONTHS, name="month"))


def mount_beam(weather: Weather, name: str, focused: bool = False) -> Floats:
    """Return DNI cos θ on one mount, in W/m² for each row."""
    dni, (zenith, azimuth) = floats(weather.data["dni"]), weather.sun_angles
    beam = np.zeros(len(dni))
    for rows in row_blocks(lit_rows(weather)):
        angles = tracking.mount(name, zenith[rows], azimuth[rows], weather.latitude)
        beam[rows] = dni[rows] * tracking.cosine(angles.incidence)
        if focused:
            beam[rows] *= optics.focus_factor(angles.defocus)
    return beam


def sweep(weather: Weather, axis_azimuth: ArrayLike, axis_tilt: ArrayLike) -> pd.DataFrame:
    """Return DNI cos θ in kWh/m² a year for every axis: tilt down, azimuth across.

    Angles are in degrees. ``axis_azimuth`` runs clockwise from north, and a positive ``axis_tilt``
    lowers the end that it points to. The trough turns without limit, and no loss is counted.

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


def lit_rows(weather: Weather) -> np.ndarray:
    """Return a mask of the rows that have beam with the sun up."""
    return (weather.sun_angles[0] <= 90) & (floats(weather.data["dni"]) > 0)


def row_blocks(mask: np.ndarray) -> list[np.ndarray]:
    """Return the numbers of the rows in a mask, in pieces that bound the memory."""
    rows = np.flatnonzero(mask)
    return np.array_split(rows, 1 + len(rows) // _ROW_BLOCK)


def sunbeams(weather: Weather) -> tuple[Floats, Floats]:
    """Return the sun's vector and its energy in kWh/m², for each of the ``lit_rows``."""
    zenith, azimuth = weather.sun_angles
    energy = floats(weather.data["dni"]) * weather.weight / 1000
    lit = lit_rows(weather)
    return sun.vector(zenith[lit], azimuth[lit]), energy[lit]


def monthly_beam(weather: Weather) -> Callable[[Floats], Floats]:
    """Return a function from axis vectors to kWh/m², with the months along a last dimension."""
    weather.require_year()
    suns, energy = sunbeams(weather)
    month = weather.month[lit_rows(weather)]
    months = [(suns[month == number], energy[month == number]) for number in range(1, 13)]
    return lambda axes: np.stack([beam_on_axes(*beams, axes) for beams in months], axis=-1)


def beam_on_axes(suns: Floats, energy: Floats, axes: Floats) -> Floats:
    """Return Σ energy × cos θ for each axis vector.

    cos² θ = 1 − (sun · axis)² is a quadratic form in the axis. So one matrix product with six
    terms gives (energy × cos θ)² for every pair, and only a square root and a sum remain.
    """
    flat = axes.reshape(-1, 3)
    axis_terms = flat[:, _ROW] * flat[:, _COLUMN] * np.where(_ROW == _COLUMN, 1, 2)
    cores = min(os.cpu_count() or 1, len(flat) // (4 * _AXIS_BLOCK))
    if cores < 2:
        return _summed(suns, energy, axis_terms).reshape(axes.shape[:-1])
    with ThreadPoolExecutor(cores) as pool:  # the square roots take most of the time
        parts = pool.map(partial(_summed, suns, energy), np.array_split(axis_terms, cores))
        return np.concatenate(list(parts)).reshape(axes.shape[:-1])


def _summed(suns: Floats, energy: Floats, axis_terms: Floats) -> Floats:
    identity = (_ROW == _COLUMN) * (1 + 1e-14)  # the excess keeps rounding from going below zero
    total = np.zeros(len(axis_terms))
    for first in range(0, len(suns), _SUN_BLOCK):
        some = slice(first, first + _SUN_BLOCK)
        sun_terms = (identity - suns[some, _ROW] * suns[some, _COLUMN]) * energy[some, None] ** 2
        sun_terms = np.ascontiguousarray(sun_terms.T)
        ones = np.ones(sun_terms.shape[1])
        for start in range(0, len(axis_terms), _AXIS_BLOCK):
            squares = axis_terms[start : start + _AXIS_BLOCK] @ sun_terms
            total[start : start + _AXIS_BLOCK] += np.sqrt(squares, out=squares) @ ones
    return total
