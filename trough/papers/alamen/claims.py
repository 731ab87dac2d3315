"""What the paper says. It prints no number, so most claims are orders and seasons."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

from trough import sites, sun, tracking
from trough.arrays import cosd
from trough.papers.alamen import equations
from trough.papers.alamen.equations import MeanDays
from trough.papers.claims import Claim
from trough.weather import meanday

CITIES = ("Karonga", "Sanaa", "Sebha", "Sirte", "Nice")

_SUM = "An empirical fit, summed hour by hour, is allowed 2%."
_CLOSE = "The paper gives no figure. We take “close” to mean within 5%."
_COUNT = "A count has no tolerance."
_SEASON = "A season is the three months round a solstice."


def _both(measure: Callable[[bool], float]) -> dict[str, Any]:
    """Measure the paper as printed, and with Equation 4 and Karonga's latitude repaired."""
    return {"compute": partial(measure, False), "repaired": partial(measure, True)}


@cache
def _days(repaired: bool) -> list[MeanDays]:
    return [equations.mean_days(c, repair_sign=repaired, repair_latitude=repaired) for c in CITIES]


@cache
def _curves(repaired: bool) -> dict[str, pd.DataFrame]:
    return {c: equations.curves(c, repair_sign=repaired, repair_latitude=repaired) for c in CITIES}


def _years(repaired: bool) -> pd.DataFrame:
    return pd.DataFrame({city: equations.yearly(c) for city, c in _curves(repaired).items()}).T


def _seasons(repaired: bool) -> tuple[pd.DataFrame, pd.DataFrame]:
    latitude = equations.table_1(repaired=repaired)["latitude"]
    pairs = [equations.seasons(curve, latitude[city]) for city, curve in _curves(repaired).items()]
    return pd.DataFrame([pair[0] for pair in pairs]), pd.DataFrame([pair[1] for pair in pairs])


def _latitude_gap(repaired: bool) -> float:
    true = sites.builtin().set_index("name").loc[list(CITIES), "latitude"]
    return (equations.table_1(repaired=repaired)["latitude"] - true).abs().max()


def _worst_sum(hourly: Callable[[MeanDays], Any], repaired: bool) -> float:
    """Return the largest gap, in per cent, between a day's sum of ``hourly`` and one."""
    return 100 * max(np.abs(hourly(days).sum(axis=1) - 1).max() for days in _days(repaired))


def _beam_gap() -> float:
    weather = sites.load("greensboro")
    zenith, _ = weather.sun_angles
    rows = weather.data[zenith < 85]
    beam = meanday.beam_normal(rows["ghi"], rows["dhi"], zenith[zenith < 85])
    return round(100 * abs(beam.sum() / rows["dni"].sum() - 1), 2)


def _closed_form_gap(mount: str) -> float:
    latitude, declination, hour_angle = np.ogrid[-85:86:17, -23:24:4.6, -176:177:8]
    zenith, azimuth = sun.angles(latitude, declination, hour_angle)
    ours = cosd(tracking.mount(mount, zenith, azimuth, latitude).incidence)
    theirs = equations.cos_incidence(mount, latitude, declination, hour_angle)
    return np.nanmax(np.abs(ours - theirs))


def _steps_in_order(city: str, repaired: bool) -> float:
    return (_years(repaired).loc[city].diff() > 0).sum()


def _months_led_by_two_axis(repaired: bool) -> float:
    return sum((curve.idxmax(axis=1) == "two_axis").sum() for curve in _curves(repaired).values())


def _polar_falls_in_summer(repaired: bool) -> float:
    winter, summer = _seasons(repaired)
    return (summer["polar"] < winter["polar"]).sum()


def _polar_loses_its_lead(repaired: bool) -> float:
    winter, summer = (s.drop(columns="two_axis").idxmax(axis=1) for s in _seasons(repaired))
    return ((winter == "polar") & (summer != "polar")).sum()


def _summer_shortfall(repaired: bool) -> float:
    _, summer = _seasons(repaired)
    return 100 * (1 - summer["ns"] / summer["two_axis"]).max()


def _east_west_gap(repaired: bool) -> float:
    years = _years(repaired)
    return 100 * (1 - years["ew_daily"] / years["ew"]).max()


def _east_west_last(repaired: bool) -> float:
    years = _years(repaired)
    return (years[["ew_daily", "ew"]].max(axis=1) < years[["ns", "polar"]].min(axis=1)).sum()


def _polar_second(repaired: bool) -> float:
    ranks = _years(repaired).rank(axis=1, ascending=False)
    return (ranks[["two_axis", "polar", "ns"]] == [1, 2, 3]).all(axis=1).sum()


