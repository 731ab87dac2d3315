"""Parabolic-trough solar collectors: a trough is an axis, and the sun is a unit vector.

Submodules load on first use, so ``import trough`` is instant and ``trough.sun.position``
needs no second import.
"""

from importlib import import_module
from types import ModuleType

from trough.errors import InputError

__version__ = "0.2.0"

_SUBMODULES = (
    "atlas",
    "collectors",
    "fluids",
    "loop",
    "optics",
    "orientation",
    "papers",
    "plant",
    "raytrace",
    "receiver",
    "sites",
    "sun",
    "tracking",
    "weather",
)

__all__ = ["InputError"]


def __getattr__(name: str) -> ModuleType:
    if name in _SUBMODULES:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *_SUBMODULES]
