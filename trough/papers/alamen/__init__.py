"""Alamen, *Study of the best orientation for parabolic concentrator kind of PolyTrough*.

The paper goes from monthly sunshine hours to the beam on five mounts, in five towns. Its method,
for any site, is ``trough.weather.from_monthly(..., method="mean-day")``.
"""

from trough.papers.alamen import claims_equations, claims_results
from trough.papers.alamen.equations import cos_incidence, curves, table_1
from trough.papers.alamen.trust import method_errors

#: What the paper says, and how each statement is tested.
CLAIMS = (*claims_results.CLAIMS, *claims_equations.CLAIMS)

__all__ = ["CLAIMS", "cos_incidence", "curves", "method_errors", "table_1"]
