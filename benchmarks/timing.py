"""Timing, and a measurement beside its target."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True)
class Row:
    job: str
    measured: str
    target: str = ""
    #: None where the row only informs.
    met: bool | None = None


def timed(work: Callable[[], Result], repeats: int = 1) -> tuple[float, Result]:
    """Return the shortest of some runs in seconds, and the result."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def faster(job: str, ours: float, peer: float, target: float | None = None) -> Row:
    measured = f"{peer / ours:.1f}× ({ours:.3f} s against {peer:.3f} s)"
    if target is None:
        return Row(job, measured)
    return Row(job, measured, f"≥ {target:g}×", peer / ours >= target)


def at_most(job: str, value: float, limit: float, unit: str) -> Row:
    return Row(job, f"{value:.3g}{unit}", f"≤ {limit:g}{unit}", bool(value <= limit))
