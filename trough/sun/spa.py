"""NREL's Solar Position Algorithm (Reda and Andreas, 2004), arranged for many instants.

The costly geocentric terms come from pvlib. They change slowly, so a dense series evaluates
them once a day and interpolates with cubics. A sparse one evaluates every instant.
"""

import sys
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType

import numpy as np

from trough.arrays import Floats, wrap

DAY = 86400.0
BLOCK = 16384  # instants at a time, so that the temporaries stay in the processor's cache
_EARTH_RADIUS = 6378140.0
_POLAR_RATIO = 0.99664719
LOWEST_VISIBLE = -(0.26667 + 0.5667)  # the sun's radius plus refraction at the horizon
# Values on days -1, 0, 1 and 2 → coefficients of 1, x, x² and x³ on day 0.
_CUBIC = np.linalg.inv(np.vander([-1.0, 0.0, 1.0, 2.0], increasing=True))


def locate(
    seconds: Floats,
    latitude: float,
    longitude: float,
    elevation: float,
    pressure: float,
    temperature: float,
    delta_t: float,
) -> Floats:
    """Return rows of zenith, apparent zenith and azimuth, for seconds since 1970."""
    days = seconds / DAY
    whole = np.floor(days)
    fraction = days - whole
    distinct, which = _distinct(whole.astype(np.int64))
    stencils = distinct[:, None] + np.arange(-1, 3)
    nodes = np.unique(stencils)
    dense = nodes.size < seconds.size
    terms = _geocentric(nodes.astype(float) if dense else days, delta_t)
    if dense:
        cubics = np.einsum("pk,tdk->ptd", _CUBIC, terms[:, np.searchsorted(nodes, stencils)])
        cubics = np.ascontiguousarray(cubics)

    result = np.empty((3, seconds.size))
    for start in range(0, seconds.size, BLOCK):
        part = slice(start, start + BLOCK)
        x = fraction[part]
        if dense:
            c0, c1, c2, c3 = cubics.take(which[part], axis=2)
            lead, sin_declination, parallax = ((c3 * x + c2) * x + c1) * x + c0
        else:
            lead, sin_declination, parallax = terms[:, part]
        hour_angle = 2 * np.pi * (x - 0.5) + lead + np.radians(longitude)
        altitude, azimuth = _topocentric(hour_angle, sin_declination, parallax, latitude, elevation)
        result[0, part] = 90 - altitude
        result[1, part] = 90 - altitude - _refraction(altitude, pressure, temperature)
        result[2, part] = azimuth
    return result


def _distinct(days: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """``np.unique`` with its inverse, by counting and so without a sort."""
    offsets = days - days.min()
    present = np.bincount(offsets) > 0
    return np.flatnonzero(present) + days.min(), (np.cumsum(present) - 1)[offsets]


@cache
def _pvlib_spa() -> ModuleType:
    """Return ``pvlib.spa``, which needs only NumPy, without the second that pvlib takes to load."""
    package = None if "pvlib" in sys.modules else find_spec("pvlib")
    spec = package and PathFinder.find_spec("pvlib.spa", package.submodule_search_locations)
    if not (spec and spec.loader):
        return import_module("pvlib.spa")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _geocentric(days: Floats, delta_t: float) -> Floats:
    """Return the true sun's lead on the mean sun, sin(declination) and sin(parallax)."""
    spa = _pvlib_spa()
    anywhere = (days * DAY, 0, 0, 0, 0, 0, delta_t, 0)
    sidereal_time, right_ascension, declination = spa.solar_position(*anywhere, sst=True)
    (distance,) = spa.solar_position(*anywhere, esd=True)
    lead = wrap(sidereal_time - right_ascension - 360 * (days % 1 - 0.5))
    parallax = spa.equatorial_horizontal_parallax(distance)
    return np.array([np.radians(lead), *np.sin(np.radians([declination, parallax]))])


def _topocentric(
    hour_angle: Floats, sin_declination: Floats, parallax: Floats, latitude: float, elevation: float
) -> tuple[Floats, Floats]:
    """Subtract the observer's position from the sun's, and turn to the local horizon."""
    sin_lat, cos_lat = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    reduced = np.arctan2(_POLAR_RATIO * sin_lat, cos_lat)
    from_axis = np.cos(reduced) + elevation / _EARTH_RADIUS * cos_lat
    along_axis = _POLAR_RATIO * np.sin(reduced) + elevation / _EARTH_RADIUS * sin_lat

    cos_declination = np.sqrt(1 - sin_declination**2)
    west = cos_declination * np.sin(hour_angle)
    meridian = cos_declination * np.cos(hour_angle) - parallax * from_axis
    pole = sin_declination - parallax * along_axis
    south = sin_lat * meridian - cos_lat * pole
    up = cos_lat * meridian + sin_lat * pole
    altitude = np.degrees(np.arctan2(up, np.sqrt(west**2 + south**2)))
    azimuth = 180 + np.degrees(np.arctan2(west, south))
    return altitude, np.where(azimuth < 360, azimuth, 0.0)


def _refraction(altitude: Floats, pressure: float, temperature: float) -> Floats:
    visible = np.maximum(altitude, LOWEST_VISIBLE)
    air = pressure / 101000 * 283 / (273 + temperature)
    lift = air * 1.02 / (60 * np.tan(np.radians(visible + 10.3 / (visible + 5.11))))
    return np.where(altitude >= LOWEST_VISIBLE, lift, 0.0)