def _count(item: str, statement: str, measure: Callable[[bool], float], reason: str = "") -> Claim:
    return Claim(
        item=item,
        statement=f"{statement} Towns, of five, where this holds.",
        printed=len(CITIES),
        reason=reason or _COUNT,
        **_both(measure),
    )


_MOUNT_WORDS = {
    "ew_daily": "an E–W axis that is set once a day",
    "ew": "a tracking E–W axis",
    "ns": "a level N–S axis",
    "polar": "a polar axis",
    "two_axis": "two axes",
}

CLAIMS = (
    Claim(
        item="Eqs 1, 3 and 4",
        statement="The hourly shares of global radiation add up to the day's. Largest gap in 60 "
        "mean days.",
        printed=0,
        unit="%",
        tolerance=2,
        reason=_SUM,
        **_both(partial(_worst_sum, lambda days: days.ghi / days.daily_global)),
    ),
    Claim(
        item="Eq 2",
        statement="Each town's clearness is linear in its sunshine, with Table 1's a and b.",
        reason="The paper prints no sunshine or radiation, and we have no measured radiation for "
        "these towns.",
    ),
    Claim(
        item="Eq 5",
        statement="The hourly shares of diffuse radiation add up to the day's. Largest gap in 60 "
        "mean days.",
        printed=0,
        unit="%",
        tolerance=2,
        reason=_SUM,
        compute=partial(_worst_sum, lambda days: days.dhi / days.daily_diffuse, False),
    ),
    Claim(
        item="Eq 6",
        statement="Global less diffuse, over cos θz, is the beam square to the sun. Gap from the "
        "DNI of Greensboro's typical year, summed with the sun above 5°.",
        printed=0,
        unit="%",
        tolerance=2,
        reason="It is exact at an instant. Hourly means are allowed 2%, as the shares are.",
        compute=_beam_gap,
    ),
    *(
        Claim(
            item=f"Eq {number}",
            statement=f"The incidence on {words}. Largest gap in cos θ from the vector model.",
            printed=0,
            tolerance=1e-9,
            reason="An identity holds to rounding.",
            compute=partial(_closed_form_gap, mount),
        )
        for number, (mount, words) in enumerate(_MOUNT_WORDS.items(), start=7)
    ),
    Claim(
        item="Table 1",
        statement="The latitudes are those of the five towns. Largest gap from their airports.",
        printed=0,
        unit="°",
        tolerance=0.5,
        reason="Minutes of arc written as decimals move a latitude by up to 0.4°.",
        **_both(_latitude_gap),
    ),
    *(
        Claim(
            item=f"Curve {number}",
            statement=f"At {city}, each system collects more in a year than the one before it. "
            "Steps up from I to V.",
            printed=4,
            reason="Our copy has no pictures, so the curve is held to the order in the text.",
            **_both(partial(_steps_in_order, city)),
        )
        for number, city in enumerate(CITIES, start=1)
    ),
    Claim(
        item="Curves 1–5",
        statement="The heights of the curves.",
        reason="Our copy has no pictures. The paper prints no result and no sunshine hours, and "
        "names no diffuse correlation.",
    ),
    Claim(
        item="Result 1",
        statement="System V collects the most. Months, of 60 in five towns, where it does.",
        printed=60,
        reason=_COUNT,
        **_both(_months_led_by_two_axis),
    ),
    Claim(
        item="Result 2",
        statement="System V is very expensive, and system III costs less.",
        reason="The paper gives no costs.",
    ),
    _count(
        "Result 3, as worded",
        "System IV collects much in winter, and less in summer.",
        _polar_falls_in_summer,
        _SEASON,
    ),
    _count(
        "Result 3, against the other mounts",
        "System IV leads the single-axis mounts in winter, and loses that lead in summer.",
        _polar_loses_its_lead,
        f"This is our kinder reading of the same sentence. {_SEASON}",
    ),
    Claim(
        item="Result 4",
        statement="System III comes close to system V in summer. Largest shortfall in five towns.",
        printed=5,
        unit="%",
        relation="at most",
        reason=_CLOSE,
        **_both(_summer_shortfall),
    ),
    Claim(
        item="Result 5",
        statement="Systems I and II are close to each other. Largest yearly gap in five towns.",
        printed=5,
        unit="%",
        relation="at most",
        reason=_CLOSE,
        **_both(_east_west_gap),
    ),
    _count("Conclusion 1", "Over a year V comes first, then IV, then III.", _polar_second),
    _count("Conclusion 2", "Systems I and II collect the least in a year.", _east_west_last),
    Claim(
        item="Conclusion 3",
        statement="What systems I and II collect is still acceptable at Sebha and Sirte.",
        reason="The paper does not say how much is acceptable.",
    ),
)
