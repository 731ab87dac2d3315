"""A year of hourly weather from twelve monthly means."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, cosd, floats
from trough.errors import InputError
from trough.weather.model import MONTHS, Weather
from trough.weather.synthetic import clearsky, meanday
from trough.weather.synthetic.meanday import ratio
from trough.weather.synthetic.year import Year

__all__ = ["from_monthly"]

#: Ångström's a and b where none are known, as FAO Irrigation and Drainage Paper 56 advises.
DEFAULT_ANGSTROM = (0.25, 0.50)

# What the Alamen chapter measures on three real years. Other climates can be worse.
_ACCURACY = {
    "DNI": "Yields can be 7% low on an E–W axis.",
    "global radiation": "Yields can be 20% too high, or more.",
    "sunshine hours": "Yields can be 20% too high, and over 40% if the coefficients do not fit.",
}
# Linke turbidities. An estimated beam stays below the first's, and a given one below the second's.
_CLEAN_AIR, _CLEANEST_AIR = 2.0, 1.5
_CLEAREST_MONTH = 0.9  # no month's clearness index is higher
_DULLEST_YEAR = 0.15  # and no year's is lower
# Refraction and twilight give a little more than geometry allows, which matters near polar night.
_SPARE_HOURS, _SPARE_KWH = 0.5, 0.1
_DAILY_KWH = "kWh/m² a day (1 kWh is 3.6 MJ)"
_WARMEST_HOUR_ANGLE = 45.0  # 15:00 solar time


def from_monthly(
    latitude: float,
    longitude: float,
    *,
    name: str | None = None,
    sunshine_hours: ArrayLike | None = None,
    global_kwh: ArrayLike | None = None,
    dni_kwh: ArrayLike | None = None,
    angstrom: ArrayLike | None = None,
    temp_air: ArrayLike | None = None,
    t_min: ArrayLike | None = None,
    t_max: ArrayLike | None = None,
    wind_speed: ArrayLike | None = None,
    elevation: float = 0,
    utc_offset: float | None = None,
    source: str = "",
    method: str | None = None,
    correlation: str = "erbs",
) -> Weather:
    """Return a 365-day year, hour by hour, in which every day is its month's average day.

    Each quantity is twelve daily means, from January: ``sunshine_hours``; ``global_kwh`` on a
    level surface and ``dni_kwh``, in kWh/m² a day; ``temp_air``, ``t_min`` and ``t_max`` in °C;
    and ``wind_speed`` in m/s. One of the first three is needed.

    Global radiation is ``global_kwh``, or else comes from the sunshine hours with ``angstrom``,
    the site's (a, b). ``correlation`` gives its diffuse part: ``"erbs"``, ``"liu-jordan"``,
    ``"page"`` or ``"collares-pereira"``. The rest is beam, which is scaled to ``dni_kwh`` if that
    is given, and never passes the beam of very clean air. ``elevation`` is in metres.
    ``utc_offset`` is in hours, and by default the nearest whole hour to the longitude.

    >>> weather = from_monthly(5, 30, name="Example", global_kwh=[6] * 12)
    >>> round(weather.yearly(weather.data["ghi"]) / 365, 2)
    6.0
    """
    clearsky.check_place(latitude, longitude, elevation)
    if method not in (None, "mean-day"):
        raise InputError(f"method must be 'mean-day', not {method!r}")
    sunshine = _twelve("sunshine_hours", sunshine_hours, 0, 24, "hours a day")
    global_ = _twelve("global_kwh", global_kwh, 0, 13, _DAILY_KWH)
    direct = _twelve("dni_kwh", dni_kwh, 0, 30, _DAILY_KWH)
    wind = _twelve("wind_speed", wind_speed, 0, 40, "m/s")
    mean, swing = _temperatures(temp_air, t_min, t_max)
    a, b = _coefficients(angstrom)
    if sunshine is None and global_ is None and direct is None:
        raise InputError("monthly weather needs sunshine_hours, global_kwh or dni_kwh")

    year = Year.at(latitude, longitude, utc_offset)
    measured = global_ is not None
    basis = "DNI" if direct is not None else "global radiation" if measured else "sunshine hours"
    warnings = [
        f"The hours are an estimate from monthly means of {basis}: every day is its month's "
        f"average day. {_ACCURACY[basis]}"
    ]
    if global_ is None and sunshine is not None:
        global_ = _from_sunshine(year, sunshine, a, b)
        if angstrom is None and direct is None:
            warnings.append(
                f"No Ångström coefficients were given, so a = {a:.2f} and b = {b:.2f} are "
                "assumed. The site's own can move the beam by 10% or more."
            )

    clean = year.cloudless_beam(elevation, _CLEAN_AIR)
    ceiling = clean if direct is None else year.cloudless_beam(elevation, _CLEANEST_AIR)
    height = np.maximum(cosd(year.apparent_zenith), 0)
    ghi, dni = np.full(len(year.times), np.nan), clean
    if global_ is not None:
        clearness = _clearness(year, global_)
        ghi, dni = _split(year, clearness, correlation)
        if measured or direct is None:
            ceiling = np.minimum(ceiling, ratio(ghi, height))
        if direct is None:
            warnings += _beyond_the_fit(year, clearness)
    dni = np.minimum(dni, ceiling) if direct is None else _scaled(year, dni, ceiling, direct)
    ghi = np.maximum(ghi, dni * height)

    cycle = cosd(year.hour_angle - _WARMEST_HOUR_ANGLE)
    columns = {
        "dni": dni,
        "ghi": ghi,
        "dhi": ghi - dni * height,
        "temp_air": mean[year.month] + swing[year.month] * cycle,
        "wind_speed": np.nan if wind is None else wind[year.month],
        "hours": 1.0,
    }
    return Weather(
        name or clearsky.place_name(latitude, longitude),
        float(latitude),
        float(longitude),
        pd.DataFrame(columns, index=year.times),
        elevation=float(elevation),
        kind="monthly",
        source=source or f"Monthly means of {basis}.",
        warnings=tuple(warnings),
    )


def _from_sunshine(year: Year, sunshine: Floats, a: float, b: float) -> Floats:
    """Return each month's global radiation in kWh/m² a day."""
    length = year.mean(meanday.day_length(year.latitude, year.declination))
    if (month := _first(sunshine > length + _SPARE_HOURS)) is not None:
        raise InputError(
            f"{MONTHS[month]} has {sunshine[month]:g} hours of sunshine a day, but at latitude "
            f"{year.latitude:g}° its days last {length[month]:.1f} hours: check the latitude's sign"
        )
    if sunshine.max() <= 1:
        raise InputError(
            "no month has more than 1 hour of sunshine a day: give hours, not a share of the day"
        )
    return meanday.clearness_index(sunshine, length, a, b) * year.mean(year.extraterrestrial)


