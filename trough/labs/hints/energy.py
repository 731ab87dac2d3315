"""The usual mistakes in Labs 4, 5 and 7: each as a wrong version, with what to say of it."""

from typing import Any

import numpy as np

from trough import collectors, sun
from trough.arrays import cosd, sind
from trough.fluids import KELVIN
from trough.labs import answers, given
from trough.labs.hints.geometry import Mistakes
from trough.receiver.correlations import radiation_conductance
from trough.weather import Weather, meanday

_KELVIN = "The temperatures are in °C: add 273.15 before you take the fourth power."
_POLAR_NIGHT = "Polar night gives 0/0: keep the divisor above zero with np.maximum."


def _overhead(latitude: Any, declination: Any, in_sine: Any, alone: Any) -> Any:
    """Return the day's integral, with ωs in degrees put through each of these two functions."""
    sunset = sun.sunset_hour_angle(latitude, declination)
    swing, level = cosd(latitude) * cosd(declination), sind(latitude) * sind(declination)
    return 24 / np.pi * (swing * np.sin(in_sine(sunset)) + level * alone(sunset))


def _shares(*angles: Any, sine: Any = sind, cosine: Any = cosd, sign: int = -1) -> Any:
    season, r_d = sine(sun.sunset_hour_angle(*angles[:2]) - 60), meanday.diffuse_share(*angles)
    c, d = 0.409 + 0.5016 * season, 0.6609 + sign * 0.4767 * season
    return np.array([r_d, (c + d * cosine(angles[2])) * r_d])


def _shares_at_night(latitude: Any, declination: Any, hour_angle: Any) -> Any:
    height = cosd(sun.angles(latitude, declination, hour_angle)[0])
    r_d = height / np.maximum(meanday.overhead_hours(latitude, declination), 1e-9)
    c, d = meanday.peak_coefficients(sun.sunset_hour_angle(latitude, declination))
    return r_d, (c + d * cosd(hour_angle)) * r_d


def _level_beam(latitude: Any, day: Any, sunshine: Any, hour_angle: Any, b: Any = 0.5) -> Any:
    zenith, _ = sun.angles(latitude, sun.declination(day), hour_angle)
    return answers.hourly_dni(latitude, day, sunshine, hour_angle, b) * cosd(zenith)


def _radiation(hot: Any, cold: Any, diameter: float, emittance: Any) -> Any:
    return radiation_conductance(hot, cold, diameter, emittance) * (hot - cold)


def _out_of_glass(
    t_glass: Any, t_air: Any, wind: Any, *, colder: float, zero: float = KELVIN
) -> Any:
    """Return the loss to a sky that is ``colder`` than the air, with 0 °C at ``zero``."""
    tube = collectors.load("ls2-test")
    to_air = answers.out_of_glass(t_glass, t_air, wind) - answers.out_of_glass(t_glass, t_air, 0.0)
    glass, sky = t_glass + zero - KELVIN, t_air - colder + zero - KELVIN
    return to_air + _radiation(glass, sky, tube.glass_outer_diameter, tube.glass_emittance)


def _bisected(hot: Any, air: Any, wind: Any, *, colder: float, sign: int) -> Any:
    """Bisect from ``colder`` below the air. A negative ``sign`` moves the wrong bound."""
    emittance, low, high = collectors.load("ls2-test").emittance(hot), air - colder, hot
    for _ in range(15):
        glass = (low + high) / 2
        flow = answers.into_glass(hot, glass, emittance)
        up = sign * (flow - answers.out_of_glass(glass, air, wind)) > 0
        low, high = np.where(up, glass, low), np.where(up, high, glass)
    return glass, flow


def _outlet(dni: Any, t_in: Any, flow: Any, heat: Any, *, forgotten: str) -> Any:
    tube = collectors.load("ls2-test")
    sizes = {"length": tube.length, "optics": tube.optical_efficiency, forgotten: 1}
    lost = answers.balance(t_in, 25, 3)[1] * sizes["length"]
    return t_in + (dni * tube.aperture_area * sizes["optics"] - lost) / (flow * heat)


def _never_stopping(t_absorber: float) -> Mistakes:
    def wrong(weather: Weather, _: Any) -> float:
        tube, (_, beam) = collectors.load("ls2-test"), answers.on_aperture(weather, "ns")
        lost = answers.balance(t_absorber, *given.mean_air(weather))[1] / tube.area_per_length
        return weather.yearly(
            (tube.optical_efficiency * beam - lost) * (weather.sun_angles[0] < 90)
        )

    return ((wrong, "A row in which the pump stops counts as zero, not as a loss."),)


def _threshold_times(size: str, hint: str) -> Mistakes:
    return ((lambda _, key: key["threshold"] * getattr(collectors.load("ls2-test"), size), hint),)


