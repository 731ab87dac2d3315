"""What the text says of Figures 8 to 11, which follow the angles through single days."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from trough.arrays import Floats, sind, tand
from trough.papers.claims import Check, Claim, Wrong
from trough.papers.el_kassaby import angles
from trough.papers.el_kassaby.angles import JANUARY_1, JUNE_30, LATITUDE, MARCH_21

_SIGN = "Only the sign is claimed."
_COMPARED = "The paper gives no number, so we test only the comparison."
_SEASONS = "The declination has the wrong sign"
_MORNING = np.linspace(4, 12, 481)[1:]
_JUNE_MORNING = np.linspace(5.25, 12, 28)
#: The days on which the declination is minus that of 1 January, and of 30 June.
_JULY_2, _DECEMBER_30 = 183, 364


def _tilt_excess(day: int, solar_time: Floats | float) -> Floats:
    mounts = angles.on_day(day, solar_time)
    return mounts["ew"].rotation - mounts["ew_daily"].rotation


def _largest_tilt_gap(day: int) -> float:
    return float(np.nanmax(np.abs(_tilt_excess(day, _MORNING[_MORNING > 6.01]))))


def _fastest_hour(mount: str) -> float:
    days = angles.DRAWN_DAYS.values()
    return max(np.diff(angles.on_day(day, range(8, 17))[mount].rotation).max() for day in days)


def rotation_gap(day: int = MARCH_21, latitude: float = LATITUDE, origin: float = 0) -> pd.Series:
    """Return the degrees between the level and polar rotations, by the hours before noon.

    ``origin`` is the rotation, in degrees, from which the polar one is counted.
    """
    mounts = angles.on_day(day, _MORNING, latitude)
    gap = np.abs(mounts["ns"].rotation - (mounts["polar"].rotation - origin))
    return pd.Series(gap, index=12 - _MORNING).dropna()


def _peaks_after_sunrise(origin: float = 0) -> dict[str, Check]:
    def hours(day: int) -> float:
        gap = rotation_gap(day, origin=origin)
        return float(gap.index.max() - gap.idxmax())

    return {name: partial(hours, day) for name, day in angles.DRAWN_DAYS.items()}


def _tilt(day: int) -> float:
    return float(angles.on_day(day, 7.5)["ew"].rotation)


def _steepening(slope: Callable[[Floats], Floats] = tand) -> float:
    noon, eight, six = slope(angles.on_day(JUNE_30, [12, 8, 6])["ew"].incidence)
    return float(((six - eight) / 2) / ((eight - noon) / 4))


def _range_ratio(first: str, second: str) -> float:
    mounts = angles.on_day(JUNE_30, _JUNE_MORNING)
    return float(
        np.ptp(angles.unlit_ratio(mounts[first])) / np.ptp(angles.unlit_ratio(mounts[second]))
    )


CLAIMS = (
    Claim(
        item="Figure 8, Observation 1",
        statement="On 1 January, tracking E–W tilts more than E–W set daily: the gap at 7:30.",
        wording="a ranking",
        threshold=0,
        unit="°",
        relation="at least",
        reason=f"{_SIGN} We take the winter day, since Observation 5 excepts summer.",
        compute=lambda: float(_tilt_excess(JANUARY_1, 7.5)),
        wrong=Wrong(_SEASONS, lambda: float(_tilt_excess(_JULY_2, 7.5))),
    ),
    Claim(
        item="Observation 2",
        statement="A polar trough turns at a constant rate: its fastest hour on the three days.",
        printed=15,
        unit="°",
        tolerance=1e-9,
        reason="It should be exact.",
        compute=partial(_fastest_hour, "polar"),
        wrong=Wrong("The axis is left level", partial(_fastest_hour, "ns")),
    ),
    Claim(
        item="Figure 9, Observation 3",
        statement="At the equinox the two E–W tilts are equal: the largest gap.",
        printed=0,
        unit="°",
        tolerance=1e-6,
        reason="It is exact at zero declination, which Equation 1 puts on 22 March.",
        compute=partial(_largest_tilt_gap, MARCH_21 + 1),
        wrong=Wrong("The equinox is a month late", partial(_largest_tilt_gap, MARCH_21 + 31)),
    ),
    Claim(
        item="Figure 9, Observation 4",
        statement="The largest gap between the level and the polar rotation on 21 March.",
        printed=2,
        unit="°",
        relation="at most",
        tolerance=0.5,
        reason="A whole number is printed.",
        compute=lambda: rotation_gap().max(),
        wrong=Wrong("The latitude is 20°", lambda: rotation_gap(latitude=20).max()),
    ),
    Claim(
        item="Observation 4",
        statement="That gap grows away from noon: the hours after sunrise at which it is largest.",
        wording="a steady growth",
        threshold=0,
        unit="h",
        tolerance=0.5,
        reason="It would then peak at sunrise, to within Table 3’s half hour. The paper draws "
        "three days, and does not say which it means.",
        readings=_peaks_after_sunrise(),
        wrong=Wrong("The polar rotation is counted from the horizon", _peaks_after_sunrise(-90)),
    ),
    Claim(
        item="Figure 10, Observation 5",
        statement="On 30 June a tracking E–W trough faces north early on: its tilt at 7:30.",
        wording="a negative tilt",
        threshold=0,
        unit="°",
        relation="at most",
        reason=_SIGN,
        compute=partial(_tilt, JUNE_30),
        wrong=Wrong(_SEASONS, partial(_tilt, _DECEMBER_30)),
    ),
    Claim(
        item="Figure 11, Conclusion 5",
        statement="E–W’s unlit length soars before 8:00: its slope to 6:00, over that from noon.",
        wording="a rapid rise",
        threshold=1,
        relation="at least",
        reason=_COMPARED,
        compute=_steepening,
        wrong=Wrong("A sine stands for the tangent", partial(_steepening, sind)),
    ),
    Claim(
        item="Figures 6 and 11, Conclusion 5",
        statement="The hour matters less to a N–S trough: its range of unlit length over E–W’s.",
        wording="a ranking",
        threshold=1,
        relation="at most",
        reason=_COMPARED,
        compute=partial(_range_ratio, "ns", "ew"),
        wrong=Wrong("The N–S and E–W axes are swapped", partial(_range_ratio, "ew", "ns")),
    ),
)
