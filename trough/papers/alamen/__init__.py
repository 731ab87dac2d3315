"""Alamen, *Study of the best orientation for parabolic concentrator kind of PolyTrough*.

The paper goes from monthly sunshine hours to the beam on five mounts, in five towns. Its method,
for any site, is ``trough.weather.synthetic.from_monthly``.
"""

from trough.papers.alamen.claims import CLAIMS
from trough.papers.alamen.equations import cos_incidence, curves, table_1
from trough.papers.alamen.trust import method_errors

__all__ = ["CLAIMS", "cos_incidence", "curves", "method_errors", "table_1"]
