"""Equations 1–11 as the paper uses them: one mean day a month, hour by hour in solar time."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, cosd, floats, sind
from trough.errors import InputError
from trough.papers.claims import errata, read_table
from trough.resources import DATA
from trough.textfile import read_text
from trough.tracking import MOUNTS
from trough.weather import meanday, sitefile
from trough.weather.model import MONTH_DAYS, MONTHS

#: The paper's number for each mount.
SYSTEMS = dict(zip(MOUNTS, ("I", "II", "III", "IV", "V"), strict=True))
#: Klein's mean day of each month. The paper does not say which days it took.
MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])
#: The middle of each solar hour.
HOUR_ANGLES = sun.hour_angle(np.arange(24) + 0.5)


def table_1(*, repaired: bool = True) -> pd.DataFrame:
    """Return each town's country, latitude (degrees north) and Ångström coefficients.

    >>> print(*(table_1(repaired=r).loc["Karonga", "latitude"] for r in (False, True)))
    9.57 -9.95
    """
    return _table_1(repaired).copy()


@cache
def _table_1(repaired: bool) -> pd.DataFrame:
    table = read_table("alamen", "table1", index_col="city", dtype=str)
    if repaired:
        for repair in errata("alamen").query("item == 'Table 1'").itertuples():
            table.loc[*repair.where.split(", ")] = repair.repaired.replace("−", "-")
    return table.astype({"latitude": float, "a": float, "b": float})


@cache
def sunshine_hours(city: str) -> tuple[float, ...]:
    """Return the sunshine of the built-in site, since the paper does not print its own."""
    site = sitefile.parse(read_text(DATA / "sites" / f"{city.lower()}.toml"))
    return tuple(site["monthly"]["sunshine_hours"])


def global_share(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike, *, repaired: bool = True
) -> Floats:
    """Return Equation 1, with Equation 4's sign repaired or as printed."""
    if repaired:
        return meanday.global_share(latitude, declination, hour_angle)
    sunset = sun.sunset_hour_angle(latitude, declination)
    c, _ = meanday.peak_coefficients(sunset)
    d = 0.6609 + 0.4767 * sind(sunset - 60)
    return (c + d * cosd(hour_angle)) * meanday.diffuse_share(latitude, declination, hour_angle)


def cos_incidence(
    mount: str, latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Floats:
    """Return cos θ by Equations 7–11, for one of ``trough.tracking.MOUNTS``. Angles are degrees.

    It is negative where the sun is behind a trough that is set daily.

    >>> print(cos_incidence("ew", latitude=27, declination=0, hour_angle=60).round(2))
    0.5
    """
    zenith, _ = sun.angles(latitude, declination, hour_angle)
    west = cosd(declination) * sind(hour_angle)
    forms = {
        "ew_daily": sind(declination) ** 2 + cosd(declination) ** 2 * cosd(hour_angle),
        "ew": np.sqrt(1 - west**2),
        "ns": np.hypot(cosd(zenith), west),
        "polar": cosd(declination),
        "two_axis": floats(1),
    }
    if mount not in forms:
        raise InputError(f"unknown mount {mount!r}: use one of {', '.join(forms)}")
    return floats(forms[mount] + np.zeros_like(zenith))


@dataclass(frozen=True)
class MeanDays:
    """A town's twelve mean days: a row a month, and a column for each of ``HOUR_ANGLES``."""

    latitude: float
    declination: Floats
    zenith: Floats
    #: The day's global and diffuse radiation that were shared out, in Wh/m².
    daily_global: Floats
    daily_diffuse: Floats
    #: Irradiance in W/m².
    ghi: Floats
    dhi: Floats
    dni: Floats


def mean_days(
    city: str, *, repair_sign: bool = True, repair_latitude: bool = True, correlation: str = "erbs"
) -> MeanDays:
    """Run Equations 1–6 for one of Table 1's towns."""
    table = _table_1(repair_latitude)
    if city.title() not in table.index:
        raise InputError(f"{city!r} is not in Alamen's Table 1: use {', '.join(table.index)}")
    latitude, a, b = table.loc[city.title(), ["latitude", "a", "b"]]
    day = MEAN_DAYS[:, None]
    declination = sun.declination(day)
    sunshine = floats(sunshine_hours(city))[:, None]

    clearness = meanday.clearness_index(sunshine, meanday.day_length(latitude, declination), a, b)
    global_ = 1000 * clearness * meanday.extraterrestrial(latitude, declination, day)
    sunset = sun.sunset_hour_angle(latitude, declination)
    diffuse = global_ * meanday.diffuse_fraction(clearness, sunset, correlation)
    ghi = global_ * global_share(latitude, declination, HOUR_ANGLES, repaired=repair_sign)
    dhi = diffuse * meanday.diffuse_share(latitude, declination, HOUR_ANGLES)
    zenith, _ = sun.angles(latitude, declination, HOUR_ANGLES)
    dni = meanday.beam_normal(ghi, dhi, zenith)
    return MeanDays(latitude, declination, zenith, global_, diffuse, ghi, dhi, dni)


def curves(
    city: str, *, repair_sign: bool = True, repair_latitude: bool = True, correlation: str = "erbs"
) -> pd.DataFrame:
    """Return a town's curve: DNI cos θ in kWh/m² a day, with months down and mounts across.

    ``repair_sign`` mends Equation 4, and ``repair_latitude`` puts Karonga south of the equator.
    ``correlation`` gives the diffuse fraction, as in ``from_monthly``.

    >>> print(curves("Sebha").loc["Dec", ["ns", "polar"]].round(1).tolist())
    [4.4, 5.5]
    """
    days = mean_days(
        city, repair_sign=repair_sign, repair_latitude=repair_latitude, correlation=correlation
    )
    columns = {}
    for mount in MOUNTS:
        cosine = cos_incidence(mount, days.latitude, days.declination, HOUR_ANGLES)
        columns[mount] = (days.dni * np.maximum(cosine, 0)).sum(axis=1) / 1000
    return pd.DataFrame(columns, index=pd.Index(MONTHS, name="month"))


def yearly(daily: pd.DataFrame) -> pd.Series:
    """Add up twelve daily values to a year's."""
    return daily.mul(MONTH_DAYS, axis=0).sum()


def seasons(daily: pd.DataFrame, latitude: float) -> tuple[pd.Series, pd.Series]:
    """Return the daily means of winter and of summer: the three months round each solstice."""
    december = daily.loc[["Nov", "Dec", "Jan"]].mean()
    june = daily.loc[["May", "Jun", "Jul"]].mean()
    return (june, december) if latitude < 0 else (december, june)
