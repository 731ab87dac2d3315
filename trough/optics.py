"""What a trough loses between the aperture and the absorber. Angles are in degrees."""

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, cosd, floats, positive, tand, within
from trough.tracking import cosine

__all__ = [
    "collection_efficiency",
    "end_loss_factor",
    "incidence_modifier",
    "mean_focal_distance",
    "row_shading_factor",
    "unlit_length",
]


def unlit_length(incidence: ArrayLike, focal_distance: ArrayLike) -> Floats:
    """Return the length of absorber that reflected light misses at one end: f tan θ.

    >>> print(unlit_length(45, 1.84).round(2))
    1.84
    """
    return floats(positive("focal_distance", focal_distance) * np.abs(tand(incidence)))


def end_loss_factor(incidence: ArrayLike, focal_distance: ArrayLike, length: ArrayLike) -> Floats:
    """Return the share of reflected light that lands on the absorber: 1 − f tan θ / L.

    It is never below zero, and is zero where the sun is down.

    >>> print(end_loss_factor(45, 1, 10).round(2))
    0.9
    """
    lit = 1 - unlit_length(incidence, focal_distance) / positive("length", length)
    return floats(np.fmax(lit, 0))


def collection_efficiency(
    incidence: ArrayLike, focal_length: ArrayLike, length: ArrayLike, reflectance: ArrayLike = 1
) -> Floats:
    """Return the papers' ideal efficiency, ρ (1 − f tan θ / L) cos θ, as a share of DNI.

    >>> print(collection_efficiency(60, 1, float("inf")).round(2))
    0.5
    """
    mirror = within("reflectance", reflectance, 0, 1)
    return floats(mirror * end_loss_factor(incidence, focal_length, length) * cosine(incidence))


def mean_focal_distance(focal_length: ArrayLike, width: ArrayLike) -> Floats:
    """Return the mirror-to-focus distance averaged over the aperture: f + w² / 48 f.

    >>> print(mean_focal_distance(1.84, 5).round(3))
    2.123
    """
    focal_length = positive("focal_length", focal_length)
    return floats(focal_length + positive("width", width) ** 2 / (48 * focal_length))


def incidence_modifier(incidence: ArrayLike, coefficients: tuple[float, float, float]) -> Floats:
    """Return c₀ + (c₁θ + c₂θ²) / cos θ with θ in radians, held within 0 and 1.

    The cosine loss is not included. It is zero where no sun is on the aperture.

    >>> print(incidence_modifier(30, (1, -0.008, -0.117)).round(3))
    0.958
    """
    c0, c1, c2 = coefficients
    theta = np.radians(floats(incidence))
    modifier = np.clip(c0 + (c1 * theta + c2 * theta**2) / cosd(incidence), 0, 1)
    return np.where(floats(incidence) < 90, modifier, 0.0)


def row_shading_factor(rotation: ArrayLike, pitch: ArrayLike, width: ArrayLike) -> Floats:
    """Return the sunlit share of an aperture behind a long row on level ground.

    >>> print(row_shading_factor(80, pitch=15, width=5).round(3))
    0.521
    """
    gap = np.abs(cosd(rotation)) * positive("pitch", pitch) / positive("width", width)
    return floats(np.nan_to_num(np.minimum(gap, 1)))
