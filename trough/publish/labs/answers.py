"""What each lab's last task should give at a site, by the names that the task uses.

These come from the package, and the labs' solutions from their own code, so each checks the other.
"""

from collections.abc import Callable

import numpy as np

from trough import collectors, optics, orientation, sun, tracking
from trough.arrays import Floats, cosd, floats
from trough.fluids import KELVIN
from trough.publish.labs import given
from trough.receiver import correlations
from trough.weather import Weather, meanday
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import DEFAULT_ANGSTROM


def _sun_angles(weather: Weather) -> dict[str, float]:
    declination = sun.declination(np.arange(1, 366))
    zenith, _ = sun.angles(weather.latitude, declination, 0)
    minutes_ahead = 4 * weather.longitude - 60 * given.utc_offset(weather)
    return {
        "longest_day": meanday.day_length(weather.latitude, declination).max(),
        "lowest_noon": 90 - zenith.max(),
        "noon_clock": float(12 - (minutes_ahead + sun.equation_of_time(307)) / 60) % 24,
    }


def _tracking(weather: Weather) -> dict[str, float]:
    yearly = orientation.mounts(weather).sum()
    return {f"beam_{mount}": yearly[mount] for mount in ("ns", "ew", "polar")}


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
    return {"loss_ns": percent("ns", 1), "loss_ew": percent("ew", 1), "modules_ns": needed}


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
    for mount in ("ns", "ew"):
        cosine = tracking.cosine(tracking.mount(mount, zenith, azimuth, latitude).incidence)
        found[f"beam_{mount}"] = float(MONTH_DAYS @ (dni * cosine).sum(axis=1)) / 1000
    return found


def simple_heat_loss(t_absorber: float, t_air: float, wind: float) -> float:
    """Return the loss in W/m of the fifth lab's receiver, whose glass obeys a quartic."""
    tube = collectors.load("ls2")
    inner, outer = tube.absorber_outer_diameter, tube.glass_outer_diameter
    emittance = correlations.annulus_emittance(
        tube.emittance(t_absorber), tube.glass_emittance, inner, tube.glass_inner_diameter
    )
    annulus = np.pi * inner * correlations.STEFAN_BOLTZMANN * float(emittance)
    sky = np.pi * outer * correlations.STEFAN_BOLTZMANN * tube.glass_emittance
    air = np.pi * outer * 4 * wind**0.58 / outer**0.42
    hot, ambient, cold = KELVIN + floats([t_absorber, t_air, correlations.sky_temperature(t_air)])
    constant = annulus * hot**4 + air * ambient + sky * cold**4
    glass = np.roots([annulus + sky, 0, 0, air, -constant]).real.max()
    return float(annulus * (hot**4 - glass**4))


def _receiver(weather: Weather) -> dict[str, float]:
    tube = collectors.load("ls2")
    _, beam = _on_aperture(weather, "ns")
    air = given.mean_air(weather)
    loss = {t: simple_heat_loss(t, *air) / tube.area_per_length for t in (150, 350)}
    found = {"threshold": loss[350] / tube.optical_efficiency}
    for t, lost in loss.items():
        found[f"heat_{t}"] = weather.yearly(np.maximum(tube.optical_efficiency * beam - lost, 0))
    return found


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
