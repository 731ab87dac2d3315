"""From DNI to the light that a loop's absorbers take up."""

from trough import optics, tracking
from trough.arrays import Floats
from trough.hardware import Collector


def shares(
    angles: tracking.Tracking, collector: Collector, collectors: int, row_pitch: float
) -> dict[str, Floats | float]:
    """Return the share of light that survives each stage, in the order of the waterfall."""
    # The incidence of a trough in focus, so that a rotation limit does not move the cosine.
    c, incidence = collector, abs(angles.axial)
    # A loop goes out along one row and back along the next. In each row, all but the collector
    # nearest the sun catch light that their neighbour spills.
    with_neighbour = max(collectors - 2, 0) / collectors
    kept = optics.end_loss_factor(incidence, c.focal_distance, c.length)
    caught = optics.end_gain_factor(incidence, c.focal_distance, c.length, c.gap)
    sunlit = optics.row_shading_factor(angles.rotation, row_pitch, c.aperture_width)
    return {
        "cosine": tracking.cosine(incidence),
        "rotation_limit": optics.focus_factor(
            angles.defocus, c.focal_length, c.aperture_width, c.absorber_outer_diameter
        ),
        "row_shading": sunlit * (sunlit >= c.least_sunlit),
        "incidence_modifier": optics.incidence_modifier(incidence, c.iam_coefficients),
        "end_loss": kept + with_neighbour * caught,
        "optical_loss": c.optical_efficiency,
    }
