"""Find the direction that scores highest."""

from collections.abc import Callable

import numpy as np

from trough import tracking
from trough.arrays import Floats, atan2d, cosd

#: A function from unit vectors, shaped (n, 3), to n scores.
Score = Callable[[Floats], Floats]

_STENCIL = np.array([0.0, -1, 1, -2, 2])  # the centre comes first, and so wins a tie
_RIVAL = 30  # degrees between two peaks that are climbed separately


def highest(score: Score, *, level: bool) -> tuple[float, float]:
    """Return the tilt and azimuth of the best axis, rounded to 0.1°.

    A coarse grid can rank two near-equal peaks wrongly, as with N–S and E–W where they cross
    over. So the best point is climbed, and so is the best that lies well away from it.
    """
    if level:
        grid = tracking.axis_vector(0, np.arange(0, 180, 5))
    else:
        rings = [(tilt, round(30 * float(cosd(tilt))) + 1) for tilt in range(0, 91, 10)]
        grid = np.concatenate(
            [tracking.axis_vector(tilt, np.arange(n) * 360 / n) for tilt, n in rings]
        )
    scores = score(grid)
    first = grid[scores.argmax()]
    second = grid[np.where(np.abs(grid @ first) < cosd(_RIVAL), scores, -np.inf).argmax()]
    peaks = np.array([_climb(score, start, level) for start in (first, second)])
    # Mirror-image peaks tie, and rounding error must not choose between them.
    heights = score(peaks)
    winner = int(heights[1] - heights[0] > 1e-9 * abs(heights[0]))
    tilt, azimuth = (round(angle, 1) + 0.0 for angle in _angles(peaks[winner]))
    return tilt, round((azimuth - 45) % 180 + 45 if tilt == 0 else azimuth % 360, 1)


def _climb(score: Score, axis: Floats, level: bool) -> Floats:
    """Step on the sphere itself: near the vertical, a step in azimuth goes nowhere."""
    offsets = np.stack(np.meshgrid(_STENCIL, [0.0] if level else _STENCIL), axis=-1).reshape(-1, 2)
    step = 4.0
    while step > 0.01:
        sideways = tracking.axis_vector(0, _angles(axis)[1] + 90)
        trials = axis + np.radians(step) * offsets @ [sideways, np.cross(axis, sideways)]
        trials /= np.linalg.norm(trials, axis=-1, keepdims=True)
        scores = score(trials)
        best = scores.argmax()
        gained = scores[best] - scores[0] > 1e-12 * abs(scores[0])
        if gained:
            axis = trials[best]
        if not gained or np.abs(offsets[best]).max() < _STENCIL.max():
            step /= 4
    return axis


def _angles(axis: Floats) -> tuple[float, float]:
    """Return an axis's tilt, never negative, and the azimuth of its low end."""
    east, north, up = -axis if axis[2] > 0 else axis
    return float(atan2d(-up, np.hypot(east, north))), float(atan2d(east, north))
