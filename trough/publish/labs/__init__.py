"""The paths that the labs and course folders of version 0.1.0 import. See ``trough.labs``."""

import sys

from trough.labs import answers, check, given

__all__ = ["answers", "check", "given"]

sys.modules.update({f"{__name__}.{name}": globals()[name] for name in __all__})