def _clearness(year: Year, global_: Floats) -> Floats:
    top = year.mean(year.extraterrestrial)
    if (month := _first(global_ > _CLEAREST_MONTH * top + _SPARE_KWH)) is not None:
        raise InputError(
            f"{MONTHS[month]} has {global_[month]:.3g} kWh/m² a day of global radiation, but at "
            f"latitude {year.latitude:g}° only {top[month]:.2f} reach the top of the atmosphere: "
            "check the unit (1 kWh is 3.6 MJ) and the latitude's sign"
        )
    if global_.sum() < _DULLEST_YEAR * top.sum():
        raise InputError(
            f"global radiation averages {global_.mean():.2g} kWh/m² a day, which is less than "
            "any climate has: check the unit"
        )
    return np.minimum(ratio(global_, top), _CLEAREST_MONTH)


def _split(year: Year, clearness: Floats, correlation: str) -> tuple[Floats, Floats]:
    """Return GHI and DNI in W/m². The shares are scaled so that each month keeps its sum."""
    top = year.extraterrestrial
    angles = (year.latitude, year.declination, year.hour_angle)

    def spread(share_of_top: Floats, hourly_share: Floats) -> Floats:
        shape = top * hourly_share
        return shape * ratio(share_of_top * year.mean(top), year.daily_kwh(shape))[year.month]

    sunset = year.mean(sun.sunset_hour_angle(year.latitude, year.declination))
    diffuse = meanday.diffuse_fraction(clearness, sunset, correlation)
    ghi = spread(clearness, meanday.global_share(*angles))
    dhi = spread(clearness * diffuse, meanday.diffuse_share(*angles))
    return ghi, meanday.beam_normal(ghi, dhi, year.zenith)


