"""Light that drifts past the end of one absorber, and onto the next."""

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, positive, tand, within
from trough.optics.slant import in_sun
from trough.tracking import cosine


def unlit_length(incidence: ArrayLike, focal_distance: ArrayLike) -> Floats:
    """Return the length of absorber that reflected light misses at one end: f tan θ.

    ``incidence`` is θ in degrees, and ``focal_distance`` is from the mirror to the focus in metres,
    seen along the axis. The result is in metres.

    >>> print(unlit_length(45, 1.84).round(2))
    1.84
    """
    return floats(positive("focal_distance", focal_distance) * np.abs(tand(incidence)))


def end_loss_factor(
    incidence: ArrayLike, focal_distance: ArrayLike, length: ArrayLike, *, width: ArrayLike = 0
) -> Floats:
    """Return the share of reflected light that lands on the absorber: 1 − f tan θ / L.

    It is never below zero. Given the aperture's ``width``, ``focal_distance`` is the focal length
    and the result is the exact mean over the mirror, whose rims are further from the focus.

    ``incidence`` is θ in degrees. ``focal_distance``, from the mirror to the focus, ``length``, the
    collector's, and ``width`` are in metres. The form with no width is that of El-Kassaby (1993);
    the mean over the mirror is our derivation.

    >>> print(end_loss_factor(45, 1, 10).round(2), end_loss_factor(45, 1, 10, width=4).round(3))
    0.9 0.867
    """
    nearest, spread = _drift(incidence, focal_distance, length, width)
    return in_sun(incidence, _mean_ramp(1 - nearest, spread))


def end_gain_factor(
    incidence: ArrayLike,
    focal_distance: ArrayLike,
    length: ArrayLike,
    gap: ArrayLike,
    *,
    width: ArrayLike = 0,
) -> Floats:
    """Return the share of one neighbour's reflected light that lands on this absorber.

    The neighbour is in line, on the sunward side, ``gap`` metres away and of the same length.
    The share is (f tan θ − gap) / L until light starts to overshoot this collector too. Add it to
    ``end_loss_factor``, whose ``width`` it shares, for all but the sunward collector of a row.

    The other arguments are those of ``end_loss_factor``. The first form is the one in NREL's System
    Advisor Model (SAM); the overshoot and the mean over the mirror are ours.

    >>> print(end_gain_factor([0, 45], 2, length=10, gap=0.5).round(2))
    [0.   0.15]
    """
    nearest, spread = _drift(incidence, focal_distance, length, width)
    start = within("gap", gap, 0, np.inf, " m") / floats(length) - nearest
    # Against the drift, the overlap of light and absorber is a triangle: a sum of three ramps.
    first, peak, last = (_mean_ramp(start + lengths, spread) for lengths in (0, 1, 2))
    return in_sun(incidence, np.where(spread > start, first - 2 * peak + last, 0))


def _drift(
    incidence: ArrayLike, focal_length: ArrayLike, length: ArrayLike, width: ArrayLike
) -> tuple[Floats, Floats]:
    """Return how far light drifts along the axis from the vertex, and how much more from the rim.

    Both are in collector lengths.
    """
    nearest = unlit_length(incidence, focal_length) / positive("length", length)
    rim = within("width", width, 0, np.inf, " m") / (4 * floats(focal_length))
    return nearest, nearest * rim**2


def _mean_ramp(height: Floats, drop: Floats) -> Floats:
    """Return the mean of max(0, height − drop ξ²) as ξ runs from the vertex, 0, to the rim, 1."""
    height = np.maximum(height, 0)
    fall = np.minimum(height, drop)
    reach = np.sqrt(np.divide(fall, drop, out=np.ones_like(fall), where=drop > 0))
    return floats(reach * (height - fall / 3))


def collection_efficiency(
    incidence: ArrayLike, focal_length: ArrayLike, length: ArrayLike, reflectance: ArrayLike = 1
) -> Floats:
    """Return the papers' ideal efficiency, ρ (1 − f tan θ / L) cos θ, as a share of DNI.

    ``incidence`` is θ in degrees, ``focal_length`` and the collector's ``length`` are in metres,
    and ``reflectance`` is the mirror's, from 0 to 1. The form is that of El-Kassaby (1993) and of
    Hegazy et al.

    >>> print(collection_efficiency(60, 1, float("inf")).round(2))
    0.5
    """
    mirror = within("reflectance", reflectance, 0, 1)
    return floats(mirror * end_loss_factor(incidence, focal_length, length) * cosine(incidence))


def mean_focal_distance(focal_length: ArrayLike, width: ArrayLike) -> Floats:
    """Return the mirror-to-focus distance averaged over the aperture: f + W² / 48 f.

    ``focal_length``, the aperture's ``width`` and the result are in metres. It is our derivation:
    the mean of f + x² / 4f from rim to rim.

    >>> print(mean_focal_distance(1.84, 5).round(3))
    2.123
    """
    focal_length = positive("focal_length", focal_length)
    return floats(focal_length + positive("width", width) ** 2 / (48 * focal_length))
