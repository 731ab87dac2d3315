"""What the text says of the solar fraction F, each statement under all the ``READINGS`` of F."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

import pandas as pd

from trough.papers.claims import Check, Claim, Wrong
from trough.papers.el_kassaby import fraction
from trough.papers.el_kassaby.angles import MARCH_21
from trough.papers.el_kassaby.fraction import READINGS, Sunlight
from trough.tracking import MOUNTS

Measure = Callable[[Sunlight], float]
#: Two mounts whose angles are mixed up.
Swap = tuple[str, str]

_MIDSUMMER, _SEPTEMBER_21 = 172, 264
_RANKING: dict[str, Any] = {"wording": "a ranking", "threshold": 0, "reason": "Only order counts."}
_BY_ITS_OWN: dict[str, Any] = {"threshold": 3, "reason": "The paper itself ignores less than 3%."}


@cache
def _year(year: Sunlight, ratio: float = 10, eight_to_four: bool = False) -> pd.Series:
    return year.fraction(ratio, eight_to_four=eight_to_four)


@cache
def _days(year: Sunlight) -> pd.DataFrame:
    """Figure 7."""
    return year.by_period(5, eight_to_four=True)


def _gain(new: Any, old: Any) -> Any:
    return 100 * (new / old - 1)


def _lengthening(year: Sunlight, short: float, long: float) -> pd.Series:
    return _gain(_year(year, long), _year(year, short))


def _east_west_lead(shares: pd.DataFrame) -> float:
    return float(_gain(shares["ew"], shares[["ns", "polar"]].min(axis="columns")).max())


def _seasonal_lead(year: Sunlight) -> float:
    lead = _gain(_days(year)["ns"], _days(year)["polar"])
    return float(min(lead[_MIDSUMMER], -lead[MARCH_21], -lead[_SEPTEMBER_21]))


def _outside_eight_to_four(year: Sunlight, days: slice = slice(None)) -> float:
    inside, whole = (
        year.collected(5, eight_to_four=x)["ew"].loc[days].sum() for x in (True, False)
    )
    return float(-_gain(inside, whole))


@cache
def _with_swap(reading: str, swap: Swap | None) -> Sunlight:
    year = fraction.alexandria(reading)
    if swap is None:
        return year
    first, second = swap
    return replace(
        year, mounts=year.mounts | {first: year.mounts[second], second: year.mounts[first]}
    )


def _readings(measure: Measure, swap: Swap | None = None, suffix: str = "") -> dict[str, Check]:
    def check(reading: str) -> float:
        return measure(_with_swap(reading, swap))

    return {reading + suffix: partial(check, reading) for reading in READINGS}


def _swapped(swap: Swap) -> str:
    return f"The {MOUNTS[swap[0]]} and {MOUNTS[swap[1]]} mounts are swapped"


def _claim(measure: Measure, wrong: Swap | Wrong = ("ns", "ew"), **terms: Any) -> Claim:
    if not isinstance(wrong, Wrong):
        wrong = Wrong(_swapped(wrong), _readings(measure, wrong))
    return Claim(readings=_readings(measure), wrong=wrong, unit="%", **terms)


def _below_north_south(swap: Swap | None = None) -> dict[str, Check]:
    """The paper may mean that E–W is lower on every day, or on the whole."""
    by_day = _readings(lambda year: _east_west_lead(_days(year)), swap, ", on each day")
    return by_day | _readings(
        lambda year: _east_west_lead(_days(year).mean().to_frame().T), swap, ", on average"
    )


CLAIMS = (
    _claim(
        lambda year: 100 * _year(year).pct_change().min(),
        item="Figure 5",
        statement="The order is polar, N–S, E–W, E–W set daily: the smallest lead at L/f = 10.",
        relation="at least",
        **_RANKING,
    ),
    _claim(
        lambda year: -_gain(_year(year)["ns"], _year(year)["polar"]),
        item="Figure 5",
        statement="How far N–S falls short of polar, at L/f = 10.",
        printed=10,
        tolerance=5,
        reason="The paper gives a round figure.",
    ),
    _claim(
        lambda year: _lengthening(year, 10, 20).max(),
        Wrong(
            "The trough is half as long", _readings(lambda year: _lengthening(year, 5, 10).max())
        ),
        item="Figure 5, Conclusion 3",
        statement="Length hardly matters past L/f = 10: the largest gain on doubling it.",
        wording="almost negligible",
        relation="at most",
        **_BY_ITS_OWN,
    ),
    _claim(
        lambda year: _gain(_year(year, 10, True), _year(year))["ew"],
        item="Figure 6",
        statement="Counting only 8:00 to 16:00 raises F for a tracking E–W trough, at L/f = 10.",
        wording="a great gain",
        relation="at least",
        **_BY_ITS_OWN,
    ),
    _claim(
        lambda year: _gain(_days(year)["ew"], _days(year)["ew"].mean()).abs().max(),
        ("ew", "polar"),
        item="Figure 7",
        statement="F is steady for a tracking E–W trough: its largest swing about the mean.",
        wording="almost constant",
        relation="at most",
        **_BY_ITS_OWN,
    ),
    Claim(
        item="Figure 7",
        statement="E–W is below both N–S mounts: its lead over the lower of them.",
        unit="%",
        relation="at most",
        readings=_below_north_south(),
        wrong=Wrong(_swapped(("ew", "polar")), _below_north_south(("ew", "polar"))),
        **_RANKING,
    ),
    _claim(
        lambda year: _gain(_days(year)["ew"], _days(year)["ew_daily"]).abs().max(),
        item="Figure 7",
        statement="The two E–W mounts hardly differ: the largest gap on any day.",
        printed=3,
        relation="at most",
        tolerance=0.5,
        reason="A whole percentage is printed. Like the paper, we ignore the loss of focus.",
    ),
    _claim(
        _seasonal_lead,
        ("ns", "polar"),
        item="Figure 7, Conclusion 4",
        statement="N–S beats polar at midsummer, and polar wins at the equinoxes: the least lead.",
        relation="at least",
        **_RANKING,
    ),
    _claim(
        _outside_eight_to_four,
        Wrong(
            "Only January is counted", _readings(partial(_outside_eight_to_four, days=slice(1, 31)))
        ),
        item="Observation 1",
        statement="The share that E–W collects before 8:00 and after 16:00, at L/f = 5.",
        wording="almost negligible",
        relation="at most",
        **_BY_ITS_OWN,
    ),
    Claim(
        kind="remark",
        item="Figure 5",
        statement="F rises with the trough’s length.",
        reason="Equation 13 makes it so for any sun, and no calculation could contradict it.",
    ),
    Claim(
        kind="remark",
        item="Figure 5, Conclusion 2",
        statement="L/f should be at least 5.",
        reason="It is advice. F is smooth in L/f, and the paper names no loss that it accepts.",
    ),
    Claim(
        kind="remark",
        item="Conclusion 6",
        statement="The best monthly tilt of a N–S trough is still to be found.",
        reason="It is a suggestion for later work, which the chapter on orientation takes up.",
    ),
)
