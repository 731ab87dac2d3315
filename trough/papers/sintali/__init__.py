"""Sintali, Egbo and Dandakouta: the sun's position, and a receiver's heat balance in time.

The paper prints no result, so its equations are what is tested. Its sun, repaired, is
``trough.sun.position(..., method="grena2008")``.
"""

from trough.papers.sintali import claims_heat, claims_sun

#: What the paper says, and how each statement is tested.
CLAIMS = (*claims_sun.CLAIMS, *claims_heat.CLAIMS)

__all__ = ["CLAIMS"]
