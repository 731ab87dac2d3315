"""What the paper says of the sun and of aiming at it: Figures 1–7 and Equations 1–28."""

from functools import partial

import numpy as np
import pandas as pd

from trough.papers.claims import Claim
from trough.papers.sintali import accuracy, aiming, misprints
from trough.sun.grena import Steps

_SUN_TOLERANCE = 0.004
_SUN_REASON = "The paper states no accuracy. We ask for under 1% of the sun's width."


def _sun_claim(item: str, subject: str, *slips: type[Steps]) -> Claim:
    """Test one group of equations as printed, with all the others repaired."""
    return Claim(
        item=item,
        statement=f"{subject}: largest distance from SPA's sun at Bauchi, 2003–2022.",
        printed=0,
        unit="°",
        tolerance=_SUN_TOLERANCE,
        reason=f"{_SUN_REASON} Any other equations are repaired.",
        compute=lambda: accuracy.largest_error(misprints.together(*slips)),
        repaired=lambda: accuracy.largest_error(misprints.FromCalendar),
    )


def _aiming_claim(item: str, angle: str) -> Claim:
    return Claim(
        item=item,
        statement=f"The {angle} of a level N–S trough: largest difference from the vector model.",
        printed=0,
        unit="°",
        tolerance=1e-5,
        reason="It is an identity.",
        compute=lambda: accuracy.aiming_errors().loc[item, "printed"],
        repaired=lambda: accuracy.aiming_errors().loc[item, "repaired"],
    )


def drawing(item: str, subject: str) -> Claim:
    reason = "It holds no value, and our copy has no pictures. We redraw it from the text."
    return Claim(item=item, statement=f"A drawing of {subject}.", reason=reason)


def _miss_of_focus() -> float:
    points, rays = aiming.reflect(np.linspace(-2, 2, 41), focal_length=1)
    to_focus = (0, 1) - points
    return float(np.abs(to_focus[:, 0] * rays[:, 1] - to_focus[:, 1] * rays[:, 0]).max())


def _highest_declination() -> float:
    year = pd.date_range(f"{accuracy.YEAR}-01-01", periods=8760, freq="h", tz="UTC")
    return float(np.degrees(accuracy.run(Steps, year, *accuracy.BAUCHI).declination.max()))


def _expansion_error(reading: type[Steps]) -> float:
    steps = accuracy.by_day(reading)
    exact = np.exp(1j * (steps.hour_angle - steps.parallax_shift))  # Eq 19
    return np.abs(steps.cos_local_hour_angle + 1j * steps.sin_local_hour_angle - exact).max()


def _worst_place(steps: type[Steps]) -> float:
    return max(accuracy.largest_error(steps, place) for place in accuracy.PLACES.values())


CLAIMS = (
    _sun_claim("Figure 1", "The azimuth is positive to the east", misprints.EastPositive),
    Claim(
        item="Figure 2",
        statement="Rays along a parabola's axis meet at its focus: largest miss over f.",
        printed=0,
        tolerance=1e-9,
        reason="It is an identity. We reflect rays from the mirror's slope.",
        compute=_miss_of_focus,
    ),
    drawing("Figures 3 and 7", "a trough and its parts"),
    drawing("Figure 4", "light that is reflected, absorbed and transmitted"),
    Claim(
        item="Figure 5",
        statement="The declination at the summer solstice, by the repaired Eq 14 in 2014.",
        printed=23.45,
        unit="°",
        tolerance=0.005,
        reason="Two decimals are printed. It is the old textbook value, and the tilt is shrinking.",
        compute=_highest_declination,
    ),
    drawing("Figure 6", "the tracking and incidence angles"),
    Claim(
        item="Section 2.1",
        statement="Terrestrial time was about 67.7 s ahead of universal time in 2014.",
        reason="It is an observed value, and we hold no record to check it against.",
    ),
    _sun_claim("Eqs 1–2", "The count of days", misprints.JanuaryFirst),
    _sun_claim("Eqs 4–11", "The powers of ten, set as exponentials", misprints.Exponentials),
    _sun_claim(
        "Eqs 3–9",
        "The earth's longitude, with the powers of ten read as such",
        misprints.UndefinedSigma,
        misprints.LostBracket,
    ),
    _sun_claim(
        "Eqs 10–11",
        "Nutation and the axis's tilt, with the powers of ten read as such",
        misprints.WrongNodding,
    ),
    _sun_claim("Eqs 12–14", "Right ascension and declination", misprints.Cosecant),
    _sun_claim("Eq 15", "The hour angle", misprints.ShortRate),
    _sun_claim("Eqs 16–19", "Parallax"),
    Claim(
        item="Eqs 20–21",
        statement="They approximate the cosine and sine of Eq 19's hour angle: largest error.",
        printed=0,
        tolerance=2e-9,
        reason="An expansion to first order may be out by the square of the parallax.",
        compute=partial(_expansion_error, misprints.ParallaxAdded),
        repaired=partial(_expansion_error, Steps),
    ),
    _sun_claim("Eqs 22–24", "Refraction and the zenith angle", misprints.MisplacedFraction),
    _sun_claim("Eq 25", "The azimuth", misprints.LostComma),
    _sun_claim("Eq 26", "The altitude", misprints.SineForAngle),
    Claim(
        item="Eqs 1–26",
        statement="The year is an input, with no limit: the repaired sun's largest error in 2040.",
        printed=0,
        unit="°",
        tolerance=_SUN_TOLERANCE,
        reason=f"{_SUN_REASON} A trough built in the paper's day could still be at work then.",
        repaired=lambda: accuracy.yearly_errors(*accuracy.BAUCHI, 2040, 2040)["Repaired"].max(),
    ),
    _aiming_claim("Eq 27", "incidence angle"),
    _aiming_claim("Eq 28", "tracking angle"),
    Claim(
        item="Conclusion, the sun",
        statement="It holds anywhere: greatest error of the sun on six continents, 2003–2022.",
        printed=0,
        unit="°",
        tolerance=_SUN_TOLERANCE,
        reason=_SUN_REASON,
        compute=partial(_worst_place, misprints.AS_PRINTED),
        repaired=partial(_worst_place, Steps),
    ),
)
