"""Which way a trough should point: a year of beam on the aperture, for any axis."""

from trough.orientation.yields import Axis, best_axis, mounts, sweep

__all__ = ["Axis", "best_axis", "mounts", "sweep"]
