"""What the paper says of Figure 6, each statement under all the ``READINGS``."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd

from trough.papers.claims import Check, Claim, Wrong, finding
from trough.papers.hegazy.daily import TIE, DailyEfficiency
from trough.papers.hegazy.efficiency import READINGS

Measure = Callable[[DailyEfficiency], float]

_FROM_EAST = "Ψ is counted from east", {"psi_origin": 90}
_SEASONS_SWAPPED = "The declination has the wrong sign", {"declination_sign": -1}
_FAR_NORTH = "The panel for 45° is read instead", {"latitude_error": 45}

_WHOLE_POINTS = "The paper gives whole percentages, which it may cut short rather than round."
_RANKING: dict[str, Any] = {
    "wording": "a ranking",
    "threshold": 0,
    "tolerance": TIE,
    "reason": "A graph cannot rank curves that are within half a point.",
}


def _claim(measure: Measure, fault: tuple[str, dict[str, Any]], **terms: Any) -> Claim:
    def readings(**inputs: Any) -> dict[str, Check]:
        return {
            name: partial(measure, DailyEfficiency(settings, **inputs))
            for name, settings in READINGS.items()
        }

    name, inputs = fault
    terms = {"unit": "points"} | terms
    return Claim(readings=readings(), wrong=Wrong(name, readings(**inputs)), **terms)


#: Each claim under a short name, which heads its row in ``by_reading``.
DAILY_CLAIMS = {
    "N–S is always best up to latitude (°)": _claim(
        DailyEfficiency.north_south_limit,
        _FROM_EAST,
        item="Abstract, Figure 6, Conclusion 1",
        statement="N–S is the best axis on every day, up to this latitude.",
        printed=15,
        unit="°",
        relation="at least",
        tolerance=2.5,
        reason="We read the latitude as rounded to 5°, and a lead of half a point as a tie.",
    ),
    "N–S: summer’s least lead on winter": _claim(
        lambda figure: figure.summer_lead(slice(0, 1)).min(),
        _SEASONS_SWAPPED,
        item="Abstract, Figure 5",
        statement="Beyond latitude 15°, N–S does better in summer than in winter: the least lead.",
        relation="at least",
        **_RANKING,
    ),
    "Summer: N–S trails the best axis by": _claim(
        DailyEfficiency.summer_shortfall,
        _FROM_EAST,
        item="Figure 6",
        statement="Beyond latitude 15°, N–S is the best axis in summer: its largest shortfall.",
        relation="at most",
        **_RANKING,
    ),
    "Winter: “E–W best, N–S worst” fails by": _claim(
        DailyEfficiency.winter_disorder,
        _SEASONS_SWAPPED,
        item="Figure 6, Conclusion 2",
        statement="Beyond latitude 15°, E–W is best in winter and N–S worst: the largest breach.",
        relation="at most",
        **_RANKING,
    ),
    "Ψ past 70°: winter’s least lead on summer": _claim(
        lambda figure: -figure.summer_lead(slice(75, None)).max(),
        _FROM_EAST,
        item="Abstract, Figure 6",
        statement="With Ψ past 70°, winter days beat summer days: the least lead, from Ψ = 75°.",
        relation="at least",
        **_RANKING,
    ),
    "Cost of turning E–W to Ψ = 70°": _claim(
        DailyEfficiency.cost_of_turning,
        ("The 70° is counted from east", {"turned_to": 20}),
        item="Figure 6",
        statement="Turning from E–W to Ψ = 70° costs little: the largest loss on any day.",
        wording="no considerable loss",
        threshold=5,
        relation="at most",
        reason="The paper calls a variation of 5 points nearly constant.",
    ),
    "Mean for Ψ of 60° to 70° (%)": _claim(
        DailyEfficiency.steady_level,
        _FROM_EAST,
        item="Abstract, Figure 6",
        statement="The steady daily efficiency, between Ψ = 60° and 70°: the mean of the curves.",
        printed=82,
        unit="%",
        tolerance=1,
        reason=_WHOLE_POINTS,
    ),
    "Its range over the year at the equator": _claim(
        lambda figure: figure.swing(0),
        _FAR_NORTH,
        item="Figure 6",
        statement="At the equator that efficiency does not vary: its range at Ψ = 65°.",
        printed=0,
        tolerance=1,
        reason=_WHOLE_POINTS,
    ),
    "Its range at latitude 45°": _claim(
        lambda figure: figure.swing(45),
        _FROM_EAST,
        item="Figure 6",
        statement="At latitude 45° it varies by almost this much: its range at Ψ = 65°.",
        printed=5,
        tolerance=1,
        reason=_WHOLE_POINTS,
    ),
    "Steadiest Ψ, in the worst panel (°)": _claim(
        DailyEfficiency.stray_psi,
        _FROM_EAST,
        item="Abstract, Figure 6, Conclusion 3",
        statement="The axis with the steadiest efficiency, at the latitude where it strays most.",
        wording="60° to 70°",
        threshold=65,
        unit="°",
        tolerance=7.5,
        reason="The paper’s range, and half of its 5° step in Ψ.",
    ),
}


def by_reading() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return each statement's value under each reading, and whether the statement then holds."""
    values = pd.DataFrame({name: finding(c).readings for name, c in DAILY_CLAIMS.items()})
    holds = values.apply(lambda column: column.map(DAILY_CLAIMS[column.name].holds))
    return values.T, holds.T
