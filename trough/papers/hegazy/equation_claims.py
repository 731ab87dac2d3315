"""Equations 1–13 against the vector model. Our copy's digit 1 is read as the length l."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np
from numpy.typing import ArrayLike

from trough import optics, sun, tracking
from trough.arrays import Floats, floats, sind, tand
from trough.papers.claims import Wrong, identity
from trough.papers.hegazy import equations

# Suns all over the sky, and axes all round. None is so slanting that the absorber is all dark.
_ALPHA, _GAMMA, _PSI = np.meshgrid(
    np.arange(5.0, 90, 12), np.arange(-175.0, 180, 25), np.arange(0.0, 180, 20)
)
_FLUX = 200 + 9 * _ALPHA  # any uneven flux will do
_TROUGH = equations.Trough()


def _largest(difference: ArrayLike) -> float:
    return float(np.abs(floats(difference)).max())


@cache
def _ours() -> tracking.Tracking:
    return tracking.single_axis(
        90 - _ALPHA, equations.from_south(_GAMMA), 0, equations.from_south(_PSI)
    )


def _ray(gamma: Floats = _GAMMA) -> Floats:
    return equations.incident_ray(_ALPHA, gamma, _PSI)


def _ray_error(gamma: Floats = _GAMMA) -> float:
    x = tracking.axis_vector(0, equations.from_south(_PSI))
    z = np.broadcast_to([0.0, 0, 1], x.shape)
    to_sun = sun.vector(90 - _ALPHA, equations.from_south(_GAMMA))
    ours = np.stack([np.vecdot(-to_sun, basis) for basis in (x, np.cross(z, x), z)], axis=-1)
    return _largest(_ray(gamma) - ours)


def _rotation_error(sign: int = 1) -> float:
    omega = sign * equations.rotation(_ALPHA, _GAMMA, _PSI)
    out_of_plane = np.vecdot(_ray(), equations.plane_normal(omega))
    return _largest([out_of_plane, np.radians(omega - _ours().rotation)])


def _incidence_error(alpha: Floats = _ALPHA) -> float:
    ours = tracking.cosine(_ours().incidence)
    product = -np.vecdot(_ray(), equations.aperture_normal(_ours().rotation))
    return _largest([product - ours, equations.cos_incidence(alpha, _GAMMA, _PSI) - ours])


def _reflected_error(trough: equations.Trough = _TROUGH) -> float:
    """Compare with the aperture's shadow: the triple product of its two edges and the ray."""
    across = (_TROUGH.width - _TROUGH.absorber_diameter) * equations.plane_normal(_ours().rotation)
    shadow = np.abs(np.vecdot(np.cross([_TROUGH.length, 0, 0], across), _ray()))
    ours = _TROUGH.reflectance * _FLUX * shadow
    return _largest(trough.reflected(_FLUX, _ours().incidence) / ours - 1)


def _unlit_error(slope: Callable[[Floats], Floats] = tand) -> float:
    """Reflect the ray at the vertex, and follow it up to the focal line."""
    normal = equations.aperture_normal(_ours().rotation)
    out = _ray() - 2 * np.vecdot(_ray(), normal)[..., None] * normal
    drift = np.abs(out[..., 0]) * _TROUGH.focal_length / np.vecdot(out, normal)
    return _largest(_TROUGH.focal_length * slope(_ours().incidence) - drift)


def _our_efficiency() -> Floats:
    return optics.collection_efficiency(
        _ours().incidence, _TROUGH.focal_length, _TROUGH.length, _TROUGH.reflectance
    )


def _absorbed_error(trough: equations.Trough = _TROUGH) -> float:
    area = _TROUGH.length * (_TROUGH.width - _TROUGH.absorber_diameter)
    ours = _FLUX * area * _our_efficiency()
    return _largest(trough.absorbed(_FLUX, _ours().incidence) / ours - 1)


def _efficiency_error(trough: equations.Trough = _TROUGH, leading: float = 1) -> float:
    return _largest(trough.efficiency(_ours().incidence, leading) - _our_efficiency())


def _period_error(flux: Floats = _FLUX) -> float:
    ours = np.average(_our_efficiency(), weights=_FLUX)
    return _largest(_TROUGH.period_efficiency(flux, _ours().incidence) - ours)


_NO_END_LOSS = replace(_TROUGH, focal_length=0)

EQUATION_CLAIMS = (
    identity(
        item="Eq 1",
        statement="The direction of the sun’s ray, in the trough’s frame.",
        compute=_ray_error,
        wrong=Wrong("The sun’s azimuth runs clockwise", partial(_ray_error, -_GAMMA)),
    ),
    identity(
        item="Eqs 2–4",
        statement="The rotation that brings the ray into the trough’s central plane.",
        compute=_rotation_error,
        wrong=Wrong("Equation 4 loses its minus sign", partial(_rotation_error, -1)),
    ),
    identity(
        item="Eqs 5–6",
        statement="The aperture’s normal, and the incidence angle.",
        compute=_incidence_error,
        wrong=Wrong("The zenith angle is the altitude", partial(_incidence_error, 90 - _ALPHA)),
    ),
    identity(
        item="Eqs 7–8",
        statement="The power that the mirror reflects.",
        compute=_reflected_error,
        wrong=Wrong(
            "The absorber casts no shadow",
            partial(_reflected_error, replace(_TROUGH, absorber_diameter=0)),
        ),
    ),
    identity(
        item="Eq 9",
        statement="The unlit length of absorber, against a ray traced from the mirror’s vertex.",
        compute=_unlit_error,
        wrong=Wrong("A sine stands for the tangent", partial(_unlit_error, sind)),
    ),
    identity(
        item="Eq 10",
        statement="The power that reaches the absorber.",
        compute=_absorbed_error,
        wrong=Wrong("The end loss is dropped", partial(_absorbed_error, _NO_END_LOSS)),
    ),
    identity(
        item="Eq 11",
        statement="The efficiency at an instant. It is printed with a stray minus sign.",
        compute=partial(_efficiency_error, leading=-1),
        repaired=_efficiency_error,
        wrong=Wrong("The end loss is dropped", partial(_efficiency_error, _NO_END_LOSS)),
    ),
    identity(
        item="Eqs 12–13",
        statement="The efficiency over a period: the mean of Eq 11, weighted by the flux.",
        compute=_period_error,
        wrong=Wrong("Every hour weighs the same", partial(_period_error, np.ones_like(_FLUX))),
    ),
)
