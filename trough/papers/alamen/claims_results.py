"""What the paper's text says of its five towns, under each fair reading of its program."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

from trough import sites
from trough.arrays import cosd
from trough.papers.alamen import equations
from trough.papers.claims import Claim, Wrong
from trough.weather.synthetic import meanday

CITIES = ("Karonga", "Sanaa", "Sebha", "Sirte", "Nice")

#: The paper names no diffuse correlation, and its program may or may not hold its misprints.
READINGS: dict[str, dict[str, Any]] = {
    **{name: {"correlation": key} for key, name in meanday.CORRELATIONS.items()},
    "Erbs, with Eq 4 and Table 1 as printed": {"repair_sign": False, "repair_latitude": False},
}

_CLOSE = "We take “close” to mean within 5%."
_SEASON = "A season is the three months round a solstice."

#: A town's latitude and its curve, from its name and the options of a reading.
Model = Callable[..., tuple[float, pd.DataFrame]]
Towns = list[tuple[float, pd.DataFrame]]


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


def _dull_summers(city: str, **options: Any) -> tuple[float, pd.DataFrame]:
    days = equations.mean_days(city, **options)
    sunshine = np.where(days.latitude * days.declination.ravel() > 0, 0, 24)
    return days.latitude, equations.mean_days(city, sunshine=sunshine, **options).curves()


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


def _summer_shortfall(towns: Towns) -> float:
    _, summer = _seasons(towns)
    return 100 * (1 - summer["ns"] / summer["two_axis"]).max()


def _east_west_gap(towns: Towns) -> float:
    years = _years(towns)
    return 100 * (1 - years["ew_daily"] / years["ew"]).max()


def _checks(measure: Callable[[Towns], float], fault: str, faulty: Model) -> dict[str, Any]:
    """Return a claim's readings, and the same readings of a faulty model."""

    def run(model: Model, options: dict[str, Any]) -> float:
        return measure([model(city, **options) for city in CITIES])

    right, wrong = (
        {name: partial(run, model, options) for name, options in READINGS.items()}
        for model in (_papers, faulty)
    )
    return {"readings": right, "wrong": Wrong(fault, wrong)}


def _latitude_gap(*, repaired: bool, order: int = 1) -> float:
    true = sites.builtin().set_index("name").loc[list(CITIES), "latitude"]
    return (equations.table_1(repaired=repaired)["latitude"].to_numpy()[::order] - true).abs().max()


CLAIMS = (
    Claim(
        item="Table 1",
        statement="The latitudes are those of the five towns. Largest gap from their airports.",
        wording="five latitudes",
        threshold=0,
        unit="°",
        tolerance=0.5,
        reason="Minutes of arc written as decimals move a latitude by up to 0.4°.",
        compute=partial(_latitude_gap, repaired=False),
        repaired=partial(_latitude_gap, repaired=True),
        wrong=Wrong(
            "The towns are in reverse order", partial(_latitude_gap, repaired=True, order=-1)
        ),
    ),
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
        reason=f"{_SEASON} The sunshine hours are ours, since the paper prints none.",
        **_checks(
            _polar_falls_in_summer, "Summers are overcast, and winters cloudless", _dull_summers
        ),
    ),
    Claim(
        item="Abstract, Section 3: system III",
        statement="The N–S mount comes close to system V in summer. Largest gap in five towns.",
        wording="no number",
        threshold=5,
        unit="%",
        relation="at most",
        reason=f"{_CLOSE} {_SEASON}",
        **_checks(_summer_shortfall, "Winter and summer are swapped", _seasons_swapped),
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
