"""What each lab should give at a site: its last task, and the numbers for its design question.

These come from the package, and the labs' solutions from their own code, so each checks the other.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from trough import collectors, optics, orientation, sun, tracking
from trough.arrays import Floats, cosd, floats
from trough.fluids import KELVIN
from trough.labs import given
from trough.receiver import correlations
from trough.weather import Weather, meanday
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import DEFAULT_ANGSTROM


def _sun_angles(weather: Weather) -> dict[str, float]:
    declination = sun.declination(np.arange(1, 366))
    zenith, _ = sun.angles(weather.latitude, declination, 0)
    minutes_ahead = 4 * weather.longitude - 60 * given.utc_offset(weather)
    noon_clock = float(12 - (minutes_ahead + sun.equation_of_time(307)) / 60) % 24
    return {
        "longest_day": meanday.day_length(weather.latitude, declination).max(),
        "lowest_noon": 90 - zenith.max(),
        "noon_clock": noon_clock,
        "timer_error": 15 * abs(noon_clock - 12),
    }


def _tracking(weather: Weather) -> dict[str, float]:
    monthly = orientation.mounts(weather)
    found = {f"beam_{mount}": monthly[mount].sum() for mount in ("ns", "ew", "polar")}
    for mount in ("ns", "ew"):
        found[f"worst_month_{mount}"] = monthly[mount].min()
        found[f"best_three_{mount}"] = monthly[mount].nlargest(3).sum()
    return found


def _on_aperture(weather: Weather, mount: str) -> tuple[Floats, Floats]:
    """Return each row's incidence, and its beam on the aperture in W/m²."""
    incidence = tracking.mount(mount, *weather.sun_angles, weather.latitude).incidence
    return incidence, floats(weather.data["dni"]) * tracking.cosine(incidence)


def _end_loss(weather: Weather) -> dict[str, float]:
    module = collectors.load("ls2-test")
    sunlight = {mount: _on_aperture(weather, mount) for mount in ("ns", "ew")}

    def percent(mount: str, modules: int) -> float:
        incidence, beam = sunlight[mount]
        lit = optics.end_loss_factor(incidence, module.focal_distance, modules * module.length)
        return 100 * weather.yearly(beam * (1 - lit)) / max(weather.yearly(beam), 1e-9)

    needed = 1
    while percent("ns", needed) >= 2:
        needed += 1
    found = {"loss_ns": percent("ns", 1), "loss_ew": percent("ew", 1), "modules_ns": needed}
    for mount, modules in (("ns", 2), ("ew", 6)):
        beam = weather.yearly(sunlight[mount][1])
        found[f"roof_{mount}"] = beam * (1 - percent(mount, modules) / 100)
    return found


def _sunshine_hours(weather: Weather) -> dict[str, float]:
    latitude, day = weather.latitude, given.MEAN_DAYS[:, None]
    declination, hour_angle = sun.declination(day), sun.hour_angle(np.arange(24) + 0.5)
    sunset = sun.sunset_hour_angle(latitude, declination)
    sunshine = given.sunshine_hours(weather)[:, None]
    length = meanday.day_length(latitude, declination)
    clearness = meanday.clearness_index(sunshine, length, *DEFAULT_ANGSTROM)
    daily = clearness * meanday.extraterrestrial(latitude, declination, day)

    hourly = 1000 * daily * meanday.diffuse_share(latitude, declination, hour_angle)
    c, d = meanday.peak_coefficients(sunset)
    diffuse = hourly * meanday.diffuse_fraction(clearness, sunset)
    zenith, azimuth = sun.angles(latitude, declination, hour_angle)
    dni = meanday.beam_normal(hourly * (c + d * cosd(hour_angle)), diffuse, zenith)
    found = {"yearly_global": float(MONTH_DAYS @ daily.ravel())}
    for mount in tracking.MOUNTS:
        cosine = tracking.cosine(tracking.mount(mount, zenith, azimuth, latitude).incidence)
        found[f"beam_{mount}"] = float(MONTH_DAYS @ (dni * cosine).sum(axis=1)) / 1000
    return found


def into_glass(t_absorber: Floats, t_glass: Floats, emittance: Floats) -> Floats:
    """Return the radiation in W/m across the vacuum of the fifth lab's receiver."""
    tube = collectors.load("ls2-test")
    inner, outer = tube.absorber_outer_diameter, tube.glass_inner_diameter
    both = correlations.annulus_emittance(emittance, tube.glass_emittance, inner, outer)
    conductance = correlations.radiation_conductance(t_absorber, t_glass, inner, both)
    return conductance * (t_absorber - t_glass)


def out_of_glass(t_glass: Floats, t_air: Floats, wind: Floats) -> Floats:
    """Return what its glass loses in W/m, with the lab's simple fit for the wind."""
    tube = collectors.load("ls2-test")
    diameter, t_sky = tube.glass_outer_diameter, correlations.sky_temperature(t_air)
    to_sky = correlations.radiation_conductance(t_glass, t_sky, diameter, tube.glass_emittance)
    to_air = np.pi * diameter * 4 * wind**0.58 / diameter**0.42
    return floats(to_air * (t_glass - t_air) + to_sky * (t_glass - t_sky))


def balance(t_absorber: ArrayLike, t_air: ArrayLike, wind: ArrayLike) -> tuple[Floats, Floats]:
    """Return its glass temperature and its loss, by the secant method where the lab bisects."""
    from scipy.optimize import newton

    hot, air, speed = np.broadcast_arrays(floats(t_absorber), floats(t_air), floats(wind))
    emittance = collectors.load("ls2-test").emittance(hot)
    glass = newton(lambda t: into_glass(hot, t, emittance) - out_of_glass(t, air, speed), air + 50)
    return floats(glass), into_glass(hot, glass, emittance)


def _receiver(weather: Weather) -> dict[str, float]:
    tube = collectors.load("ls2-test")
    _, beam = _on_aperture(weather, "ns")
    t_air, wind = given.mean_air(weather)
    temperatures, absorbed = range(150, 551, 10), tube.optical_efficiency * beam
    losses = balance(temperatures, t_air, wind)[1] / tube.area_per_length
    loss = dict(zip(temperatures, losses, strict=True))
    heat = {t: weather.yearly(np.maximum(absorbed - loss[t], 0)) for t in temperatures}
    work = {t: 0.6 * (t - t_air) / (t + KELVIN) * heat[t] for t in temperatures}
    return {
        "heat_150": heat[150],
        "heat_350": heat[350],
        "threshold": loss[350] / tube.optical_efficiency,
        "best_temperature": max(work, key=work.__getitem__),
        "most_work": max(work.values()),
    }


def _audit(weather: Weather) -> dict[str, float]:
    hour_angle = np.arange(1.0, 90)
    zenith, azimuth = sun.angles(weather.latitude, 0, hour_angle)
    level = tracking.mount("ns", zenith, azimuth, weather.latitude).rotation
    return {"largest_gap": float(np.nanmax(np.abs(level - hour_angle)))}


#: The labs in order, by the names of their notebooks and of their nbgrader assignments.
LABS: dict[str, Callable[[Weather], dict[str, float]]] = {
    "1-sun-angles": _sun_angles,
    "2-tracking": _tracking,
    "3-end-loss": _end_loss,
    "4-sunshine-hours": _sunshine_hours,
    "5-receiver": _receiver,
    "6-audit": _audit,
}
