"""Figure 2 and Equations 27, 28 and 30: a level N–S trough. Angles are in degrees.

The paper's azimuth runs from south. We take it positive to the west, as Eq 25 gives it, so that
the tracking angle is the ``rotation`` of ``trough.tracking``.
"""

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, cosd, floats, sind, tand


def incidence(altitude: ArrayLike, azimuth: ArrayLike) -> Floats:
    """Eq 27. As printed, it takes the right ascension in the altitude's place."""
    return floats(np.degrees(np.arccos(np.sqrt(1 - (cosd(altitude) * cosd(azimuth)) ** 2))))


def tracking_angle(altitude: ArrayLike, azimuth: ArrayLike) -> Floats:
    """Eq 28. As printed, it takes the right ascension in the altitude's place."""
    return floats(np.degrees(np.arctan(sind(azimuth) / tand(altitude))))


def plate_cosine(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike, slope: ArrayLike
) -> Floats:
    """The numerator of Eq 30: cos θ on a flat plate that has this slope towards the south."""
    tipped = floats(latitude) - floats(slope)
    daily = cosd(tipped) * cosd(declination) * cosd(hour_angle)
    return floats(daily + sind(tipped) * sind(declination))


def reflect(across: Floats, focal_length: float) -> tuple[Floats, Floats]:
    """Return where falling rays meet a parabola, and their directions after it, as (x, height)."""
    points = np.stack([across, across**2 / (4 * focal_length)], axis=-1)
    normals = np.stack([-across / (2 * focal_length), np.ones_like(across)], axis=-1)
    normals /= np.linalg.norm(normals, axis=-1, keepdims=True)
    return points, 2 * normals[:, 1:] * normals - (0, 1)
