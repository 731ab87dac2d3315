"""Equations 1–11 as the paper uses them: one mean day a month, hour by hour in solar time."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import optics, sun
from trough.arrays import Floats, cosd, floats, sind
from trough.errors import InputError
from trough.papers.claims import errata, read_table
from trough.resources import DATA
from trough.textfile import read_text
from trough.tracking import MOUNTS
from trough.weather import sitefile
from trough.weather.model import MONTH_DAYS, MONTHS
from trough.weather.synthetic import meanday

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


def diffuse_share(sunset: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Return Equation 5: an hour's share of the day's diffuse radiation. Angles are degrees."""
    by_day = np.maximum(cosd(hour_angle) - cosd(sunset), 0)
    return floats(np.pi / 24 * by_day / (sind(sunset) - np.radians(floats(sunset)) * cosd(sunset)))


def peak_coefficients(sunset: ArrayLike, *, repaired: bool = True) -> tuple[Floats, Floats]:
    """Return c and d of Equations 3 and 4, with Equation 4's sign repaired or as printed."""
    season = sind(floats(sunset) - 60)
    return 0.409 + 0.5016 * season, 0.6609 + (-0.4767 if repaired else 0.4767) * season


def global_share(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike, *, repaired: bool = True
) -> Floats:
    """Return Equation 1: an hour's share of the day's global radiation. Angles are degrees."""
    sunset = sun.sunset_hour_angle(latitude, declination)
    c, d = peak_coefficients(sunset, repaired=repaired)
    return (c + d * cosd(hour_angle)) * diffuse_share(sunset, hour_angle)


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
    #: The sunset hour angle in degrees.
    sunset: Floats
    #: The beam square to the sun, in W/m².
    dni: Floats

    def collected(self, share: ArrayLike) -> pd.Series:
        """Return each mean day's kWh/m² on a mount that takes this share of each hour's DNI."""
        daily = (self.dni * np.maximum(floats(share), 0)).sum(axis=1) / 1000
        return pd.Series(daily, pd.Index(MONTHS, name="month"))

    def curves(self, *, focused: bool = False) -> pd.DataFrame:
        """Return the daily beam on the five mounts, as the function ``curves`` does."""
        shares = {m: cos_incidence(m, self.latitude, self.declination, HOUR_ANGLES) for m in MOUNTS}
        if focused:
            # The focus can be lost within an hour, so it is followed every five minutes.
            angles = HOUR_ANGLES + np.linspace(-7.5, 7.5, 25)[1::2, None, None]
            kept = optics.focus_factor(noon_setting_error(self.declination, angles))
            shares["ew_daily"] = shares["ew_daily"] * kept.mean(axis=0)
        return pd.DataFrame({mount: self.collected(share) for mount, share in shares.items()})


def noon_setting_error(declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Return how far the sun is across an E–W trough that was set at noon. Angles are degrees."""
    seen_along_the_axis = np.arctan2(sind(declination), cosd(declination) * cosd(hour_angle))
    return floats(np.degrees(seen_along_the_axis) - floats(declination))


def mean_days(
    city: str,
    *,
    repair_sign: bool = True,
    repair_latitude: bool = True,
    correlation: str = "erbs",
    sunshine: ArrayLike | None = None,
) -> MeanDays:
    """Run Equations 1–6 for one of Table 1's towns. The options are those of ``curves``.

    ``sunshine`` is twelve values in hours a day, in place of the town's own.
    """
    table = _table_1(repair_latitude)
    if city.title() not in table.index:
        raise InputError(f"{city!r} is not in Alamen's Table 1: use {', '.join(table.index)}")
    latitude, a, b = table.loc[city.title(), ["latitude", "a", "b"]]
    day = MEAN_DAYS[:, None]
    declination = sun.declination(day)
    hours = floats(sunshine_hours(city) if sunshine is None else sunshine)[:, None]

    clearness = meanday.clearness_index(hours, meanday.day_length(latitude, declination), a, b)
    global_ = 1000 * clearness * meanday.extraterrestrial(latitude, declination, day)
    sunset = sun.sunset_hour_angle(latitude, declination)
    diffuse = global_ * meanday.diffuse_fraction(clearness, sunset, correlation)
    ghi = global_ * global_share(latitude, declination, HOUR_ANGLES, repaired=repair_sign)
    dhi = diffuse * diffuse_share(sunset, HOUR_ANGLES)
    zenith, _ = sun.angles(latitude, declination, HOUR_ANGLES)
    return MeanDays(latitude, declination, sunset, meanday.beam_normal(ghi, dhi, zenith))


def curves(
    city: str,
    *,
    repair_sign: bool = True,
    repair_latitude: bool = True,
    correlation: str = "erbs",
    focused: bool = False,
) -> pd.DataFrame:
    """Return a town's curve: DNI cos θ in kWh/m² a day, with months down and mounts across.

    ``city`` is one of Table 1's. ``repair_sign`` mends Equation 4, and ``repair_latitude`` puts
    Karonga south of the equator. ``correlation`` gives the diffuse fraction, as in
    ``from_monthly``. With ``focused``, only the beam that an LS-2 keeps in focus is counted, as in
    ``trough.orientation.mounts``. The paper does not do that.

    >>> print(curves("Sebha").loc["Dec", ["ns", "polar"]].round(1).tolist())
    [4.4, 5.5]
    """
    days = mean_days(
        city, repair_sign=repair_sign, repair_latitude=repair_latitude, correlation=correlation
    )
    return days.curves(focused=focused)


def yearly(daily: pd.DataFrame) -> pd.Series:
    """Add up twelve daily values to a year's."""
    return daily.mul(MONTH_DAYS, axis=0).sum()


def seasons(daily: pd.DataFrame, latitude: float) -> tuple[pd.Series, pd.Series]:
    """Return the daily means of winter and of summer: the three months round each solstice."""
    december = daily.loc[["Nov", "Dec", "Jan"]].mean()
    june = daily.loc[["May", "Jun", "Jul"]].mean()
    return (june, december) if latitude < 0 else (december, june)
