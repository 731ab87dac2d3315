"""How far each sun is from SPA's, and what that costs a trough. Angles are in degrees."""

from collections.abc import Callable
from functools import cache

import numpy as np
import pandas as pd

from trough import optics, sun, tracking
from trough.arrays import Floats, floats
from trough.papers.sintali import aiming
from trough.papers.sintali.misprints import MISPRINTS, WithoutDrift
from trough.sun.ephemeris import unix_seconds
from trough.sun.grena import ATMOSPHERE, FIRST_YEAR, LAST_YEAR, Steps

BAUCHI = (10.483, 9.744)
#: Bauchi, and a sunny place on each other inhabited continent.
PLACES = {
    "Bauchi": BAUCHI,
    "Almería": (37.1, -2.4),
    "Dunhuang": (40.1, 94.7),
    "Alice Springs": (-23.8, 133.9),
    "Daggett": (34.9, -116.8),
    "Calama": (-22.5, -68.9),
}
#: The paper's year and its ΔT in seconds. Every algorithm here, SPA too, is given this ΔT.
YEAR, DELTA_T = 2014, 67.7
_AIR = 12.0  # °C, as in trough.sun.position
# Just under two days. It shares no factor with a day, so the samples visit every hour.
_STEP = "2777min"
_LOWEST_WORKING_SUN = 10.0


def instants(first: int = FIRST_YEAR, last: int = LAST_YEAR) -> pd.DatetimeIndex:
    """Return about 190 instants a year, spread over all seasons and times of day."""
    return pd.date_range(f"{first}-01-01", f"{last}-12-31 23:59", freq=_STEP, tz="UTC")


def run(steps: type[Steps], times: pd.DatetimeIndex, latitude: float, longitude: float) -> Steps:
    """Set up one reading of Equations 1–26."""
    place = np.radians([latitude, longitude])
    return steps(unix_seconds(times), place[0], place[1], ATMOSPHERE, _AIR, DELTA_T)


@cache
def reference(
    latitude: float, longitude: float, first: int = FIRST_YEAR, last: int = LAST_YEAR
) -> pd.DataFrame:
    """Return SPA's sun at the ``instants`` of those years."""
    return sun.position(instants(first, last), latitude, longitude, delta_t=DELTA_T)


def daylight(place: tuple[float, float] = BAUCHI) -> pd.DataFrame:
    """Return SPA's sun over a latitude and longitude from 2003 to 2022, whenever it is up."""
    true = reference(*place)
    return true[true["zenith"] < 90]


def by_day(steps: type[Steps] = Steps, place: tuple[float, float] = BAUCHI) -> Steps:
    """Set up one reading of Equations 1–26 for the instants of ``daylight``."""
    return run(steps, pd.DatetimeIndex(daylight(place).index), *place)


def largest_error(steps: type[Steps] = Steps, place: tuple[float, float] = BAUCHI) -> float:
    """Return the furthest that a reading puts the apparent sun from SPA's."""
    true, ours = daylight(place), by_day(steps, place).angles()[1:]
    return float(sun.separation(ours[0], ours[1], true["apparent_zenith"], true["azimuth"]).max())


def aiming_error(
    angle: str, formula: Callable[[Floats, Floats], Floats], *, repaired: bool = True
) -> float:
    """Return the largest error of Eq 27 or 28 at Bauchi, against the vector model's ``angle``.

    ``formula`` is given the altitude and the azimuth, or as printed the right ascension first.
    """
    steps = by_day()
    altitude, azimuth = np.degrees([steps.altitude, steps.azimuth])
    true = getattr(tracking.single_axis(90 - altitude, 180 + azimuth), angle)
    first = altitude if repaired else np.degrees(steps.right_ascension)
    return float(np.nanmax(np.abs(formula(first, azimuth) - true)))


def plate_cosine(steps: Steps, slope: Floats) -> Floats:
    """Return Eq 30's cos θ under the sun of Equations 1–26."""
    hour_angle = np.arctan2(steps.sin_local_hour_angle, steps.cos_local_hour_angle)
    declination, hour_angle = np.degrees([steps.local_declination, hour_angle])
    return aiming.plate_cosine(np.degrees(steps.latitude), declination, hour_angle, slope)


def repair_prices() -> pd.Series:
    """Return the most that each misprint, alone, moves the sun or the trough at Bauchi."""
    _, *repaired = by_day().angles()
    prices = {}
    for erratum, steps in MISPRINTS.items():
        _, zenith, azimuth = by_day(steps).angles()
        prices[", ".join(erratum)] = sun.separation(zenith, azimuth, *repaired).max()
    prices["Eq 27, symbol"] = aiming_error("incidence", aiming.incidence, repaired=False)
    prices["Eq 28, symbol"] = aiming_error("rotation", aiming.tracking_angle, repaired=False)
    return pd.Series(prices)


def rivals(times: pd.DatetimeIndex, latitude: float, longitude: float) -> dict[str, Floats]:
    """Return the zenith and azimuth, without refraction, by each algorithm that we compare."""
    hour_angle = sun.hour_angle(sun.solar_time(times, longitude))
    local_day = (times + pd.Timedelta(hours=longitude / 15)).day_of_year
    textbook = {
        name: floats(sun.angles(latitude, sun.declination(local_day, name.lower()), hour_angle))
        for name in ("Cooper", "Spencer")
    }
    grena = {
        name: run(steps, times, latitude, longitude).angles()[::2]
        for name, steps in (("Repaired", Steps), ("Without Eq 8", WithoutDrift))
    }
    return textbook | grena


def yearly_errors(latitude: float, longitude: float, first: int, last: int) -> pd.DataFrame:
    """Return each algorithm's largest distance from SPA in each year."""
    true = reference(latitude, longitude, first, last)
    times = pd.DatetimeIndex(true.index)
    errors = {
        name: sun.separation(zenith, azimuth, true["zenith"], true["azimuth"])
        for name, (zenith, azimuth) in rivals(times, latitude, longitude).items()
    }
    return pd.DataFrame(errors).groupby(times.year).max()


def light_lost(latitude: float, longitude: float, year: int, mount: str = "ns") -> pd.Series:
    """Return the share of a year's light that an LS-2 loses when each algorithm aims it.

    The mirror is that of ``optics.focus_factor``. The beam is constant with the sun above 10°.
    """
    times = pd.date_range(f"{year}-01-01", f"{year}-12-31 23:59", freq="97min", tz="UTC")
    true = sun.position(times, latitude, longitude, delta_t=DELTA_T)
    true = true[true["zenith"] < 90 - _LOWEST_WORKING_SUN]
    right = tracking.mount(mount, true["zenith"], true["azimuth"], latitude)
    suns = rivals(pd.DatetimeIndex(true.index), latitude, longitude)
    lost = {}
    for name, (zenith, azimuth) in suns.items():
        aimed = tracking.mount(mount, zenith, azimuth, latitude).rotation
        kept = optics.focus_factor(aimed - right.rotation)
        lost[name] = 1 - np.average(kept, weights=tracking.cosine(right.incidence))
    return pd.Series(lost)
