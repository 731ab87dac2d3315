"""El-Kassaby (1993), Rotation and incidence angles for parabolic trough."""

from trough.papers.el_kassaby.insolation import measured_radiation, radiation, refit
from trough.papers.el_kassaby.tables import table

CLAIMS = ()

__all__ = ["CLAIMS", "measured_radiation", "radiation", "refit", "table"]
