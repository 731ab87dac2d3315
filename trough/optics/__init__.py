"""What a trough loses between the aperture and the absorber.

Angles are in degrees and lengths in metres. Each factor is a share from 0 to 1, and is 0 where
an angle is NaN, as it is when the sun is down. ``trough.raytrace`` checks them with rays.
"""

from trough.optics.ends import (
    collection_efficiency,
    end_gain_factor,
    end_loss_factor,
    mean_focal_distance,
    unlit_length,
)
from trough.optics.intercept import MRAD, SUN_RADIUS, focus_factor, intercept_factor
from trough.optics.slant import incidence_modifier, row_shading_factor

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
