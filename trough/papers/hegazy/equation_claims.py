"""Equations 1–13 against the vector model, as printed in our copy and as repaired."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from trough import optics, sun, tracking
from trough.arrays import Floats, floats
from trough.papers.claims import Claim
from trough.papers.hegazy import equations

# Suns all over the sky, and axes all round. None is so slanting that the absorber is all dark.
_ALPHA, _GAMMA, _PSI = np.meshgrid(
    np.arange(5.0, 90, 12), np.arange(-175.0, 180, 25), np.arange(0.0, 180, 20)
)
_FLUX = 200 + 9 * _ALPHA  # any uneven flux will do
_TROUGH = equations.Trough()
_AS_PRINTED = replace(_TROUGH, length=1)  # our copy has the digit 1 for the length l


def _largest(difference: ArrayLike) -> float:
    return float(np.abs(floats(difference)).max())


def _ours() -> tracking.Tracking:
    return tracking.single_axis(
        90 - _ALPHA, equations.from_south(_GAMMA), 0, equations.from_south(_PSI)
    )


def _ray() -> Floats:
    return equations.incident_ray(_ALPHA, _GAMMA, _PSI)


def _ray_error() -> float:
    x = tracking.axis_vector(0, equations.from_south(_PSI))
    z = np.broadcast_to([0.0, 0, 1], x.shape)
    to_sun = sun.vector(90 - _ALPHA, equations.from_south(_GAMMA))
    ours = np.stack([np.vecdot(-to_sun, basis) for basis in (x, np.cross(z, x), z)], axis=-1)
    return _largest(_ray() - ours)


def _incidence_error() -> float:
    ours = tracking.cosine(_ours().incidence)
    product = -np.vecdot(_ray(), equations.aperture_normal(_ours().rotation))
    return _largest([product - ours, equations.cos_incidence(_ALPHA, _GAMMA, _PSI) - ours])


def _reflected_error(trough: equations.Trough) -> float:
    """Compare with the aperture's shadow: the triple product of its two edges and the ray."""
    across = (_TROUGH.width - _TROUGH.absorber_diameter) * equations.plane_normal(_ours().rotation)
    shadow = np.abs(np.vecdot(np.cross([_TROUGH.length, 0, 0], across), _ray()))
    ours = _TROUGH.reflectance * _FLUX * shadow
    return _largest(trough.reflected(_FLUX, _ours().incidence) / ours - 1)


def _unlit_error() -> float:
    """Reflect the ray at the vertex, and follow it up to the focal line."""
    normal = equations.aperture_normal(_ours().rotation)
    out = _ray() - 2 * np.vecdot(_ray(), normal)[..., None] * normal
    drift = np.abs(out[..., 0]) * _TROUGH.focal_length / np.vecdot(out, normal)
    return _largest(optics.unlit_length(_ours().incidence, _TROUGH.focal_length) - drift)


def _our_efficiency() -> Floats:
    return optics.collection_efficiency(
        _ours().incidence, _TROUGH.focal_length, _TROUGH.length, _TROUGH.reflectance
    )


def _absorbed_ratio(trough: equations.Trough, total: Callable[[Floats], ArrayLike]) -> float:
    area = _TROUGH.length * (_TROUGH.width - _TROUGH.absorber_diameter)
    ours = total(_FLUX * area * _our_efficiency())
    return _largest(floats(total(trough.absorbed(_FLUX, _ours().incidence))) / floats(ours) - 1)


def _period_error(trough: equations.Trough) -> float:
    difference = trough.efficiency(_ours().incidence) - _our_efficiency()
    return _largest(np.average(difference, weights=_FLUX))


_identity = partial(Claim, printed=0, tolerance=1e-9, reason="An identity holds to rounding.")

EQUATION_CLAIMS = (
    _identity(
        item="Eq 1",
        statement="The ray’s components match our sun vector: largest difference.",
        compute=_ray_error,
    ),
    _identity(
        item="Eqs 2–3",
        statement="A trough in focus has the ray in its central plane: largest dot product.",
        compute=lambda: _largest(np.vecdot(_ray(), equations.plane_normal(_ours().rotation))),
    ),
    _identity(
        item="Eq 4",
        statement="The rotation ω matches the vector model: largest difference.",
        unit="°",
        compute=lambda: _largest(equations.rotation(_ALPHA, _GAMMA, _PSI) - _ours().rotation),
    ),
    _identity(
        item="Eqs 5–6",
        statement="The aperture’s normal and cos θ match the vector model: largest difference.",
        compute=_incidence_error,
    ),
    _identity(
        item="Eqs 7–8",
        statement="Reflected power follows the aperture’s projected area: largest relative error.",
        compute=lambda: _reflected_error(_AS_PRINTED),
        repaired=lambda: _reflected_error(_TROUGH),
    ),
    _identity(
        item="Eq 9",
        statement="The unlit length f tan θ matches a ray traced from the vertex: largest error.",
        unit="m",
        compute=_unlit_error,
    ),
    _identity(
        item="Eq 10",
        statement="Absorbed power is reflected power less the end loss: largest relative error.",
        compute=lambda: _absorbed_ratio(_AS_PRINTED, floats),
        repaired=lambda: _absorbed_ratio(_TROUGH, floats),
    ),
    _identity(
        item="Eq 11",
        statement="Efficiency is Eq 10 over the power on a square aperture: largest difference.",
        compute=lambda: _largest(_AS_PRINTED.efficiency(_ours().incidence, -1) - _our_efficiency()),
        repaired=lambda: _largest(_TROUGH.efficiency(_ours().incidence) - _our_efficiency()),
    ),
    _identity(
        item="Eq 12",
        statement="A period’s energy is the sum of the absorbed power: relative error.",
        compute=lambda: _absorbed_ratio(_AS_PRINTED, np.sum),
        repaired=lambda: _absorbed_ratio(_TROUGH, np.sum),
    ),
    _identity(
        item="Eq 13",
        statement="A period’s efficiency is the mean of Eq 11, weighted by flux: difference.",
        compute=lambda: _period_error(_AS_PRINTED),
        repaired=lambda: _period_error(_TROUGH),
    ),
)
