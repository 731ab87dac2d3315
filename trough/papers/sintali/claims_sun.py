"""What the paper says of the sun and of aiming at it: Equations 1–28."""

from collections.abc import Callable
from functools import partial

from trough.arrays import Floats
from trough.papers.claims import Claim, Wrong
from trough.papers.sintali import accuracy, aiming, corrections, faults, misprints
from trough.sun.grena import Steps

Reading = type[Steps]


def _sun_claim(item: str, subject: str, printed: Reading, fault: str, faulty: Reading) -> Claim:
    """Test one group of equations as printed, with all the others repaired."""
    return Claim(
        kind="equation",
        item=item,
        statement=f"{subject}. Largest distance from SPA's sun at Bauchi, 2003–2022.",
        threshold=0,
        unit="°",
        tolerance=0.004,
        reason="The paper states no accuracy. We ask for under 1% of the sun's width, in the years "
        "that its source was made for, with any other equations repaired.",
        compute=partial(accuracy.largest_error, printed),
        repaired=partial(accuracy.largest_error, misprints.FromCalendar),
        wrong=Wrong(fault, partial(accuracy.largest_error, faulty)),
    )


def _correction_claim(
    item: str,
    statement: str,
    left: Callable[[Reading], float],
    printed: Reading,
    fault: str,
    faulty: Reading,
) -> Claim:
    return Claim(
        kind="equation",
        item=item,
        statement=statement,
        threshold=50,
        unit="%",
        relation="at most",
        reason="The term is too small to show in a test of the whole sun. We ask that a "
        "correction take away at least half of what it corrects.",
        compute=partial(left, printed),
        wrong=Wrong(fault, partial(left, faulty)),
    )


def _aiming_claim(
    item: str, words: str, angle: str, formula: Callable[[Floats, Floats], Floats]
) -> Claim:
    def from_east(altitude: Floats, azimuth: Floats) -> Floats:
        return formula(altitude, azimuth + 90)

    return Claim(
        kind="equation",
        item=item,
        statement=f"The {words} of a level N–S trough. Largest difference from the vector model.",
        threshold=0,
        unit="°",
        tolerance=1e-5,
        reason="An identity holds to rounding.",
        compute=partial(accuracy.aiming_error, angle, formula, repaired=False),
        repaired=partial(accuracy.aiming_error, angle, formula),
        wrong=Wrong(
            "The azimuth is counted from east", partial(accuracy.aiming_error, angle, from_east)
        ),
    )


CLAIMS = (
    _sun_claim(
        "Eqs 1–2",
        "The count of days",
        misprints.JanuaryFirst,
        "The days are counted from midnight",
        faults.FromMidnight,
    ),
    _sun_claim(
        "Eqs 3–9",
        "The earth's place on its orbit",
        misprints.together(misprints.UndefinedSigma, misprints.LostBracket),
        "The yearly term has the wrong sign",
        faults.SwingReversed,
    ),
    _correction_claim(
        "Eqs 10–11",
        "The tilt of the earth's axis and its wobble. Largest error against SPA's, as a share of "
        "the wobble.",
        corrections.nutation_left,
        misprints.WrongNodding,
        "The wobble is left out",
        faults.WithoutNutation,
    ),
    _sun_claim(
        "Eqs 12–14",
        "Right ascension and declination",
        misprints.Cosecant,
        "The right ascension ignores the tilt",
        faults.Untilted,
    ),
    _sun_claim(
        "Eq 15",
        "The hour angle",
        misprints.ShortRate,
        "The longitude is positive to the west",
        faults.WestPositive,
    ),
    _correction_claim(
        "Eqs 16–19",
        "The move from the earth's centre to the site. Largest error against exact vectors at "
        "Bauchi, as a share of the parallax.",
        corrections.parallax_left,
        Steps,
        "Eq 16 has the wrong sign",
        faults.ParallaxReversed,
    ),
    Claim(
        kind="equation",
        item="Eqs 20–21",
        statement="They approximate the cosine and sine of Eq 19's hour angle. Largest error.",
        threshold=0,
        tolerance=2e-9,
        reason="An expansion to first order may be out by the square of the parallax.",
        compute=partial(corrections.expansion_error, misprints.ParallaxAdded),
        repaired=partial(corrections.expansion_error, Steps),
        wrong=Wrong(
            "Eq 20's second term is dropped",
            partial(corrections.expansion_error, faults.CosineUncorrected),
        ),
    ),
    _sun_claim(
        "Eqs 22–24 and 26",
        "The altitude, refraction and the zenith angle",
        misprints.together(misprints.MisplacedFraction, misprints.SineForAngle),
        "Refraction lowers the sun",
        faults.RefractionReversed,
    ),
    _sun_claim(
        "Eq 25",
        "The azimuth, which the text makes positive to the east",
        misprints.EastPositive,
        "A plain arctangent stands for atan2",
        faults.TwoQuadrants,
    ),
    _aiming_claim("Eq 27", "incidence angle", "incidence", aiming.incidence),
    _aiming_claim("Eq 28", "tracking angle", "rotation", aiming.tracking_angle),
    Claim(
        kind="remark",
        item="Figures 1–7, 9 and 10",
        statement="Drawings of the sun's angles, the trough, and the flows of heat.",
        reason="Our copy has no pictures, and its text mentions no Figure 8.",
    ),
    Claim(
        kind="remark",
        item="Sections 2.1 and 2.6.3",
        statement="ΔT was about 67.7 s in 2014, and the declination reaches 23.45°.",
        reason="Both are quoted from elsewhere. The second is the textbooks' usual value.",
    ),
)
