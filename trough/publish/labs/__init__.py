"""The paths that the labs and course folders of version 0.1.0 import. See ``trough.labs``."""

from trough.labs import answers, check, given

__all__ = ["answers", "check", "given"]
