"""Equation 13 over a day and a year, under the settings that the paper leaves unstated."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from trough import sun, tracking
from trough.arrays import Floats, cosd, floats, sind, within
from trough.orientation.yields import lit_rows, sunbeams
from trough.papers.el_kassaby import radiation
from trough.papers.hegazy.equations import from_south
from trough.weather import Weather
from trough.weather.synthetic.meanday import above_atmosphere

#: f/w, which the paper does state.
FOCAL_RATIO = 0.25
DAYS = np.arange(1.0, 366)
#: The declinations of Figures 3, 5 and 6.
DECLINATIONS = np.array([-23, -11.5, 0, 11.5, 23])
_AXES_AT_ONCE = 10

#: The flux q, in any unit, from the day of the year, the solar time and the zenith.
Flux = Callable[[Floats, Floats, Floats], ArrayLike]


def airless_flux(day: Floats, solar_time: Floats, zenith: Floats) -> Floats:
    """Return the flux above the atmosphere, which follows only the distance to the sun."""
    return above_atmosphere(day)


def alexandria_global(day: Floats, solar_time: Floats, zenith: Floats) -> Floats:
    """Return El-Kassaby's radiation on the horizontal, which the paper cites for Figure 6."""
    return radiation(day, solar_time)


def alexandria_normal(day: Floats, solar_time: Floats, zenith: Floats) -> Floats:
    """Return that radiation over sin α, which is how El-Kassaby turns it to face the sun."""
    # A low sun at another latitude would send the quotient to infinity, so it stops at 5° up.
    return floats(alexandria_global(day, solar_time, zenith) / cosd(np.minimum(zenith, 85)))


@dataclass(frozen=True)
class Settings:
    """What Equation 13 needs. The defaults are those that recover Table 1."""

    #: The trough's length over its width.
    length_ratio: float = 10
    #: The first and last sample, and the step, in hours. Samples count while the sun is up.
    start: float = 8
    end: float = 16
    step: float = 0.5
    flux: Flux = airless_flux

    @property
    def solar_times(self) -> Floats:
        return floats(np.arange(self.start, self.end + self.step / 2, self.step))


RECOVERED = Settings()
ALL_DAY = Settings(start=0.25, end=23.75)
#: Figure 6 as we draw it: the flux that the paper cites for it, from sunrise to sunset.
DAILY = replace(ALL_DAY, flux=alexandria_global)
#: The fair readings of Figure 6. The paper names no hours. It defines its flux as facing the sun,
#: cites one that is on level ground, and uses a third for Table 1.
READINGS = {
    f"{flux_name}, {hours_name}": replace(hours, flux=flux)
    for flux_name, flux in (
        ("Level-ground flux", alexandria_global),
        ("Sun-facing flux", alexandria_normal),
        ("Constant flux", airless_flux),
    )
    for hours_name, hours in (("all day", ALL_DAY), ("8:00–16:00", RECOVERED))
}


def yearly_efficiency(latitude: ArrayLike, psi: ArrayLike) -> Floats:
    """Return the paper's yearly collection efficiency, from 0 to 1. The arguments broadcast.

    ``latitude`` is in degrees north. ``psi`` turns the level axis anticlockwise from south, seen
    from above: 0° is N–S and 90° is E–W. The paper states a focal length of a quarter of the
    width, and a perfect mirror. The other settings are inferred from its Table 1: a trough ten
    widths long, 17 samples from 8:00 to 16:00 solar time while the sun is up, and the flux above
    the atmosphere. That flux peaks in January, the southern summer, so a N–S trough does up to
    0.008 better in the south than at the same latitude in the north.

    >>> print(yearly_efficiency(30, [0, 90]).round(3))
    [0.865 0.814]
    """
    return over_year(latitude, psi, RECOVERED)


def over_year(latitude: ArrayLike, psi: ArrayLike, settings: Settings) -> Floats:
    """Return the yearly efficiency under any settings."""
    latitude, psi = np.broadcast_arrays(
        within("latitude", latitude, -90, 90, "°"), within("psi", psi, -np.inf, np.inf) % 180
    )
    result = np.empty(latitude.shape)
    for place in np.unique(latitude):
        zenith, azimuth, flux = _samples(place, DAYS, sun.declination(DAYS), settings)
        up = flux > 0
        suns, share = (zenith[up], azimuth[up]), flux[up] / flux.sum()
        here = latitude == place
        blocks = np.array_split(psi[here][:, None], 1 + here.sum() // _AXES_AT_ONCE)
        result[here] = np.concatenate([instantaneous(*suns, b, settings) @ share for b in blocks])
    return result


def daily_efficiency(
    latitude: float, declination: ArrayLike, psi: ArrayLike, settings: Settings
) -> Floats:
    """Return efficiencies with a row for each Ψ and a column for each declination.

    A day with no sun is NaN. A declination stands for its day between December and June.
    """
    declination = np.atleast_1d(floats(declination))
    rising = np.roll(DAYS, 11)[:183]
    day = rising[np.abs(sun.declination(rising) - declination[:, None]).argmin(axis=1)]
    zenith, azimuth, flux = _samples(latitude, day, declination, settings)
    efficiency = instantaneous(zenith, azimuth, floats(psi).reshape(-1, 1, 1), settings)
    total = flux.sum(axis=-1)
    return floats((efficiency * flux).sum(axis=-1) / np.where(total > 0, total, np.nan))


def instantaneous(
    zenith: ArrayLike, azimuth: ArrayLike, psi: ArrayLike, settings: Settings = RECOVERED
) -> Floats:
    """Return Equation 11 for a perfect mirror, multiplied out: cos θ − (f/L) sin θ."""
    east, north, _ = np.moveaxis(sun.vector(zenith, azimuth), -1, 0)
    bearing = from_south(psi)
    sin_theta = np.minimum(np.abs(east * sind(bearing) + north * cosd(bearing)), 1)
    unlit = FOCAL_RATIO / settings.length_ratio * sin_theta
    return floats(np.maximum(np.sqrt(1 - sin_theta**2) - unlit, 0))


def on_weather(weather: Weather, psi: ArrayLike) -> Floats:
    """Return Equation 13 for each Ψ with a site's own DNI, from sunrise to sunset."""
    weather.require_year()
    lit = lit_rows(weather)
    zenith, azimuth = (angle[lit] for angle in weather.sun_angles)
    _, energy = sunbeams(weather)
    return floats([instantaneous(zenith, azimuth, x) @ energy for x in floats(psi)]) / energy.sum()


def day_angles(latitude: float, psi: float, solar_time: ArrayLike) -> tracking.Tracking:
    """Return a trough's angles, with a row for each of the ``DECLINATIONS``."""
    suns = sun.angles(latitude, DECLINATIONS[:, None], sun.hour_angle(solar_time))
    return tracking.single_axis(*suns, 0, from_south(psi))


def _samples(
    latitude: float, day: Floats, declination: Floats, settings: Settings
) -> tuple[Floats, Floats, Floats]:
    """Return the zenith, azimuth and flux, with days down and times across."""
    times = settings.solar_times
    zenith, azimuth = sun.angles(latitude, declination[:, None], sun.hour_angle(times))
    return zenith, azimuth, np.where(zenith < 90, settings.flux(day[:, None], times, zenith), 0.0)
