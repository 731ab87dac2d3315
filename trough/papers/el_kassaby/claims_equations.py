"""The paper's equations and diagrams as claims. SymPy is imported only to check one."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd

from trough import optics, sun
from trough.arrays import cosd, sind, tand
from trough.papers.claims import Claim, Wrong, identity

Slip = tuple[str, Mapping[str, str]]

_SEASONS = "The declination has the wrong sign", {"delta": "-delta"}
_FROM_EAST = "The sun’s azimuth is counted from east", {"phi": "pi/2 - phi"}
_ZENITH = "The zenith angle is the altitude", {"alpha": "pi/2 - alpha"}
_FROM_SIX = "The hour angle is counted from 6:00", {"h": "h + pi/2"}
_FROM_POLE = "The declination is counted from the pole", {"delta": "pi/2 - delta"}
_PHI_1_AND_2 = "φ₁ and φ₂ are swapped", {"phi1": "phi2", "phi2": "phi1"}


def _residual(*names: str, mend: bool = False, slip: Mapping[str, str] | None = None) -> float:
    from trough.papers.el_kassaby import appendix, equations

    forms = appendix.relations() if names[0].startswith("A-") else equations.identities()
    return max(
        forms[name].residual(repaired=mend and forms[name].repaired is not None, slip=slip)
        for name in names
    )


def _form(item: str, statement: str, slip: Slip, *names: str, misprinted: bool = False) -> Claim:
    residual = partial(_residual, *(names or [item]))
    return identity(
        item=item,
        statement=statement,
        compute=residual,
        repaired=partial(residual, mend=True) if misprinted else None,
        wrong=Wrong(slip[0], partial(residual, mend=True, slip=slip[1])),
    )


def _steps(first: int, last: int) -> list[str]:
    return [f"A-{number}" for number in range(first, last + 1)]


def _cooper_error(offset: int = 284) -> float:
    """Compare with the sun's altitude at the North Pole, which is its declination."""
    noons = pd.date_range("2013-01-01 10:00", periods=365, freq="D", tz="UTC")
    true = 90 - sun.position(noons, 90, 0, "grena2008")["zenith"].to_numpy()
    return float(np.abs(23.45 * sind(360 * (offset + np.arange(1, 366)) / 365) - true).max())


def _eq_13_residual(turned: bool = True) -> float:
    incidence, altitude, horizontal, mirror, focus, length = np.arange(80), 40, 500, 0.9, 1.5, 12
    lit = length - focus * tand(incidence)
    printed = mirror * lit * horizontal * cosd(incidence) / (sind(altitude) if turned else 1)
    facing = horizontal / sun.vector(90 - altitude, 180)[2]
    ours = optics.collection_efficiency(incidence, focus, length, mirror) * length * facing
    return float(np.abs(printed - ours).max())


CLAIMS = (
    Claim(
        kind="equation",
        item="Eq 1",
        statement="Cooper’s declination: its largest gap from the sun’s true one through a year.",
        wording="an approximation",
        threshold=2,
        unit="°",
        relation="at most",
        reason="The paper accepts a gap of 2° between its angles and measured ones.",
        compute=_cooper_error,
        wrong=Wrong("The constant 284 is read as 248", partial(_cooper_error, 248)),
    ),
    _form("Eq 2", "The sun’s altitude.", _SEASONS),
    _form("Eq 3", "The incidence on an E–W trough that is set daily.", _SEASONS, misprinted=True),
    _form("Eq 4", "The tilt that collects most in a day.", _SEASONS, misprinted=True),
    identity(
        item="Eq 5",
        statement="The shadow angle of an E–W trough that is held at a fixed tilt.",
        compute=partial(_residual, "Eq 5"),
        wrong=Wrong("The trough is turned to follow the sun", partial(_residual, "Eq 5 in focus")),
    ),
    _form("Eq 6", "The tilt of a tracking E–W trough.", _FROM_EAST),
    _form("Eq 7", "The incidence on a tracking E–W trough.", _FROM_EAST),
    _form("Eq 8", "The rotation of a level N–S trough.", _FROM_EAST),
    Claim(
        kind="equation",
        item="Eq 9",
        statement="The incidence on a level N–S trough.",
        reason="It is missing from our copy. Its column of Table 3 is scored with that table.",
    ),
    _form(
        "Eq 10, A-1 to A-17",
        "The rotation of a tilted N–S trough, and the triangles that lead to it.",
        _PHI_1_AND_2,
        *_steps(1, 17),
        misprinted=True,
    ),
    _form(
        "Eq 11, A-18 to A-23",
        "The incidence on a tilted N–S trough, and the steps to it. Only A-18 is misprinted.",
        ("The axis tilts the wrong way", {"beta": "-beta"}),
        *_steps(18, 23),
        misprinted=True,
    ),
    _form("Eq 12", "The unlit length, for a ray that meets the mirror’s vertex.", _ZENITH),
    identity(
        item="Eq 13",
        statement="The beam that reaches the absorber, for each metre of the aperture’s width.",
        compute=_eq_13_residual,
        wrong=Wrong("The division by sin α is dropped", partial(_eq_13_residual, turned=False)),
    ),
    _form("Eq 14", "The textbook incidence on a tracking E–W trough.", _FROM_SIX),
    _form("Eq 15", "The textbook incidence on a level N–S trough.", _SEASONS),
    _form("Eq 16", "The textbook incidence on a polar trough.", _FROM_POLE),
    _form("Eq 17", "The short form for the rotation of a tilted N–S trough.", _FROM_EAST),
    Claim(
        kind="remark",
        item="Figures 1 to 4, and A-1",
        statement="Drawings of the four mounts, and of the appendix’s triangles.",
        reason="Our copy has no pictures. We draw them from vectors, and score their equations.",
    ),
)
