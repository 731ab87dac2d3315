"""The share of reflected light that hits the absorber, given the sun's size and the errors."""

import numpy as np
from numpy.typing import ArrayLike

from trough.aliases import also
from trough.arrays import Floats, floats, positive, within
from trough.errors import InputError
from trough.optics.slant import in_sun

#: One milliradian in degrees. Optical errors are quoted in these: ``slope_error=3 * MRAD``.
MRAD = 0.18 / np.pi
#: The angular radius of the sun's disc, in degrees: its radius over its mean distance.
SUN_RADIUS = 4.65 * MRAD

_STRIPS, _CHORDS = 64, 48  # of half the mirror and of the sun's disc, in the intercept's sums
_BLOCK = 256  # cases summed at once, which bounds the memory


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

    Those four and ``incidence`` are in degrees. ``focal_length``, the aperture's ``width`` and the
    outer ``absorber_diameter`` are in metres. The formula is our derivation.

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
    return in_sun(incidence, np.nan_to_num(share))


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
    square to the axis. The rule is ours. The defaults are the LS-2's dimensions, and our
    round figure for a good mirror.

    ``tracking_error`` is the turn still needed, in degrees; ``defocus`` is its first name. The
    other arguments are those of ``intercept_factor``.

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
