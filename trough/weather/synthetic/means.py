"""A year of hourly weather from twelve monthly means."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough.arrays import Floats, cosd
from trough.errors import InputError
from trough.weather.model import MONTH_DAYS, MONTHS, Weather
from trough.weather.synthetic import accuracy, alike, beam, clearsky, fitted, given, meanday, varied
from trough.weather.synthetic.given import Sunlight
from trough.weather.synthetic.year import Year

METHODS = ("varied-days", "mean-day")

_WARMEST_HOUR_ANGLE = 45.0  # 15:00 solar time
_MOST_BEAM = 0.92  # of a month's global radiation; even a clean, cloudless sky scatters the rest
_LOW_SUN = -3.0  # a score for each unit of cos θz, which clouds the middle of the day
_SLACK_KWH = 0.5  # a day, which is about the error of one month's estimated DNI
_NOTICED_HOURS = 0.5  # of sunshine a day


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
    """Return a 365-day year, hour by hour, that keeps each month's given means.

    ``latitude`` and ``longitude`` are in degrees north and east, and ``elevation`` in metres.
    ``utc_offset`` is in hours, and by default the nearest whole hour to the longitude. ``name``
    and ``source`` are words for reports.

    Each quantity is twelve daily means, from January: ``sunshine_hours``; ``global_kwh`` on a
    level surface and ``dni_kwh``, in kWh/m² a day; ``temp_air``, ``t_min`` and ``t_max`` in °C;
    and ``wind_speed`` in m/s. One of the first three is needed. Without ``global_kwh``, global
    radiation comes from the sunshine hours with ``angstrom``, the site's (a, b).

    ``method`` is one of these. The first warning gives its measured error.

    - ``"varied-days"``, the default: clear, broken and dull days, the same on every run.
    - ``"mean-day"``: Alamen's chain, in which every day is its month's average day. Its diffuse
      ``correlation`` is ``"erbs"``, ``"liu-jordan"``, ``"page"`` or ``"collares-pereira"``, and to
      name any but the first is to choose this method.

    >>> weather = from_monthly(5, 30, global_kwh=[6] * 12)
    >>> round(weather.yearly(weather.data["ghi"]) / 365, 2)
    6.0
    """
    clearsky.check_place(latitude, longitude, elevation)
    method = _checked_method(method, correlation)
    wind = given.twelve("wind_speed", wind_speed, 0, 40, "m/s")
    mean, swing = given.temperatures(temp_air, t_min, t_max)
    year = Year.at(latitude, longitude, elevation, utc_offset)
    light = Sunlight.checked(year, sunshine_hours, global_kwh, dni_kwh, angstrom)

    if method == "mean-day":
        dni, ghi, warnings = alike.hours(year, light, correlation)
        basis = light.basis.removesuffix("+sunshine")  # this method leaves them unused
    else:
        dni, ghi, warnings = _varied_hours(year, light)
        basis = light.basis
    cycle = cosd(year.hour_angle - _WARMEST_HOUR_ANGLE)
    columns = {
        "dni": dni,
        "ghi": ghi,
        "dhi": ghi - dni * year.height,
        "temp_air": mean[year.month] + swing[year.month] * cycle,
        "wind_speed": np.nan if wind is None else wind[year.month],
        "hours": 1.0,
    }
    return accuracy.MonthlyWeather(
        name or clearsky.place_name(latitude, longitude),
        float(latitude),
        float(longitude),
        pd.DataFrame(columns, index=year.times),
        elevation=float(elevation),
        kind="monthly",
        source=source or f"Monthly means of {accuracy.BASES[basis]}.",
        warnings=(accuracy.warning(method, basis), *light.warnings, *warnings),
        method=method,
        basis=basis,
    )


def monthly_means(weather: Weather) -> dict[str, Floats]:
    """Return a year's twelve daily means of each quantity, by the keywords of ``from_monthly``.

    Sunshine hours are those with DNI above 120 W/m². A quantity that lacks a month is left out.

    >>> from trough import sites
    >>> print(monthly_means(sites.load("greensboro"))["dni_kwh"][:3].round(1))
    [3.1 4.  4.2]
    """
    weather.require_year()
    data = weather.data
    by_day = data["temp_air"].groupby(data.index.normalize())
    hourly = {
        "sunshine_hours": 24.0 * (data["dni"] > varied.SUNSHINE_THRESHOLD),
        "global_kwh": data["ghi"] * 24 / 1000,
        "dni_kwh": data["dni"] * 24 / 1000,
        "temp_air": data["temp_air"],
        "t_min": by_day.transform("min"),
        "t_max": by_day.transform("max"),
        "wind_speed": data["wind_speed"],
    }
    means = {}
    for key, values in hourly.items():
        if (known := values.notna()).any():
            part = weather if known.all() else replace(weather, data=data[known])
            means[key] = part.monthly(values[known]) * 1000 / (24 * MONTH_DAYS)
    return {key: mean for key, mean in means.items() if np.isfinite(mean).all()}


def _checked_method(method: str | None, correlation: str) -> str:
    if method is not None and method not in METHODS:
        raise InputError(f"method must be {' or '.join(map(repr, METHODS))}, not {method!r}")
    meanday.diffuse_fraction(0.5, 90, correlation)  # refuses an unknown name
    if correlation != "erbs" and method == "varied-days":
        raise InputError("correlation belongs to method='mean-day', and varied days use none")
    return method or ("varied-days" if correlation == "erbs" else "mean-day")


def _varied_hours(year: Year, light: Sunlight) -> tuple[Floats, Floats, list[str]]:
    """Return DNI and GHI in W/m², and a warning for each given sum that could not be kept."""
    numbers = fitted.stored()
    if light.direct is None:
        clearness = None if light.assumed else light.clearness
        daily_kwh, slack = beam.estimate(year, light.sunshine, clearness, numbers), _SLACK_KWH
    else:
        given.check_beam(year, light.direct, alike.most_beam(year, light))
        daily_kwh, slack = light.direct, 0
    dni = varied.beam(year, daily_kwh, light.sunshine, numbers, slack)

    ghi, warnings = np.full(len(dni), np.nan), []
    if light.clearness is not None:
        global_ = light.clearness * year.mean(year.extraterrestrial)
        least = year.daily_kwh(dni * year.height) / _MOST_BEAM
        if light.direct is None and not light.assumed:  # the estimated beam gives way
            dni = dni * np.minimum(meanday.ratio(global_, least), 1)[year.month]
        elif not light.measured:  # the estimated global radiation does
            global_ = np.maximum(global_, least)
        elif (least * _MOST_BEAM > global_).any():  # both are given, so the sun must shine lower
            low = varied.beam(year, daily_kwh, light.sunshine, replace(numbers, high_sun=_LOW_SUN))
            dni = np.where((least * _MOST_BEAM > global_)[year.month], low, dni)
        diffuse = global_ - year.daily_kwh(dni * year.height)
        ghi = dni * year.height + varied.diffuse(year, dni, diffuse, numbers)
        if months := _named(diffuse < -0.01):
            warnings.append(
                f"In {months} the DNI alone gives more than the global radiation, which is "
                "raised to match. Check both."
            )
    if light.assumed and light.direct is None:
        warnings.append(f"{given.ASSUMED} They give the global radiation, and not the beam.")
    if light.sunshine is not None:
        missed = np.abs(varied.sunshine_hours(year, dni) - light.sunshine) > _NOTICED_HOURS
        if months := _named(missed):
            warnings.append(
                f"The sunshine hours of {months} are not kept, since they do not fit the "
                "radiation or the height of the sun."
            )
    return dni, ghi, warnings


def _named(months: np.ndarray) -> str:
    return ", ".join(np.array(MONTHS)[months])
