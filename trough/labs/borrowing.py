"""Notice when a student's function leaves its task to Trough or to pvlib."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from types import CodeType, FrameType
from typing import Any

_PACKAGES = ("trough", "pvlib")
# Helpers that answer no task: trigonometry in degrees, a collector's sizes, and what a lab gives.
_FREE_MODULES = {
    *("trough", "trough.arrays", "trough.collectors", "trough.hardware"),
    *("trough.labs.given", "trough.sites", "trough.weather.model"),
}
_FREE_FUNCTIONS = {"<module>", "cosine", "hour_angle", "ratio"}
_VECTORS = {"vector", "axis_vector"}
_MOUNTS = {"mount", "mount_axis", "single_axis", "tracking_error"}
_SUN = {"declination", "angles", "sunset_hour_angle", "day_length", "above_atmosphere"}
_DAY = _SUN | {"overhead_hours", "clearness_index"}

#: Each function that the labs ask for, with the package's functions that it may build on.
TASKS: dict[str, set[str]] = {
    **{name: set() for name in ("declination", "zenith", "azimuth", "day_length", "solar_time")},
    **{name: set() for name in ("direction", "energy", "lit_share", "path", "mean_path")},
    **{name: set() for name in ("clearness", "diffuse_fraction", "into_glass", "balance")},
    **{name: set() for name in ("outlet", "threshold_at", "yearly_heat", "first_guess")},
    **{name: set() for name in ("share_without_store", "one_hour", "solar_share", "heat_cost")},
    "incidence": _VECTORS,
    "rotation": _VECTORS,
    "collected": _VECTORS | _MOUNTS,
    "yearly_loss": {"end_loss_factor"},
    "loss": _MOUNTS | {"end_loss_factor", "mean_focal_distance"},
    "overhead_hours": _SUN,
    "shares": _DAY,
    "daily_global": _DAY,
    "hourly_dni": _DAY | {"diffuse_fraction", "diffuse_share", "global_share"},
    "beam_error": {"mounts"},
    "out_of_glass": {"sky_temperature"},
    "incidences": {"angles"},
    "largest_gap": _VECTORS | _MOUNTS | {"angles"},
}


@dataclass
class Calls:
    """What ran while a student's function did."""

    task: str
    #: The first function of the package that did the task's work, if any did.
    borrowed: str = ""
    #: The code of every other function that was called.
    own: set[CodeType] = field(default_factory=set)
    _inside: FrameType | None = None

    def _see(self, frame: FrameType, event: str, _: Any) -> None:
        if self._inside:  # what the package calls for itself is not the student's doing
            if event == "return" and frame is self._inside:
                self._inside = None
        elif event == "call":
            module, name = str(frame.f_globals.get("__name__")), frame.f_code.co_name
            if module.partition(".")[0] not in _PACKAGES:
                self.own.add(frame.f_code)
            elif module != "trough.aliases":  # it only passes a call on
                self._inside = frame
                is_free = module in _FREE_MODULES or name in _FREE_FUNCTIONS
                if self.task in TASKS and not (is_free or name in TASKS[self.task]):
                    self.borrowed = self.borrowed or f"{module}.{name}"

    def run(self, function: Callable[..., Any], arguments: Sequence[Any]) -> Any:
        """Call a function, and record what it calls. A task not in ``TASKS`` may call anything."""
        profiler = sys.getprofile()
        sys.setprofile(self._see)
        try:
            return function(*arguments)
        finally:
            sys.setprofile(profiler if callable(profiler) else None)
