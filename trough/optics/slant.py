"""What a slanting or a low sun costs: the incidence modifier, and the shade of the next row."""

import numpy as np
from numpy.typing import ArrayLike

from trough.aliases import also
from trough.arrays import Floats, cosd, floats, positive


def in_sun(incidence: ArrayLike, share: ArrayLike) -> Floats:
    """Hold a share within 0 and 1, and at 0 where no sun is on the aperture."""
    return np.where(np.abs(floats(incidence)) < 90, np.clip(floats(share), 0, 1), 0.0)


def incidence_modifier(incidence: ArrayLike, coefficients: tuple[float, float, float]) -> Floats:
    """Return c₀ + (c₁θ + c₂θ²) / cos θ with θ in radians, held within 0 and 1.

    The cosine loss is not included. It is zero where no sun is on the aperture.

    ``incidence`` is in degrees, and ``coefficients`` are c₀, c₁ and c₂. The form is SAM's, and is
    that of Dudley et al. (SAND94-1884, known second-hand) divided by the cosine.

    >>> print(incidence_modifier(30, (1, -0.008, -0.117)).round(3))
    0.958
    """
    c0, c1, c2 = coefficients
    theta = np.radians(np.abs(floats(incidence)))
    return in_sun(incidence, c0 + (c1 * theta + c2 * theta**2) / cosd(incidence))


@also(row_pitch="pitch")
def row_shading_factor(rotation: ArrayLike, pitch: ArrayLike, width: ArrayLike) -> Floats:
    """Return the sunlit share of an aperture behind a long row on level ground.

    It is ``min(1, p |cos R| / W)``, as in SAM. ``rotation`` is R in degrees. ``row_pitch``, from
    one row's axis to the next, and the aperture's ``width`` are in metres. ``pitch`` is the first
    name of ``row_pitch``.

    >>> print(row_shading_factor(80, row_pitch=15, width=5).round(3))
    0.521
    """
    gap = np.abs(cosd(rotation)) * positive("pitch", pitch) / positive("width", width)
    return floats(np.nan_to_num(np.minimum(gap, 1)))
