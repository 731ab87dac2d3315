"""El-Kassaby (1993), Rotation and incidence angles for parabolic trough."""

from trough.papers.el_kassaby import claims_equations, claims_results, claims_tables
from trough.papers.el_kassaby.insolation import measured_radiation, radiation, refit
from trough.papers.el_kassaby.tables import table

#: Every claim of the paper: its equations, then its tables, then its figures and conclusions.
CLAIMS = claims_equations.CLAIMS + claims_tables.CLAIMS + claims_results.CLAIMS

__all__ = ["CLAIMS", "measured_radiation", "radiation", "refit", "table"]
