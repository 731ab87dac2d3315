"""A Monte Carlo ray tracer: the independent check on ``trough.optics`` and ``trough.tracking``.

It uses none of their formulae. Given a sun vector and an axis, it aims the trough itself, throws
rays at a window square to the sun, and counts where they land. Angles are in degrees and lengths
in metres. The mirror reflects fully and once, and there is no glass round the absorber.
"""

from trough.raytrace.surfaces import Trough
from trough.raytrace.tracer import Estimate, Trace, trace

__all__ = ["Estimate", "Trace", "Trough", "trace"]
