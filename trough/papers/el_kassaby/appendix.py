"""The appendix's construction, rebuilt from vectors, and its 23 relations checked on it.

Our copy has no pictures. The points are placed where the relations need them, and every length
and angle is then measured from their coordinates, never taken from the relations.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import sympy as sp
from sympy import cos, sin, tan

from trough.papers import symbolic

#: Each length is named by its ends.
LENGTHS = {
    "x": "ob",
    "x1": "oc",
    "x2": "od",
    "x3": "bc",
    "x4": "cd",
    "x5": "bd",
    "x6": "ef",
    "x7": "cf",
    "x9": "of",
    "x10": "oe",
}
#: Each angle is named by three points, with its vertex in the middle.
ANGLES = {
    "alpha": "aoh",
    "phi": "coa",
    "beta": "cod",
    "gamma": "cdb",
    "phi1": "bod",
    "phi2": "boc",
    "phi3": "odb",
    "omega": "efc",
}

# Any sun to the south-east, and any axis with its south end low, each one unit south.
_EAST, _UP, _SLOPE = _FREE = sp.symbols("east up slope", positive=True)


def construction(sun: np.ndarray, axis: np.ndarray) -> dict[str, np.ndarray]:
    """Return the lettered points for a sun and a N–S axis, given as numbers or as symbols.

    The axis leaves level ground at o, and h is the sun. The point a is below h, and c is due west
    of a, above d on the axis. The line dh cuts the ground at b. The plane square to the axis
    through c cuts it at f, and cuts ob at e, which is b itself. The point of the axis nearest to
    h is g.
    """

    def on_axis(point: np.ndarray) -> np.ndarray:
        return axis * (point @ axis) / (axis @ axis)

    c, d = sun * [0, 1, 0], axis * sun[1] / axis[1]
    b = d + (sun - d) * d[2] / (d[2] - sun[2])
    e = b * (c @ axis) / (b @ axis)
    points = {"o": 0 * sun, "a": sun * [1, 1, 0], "b": b, "c": c, "d": d, "e": e}
    return points | {"f": on_axis(c), "g": on_axis(sun), "h": sun}


@dataclass(frozen=True)
class Relation:
    """A relation's left side less its right, as printed and, if need be, repaired."""

    printed: sp.Expr
    repaired: sp.Expr | None = None

    def _on_construction(self, repaired: bool, slip: symbolic.Slip | None = None) -> sp.Expr:
        form = self.repaired if repaired else self.printed
        return symbolic.slipped(form, slip).xreplace(_measured())

    def proved(self, *, repaired: bool = False) -> bool:
        """Say whether SymPy proves it for every sun and tilt of the construction."""
        return bool(sp.expand(sp.numer(sp.together(self._on_construction(repaired)))) == 0)

    def residual(self, *, repaired: bool = False, slip: symbolic.Slip | None = None) -> float:
        """Return the largest difference between its sides, over a spread of suns and tilts."""
        grid = np.meshgrid(*[[0.5, 1.0, 2.0]] * 3)
        values = sp.lambdify(_FREE, self._on_construction(repaired, slip), [np])(*grid)
        return float(np.abs(values).max())


@cache
def _measured() -> dict[sp.Expr, sp.Expr]:
    """Every length, sine, cosine and tangent of the construction, with oh as the unit."""
    points = construction(np.array([_EAST, sp.S(-1), _UP]), np.array([sp.S(0), sp.S(-1), -_SLOPE]))

    def side(ends: str) -> np.ndarray:
        return points[ends[1]] - points[ends[0]]

    @cache
    def square(ends: str) -> sp.Expr:
        return sp.factor(side(ends) @ side(ends))

    ends = LENGTHS | {name: name for name in ("ab", "ac", "bh", "dh", "gh")}
    values = {sp.Symbol(name): sp.sqrt(square(ends[name]) / square("oh")) for name in ends}
    for name, corners in ANGLES.items():
        arms = corners[1] + corners[0], corners[1] + corners[2]
        cosine = sp.factor(side(arms[0]) @ side(arms[1])) / sp.sqrt(sp.prod(map(square, arms)))
        sine, angle = sp.sqrt(sp.factor(1 - cosine**2)), sp.Symbol(name)
        values |= {cos(angle): cosine, sin(angle): sine, tan(angle): sine / cosine}

    # The incidence angle and the rotation come from the vector model, not from the drawing.
    sun, tilt = sp.Matrix(points["h"]) / sp.sqrt(square("oh")), sp.Symbol("beta")
    along = sun.dot(symbolic.axis(tilt, sp.pi)).xreplace(values)
    turn = symbolic.tan_rotation(sun, tilt, sp.pi).xreplace(values)
    values[cos(sp.Symbol("theta"))] = sp.sqrt(sp.factor(1 - along**2))
    values[cos(sp.Symbol("rotation"))] = 1 / sp.sqrt(sp.factor(1 + turn**2))
    return values


