"""A trough's shape, and where rays meet it.

Points and directions are rows of (x, y, z) in the trough's frame: x across, y along the axis from
the middle, and z from the vertex towards the focus. A ray that misses has a distance of NaN.
"""

from dataclasses import dataclass

import numpy as np

from trough.arrays import Floats, floats, positive, within
from trough.errors import InputError


@dataclass(frozen=True)
class Trough:
    """A collector's dimensions and its place in a field. By default it stands alone.

    >>> print(round(Trough(1.84, width=5, length=7.8, absorber_diameter=0.07).depth, 2))
    0.85
    """

    #: From the mirror's vertex to its focus. Every length is in metres.
    focal_length: float
    #: The aperture's, from rim to rim.
    width: float
    #: The mirror's and the absorber's, along the axis.
    length: float
    #: The absorber's outer diameter.
    absorber_diameter: float
    #: The distance to the next collector in line, at either end.
    gap: float = np.inf
    #: The level distance to the endless row on either side, from axis to axis: the row pitch.
    pitch: float = np.inf

    def __post_init__(self) -> None:
        for name in ("focal_length", "width", "length", "absorber_diameter"):
            within(name, positive(name, getattr(self, name)), 0, np.inf)
        if self.absorber_diameter >= 2 * self.focal_length:
            raise InputError("absorber_diameter must be below twice the focal_length")
        if not self.gap >= 0:
            raise InputError(f"gap must be at least 0, not {self.gap:g}")
        if not self.pitch >= self.width:
            raise InputError(f"pitch must be at least the width, not {self.pitch:g}")

    @property
    def row_pitch(self) -> float:
        """The same as ``pitch``, under the name that a collector gives it."""
        return self.pitch

    @property
    def depth(self) -> float:
        """The height of the rims above the vertex."""
        return self.width**2 / (16 * self.focal_length)


def unit(vectors: Floats) -> Floats:
    return floats(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _roots(a: Floats, b: Floats, c: Floats) -> tuple[Floats, Floats]:
    """Return the lesser and the greater root of a t² + b t + c, accurately even as a → 0."""
    q = -(b + np.copysign(np.sqrt(b**2 - 4 * a * c), b)) / 2
    return np.minimum(q / a, c / q), np.maximum(q / a, c / q)


def distances_to_mirror(trough: Trough, start: Floats, ray: Floats, length: float) -> list[Floats]:
    """Return the distances to the back and to the face of the mirror, x² = 4 f z."""
    (x, y, z), (dx, dy, dz), latus = start.T, ray.T, 4 * trough.focal_length
    return [
        np.where((abs(x + t * dx) <= trough.width / 2) & (abs(y + t * dy) <= length / 2), t, np.nan)
        for t in _roots(dx**2, 2 * x * dx - latus * dz, x**2 - latus * z)
    ]


def distance_to_side_rows(trough: Trough, frame: Floats, start: Floats, ray: Floats) -> Floats:
    """Return the distance to the first mirror of another row."""
    if np.isinf(trough.pitch):
        return np.full(len(start), np.nan)
    level = floats(np.cross(frame[1], [0, 0, 1]))
    if np.linalg.norm(level) < 1e-6:
        raise InputError("an upright axis has no rows beside it: leave pitch out")
    step = trough.pitch * frame @ unit(level)
    hits = [
        t for side in (-step, step) for t in distances_to_mirror(trough, start - side, ray, np.inf)
    ]
    return floats(np.fmin.reduce(hits))


def distance_to_absorber(trough: Trough, start: Floats, ray: Floats) -> Floats:
    """Return the distance to the near side of an endless absorber."""
    x, z, dx, dz = start[:, 0], start[:, 2] - trough.focal_length, ray[:, 0], ray[:, 2]
    outside = x**2 + z**2 - (trough.absorber_diameter / 2) ** 2
    return _roots(dx**2 + dz**2, 2 * (x * dx + z * dz), outside)[0]


def reflect(
    trough: Trough, points: Floats, ray: Floats, slope: Floats, rng: np.random.Generator
) -> Floats:
    """Reflect each ray in the mirror's normal, tipped at random both across and along."""
    normal = unit(points * [-1, 0, 0] + [0, 0, 2 * trough.focal_length])
    along = floats([0, 1, 0])
    tips = slope * rng.standard_normal((2, len(points), 1))
    normal = unit(normal + tips[0] * np.cross(along, normal) + tips[1] * along)
    return floats(ray - 2 * (ray * normal).sum(axis=1, keepdims=True) * normal)
