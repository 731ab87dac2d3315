"""What a trough loses between the aperture and the absorber.

Angles are in degrees and lengths in metres. Each factor is a share from 0 to 1, and is 0 where
an angle is NaN, as it is when the sun is down. ``trough.raytrace`` checks them with rays.
"""

import numpy as np
from numpy.typing import ArrayLike

from trough.aliases import also
from trough.arrays import Floats, cosd, floats, positive, tand, within
from trough.errors import InputError
from trough.tracking import cosine

__all__ = [
    "MRAD",
    "SUN_RADIUS",
    "collection_efficiency",
    "end_gain_factor",
    "end_loss_factor",
    "focus_factor",
    "incidence_modifier",
    "intercept_factor",
    "mean_focal_distance",
    "row_shading_factor",
    "unlit_length",
]

#: One milliradian in degrees. Optical errors are quoted in these: ``slope_error=3 * MRAD``.
MRAD = 0.18 / np.pi
#: The angular radius of the sun's disc, in degrees.
SUN_RADIUS = 4.65 * MRAD

_STRIPS, _CHORDS = 64, 48  # of half the mirror and of the sun's disc, in the intercept's sums
_BLOCK = 256  # cases summed at once, which bounds the memory


def unlit_length(incidence: ArrayLike, focal_distance: ArrayLike) -> Floats:
    """Return the length of absorber that reflected light misses at one end: f tan θ.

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

    >>> print(end_loss_factor(45, 1, 10).round(2), end_loss_factor(45, 1, 10, width=4).round(3))
    0.9 0.867
    """
    nearest, spread = _drift(incidence, focal_distance, length, width)
    return _in_sun(incidence, _mean_ramp(1 - nearest, spread))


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

    >>> print(end_gain_factor([0, 45], 2, length=10, gap=0.5).round(2))
    [0.   0.15]
    """
    nearest, spread = _drift(incidence, focal_distance, length, width)
    start = within("gap", gap, 0, np.inf, " m") / floats(length) - nearest
    # Against the drift, the overlap of light and absorber is a triangle: a sum of three ramps.
    first, peak, last = (_mean_ramp(start + lengths, spread) for lengths in (0, 1, 2))
    return _in_sun(incidence, np.where(spread > start, first - 2 * peak + last, 0))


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


def _in_sun(incidence: ArrayLike, share: ArrayLike) -> Floats:
    """Hold a share within 0 and 1, and at 0 where no sun is on the aperture."""
    return np.where(np.abs(floats(incidence)) < 90, np.clip(floats(share), 0, 1), 0.0)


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
    theta = np.radians(np.abs(floats(incidence)))
    return _in_sun(incidence, c0 + (c1 * theta + c2 * theta**2) / cosd(incidence))


@also(row_pitch="pitch")
def row_shading_factor(rotation: ArrayLike, pitch: ArrayLike, width: ArrayLike) -> Floats:
    """Return the sunlit share of an aperture behind a long row on level ground.

    >>> print(row_shading_factor(80, row_pitch=15, width=5).round(3))
    0.521
    """
    gap = np.abs(cosd(rotation)) * positive("pitch", pitch) / positive("width", width)
    return floats(np.nan_to_num(np.minimum(gap, 1)))


def intercept_factor(
    incidence: ArrayLike,
    focal_length: ArrayLike,
    width: ArrayLike,
    absorber_diameter: ArrayLike,
    *,
    slope_error: ArrayLike = 0,
    tracking_error: ArrayLike = 0,
    sun_radius: ArrayLike = SUN_RADIUS,
    sun_spread: ArrayLike = 0,
) -> Floats:
    """Return the share of reflected light that meets an endless absorber. All arguments broadcast.

    ``slope_error`` is the standard deviation of the mirror's slope, in each of two directions.
    ``tracking_error`` is a steady turn off the sun. The sun is an even disc of ``sun_radius``,
    blurred in each direction by a normal distribution with a deviation of ``sun_spread``.

    >>> print(intercept_factor([0, 60], 1.84, 5, 0.07, slope_error=3 * MRAD).round(3))
    [0.987 0.943]
    """
    tube = _tube_sine(absorber_diameter, focal_length)
    rim = within("width", positive("width", width), 0, np.inf) / (4 * floats(focal_length))
    cases = np.broadcast_arrays(
        np.radians(floats(incidence)),
        rim,
        tube,
        small_angle("slope_error", slope_error),
        np.radians(floats(tracking_error)),
        small_angle("sun_radius", sun_radius),
        small_angle("sun_spread", sun_spread),
    )
    columns = np.reshape(cases, (len(cases), -1, 1, 1))
    blocks = np.array_split(columns, 1 + cases[0].size // _BLOCK, axis=1)
    share = np.concatenate([_intercept(*block) for block in blocks]).reshape(cases[0].shape)
    return _in_sun(incidence, np.nan_to_num(share))


def _tube_sine(absorber_diameter: ArrayLike, focal_length: ArrayLike) -> Floats:
    """Return the sine of half the angle that the absorber fills, seen from the vertex."""
    radius = positive("absorber_diameter", absorber_diameter) / 2
    sine = radius / positive("focal_length", focal_length)
    return within("the absorber's radius over the focal length", sine, 0, 1)


def small_angle(name: str, degrees: ArrayLike) -> Floats:
    """Return an optical error in radians, refusing one so large that it is likely in mrad."""
    try:
        return floats(np.radians(within(name, degrees, 0, 1, "°")))
    except InputError as error:
        raise InputError(f"{error}: multiply milliradians by MRAD") from None


def _intercept(
    theta: Floats,
    rim: Floats,
    tube: Floats,
    slope: Floats,
    offset: Floats,
    disc: Floats,
    blur: Floats,
) -> Floats:
    """Sum, over strips of mirror and chords of the sun, the chance of a hit. Angles in radians."""
    from scipy.special import ndtr

    gradient = rim * ((np.arange(_STRIPS) + 0.5) / _STRIPS)[:, None]  # x / 2f
    acceptance = np.arcsin(tube / (1 + gradient**2))
    # Seen along the axis, a slanting sun is wider, and a lengthwise slope error turns a ray too.
    lengthwise = np.tan(theta) ** 2 * gradient**2 / (1 + gradient**2)
    deviation = np.sqrt(4 * slope**2 * (1 + lengthwise) + (blur / np.cos(theta)) ** 2) + 1e-12
    round_disc = np.pi * np.arange(1, _CHORDS + 1) / (_CHORDS + 1)
    aim = offset + disc * np.cos(round_disc) / np.cos(theta)
    hit = ndtr((acceptance - aim) / deviation) - ndtr((-acceptance - aim) / deviation)
    return floats(np.average(hit.mean(axis=1), axis=1, weights=np.sin(round_disc) ** 2))


@also(tracking_error="defocus")
def focus_factor(
    defocus: ArrayLike,
    focal_length: float = 1.84,
    width: float = 5.0,
    absorber_diameter: float = 0.07,
    *,
    slope_error: float = 3 * MRAD,
) -> Floats:
    """Return the share still collected when a rotation limit holds the trough off the sun.

    It is the intercept factor at that tracking error, over its value in focus, with the sun
    square to the axis. The defaults are the LS-2's dimensions and a typical mirror.

    >>> print(focus_factor([0, 0.5, 1, 2]).round(2))
    [1.   0.89 0.46 0.  ]
    """
    off_sun = np.abs(floats(defocus))
    if not (off_sun > 1e-9).any():
        return np.where(np.isnan(off_sun), 0.0, 1.0)
    # One table serves any number of hours. Past its end no ray is left.
    widest = np.degrees(np.arcsin(_tube_sine(absorber_diameter, focal_length)))
    errors = np.linspace(0, widest + SUN_RADIUS + 12 * slope_error, 101)
    shares = intercept_factor(
        0, focal_length, width, absorber_diameter, slope_error=slope_error, tracking_error=errors
    )
    return floats(np.nan_to_num(np.interp(off_sun, errors, shares / shares[0], right=0)))
