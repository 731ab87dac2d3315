"""Which way a trough should point: a year of beam on the aperture, for any axis."""

from trough.orientation.optimum import Axis, best_axis, most_even_axis
from trough.orientation.tilts import monthly_tilts
from trough.orientation.yields import mounts, sweep

__all__ = ["Axis", "best_axis", "monthly_tilts", "most_even_axis", "mounts", "sweep"]