@cache
def relations() -> dict[str, Relation]:
    """Return A-1 to A-23. Equation 10 repeats A-17, and Equation 11 repeats A-23."""
    x, x1, x2, x3, x4, x5, x6, x7, x9, x10 = sp.symbols(list(LENGTHS))
    alpha, phi, beta, gamma, phi1, phi2, phi3, omega = sp.symbols(list(ANGLES))
    ab, ac, bh, dh, gh, theta, rotation = sp.symbols("ab ac bh dh gh theta rotation")

    def both(left: sp.Expr, middle: sp.Expr, right: sp.Expr) -> sp.Expr:
        return (left - middle) ** 2 + (middle - right) ** 2

    east, rise = cos(alpha) * sin(phi), cos(alpha) * cos(phi) * tan(beta)
    cos_phi1 = (
        (cos(beta) * cos(gamma)) ** 2 + (cos(phi2) * cos(gamma)) ** 2 - (sin(beta) * cos(phi2)) ** 2
    ) / (2 * cos(phi2) * cos(beta) * cos(gamma) ** 2)
    ce_squared = x6**2 + x7**2 - 2 * x6 * x7 * cos(omega)
    second = 1 / (sin(beta) * cos(beta) * tan(phi1))
    last = 1 / (tan(beta) * sin(phi1) * cos(phi1)) - 2 * cos(phi2) / (sin(beta) * sin(phi1))
    numbered = [
        Relation(x9 - x1 * cos(beta)),
        Relation(x7 - x1 * sin(beta)),
        Relation(x2 - x1 / cos(beta)),
        Relation(x4 - x1 * tan(beta)),
        Relation(x - x1 / cos(phi2)),
        Relation(both(x3, x1 * tan(phi2), x4 * tan(gamma))),
        Relation(x5 - x4 / cos(gamma)),
        Relation(x6 - x9 * tan(phi1)),
        Relation(x10 - x9 / cos(phi1)),
        Relation(ac - ab - x3),
        Relation(east - sin(alpha) / cos(gamma) * sin(gamma) - rise * tan(gamma)),
        Relation(tan(gamma) - east / (sin(alpha) + rise)),
        Relation(tan(phi2) - tan(beta) * tan(gamma)),
        Relation(x5**2 - (x**2 + x2**2 - 2 * x * x2 * cos(phi1))),
        Relation(cos(phi1) - cos_phi1),
        Relation(
            ce_squared - (x1**2 + x10**2 - 2 * x1 * x2 * cos(phi2)),
            ce_squared - (x1**2 + x10**2 - 2 * x1 * x10 * cos(phi2)),
        ),
        Relation(
            cos(rotation) - ((tan(phi1) + tan(beta)) / tan(beta) + second - last) / 2,
            cos(rotation) - (tan(phi1) / tan(beta) + tan(beta) / tan(phi1) - second - last) / 2,
        ),
        Relation(
            both(dh, x5 + dh, x5 + sin(alpha) / cos(gamma)),
            both(dh, x5 + bh, x5 + sin(alpha) / cos(gamma)),
        ),
        Relation(dh - (rise + sin(alpha)) / cos(gamma)),
        Relation(x2 - x5 * cos(phi3) - x * cos(phi1)),
        Relation(cos(phi3) - (1 / cos(beta) - cos(phi1) / cos(phi2)) * cos(gamma) / tan(beta)),
        Relation(gh - dh * sin(phi3)),
        Relation(cos(theta) - sin(phi3) / cos(gamma) * (rise + sin(alpha))),
    ]
    return {f"A-{number}": relation for number, relation in enumerate(numbered, 1)}


def short_form() -> Relation:
    """Return what A-17 reduces to: cos ω = tan β / tan φ₁."""
    beta, phi1, rotation = sp.symbols("beta phi1 rotation")
    return Relation(cos(rotation) - tan(beta) / tan(phi1))
