"""The paper's closed forms in SymPy, each beside the vector model's. Angles are in radians."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import sympy as sp
from sympy import cos, pi, sin, tan

from trough.papers import symbolic

L, delta, h, alpha, phi, beta = _ANGLES = sp.symbols("L delta h alpha phi beta", real=True)


@dataclass(frozen=True)
class Identity:
    """One quantity three ways: from vectors, as printed (if it is), and repaired (if need be)."""

    vector: sp.Expr
    printed: sp.Expr | None
    repaired: sp.Expr | None = None

    def proved(self, *, repaired: bool = False) -> bool:
        """Say whether SymPy proves that the printed or the repaired form is the vector one."""
        form = self.repaired if repaired else self.printed
        return form is not None and symbolic.identical(form, self.vector)

    def residual(self, *, repaired: bool = False, slip: symbolic.Slip | None = None) -> float:
        """Return the largest difference from the vector form, over a spread of angles."""
        form = symbolic.slipped(self.repaired if repaired else self.printed, slip)
        spread = np.radians([20, 40, 60])
        grid = np.meshgrid(spread, np.radians([-20, 10]), spread, spread, spread, spread)
        return float(np.abs(sp.lambdify(_ANGLES, form - self.vector, [np])(*grid)).max())


def unlit_length(across: sp.Expr) -> sp.Expr:
    """Return how far along the axis a reflected ray has moved when it reaches the focus.

    The focal length is 1, the ray meets the mirror at ``across`` from its vertex, and the sun is
    at the angle ``alpha`` from the normal, along the axis.
    """
    ray = -sp.Matrix([0, sin(alpha), cos(alpha)])
    mirror = sp.Matrix([-across / 2, 0, 1])
    reflected = ray - 2 * ray.dot(mirror) / mirror.dot(mirror) * mirror
    return -reflected[1] / reflected[2] * (1 - across**2 / 4)


@cache
def identities() -> dict[str, Identity]:
    """Return the equations of the main text. Equations 10 and 11 are in the appendix."""
    by_time = symbolic.sun_from_time(L, delta, h)
    by_angles = symbolic.sun_from_angles(alpha, pi - phi)
    east_west, north_south = (0, pi / 2), (0, pi)
    east, south = symbolic.axis(*east_west), symbolic.axis(*north_south)
    held = symbolic.normal(*east_west, beta)

    def eq_3(angle: sp.Expr) -> sp.Expr:
        return sin(angle) * sin(delta) + cos(angle) * cos(delta) * cos(h)

    def eq_4(leading: sp.Expr) -> sp.Expr:
        """The tangent of L − arctan(k), with h for the hour angle of sunset."""
        k = leading / sin(h) * tan(delta)
        return (tan(L) - k) / (1 + k * tan(L))

    # The morning's sun mirrors the afternoon's, and the integral's two terms vanish at noon.
    mean_sun = sp.Matrix([0, *(sp.integrate(part, h) for part in by_time[1:])])
    tan_5 = cos(alpha) * sin(phi) / sin(alpha)
    tan_6 = cos(phi) / tan(alpha)
    along = by_angles.dot(east)
    sin_altitude = sin(delta) * sin(L) + cos(delta) * cos(L) * cos(h)
    sideways = (cos(delta) * sin(h)) ** 2
    return {
        "Eq 2": Identity(by_time[2], sin_altitude),
        "Eq 3": Identity(by_time.dot(held), eq_3(beta), eq_3(L - beta)),
        "Eq 4": Identity(symbolic.tan_rotation(mean_sun, *east_west), eq_4(h * 180 / pi), eq_4(h)),
        "Eq 5": Identity(along / by_angles.dot(held), cos(beta) * tan_5),
        "Eq 5 in focus": Identity(along**2 / (1 - along**2), tan_5**2 / (1 + tan_6**2)),
        "Eq 6": Identity(symbolic.tan_rotation(by_angles, *east_west), tan_6),
        "Eq 7": Identity(along, cos(alpha) * sin(phi)),
        "Eq 8": Identity(-symbolic.tan_rotation(by_angles, *north_south), sin(phi) / tan(alpha)),
        "Eq 9": Identity(by_angles.dot(south), None, cos(alpha) * cos(phi)),
        "Eq 12": Identity(unlit_length(sp.S.Zero), tan(alpha)),
        "Eq 14": Identity(1 - by_time.dot(east) ** 2, 1 - sideways),
        "Eq 15": Identity(1 - by_time.dot(south) ** 2, sin_altitude**2 + sideways),
        "Eq 16": Identity(-by_time.dot(symbolic.axis(L, pi)), sin(delta)),
        "Eq 17": Identity(
            -symbolic.tan_rotation(by_angles, beta, pi),
            sin(phi) / (cos(phi) * sin(beta) + tan(alpha) * cos(beta)),
        ),
        "Polar rotation": Identity(symbolic.tan_rotation(by_time, L, pi), tan(h)),
    }
