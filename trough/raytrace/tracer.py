"""Aiming a trough, throwing rays at it, and counting what becomes of them."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trough.arrays import Floats, atan2d, cosd, floats, sind, within
from trough.errors import InputError
from trough.optics.intercept import SUN_RADIUS, small_angle
from trough.raytrace.surfaces import (
    Trough,
    distance_to_absorber,
    distance_to_side_rows,
    distances_to_mirror,
    reflect,
    unit,
)

MOST_RAYS = 2_000_000  # about 0.7 GB
FLUX_BINS = 72

Mask = NDArray[np.bool_]


class Estimate(NamedTuple):
    """A counted value and its standard error. Both are NaN if there was no ray to count.

    >>> value, error = trace(Trough(1.84, 5, 7.8, 0.07), [0, -1, 1], [0, 1, 0]).end_loss
    >>> print(f"{value:.2f} ± {error:.3f}")
    0.73 ± 0.002
    """

    value: float
    error: float


@dataclass(frozen=True, eq=False)
class Trace:
    """What became of the rays.

    The five shares follow the mirror's light, as though the absorber cast no shadow. Points and
    directions are in the trough's frame, with a row for each ray that reached the mirror: x across,
    y along the axis from the middle, and z from the vertex towards the focus.

    >>> result = trace(Trough(1.84, 5, 7.8, 0.07), sun=[0, 0, 1], axis=[0, 1, 0])
    >>> print(result.intercept.value, result.flux.mean().round())
    1.0 23.0
    """

    #: The beam heading for the mirror's face, over DNI times the aperture's area.
    cosine: Estimate
    #: Of that, the share that passes the rows on either side.
    row_shading: Estimate
    #: Of that, the share that would meet an endless absorber.
    intercept: Estimate
    #: Of that, the share that lands on this collector's absorber.
    end_loss: Estimate
    #: Of the same, the share that lands on the absorber of the next collector in line.
    end_gain: Estimate
    #: The trough's x, y and z as rows, each in (east, north, up).
    frame: Floats
    #: Each ray's direction on its way to the mirror.
    incoming: Floats
    #: Where it meets the mirror.
    mirror: Floats
    #: Its direction afterwards.
    reflected: Floats
    #: Where it meets an endless absorber, or NaN.
    landing: Floats
    #: Angles round the absorber, from the side that faces the vertex and positive towards x.
    flux_angle: Floats
    #: The flux at each over DNI, as a mean along the absorber, with its direct sun and shadow.
    flux: Floats


def trace(
    trough: Trough,
    sun: ArrayLike,
    axis: ArrayLike,
    *,
    slope_error: float = 0,
    tracking_error: float = 0,
    sun_radius: float = SUN_RADIUS,
    sun_spread: float = 0,
    rays: int = 100_000,
    seed: int = 0,
) -> Trace:
    """Trace rays through a trough that follows the ``sun`` about an ``axis``.

    Both are vectors in (east, north, up). The errors and the sun's shape are those of
    ``trough.optics.intercept_factor``, and ``tracking_error`` is right-handed about the axis.
    ``rays`` is how many are thrown, and the same ``seed`` gives the same ones.

    Here the sun is 45° up in the south, over a N–S axis:

    >>> result = trace(Trough(1.84, 5, 7.8, 0.07), sun=[0, -1, 1], axis=[0, 1, 0])
    >>> print(f"{result.cosine.value:.2f} {result.end_loss.value:.2f}")
    0.71 0.73
    """
    errors = {"slope_error": slope_error, "sun_radius": sun_radius, "sun_spread": sun_spread}
    slope, disc, blur = (small_angle(*error) for error in errors.items())
    rays = int(within("rays", rays, 1, MOST_RAYS))
    rng = np.random.default_rng(seed)
    to_sun = _direction("sun", sun)
    frame = _aim(to_sun, _direction("axis", axis), tracking_error)
    start, ray, window = _launch(trough, frame @ to_sun, disc, blur, rays, rng)

    # A ray that misses a surface meets it at a distance of NaN, which fails every comparison.
    with np.errstate(divide="ignore", invalid="ignore"):
        to_back, to_face = distances_to_mirror(trough, start, ray, trough.length)
        aimed = np.isfinite(to_face) & np.isnan(to_back)
        to_row = distance_to_side_rows(trough, frame, start, ray)
        lit = aimed & ~(to_row < to_face)

        mirror = start[lit] + to_face[lit, None] * ray[lit]
        reflected = reflect(trough, mirror, ray[lit], slope, rng)
        onward = distance_to_absorber(trough, mirror, reflected)
        landing = mirror + np.where(onward > 0, onward, np.nan)[:, None] * reflected

        to_absorber = distance_to_absorber(trough, start, ray)
        on_tube = start + to_absorber[:, None] * ray
        to_obstacle = np.fmin.reduce([to_back, to_face, to_row])
        direct = (np.abs(on_tube[:, 1]) <= trough.length / 2) & ~(to_obstacle < to_absorber)

    past_end = np.abs(landing[:, 1]) - trough.length / 2
    caught, kept = np.isfinite(past_end), past_end <= 0
    passed_on = (past_end > trough.gap) & (past_end <= trough.gap + trough.length)
    absorbed = np.concatenate([on_tube[direct], landing[kept & ~direct[lit]]])
    apertures = window / (trough.width * trough.length)
    return Trace(
        Estimate(*(apertures * part for part in _share(aimed))),
        _share(lit[aimed]),
        _share(caught),
        _share(kept[caught]),
        _share(passed_on[caught]),
        frame,
        ray[lit],
        mirror,
        reflected,
        landing,
        *_flux(trough, absorbed, window / rays),
    )


def _direction(name: str, vector: ArrayLike) -> Floats:
    parts = within(name, vector, -np.inf, np.inf)
    if parts.shape != (3,) or not parts.any():
        raise InputError(f"{name} must be one vector, (east, north, up), that is not zero")
    return unit(parts)


def _aim(sun: Floats, axis: Floats, tracking_error: float) -> Floats:
    """Return the trough's frame: the sun in its plane of symmetry, but for the error."""
    error = within("tracking_error", tracking_error, -180, 180, "°")
    if sun[2] < 0:
        raise InputError("the sun is below the horizon")
    across = np.cross(axis, sun)
    if np.linalg.norm(across) < 1e-6:
        raise InputError("the sun is along the axis, so no light enters the trough")
    across = unit(floats(across))
    normal = np.cross(across, axis) * cosd(error) + across * sind(error)
    return floats([np.cross(axis, normal), axis, normal])


