"""Sintali, Egbo and Dandakouta: the sun's position, and a receiver's heat balance in time."""

from trough.papers.sintali.claims import CLAIMS

__all__ = ["CLAIMS"]
