"""The paper's equations and diagrams as claims. SymPy is imported only to check one."""

from collections.abc import Callable

import numpy as np

from trough import optics, sun
from trough.arrays import cosd, sind, tand
from trough.papers.claims import Claim

_EXACT = "An identity, so only rounding is allowed. The value is the largest residual."
_NO_PICTURE = "Our copy has no pictures. We draw it from vectors, and check its equations."


def _residual(names: tuple[str, ...], repaired: bool) -> Callable[[], float]:
    def largest() -> float:
        from trough.papers.el_kassaby import appendix, equations

        forms = equations.identities() | appendix.relations()
        return max(forms[name].residual(repaired=repaired) for name in names)

    return largest


def _identity(
    item: str, statement: str, *names: str, printed: bool = True, repaired: bool = False
) -> Claim:
    names = names or (item,)
    return Claim(
        item=item,
        statement=statement,
        reason=_EXACT,
        printed=0,
        tolerance=1e-9,
        compute=_residual(names, False) if printed else None,
        repaired=_residual(names, True) if repaired else None,
    )


def _appendix(first: int, last: int, statement: str) -> Claim:
    names = (f"A-{number}" for number in range(first, last + 1))
    return _identity(f"Eqs A-{first} to A-{last}", statement, *names)


def _eq_13_residual() -> float:
    incidence, altitude, horizontal, mirror, focus, length = np.arange(80), 40, 500, 0.9, 1.5, 12
    lit = length - focus * tand(incidence)
    printed = mirror * lit * horizontal * cosd(incidence) / sind(altitude)
    facing = horizontal / sind(altitude)
    ours = optics.collection_efficiency(incidence, focus, length, mirror) * length * facing
    return float(np.abs(printed - ours).max())


CLAIMS = (
    Claim(
        item="Eq 1",
        statement="Cooper's formula gives the midsummer declination that the text quotes.",
        printed=23.45,
        unit="°",
        tolerance=0.005,
        reason="Two decimals are printed.",
        compute=lambda: float(sun.declination(172)),
    ),
    _identity("Eq 2", "The sine of the sun's altitude."),
    _identity("Eq 3", "The incidence angle on an E–W trough that is set daily.", repaired=True),
    _identity("Eq 4", "The tilt that collects most in a day of constant beam.", repaired=True),
    _identity("Eq 5", "The shadow angle of an E–W trough that is held at any tilt."),
    _identity("Eq 5", "The same, with the sun in the focal plane.", "Eq 5 in focus"),
    _identity("Eqs 6 and 7", "Tilt and incidence on a tracking E–W trough.", "Eq 6", "Eq 7"),
    _identity("Eq 8", "The rotation of a level N–S trough."),
    _identity("Eq 9", "Its incidence angle, which our copy lacks.", printed=False, repaired=True),
    _identity("Eq 10 and A-17", "The rotation of a tilted N–S trough.", "A-17", repaired=True),
    _identity("Eq 11 and A-23", "The incidence angle on a tilted N–S trough.", "A-23"),
    _identity("Eq 12", "The unlit length, for a ray that meets the mirror at its vertex."),
    Claim(
        item="Eq 13",
        statement="The beam that reaches the absorber, for each metre of the aperture's width.",
        printed=0,
        tolerance=1e-9,
        reason=_EXACT,
        compute=_eq_13_residual,
    ),
    _identity("Eqs 14 to 16", "The textbook incidence angles.", "Eq 14", "Eq 15", "Eq 16"),
    _identity("Eq 17", "The short form for the rotation of a tilted N–S trough."),
    _appendix(1, 9, "The sides of the construction's right triangles."),
    _appendix(10, 15, "The angles γ, φ₂ and φ₁ of the focal plane."),
    _identity("Eq A-16", "The cosine rule, twice over, for the side ce.", "A-16", repaired=True),
    _identity("Eq A-18", "The length hd, in two parts.", "A-18", repaired=True),
    _appendix(19, 22, "The sun's distance from the axis."),
    _identity("Remark 2", "A polar trough turns by the hour angle, 15° an hour."),
    Claim(item="Figures 1 to 4", statement="The geometry of the four mounts.", reason=_NO_PICTURE),
    Claim(item="Figure A-1", statement="The triangles of the appendix.", reason=_NO_PICTURE),
)
