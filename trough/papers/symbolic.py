"""The vector model in SymPy, for checking a paper's closed forms. Angles are in radians."""

from collections.abc import Mapping

import sympy as sp

#: A mistake to make on purpose: what to write in place of each symbol, such as {"phi": "-phi"}.
Slip = Mapping[str, str]


def sun_from_time(latitude: sp.Expr, declination: sp.Expr, hour_angle: sp.Expr) -> sp.Matrix:
    """Return the sun as (east, north, up), by tipping the equator's frame to the horizon's."""
    equatorial = sp.Matrix(
        [
            -sp.cos(declination) * sp.sin(hour_angle),
            sp.sin(declination),
            sp.cos(declination) * sp.cos(hour_angle),
        ]
    )
    return sp.rot_ccw_axis1(latitude) * equatorial


def sun_from_angles(altitude: sp.Expr, azimuth: sp.Expr) -> sp.Matrix:
    """Return the sun as (east, north, up), with azimuth clockwise from north."""
    level = sp.cos(altitude)
    return sp.Matrix([level * sp.sin(azimuth), level * sp.cos(azimuth), sp.sin(altitude)])


def axis(tilt: sp.Expr, azimuth: sp.Expr) -> sp.Matrix:
    """Return the unit vector along an axis, with the signs of ``trough.tracking``."""
    return sun_from_angles(-tilt, azimuth)


def normal(tilt: sp.Expr, azimuth: sp.Expr, rotation: sp.Expr) -> sp.Matrix:
    """Return the aperture's normal after a right-handed turn about the axis."""
    at_rest = sun_from_angles(sp.pi / 2 - tilt, azimuth)
    return at_rest * sp.cos(rotation) + axis(tilt, azimuth).cross(at_rest) * sp.sin(rotation)


def tan_rotation(sun: sp.Matrix, tilt: sp.Expr, azimuth: sp.Expr) -> sp.Expr:
    """Return the tangent of the rotation that brings the sun into focus."""
    return sun.dot(normal(tilt, azimuth, sp.pi / 2)) / sun.dot(normal(tilt, azimuth, 0))


def slipped(form: sp.Expr | None, slip: Slip | None) -> sp.Expr:
    """Return a form with a slip made in it, or NaN where there is no form."""
    if form is None or not slip:
        return sp.nan if form is None else form
    symbols = {str(symbol): symbol for symbol in form.free_symbols}
    changes = {
        symbols[name]: sp.parse_expr(text, symbols)
        for name, text in slip.items()
        if name in symbols
    }
    return form.xreplace(changes)


def identical(left: sp.Expr, right: sp.Expr) -> bool:
    """Prove or refute an identity between rational functions of sines, cosines and tangents.

    The difference is reduced modulo sin² + cos² = 1, which is exact and far quicker than
    ``simplify``. Square both sides first if either has a root, and name a half angle as a symbol
    of its own: otherwise a true identity may be denied.
    """
    difference = sp.expand_trig(sp.sympify(left - right))
    difference = difference.replace(sp.tan, lambda x: sp.sin(x) / sp.cos(x))
    difference = difference.replace(sp.cot, lambda x: sp.cos(x) / sp.sin(x))
    if difference.has(sp.nan, sp.zoo):
        return False
    numerator = sp.expand(sp.numer(sp.together(difference)))
    for cosine in numerator.atoms(sp.cos):
        circle = cosine**2 + sp.sin(cosine.args[0]) ** 2 - 1
        numerator = sp.rem(numerator, circle, cosine)
    return bool(sp.expand(numerator) == 0)
