"""Arrays as the physics takes them: any number, list or Series in, a float array out."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trough.errors import InputError

Floats = NDArray[np.float64]


def floats(values: ArrayLike) -> Floats:
    """Return a float array. A Series loses its index, so inputs pair up by position."""
    return np.asarray(values, dtype=np.float64)


def within(name: str, values: ArrayLike, low: float, high: float, unit: str = "") -> Floats:
    """Return ``values`` as floats, refusing any that is NaN, infinite or out of range."""
    array = floats(values)
    bad = ~(np.isfinite(array) & (array >= low) & (array <= high))
    if bad.any():
        if np.isfinite(high):
            wanted = f"between {low:g} and {high:g}{unit}"
        else:
            wanted = f"at least {low:g}{unit}" if np.isfinite(low) else "a finite number"
        raise InputError(f"{name} must be {wanted}, not {array[bad].flat[0]:g}")
    return array


def positive(name: str, values: ArrayLike) -> Floats:
    """Return ``values`` as floats, refusing any that is not above zero. Infinity is allowed."""
    array = floats(values)
    bad = ~(array > 0)
    if bad.any():
        raise InputError(f"{name} must be above 0, not {array[bad].flat[0]:g}")
    return array


def sind(degrees: ArrayLike) -> Floats:
    return floats(np.sin(np.radians(floats(degrees))))


def cosd(degrees: ArrayLike) -> Floats:
    return floats(np.cos(np.radians(floats(degrees))))


def tand(degrees: ArrayLike) -> Floats:
    return floats(np.tan(np.radians(floats(degrees))))


def atan2d(y: ArrayLike, x: ArrayLike) -> Floats:
    return floats(np.degrees(np.arctan2(floats(y), floats(x))))


def wrap(degrees: ArrayLike) -> Floats:
    """Bring an angle into [-180, 180)."""
    return floats((floats(degrees) + 180) % 360 - 180)
