"""What the text says of Figures 5 to 11, with its remarks and conclusions, as claims."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from trough import tracking
from trough.arrays import cosd
from trough.papers.claims import Claim
from trough.papers.el_kassaby import angles, fraction
from trough.papers.el_kassaby.angles import JANUARY_1, JUNE_30, MARCH_21

#: Per cent. The paper itself ignores a difference of less than this.
_NEGLIGIBLE = 3
_ITS_OWN = "The paper itself treats 3% as negligible."
_SIGN = "Only the sign is claimed."
_COMPARED = "The paper gives no figure, so we test only the comparison."
_MORNING = np.linspace(4, 12, 481)[1:]
_JUNE_MORNING, _JUNE_EARLY = np.linspace(5.25, 12, 28), np.linspace(5.25, 8, 12)
_MIDSUMMER, _SEPTEMBER_21 = 172, 264
_SUMMER = slice(152, 243)  # June to August


@cache
def _year(literal: bool, ratio: float = 10, eight_to_four: bool = False) -> pd.Series:
    return fraction.alexandria().fraction(ratio, eight_to_four=eight_to_four, literal=literal)


@cache
def _days(literal: bool) -> pd.DataFrame:
    return fraction.alexandria().by_period(5, eight_to_four=True, literal=literal)


def _gain(new: Any, old: Any) -> Any:
    return 100 * (new / old - 1)


def _of_f(item: str, statement: str, value: Callable[[bool], float], **terms: Any) -> Claim:
    """A claim about F, tried as the paper words it and then as a share of the beam."""
    terms = {"unit": "%"} | terms
    readings: dict[str, Any] = {"compute": lambda: value(True), "repaired": lambda: value(False)}
    return Claim(item=item, statement=statement, **readings, **terms)


def _compromise_gain() -> float:
    daily = fraction.alexandria().collected(10)
    switched = daily["polar"].sum() + (daily["ns"] - daily["polar"]).loc[_SUMMER].sum()
    return float(_gain(switched, daily.sum().max()))


def _outside_eight_to_four() -> float:
    year = fraction.alexandria()
    return -_gain(year.collected(5, eight_to_four=True)["ew"].sum(), year.collected(5)["ew"].sum())


def _tilt_excess(day: int) -> np.ndarray:
    mounts = angles.on_day(day, _MORNING)
    return mounts["ew"].rotation - mounts["ew_daily"].rotation


def _rotation_gap() -> pd.Series:
    mounts = angles.on_day(MARCH_21, _MORNING)
    return pd.Series(np.abs(mounts["ns"].rotation - mounts["polar"].rotation), index=12 - _MORNING)


def _unlit(name: str, *solar_time: float) -> np.ndarray:
    return angles.unlit_ratio(angles.on_day(JUNE_30, solar_time)[name])


def _steepening() -> float:
    noon, eight, six = _unlit("ew", 12, 8, 6)
    return float(((six - eight) / 2) / ((eight - noon) / 4))


_POSITIVE: dict[str, Any] = {"printed": 0, "relation": "at least", "reason": _SIGN}
_SMALL: dict[str, Any] = {"printed": _NEGLIGIBLE, "relation": "at most", "reason": _ITS_OWN}
_LARGE: dict[str, Any] = {"printed": _NEGLIGIBLE, "relation": "at least", "reason": _ITS_OWN}

CLAIMS = (
    _of_f(
        "Figure 5",
        "F is a fraction: its largest value at L/f = 10.",
        lambda literal: _year(literal).max(),
        printed=1,
        unit="",
        relation="at most",
        reason="A share cannot exceed the whole.",
    ),
    _of_f(
        "Figure 5",
        "The order is polar, N–S, E–W, E–W set daily: the smallest lead at L/f = 10.",
        lambda literal: 100 * _year(literal).pct_change().min(),
        **_POSITIVE,
    ),
    _of_f(
        "Figure 5",
        "How far N–S falls short of polar, at L/f = 10.",
        lambda literal: -_gain(_year(literal)["ns"], _year(literal)["polar"]),
        printed=10,
        tolerance=5,
        reason="The paper gives a round figure.",
    ),
    _of_f(
        "Figure 5",
        "F rises with length: the smallest gain from L/f = 5 to 10.",
        lambda literal: _gain(_year(literal), _year(literal, 5)).min(),
        **_POSITIVE,
    ),
    _of_f(
        "Figure 6",
        "Counting only 8 h to 16 h raises F greatly for a tracking E–W trough, at L/f = 10.",
        lambda literal: _gain(_year(literal, 10, True), _year(literal))["ew"],
        **_LARGE,
    ),
    _of_f(
        "Figure 7",
        "F is almost constant for a tracking E–W trough: its largest swing about the mean.",
        lambda literal: _gain(_days(literal)["ew"], _days(literal)["ew"].mean()).abs().max(),
        **_SMALL,
    ),
    _of_f(
        "Figure 7",
        "E–W stays below both N–S mounts: the days on which it beats one.",
        lambda literal: _days(literal).eval("ew > ns or ew > polar").sum(),
        printed=0,
        unit="days",
        reason="The paper makes no exception.",
    ),
    _of_f(
        "Figure 7",
        "The two E–W mounts hardly differ: the largest gap on any day.",
        lambda literal: _gain(_days(literal)["ew"], _days(literal)["ew_daily"]).abs().max(),
        printed=3,
        relation="at most",
        reason="The paper states this bound.",
    ),
    _of_f(
        "Figure 7",
        "N–S beats polar in summer: its lead at midsummer.",
        lambda literal: _gain(_days(literal)["ns"], _days(literal)["polar"])[_MIDSUMMER],
        **_POSITIVE,
    ),
    _of_f(
        "Figure 7",
        "Polar beats N–S in spring and autumn: its smaller lead at the equinoxes.",
        lambda literal: _gain(_days(literal)["polar"], _days(literal)["ns"])[
            [MARCH_21, _SEPTEMBER_21]
        ].min(),
        **_POSITIVE,
    ),
    Claim(
        item="Figure 7",
        statement="At midsummer noon, a polar trough receives cos 23.45° of the beam.",
        printed=float(cosd(23.45)),
        tolerance=0.00005,
        reason="The angle is printed to two decimals.",
        compute=lambda: float(tracking.cosine(angles.on_day(_MIDSUMMER, 12)["polar"].incidence)),
    ),
    Claim(
        item="Figure 8, Remark 1",
        statement="On 1 January, a tracking E–W trough is steeper at 7:30 than a daily one.",
        unit="°",
        compute=lambda: np.interp(7.5, _MORNING, _tilt_excess(JANUARY_1)),
        **_POSITIVE,
    ),
    Claim(
        item="Remark 1",
        statement="The share that an E–W trough collects outside 8 h to 16 h is negligible.",
        unit="%",
        compute=_outside_eight_to_four,
        printed=_NEGLIGIBLE,
        relation="at most",
        reason=f"{_ITS_OWN} We take L/f = 5, as in Figure 7.",
    ),
    Claim(
        item="Figure 9, Remark 3",
        statement="At the equinox, the two E–W tilts are equal: the largest gap.",
        printed=0,
        unit="°",
        tolerance=1e-6,
        reason="It is exact at zero declination, which Equation 1 puts on 22 March.",
        compute=lambda: np.nanmax(np.abs(_tilt_excess(MARCH_21 + 1)[_MORNING > 6.01])),
    ),
    Claim(
        item="Figure 9, Remark 4",
        statement="The largest gap between the level and polar rotations on 21 March.",
        printed=2,
        unit="°",
        relation="at most",
        reason="The paper states this bound.",
        compute=lambda: _rotation_gap().max(),
    ),
    Claim(
        item="Remark 4",
        statement="That gap grows away from noon: the hours from noon at which it is largest.",
        printed=6,
        unit="h",
        tolerance=0.5,
        reason="It would peak at sunrise. Table 3 steps by half an hour.",
        compute=lambda: _rotation_gap().idxmax(),
    ),
    Claim(
        item="Figure 10, Remark 5",
        statement="On 30 June, a tracking E–W trough faces north early on: its tilt at 7 h.",
        printed=0,
        unit="°",
        relation="at most",
        reason=_SIGN,
        compute=lambda: float(angles.on_day(JUNE_30, 7)["ew"].rotation),
    ),
    Claim(
        item="Figure 11",
        statement="On 30 June, E–W's X/f soars before 8 h: its slope to 6 h over that from noon.",
        printed=1,
        relation="at least",
        reason=_COMPARED,
        compute=_steepening,
    ),
    Claim(
        item="Figure 11",
        statement="The hour matters less to a level N–S trough: its range of X/f over E–W's.",
        printed=1,
        relation="at most",
        reason=_COMPARED,
        compute=lambda: np.ptp(_unlit("ns", *_JUNE_MORNING)) / np.ptp(_unlit("ew", *_JUNE_MORNING)),
    ),
    Claim(
        item="Conclusion 2",
        statement="L/f should be at least 5.",
        reason="F is smooth in L/f, and the paper names no loss that it would accept.",
    ),
    _of_f(
        "Conclusion 3",
        "Length hardly matters beyond L/f = 10: the N–S mounts' larger gain on doubling it.",
        lambda literal: _gain(_year(literal, 20), _year(literal))[["ns", "polar"]].max(),
        **_SMALL,
    ),
    _of_f(
        "Conclusion 3",
        "The same for the E–W mounts.",
        lambda literal: _gain(_year(literal, 20), _year(literal))[["ew_daily", "ew"]].max(),
        **_SMALL,
    ),
    Claim(
        item="Conclusion 4",
        statement="N–S from June to August, and polar otherwise, beats the best single mount.",
        unit="%",
        compute=_compromise_gain,
        **_POSITIVE,
    ),
    Claim(
        item="Conclusion 5",
        statement="Before 8 h on 30 June, E–W has more absorber unlit than N–S: least excess X/f.",
        compute=lambda: np.min(_unlit("ew", *_JUNE_EARLY) - _unlit("ns", *_JUNE_EARLY)),
        **_POSITIVE,
    ),
    Claim(
        item="Conclusion 6",
        statement="The best monthly tilt of a N–S trough is still to be found.",
        reason="It is an open question, which the chapter on orientation takes up.",
    ),
)