# fmt: off
OF_FUNCTIONS: dict[str, Mistakes] = {
    "overhead_hours": (
        (lambda *a: _overhead(a[0], a[1], np.radians, np.asarray),
         "The ωs that stands alone is in degrees. It comes from an integral, so it needs radians."),
        (lambda *a: _overhead(a[0], a[1], np.asarray, np.asarray),
         "sunset_hour_angle gives degrees, and ωs needs radians: in the sine, and standing alone."),
        (lambda *a: _overhead(a[0], a[1], np.asarray, np.radians),
         "The ωs in the sine is in degrees: convert it to radians."),
    ),
    "clearness": (
        (lambda sunshine, length, a, b: a + b * sunshine / length, _POLAR_NIGHT),
        (lambda sunshine, _, a, b: a + b * sunshine / 24, "Divide by the day's length, not by 24."),
        (lambda sunshine, length, *_: meanday.clearness_index(sunshine, length, 0.25, 0.5),
         "Use the arguments a and b, not fixed numbers."),
    ),
    "diffuse_fraction": (
        (lambda k, sunset: meanday.diffuse_fraction(k, 162.8 - sunset),
         "The cubics for short days and long days are swapped."),
        (lambda k, _: meanday.diffuse_fraction(k, 0),
         "This is always the cubic for short days. The sunset angle is in degrees."),
        (lambda k, _: meanday.diffuse_fraction(k, 180), "This is always the cubic for long days."),
    ),
    "shares": (
        (lambda *a: _shares(*a, sign=1), "The second term of d has the wrong sign."),
        (lambda *a: _shares(*a, sine=np.sin), "ωs − 60 is in degrees, and np.sin takes radians."),
        (lambda *a: _shares(*a, cosine=np.cos), "ω is in degrees, and np.cos takes radians."),
        (_shares_at_night, "After sunset cos θz is negative: hold it at zero with np.maximum."),
        (lambda *a: _shares(*a) + 0 / meanday.overhead_hours(*a[:2]), _POLAR_NIGHT),
    ),
    "daily_global": (
        (lambda latitude, day, sunshine, b: answers.daily_global(latitude, day, sunshine, 0.5),
         "Pass b on to clearness."),
        (lambda latitude, day, sunshine, b: answers.daily_global(latitude, day, sunshine, 2 * b),
         "Your day is half as long as it should be: it lasts 2 ωs / 15 hours."),
    ),
    "hourly_dni": (
        (_level_beam, "This is the beam on the level: divide by cos θz."),
        (lambda lat, day, s, w, b: _level_beam(lat, day, s, w, b)
         * cosd(sun.angles(lat, sun.declination(day), w)[0]),
         "You multiply by cos θz, and should divide by it."),
        (lambda lat, day, s, w, b: answers.hourly_dni(lat, day, s, w), "Pass b on."),
        (lambda *a: answers.hourly_dni(*a) / 1000, "This is in kW/m², and should be in W/m²."),
    ),
    "into_glass": (
        (lambda hot, glass, e: answers.into_glass(hot - KELVIN, glass - KELVIN, e), _KELVIN),
        (lambda *a: abs(answers.into_glass(*a)), "Keep the sign: hotter glass gives heat back."),
        (lambda hot, glass, e: _radiation(hot, glass, 0.07, e),
         "The glass's term is missing from below the line."),
    ),
    "out_of_glass": (
        (lambda *a: _out_of_glass(*a, colder=-8), "The sky is colder than the air, not warmer."),
        (lambda *a: _out_of_glass(*a, colder=0), "The glass radiates to the sky, not the air."),
        (lambda *a: _out_of_glass(*a, colder=8, zero=0), _KELVIN),
    ),
    "balance": (
        (lambda *a: _bisected(*a, colder=8, sign=-1),
         "You move the wrong bound: if more comes in than goes out, the glass must be hotter."),
        (lambda *a: _bisected(*a, colder=0, sign=1),
         "The glass can be colder than the air: start the lower bound from the sky."),
        (lambda hot, air, wind: answers.balance(hot, air, 0), "Pass the wind on to out_of_glass."),
    ),
    "outlet": (
        (lambda *a: _outlet(*a, forgotten="length"),
         "balance gives the loss for each metre: multiply it by the module's length."),
        (lambda *a: _outlet(*a, forgotten="optics"), "The optical efficiency is missing."),
    ),
    "first_guess": (
        (lambda share, kw, kwh: share * kw * 365 / kwh, "A year has 8,760 hours, not 365."),
        (lambda share, kw, kwh: share * kw / kwh, "The demand is a power: multiply by the hours."),
        (lambda _, kw, kwh: kw * 8760 / kwh, "This meets the whole demand: multiply by the share."),
    ),
    "share_without_store": (
        (lambda supply, demand: np.mean(supply) / demand,
         "This counts heat beyond the demand, which is dumped."),
        (lambda supply, demand: np.minimum(np.mean(supply) / demand, 1),
         "Cut each hour's heat to the demand before you add the hours up."),
    ),
    "one_hour": (
        (lambda level, supply, demand, _: answers.one_hour(level, supply, demand, np.inf),
         "The store can hold no more than its capacity."),
        (lambda level, supply, demand, capacity: answers.one_hour(
            np.minimum(level + supply, capacity), 0, demand, capacity),
         "The field serves the demand first. Only what is left has to fit in the store."),
        (lambda level, supply, demand, capacity: (
            np.clip(level + supply - demand, 0, capacity), np.minimum(supply, demand)),
         "What the store gives counts as delivered too."),
    ),
    "solar_share": (
        (lambda heat, demand, area, _: answers.solar_share(heat, demand, area, 0),
         "The store never helps: carry its level from each hour to the next."),
        (lambda heat, demand, *sizes: answers.solar_share(heat, demand, *sizes) * len(heat),
         "Divide by the demand of all the hours, not of one."),
    ),
    "heat_cost": (
        (lambda *a: answers.heat_cost(*a) / given.PRICES["charge_rate"],
         "This charges the whole plant to one year: multiply by the charge rate."),
        (lambda area, _, delivered: answers.heat_cost(area, 0, delivered), "The store is missing."),
    ),
}

AT_SITE: dict[tuple[str, str], Mistakes] = {
    ("5-receiver", "threshold"): (
        *_threshold_times("optical_efficiency", "Only a part of the beam is absorbed."),
        *_threshold_times("area_per_length", "This is for a metre of tube, not a m² of aperture."),
    ),
    ("5-receiver", "heat_150"): _never_stopping(150),
    ("5-receiver", "heat_350"): _never_stopping(350),
    ("7-sizing", "best_loops"): (
        (lambda *_: 1, "One loop's heat is cheap, but it does not reach the wanted share."),
    ),
}
# fmt: on