def _launch(
    trough: Trough, sun: Floats, disc: Floats, blur: Floats, rays: int, rng: np.random.Generator
) -> tuple[Floats, Floats, float]:
    """Return a point and a direction for each ray, and the area of the window that they cross."""
    sideways = unit(floats(np.cross([0, 1, 0], sun)))
    window = floats([sideways, np.cross(sun, sideways)])
    top = max(trough.depth, trough.focal_length + trough.absorber_diameter / 2)
    side, end = max(trough.width, trough.absorber_diameter) / 2, trough.length / 2
    corners = floats(list(product((-side, side), (-end, end), (0, top))))
    margin = np.abs(corners @ sun).max() * np.tan(disc + 5 * blur)
    outline = corners @ window.T
    low, high = outline.min(axis=0) - margin, outline.max(axis=0) + margin
    start = rng.uniform(low, high, (rays, 2)) @ window

    radius, bearing = disc * np.sqrt(rng.random(rays)), rng.uniform(0, 2 * np.pi, rays)
    on_disc = np.column_stack([radius * np.cos(bearing), radius * np.sin(bearing)])
    off_centre = on_disc + blur * rng.standard_normal((rays, 2))
    return start, -unit(sun + off_centre @ window), float(np.prod(high - low))


def _share(outcomes: Mask) -> Estimate:
    if not outcomes.size:
        return Estimate(np.nan, np.nan)
    share = float(outcomes.mean())
    return Estimate(share, (share * (1 - share) / outcomes.size) ** 0.5)


def _flux(trough: Trough, points: Floats, area_per_ray: float) -> tuple[Floats, Floats]:
    angle = atan2d(points[:, 0], trough.focal_length - points[:, 2])
    counts, edges = np.histogram(angle, FLUX_BINS, (-180, 180))
    strip = np.pi * trough.absorber_diameter * trough.length / FLUX_BINS
    return floats(edges[:-1] + edges[1:]) / 2, floats(counts * area_per_ray / strip)
