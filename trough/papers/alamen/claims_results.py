"""What the paper's text says of its five towns, under each fair reading of its program."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import pandas as pd

from trough.arrays import cosd
from trough.papers.alamen import equations
from trough.papers.claims import Check, Claim, Wrong
from trough.weather.synthetic import meanday

CITIES = ("Karonga", "Sanaa", "Sebha", "Sirte", "Nice")

#: The paper names no diffuse correlation, and its program may or may not hold its misprints.
READINGS: dict[str, dict[str, Any]] = {
    **{name: {"correlation": key} for key, name in meanday.CORRELATIONS.items()},
    "Erbs, with Eq 4 and Table 1 as printed": {"repair_sign": False, "repair_latitude": False},
}

_CLOSE = "We take “close” to mean within 5%."
_SEASON = "A season is the three months round a solstice."
_SEASONS_SWAPPED = "Winter and summer are swapped"

#: A town's latitude and its curve, from its name and the options of a reading.
Model = Callable[..., tuple[float, pd.DataFrame]]
Towns = list[tuple[float, pd.DataFrame]]
Measure = Callable[[Towns], float]


@cache
def _papers(city: str, **options: Any) -> tuple[float, pd.DataFrame]:
    days = equations.mean_days(city, **options)
    return days.latitude, days.curves()


def _axes_swapped(city: str, **options: Any) -> tuple[float, pd.DataFrame]:
    latitude, curve = _papers(city, **options)
    return latitude, curve.rename(columns={"ns": "ew", "ew": "ns"})


def _seasons_swapped(city: str, **options: Any) -> tuple[float, pd.DataFrame]:
    latitude, curve = _papers(city, **options)
    return -latitude, curve


def _never_reset(city: str, **options: Any) -> tuple[float, pd.DataFrame]:
    days = equations.mean_days(city, **options)
    fixed = days.collected(cosd(days.declination) * cosd(equations.HOUR_ANGLES))
    return days.latitude, days.curves().assign(ew_daily=fixed)


def _years(towns: Towns) -> pd.DataFrame:
    return pd.DataFrame([equations.yearly(curve) for _, curve in towns])


def _seasons(towns: Towns) -> tuple[pd.DataFrame, pd.DataFrame]:
    winters, summers = zip(*(equations.seasons(curve, lat) for lat, curve in towns), strict=True)
    return pd.DataFrame(winters), pd.DataFrame(summers)


def _in_order(towns: Towns) -> float:
    years = _years(towns)
    east_west = years[["ew_daily", "ew"]].max(axis=1)
    return ((years["polar"] > years["ns"]) & (years["ns"] > east_west)).sum()


def _polar_falls_in_summer(towns: Towns) -> float:
    winter, summer = _seasons(towns)
    return (summer["polar"] < winter["polar"]).sum()


def _polar_leads_only_in_winter(towns: Towns) -> float:
    winter, summer = _seasons(towns)
    return ((winter["polar"] > winter["ns"]) & (summer["polar"] < summer["ns"])).sum()


def _summer_shortfall(towns: Towns) -> float:
    _, summer = _seasons(towns)
    return 100 * (1 - summer["ns"] / summer["two_axis"]).max()


def _east_west_gap(towns: Towns) -> float:
    years = _years(towns)
    return 100 * (1 - years["ew_daily"] / years["ew"]).max()


def _readings(measure: Measure, model: Model, suffix: str = "") -> dict[str, Check]:
    def run(options: dict[str, Any]) -> float:
        return measure([model(city, **options) for city in CITIES])

    return {name + suffix: partial(run, options) for name, options in READINGS.items()}


def _checks(measure: Measure, fault: str, faulty: Model) -> dict[str, Any]:
    """Return a claim's readings, and the same readings of a faulty model."""
    wrong = Wrong(fault, _readings(measure, faulty))
    return {"readings": _readings(measure, _papers), "wrong": wrong}


def _polar_seasons(model: Model) -> dict[str, Check]:
    """The paper may set the polar mount's summer against its winter, or against the next mount."""
    alone = _readings(_polar_falls_in_summer, model, ", against its own winter")
    return alone | _readings(_polar_leads_only_in_winter, model, ", against N–S")


CLAIMS = (
    Claim(
        item="Abstract, Section 3, Conclusion: the order",
        statement="After system V comes IV, then III, and I and II collect least. Towns, of five, "
        "where this holds over a year.",
        wording="an order",
        threshold=len(CITIES),
        reason="The order tests the mounts' geometry, and hardly depends on the sunshine.",
        **_checks(_in_order, "The N–S and E–W axes are swapped", _axes_swapped),
    ),
    Claim(
        item="Abstract, Section 3: system IV",
        statement="The polar mount collects much in winter, and less in summer. Towns, of five, "
        "where this holds.",
        wording="no number",
        threshold=len(CITIES),
        reason=f"{_SEASON} The paper does not say what it compares with, and prints no sunshine.",
        readings=_polar_seasons(_papers),
        wrong=Wrong(_SEASONS_SWAPPED, _polar_seasons(_seasons_swapped)),
    ),
    Claim(
        item="Abstract, Section 3: system III",
        statement="The N–S mount comes close to system V in summer. Largest gap in five towns.",
        wording="no number",
        threshold=5,
        unit="%",
        relation="at most",
        reason=f"{_CLOSE} {_SEASON}",
        **_checks(_summer_shortfall, _SEASONS_SWAPPED, _seasons_swapped),
    ),
    Claim(
        item="Abstract, Section 3: systems I and II",
        statement="The two E–W mounts receive nearly the same. Largest yearly gap in five towns.",
        wording="“close”",
        threshold=5,
        unit="%",
        relation="at most",
        reason=f"{_CLOSE} The paper counts the beam on the aperture, in focus or not.",
        **_checks(_east_west_gap, "System I keeps its equinox setting all year", _never_reset),
    ),
    Claim(
        kind="remark",
        item="Table 1",
        statement="The five towns' latitudes and coefficients.",
        reason="They are inputs, quoted from elsewhere. Karonga's latitude is in the errata.",
    ),
    Claim(
        kind="remark",
        item="Curves 1–5",
        statement="Each town's beam on the five mounts, month by month.",
        reason="Our copy has no pictures. What the text says of them is scored above.",
    ),
    Claim(
        kind="remark",
        item="Abstract, Section 3, Conclusion: costs",
        statement="System V is very expensive, and system III costs less.",
        reason="The paper gives no costs.",
    ),
    Claim(
        kind="remark",
        item="Abstract, Section 3, Conclusion: Libya",
        statement="What systems I and II collect is still acceptable at Sebha and Sirte.",
        reason="The paper does not say how much is acceptable.",
    ),
)
