"""What the paper says. It prints no result, so we test its equations, drawings and conclusion."""

from functools import partial

import numpy as np
import pandas as pd

from trough.papers.claims import Claim
from trough.papers.sintali import accuracy, aiming, misprints, trials
from trough.papers.sintali.transient import HEAT_LOSSES, Run
from trough.sun.grena import Steps

#: Bauchi, and a sunny place on each other inhabited continent.
PLACES = {
    "Bauchi": accuracy.BAUCHI,
    "Almería": (37.1, -2.4),
    "Dunhuang": (40.1, 94.7),
    "Alice Springs": (-23.8, 133.9),
    "Daggett": (34.9, -116.8),
    "Calama": (-22.5, -68.9),
}
_SUN_TOLERANCE = 0.004
_SUN_REASON = "The paper states no accuracy. We ask for under 1% of the sun's width."
_AUDIT_REASON = "Energy is conserved. The tolerance is for the numerical integration."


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


def _drawing(item: str, subject: str) -> Claim:
    reason = "It holds no value, and our copy has no pictures. We redraw it from the text."
    return Claim(item=item, statement=f"A drawing of {subject}.", reason=reason)


def _miss_of_focus() -> float:
    points, rays = aiming.reflect(np.linspace(-2, 2, 41), focal_length=1)
    to_focus = (0, 1) - points
    return float(np.abs(to_focus[:, 0] * rays[:, 1] - to_focus[:, 1] * rays[:, 0]).max())


def _highest_declination() -> float:
    year = pd.date_range(f"{accuracy.YEAR}-01-01", periods=8760, freq="h", tz="UTC")
    return float(np.degrees(accuracy.run(Steps, year, *accuracy.BAUCHI).declination.max()))


def _worst_place(steps: type[Steps]) -> float:
    return max(accuracy.largest_error(steps, place) for place in PLACES.values())


def _kept_by_fluid(run: Run) -> float:
    absorbed = run.total(run.balance.sunlight(run.day)["absorber"]) / 1000
    return 100 * run.useful_heat / absorbed


def _diffuse_share() -> float:
    run = trials.repaired()
    return 100 * (1 - run.total(run.beam) / run.total(run.supplied))


def _left_out_of_the_losses() -> float:
    day = trials.repaired().audit.iloc[-1]
    return 100 * day["Optical loss"] / day[["Optical loss", *HEAT_LOSSES]].sum()


CLAIMS = (
    _drawing("Figure 1", "the sun's altitude, azimuth and zenith angle"),
    Claim(
        item="Figure 2",
        statement="Rays along a parabola's axis meet at its focus: largest miss over f.",
        printed=0,
        tolerance=1e-9,
        reason="It is an identity. We reflect rays from the mirror's slope.",
        compute=_miss_of_focus,
    ),
    _drawing("Figures 3 and 7", "a trough and its parts"),
    _drawing("Figure 4", "light that is reflected, absorbed and transmitted"),
    Claim(
        item="Figure 5",
        statement="The declination at the summer solstice, by the repaired Eq 14 in 2014.",
        printed=23.45,
        unit="°",
        tolerance=0.005,
        reason="Two decimals are printed. It is the old textbook value, and the tilt is shrinking.",
        compute=_highest_declination,
    ),
    _drawing("Figure 6", "the tracking and incidence angles"),
    _drawing("Figures 9 and 10", "the heat that the glass and the absorber gain and lose"),
    Claim(
        item="Section 2.1",
        statement="Terrestrial time was about 67.7 s ahead of universal time in 2014.",
        reason="It is an observed value, and we hold no record to check it against.",
    ),
    _sun_claim("Eqs 1–2", "The count of days", misprints.JanuaryFirst),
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
    _sun_claim("Eqs 16–21", "Parallax", misprints.ParallaxAdded),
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
        item="Eqs 29 and 31",
        statement="The glass and absorber balance: share of a day's light that is unaccounted for.",
        printed=0,
        unit="%",
        tolerance=0.1,
        reason=_AUDIT_REASON,
        compute=lambda: 100 * trials.as_printed().gap,
        repaired=lambda: round(100 * trials.repaired().gap, 2),  # the rest is the solver's noise
    ),
    Claim(
        item="Eq 30",
        statement="It gives the beam on the aperture: largest error in the incidence at Bauchi.",
        printed=0,
        unit="°",
        tolerance=1e-5,
        reason="It is an identity. We take its ρ for the tracking angle, and repair it by Eq 27.",
        compute=lambda: accuracy.aiming_errors().loc["Eq 30", "printed"],
        repaired=lambda: accuracy.aiming_errors().loc["Eq 27", "repaired"],
    ),
    Claim(
        item="Eq 32",
        statement="A flowing fluid takes the absorber's heat: its share of a day's absorbed light.",
        printed=50,
        unit="%",
        relation="at least",
        reason="The paper gives no figure. We ask only that the fluid takes more than is lost.",
        compute=lambda: _kept_by_fluid(trials.as_printed()),
        repaired=lambda: _kept_by_fluid(trials.repaired()),
    ),
    Claim(
        item="Eq 34",
        statement="It is the heat supplied to the receiver: diffuse light's share of it at Bauchi.",
        printed=0,
        unit="%",
        tolerance=2.3,
        reason="Diffuse light counts only where it falls on the glass, which is 2.3% of the width.",
        compute=_diffuse_share,
    ),
    Claim(
        item="Eq 35",
        statement="Its three terms are all the losses: share that it omits in a day at Bauchi.",
        printed=0,
        unit="%",
        tolerance=0.1,
        reason=f"{_AUDIT_REASON} The flows are those of the repaired balance.",
        compute=_left_out_of_the_losses,
    ),
    Claim(
        item="Eq 33 and conclusion 1",
        statement="The model predicts a trough's efficiency: rms miss of Sandia's vacuum tests.",
        printed=0,
        unit="points",
        tolerance=2,
        reason="The paper states no accuracy. We ask for a fifth of the range that the tests span.",
        compute=partial(trials.sandia_miss, "Eq 33"),
        repaired=partial(trials.sandia_miss, "Useful"),
    ),
    Claim(
        item="Conclusion 2",
        statement="It holds anywhere: greatest error of the sun on six continents, 2003–2022.",
        printed=0,
        unit="°",
        tolerance=_SUN_TOLERANCE,
        reason=_SUN_REASON,
        compute=partial(_worst_place, misprints.AS_PRINTED),
        repaired=partial(_worst_place, Steps),
    ),
)