def _beyond_the_fit(year: Year, clearness: Floats) -> list[str]:
    low, high = meanday.FITTED_CLEARNESS
    sunlit = year.mean(year.extraterrestrial) > 1
    months = np.array(MONTHS)[sunlit & ((clearness < low) | (clearness > high))]
    if not months.size:
        return []
    return [
        f"The clearness index is outside {low} to {high} in {', '.join(months)}. "
        "The diffuse correlation was not fitted there, so the beam is less certain."
    ]


def _scaled(year: Year, shape: Floats, ceiling: Floats, daily_kwh: Floats) -> Floats:
    """Scale each month's beam until, cut off at the ceiling, it has the given daily sum."""
    most = year.daily_kwh(ceiling)
    if (month := _first(daily_kwh > most + _SPARE_KWH)) is not None:
        raise InputError(
            f"{MONTHS[month]} has {daily_kwh[month]:g} kWh/m² a day of DNI, but a clear sky and "
            f"the global radiation allow only {most[month]:.2f}: check the unit (1 kWh is 3.6 MJ) "
            "and the latitude's sign"
        )
    shape = shape + 1e-3 * ceiling  # so that any hour can fill up, however dull the month
    low, high = np.zeros(12), np.full(12, 1e3)
    for _ in range(50):
        scale = (low + high) / 2
        enough = year.daily_kwh(np.minimum(scale[year.month] * shape, ceiling)) >= daily_kwh
        low, high = np.where(enough, low, scale), np.where(enough, scale, high)
    return np.minimum(low[year.month] * shape, ceiling)


def _temperatures(
    temp_air: ArrayLike | None, t_min: ArrayLike | None, t_max: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return each month's mean temperature, NaN if unknown, and half its daily range."""
    mean, low, high = (
        _twelve(name, values, -90, 60, "°C")
        for name, values in (("temp_air", temp_air), ("t_min", t_min), ("t_max", t_max))
    )
    if (low is None) != (high is None):
        raise InputError("t_min and t_max go together: give both, or temp_air alone")
    if low is None or high is None:
        return np.full(12, np.nan) if mean is None else mean, np.zeros(12)
    if (month := _first(low > high)) is not None:
        raise InputError(f"t_min is above t_max in {MONTHS[month]}")
    mean = (low + high) / 2 if mean is None else mean
    if (month := _first((mean < low) | (mean > high))) is not None:
        raise InputError(f"temp_air is not between t_min and t_max in {MONTHS[month]}")
    return mean, (high - low) / 2


def _coefficients(angstrom: ArrayLike | None) -> tuple[float, float]:
    pair = _numbers("angstrom", DEFAULT_ANGSTROM if angstrom is None else angstrom)
    if pair.shape != (2,) or not (pair[0] >= 0 and pair[1] > 0 and pair.sum() <= 1 + 1e-9):
        raise InputError(
            "angstrom must be two positive numbers, a and b, that add up to 1 at most, "
            f"such as {list(DEFAULT_ANGSTROM)}"
        )
    return float(pair[0]), float(pair[1])


def _twelve(
    name: str, values: ArrayLike | None, low: float, high: float, unit: str
) -> Floats | None:
    if values is None:
        return None
    array = _numbers(name, values)
    if array.shape != (12,):
        raise InputError(f"{name} must be a list of twelve values, one a month, not {array.size}")
    if (month := _first(~((array >= low) & (array <= high)))) is not None:
        raise InputError(
            f"{name} must be between {low:g} and {high:g} {unit}, "
            f"but {MONTHS[month]} has {array[month]:g}"
        )
    return array


def _numbers(name: str, values: ArrayLike) -> Floats:
    try:
        return floats(values)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a list of numbers") from None


def _first(wrong: np.ndarray) -> int | None:
    return int(wrong.argmax()) if wrong.any() else None
