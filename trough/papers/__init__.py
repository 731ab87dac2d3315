"""The four papers: their equations, their claims and our verdicts."""

from importlib import import_module
from types import ModuleType

from trough.papers.claims import PAPERS, Claim, Finding, Verdict, Wrong, errata, scorecard

__all__ = ["PAPERS", "Claim", "Finding", "Verdict", "Wrong", "errata", "scorecard"]


def __getattr__(name: str) -> ModuleType:
    if name in PAPERS:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
