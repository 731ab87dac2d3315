"""El-Kassaby (1993), Rotation and incidence angles for parabolic trough."""

from trough.papers.el_kassaby import claims_days, claims_equations, claims_fraction, claims_tables
from trough.papers.el_kassaby.insolation import measured_radiation, radiation, refit
from trough.papers.el_kassaby.tables import table

#: Every claim of the paper: its equations, then its tables, then its figures and conclusions.
CLAIMS = (
    *claims_equations.CLAIMS,
    *claims_tables.CLAIMS,
    *claims_fraction.CLAIMS,
    *claims_days.CLAIMS,
)

__all__ = ["CLAIMS", "measured_radiation", "radiation", "refit", "table"]
