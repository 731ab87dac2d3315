"""Alamen's chain: a year in which every day is its month's average day."""

import numpy as np

from trough import sun
from trough.arrays import Floats
from trough.weather.model import MONTHS
from trough.weather.synthetic import given, meanday
from trough.weather.synthetic.given import Sunlight
from trough.weather.synthetic.meanday import ratio
from trough.weather.synthetic.year import Year

_CLEAN_AIR = 2.0  # a Linke turbidity; an estimated beam stays below its cloudless beam
_ASSUMED = f"{given.ASSUMED} The site's own can move the beam by 10% or more."


def hours(year: Year, light: Sunlight, correlation: str) -> tuple[Floats, Floats, list[str]]:
    """Return DNI and GHI in W/m², and warnings. ``correlation`` gives the diffuse part."""
    clean = year.cloudless_beam(_CLEAN_AIR)
    ghi, dni, warnings = np.full(len(year.times), np.nan), clean, []
    if light.clearness is not None:
        ghi, dni = _split(year, light.clearness, correlation)
    if light.direct is not None:
        ceiling = most_beam(year, light)
        given.check_beam(year, light.direct, ceiling)
        dni = year.scaled(dni, ceiling, light.direct)
    elif light.clearness is not None:
        dni = np.minimum(dni, np.minimum(clean, ratio(ghi, year.height)))
        warnings = [_ASSUMED] * light.assumed + _beyond_the_fit(year, light.clearness)
    return dni, np.maximum(ghi, dni * year.height), warnings


def most_beam(year: Year, light: Sunlight) -> Floats:
    """Return the DNI that the cleanest air and the given global radiation allow, in W/m²."""
    ceiling = year.cloudless_beam(given.CLEANEST_AIR)
    if light.clearness is None or not light.measured:
        return ceiling
    return np.minimum(ceiling, ratio(_split(year, light.clearness, "erbs")[0], year.height))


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
    """Return a warning if the diffuse correlation is used where it was not fitted."""
    low, high = meanday.FITTED_CLEARNESS
    sunlit = year.mean(year.extraterrestrial) > 1
    months = np.array(MONTHS)[sunlit & ((clearness < low) | (clearness > high))]
    if not months.size:
        return []
    return [
        f"The clearness index is outside {low} to {high} in {', '.join(months)}. "
        "The diffuse correlation was not fitted there, so the beam is less certain."
    ]
