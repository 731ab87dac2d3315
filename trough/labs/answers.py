"""What each lab should give at a site: its last task, and the numbers for its design question.

These come from the package, and the labs' solutions from their own code, so each checks the other.
"""

from collections.abc import Callable
from itertools import count
from typing import Any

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
        "timer_error_minutes": 60 * abs(noon_clock - 12),
        "timer_error": 15 * abs(noon_clock - 12),  # degrees
    }


def _tracking(weather: Weather) -> dict[str, float]:
    monthly = orientation.mounts(weather)
    found = {f"beam_{mount}": monthly[mount].sum() for mount in ("ns", "ew", "polar")}
    for mount in ("ns", "ew"):
        found[f"worst_month_{mount}"] = monthly[mount].min()
        found[f"best_three_{mount}"] = monthly[mount].nlargest(3).sum()
    return found


def on_aperture(weather: Weather, mount: str) -> tuple[Floats, Floats]:
    """Return each row's incidence, and its beam on the aperture in W/m²."""
    incidence = tracking.mount(mount, *weather.sun_angles, weather.latitude).incidence
    return incidence, floats(weather.data["dni"]) * tracking.cosine(incidence)


def end_loss(weather: Weather, mount: str, modules: int, distance: float | None = None) -> float:
    """Return the yearly end loss of a row of LS-2 modules, in per cent."""
    module, (incidence, beam) = collectors.load("ls2-test"), on_aperture(weather, mount)
    distance = distance or module.focal_distance
    lit = optics.end_loss_factor(incidence, distance, modules * module.length)
    return 100 * weather.yearly(beam * (1 - lit)) / max(weather.yearly(beam), 1e-9)


def _end_loss(weather: Weather) -> dict[str, float]:
    found = {f"loss_{mount}": end_loss(weather, mount, 1) for mount in ("ns", "ew")}
    # The loss falls no faster than one over the length, so fewer modules than this cannot do.
    counts = count(max(int(found["loss_ns"] / 2), 1))
    found["modules_ns"] = next(n for n in counts if end_loss(weather, "ns", n) < 2)
    for mount, modules in (("ns", 2), ("ew", 6)):
        beam = weather.yearly(on_aperture(weather, mount)[1])
        found[f"roof_{mount}"] = beam * (1 - end_loss(weather, mount, modules) / 100)
    return found


def _clearness(latitude: ArrayLike, day: ArrayLike, sunshine: ArrayLike, b: ArrayLike) -> Floats:
    length = meanday.day_length(latitude, sun.declination(day))
    return meanday.clearness_index(sunshine, length, DEFAULT_ANGSTROM[0], b)


def daily_global(
    latitude: ArrayLike, day: ArrayLike, sunshine: ArrayLike, b: ArrayLike = DEFAULT_ANGSTROM[1]
) -> Floats:
    """Return a mean day's global radiation in kWh/m², from its hours of sunshine."""
    above = meanday.extraterrestrial(latitude, sun.declination(day), day)
    return _clearness(latitude, day, sunshine, b) * above


def hourly_dni(
    latitude: ArrayLike,
    day: ArrayLike,
    sunshine: ArrayLike,
    hour_angle: ArrayLike,
    b: ArrayLike = DEFAULT_ANGSTROM[1],
) -> Floats:
    """Return a mean day's DNI in W/m² at an hour angle, by Alamen's chain."""
    declination, daily = sun.declination(day), daily_global(latitude, day, sunshine, b)
    sunset = sun.sunset_hour_angle(latitude, declination)
    hourly = 1000 * daily * meanday.diffuse_share(latitude, declination, hour_angle)
    c, d = meanday.peak_coefficients(sunset)
    diffuse = hourly * meanday.diffuse_fraction(_clearness(latitude, day, sunshine, b), sunset)
    zenith, _ = sun.angles(latitude, declination, hour_angle)
    return meanday.beam_normal(hourly * (c + d * cosd(hour_angle)), diffuse, zenith)


def beam_error(weather: Weather) -> float:
    """Return the error in per cent of the N–S beam that the mean days give."""
    estimate = given.estimate(weather, hourly_dni)["ns"].sum()
    return float(100 * (estimate / weather.yearly(on_aperture(weather, "ns")[1]) - 1))


def _sunshine_hours(weather: Weather) -> dict[str, float]:
    daily = daily_global(weather.latitude, given.MEAN_DAYS, given.sunshine_hours(weather))
    beam = given.estimate(weather, hourly_dni).sum()
    found = {"yearly_global": float(MONTH_DAYS @ daily)} | dict(beam.add_prefix("beam_"))
    return found | {"focused_ew_daily": beam["ew_daily"] * given.in_focus(weather)["ew_daily"]}


def into_glass(t_absorber: Floats, t_glass: Floats, emittance: Floats) -> Floats:
    """Return the radiation in W/m across the vacuum of the fifth lab's receiver."""
    tube = collectors.load("ls2-test")
    inner, outer = tube.absorber_outer_diameter, tube.glass_inner_diameter
    both = correlations.annulus_emittance(emittance, tube.glass_emittance, inner, outer)
    conductance = correlations.radiation_conductance(t_absorber, t_glass, inner, both)
    return conductance * (t_absorber - t_glass)


def out_of_glass(t_glass: Floats, t_air: Floats, wind: Floats | float) -> Floats:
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
    _, beam = on_aperture(weather, "ns")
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


def one_hour(level: Any, supply: Any, demand: Any, capacity: Any) -> tuple[Floats, Floats]:
    """Return a store's level after an hour, and the heat delivered in it, in kWh."""
    change = np.clip(level + supply - demand, 0, capacity) - level
    return level + change, np.minimum(supply - change, demand)


def solar_share(heat: Floats, demand: float, area: Any, capacity: Any) -> Floats:
    """Return the share of a steady demand that a field and its store meet, hour by hour."""
    level = total = floats(0)
    for each in heat:
        level, delivered = one_hour(level, area * each, demand, capacity)
        total = total + delivered
    return total / (demand * len(heat))


def heat_cost(area: Any, capacity: Any, delivered: Any) -> Floats:
    """Return the cost of a kWh at the seventh lab's prices."""
    built = given.PRICES["field"] * area + given.PRICES["storage"] * capacity
    return floats(given.PRICES["charge_rate"] * built / delivered)


def _sizing(weather: Weather) -> dict[str, float]:
    plant, demand = given.plant(), given.DEMAND_KW
    area, capacity = given.LOOPS * plant.aperture_area, given.STORE_HOURS * demand
    shares = solar_share(given.field_heat(weather), demand, area, capacity)
    costs = heat_cost(area, capacity, np.maximum(shares, 1e-9) * demand * 8760)
    wanted = given.wanted_share(shares)
    row, column = np.unravel_index(np.where(shares >= wanted, costs, np.inf).argmin(), costs.shape)
    return {
        "wanted_share": wanted,
        "best_loops": given.LOOPS[row, 0],
        "best_hours": given.STORE_HOURS[column],
        "best_share": shares[row, column],
        "best_cost": costs[row, column],
        "least_cost": costs.min(),
        "most_saved": ((given.BOILER_COST - costs) * shares).max() * demand * 8760,
    }


#: The labs in order, by the names of their notebooks and of their nbgrader assignments.
LABS: dict[str, Callable[[Weather], dict[str, float]]] = {
    "1-sun-angles": _sun_angles,
    "2-tracking": _tracking,
    "3-end-loss": _end_loss,
    "4-sunshine-hours": _sunshine_hours,
    "5-receiver": _receiver,
    "6-audit": _audit,
    "7-sizing": _sizing,
}
