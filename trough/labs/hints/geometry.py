"""The usual mistakes in Labs 1, 2, 3 and 6: each as a wrong version, with what to say of it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from trough import collectors, optics, sun, tracking
from trough.arrays import atan2d, cosd, sind, tand
from trough.labs import answers, given
from trough.weather import Weather, meanday

Mistakes = tuple[tuple[Callable[..., Any], str], ...]

_SOUTH = "Keep the latitude's sign: it is negative south of the equator."
_ARCTAN2 = "np.arctan cannot tell opposite directions apart: use np.arctan2."
_HOURS = "Each row must be weighted by its own hours."


def _zenith(*angles: Any) -> Any:
    return sun.angles(*angles)[0]


def _azimuth(*angles: Any) -> Any:
    return sun.angles(*angles)[1]


def _along(zenith: Any, azimuth: Any, tilt: Any, axis: Any) -> Any:
    """Return the incidence, with a sign."""
    along = sun.vector(zenith, azimuth) * sun.vector(90 + tilt, axis)
    return np.degrees(np.arcsin(along.sum(axis=-1)))


def _rotation(*angles: Any) -> Any:
    return tracking.single_axis(*angles).rotation


def _mean_loss(weight: Any, incidence: Any, distance: Any, length: Any) -> Any:
    return 100 * np.average(1 - optics.end_loss_factor(incidence, distance, length), weights=weight)


def _incidences(latitude: Any, declination: Any, hour_angle: Any) -> Any:
    east, north, _ = sun.vector(*sun.angles(latitude, declination, hour_angle)).T
    return np.degrees(np.arcsin(np.abs([east, north])))


def _gap(latitude: Any, sign: int = 1) -> Any:
    hour_angle = np.arange(1, 90)
    return _rotation(*sun.angles(latitude, 0, hour_angle)) - sign * hour_angle


def _beam(weather: Weather, tilt: float, axis: float) -> float:
    angle = tracking.single_axis(*weather.sun_angles, tilt, axis).incidence
    return weather.yearly(weather.data["dni"] * tracking.cosine(angle))


def _loss_by_focal_length(mount: str) -> Mistakes:
    def wrong(weather: Weather, _: Any) -> float:
        return answers.end_loss(weather, mount, 1, collectors.load("ls2-test").focal_length)

    return ((wrong, "This uses the focal length: use mean_path for the distance."),)


# fmt: off
OF_FUNCTIONS: dict[str, Mistakes] = {
    "declination": (
        (lambda n: 23.45 * sind(360 * n / 365), "The 284 is missing."),
        (lambda n: 23.45 * sind(360 * 284 + n / 365), "Put brackets round 284 + n."),
    ),
    "zenith": (
        (lambda lat, dec, w: _zenith(lat, -dec, w), "The term sin φ sin δ has the wrong sign."),
        (lambda lat, dec, w: _zenith(abs(lat), dec, w), _SOUTH),
        (lambda *a: np.minimum(_zenith(*a), 90), "At night the angle is above 90°: do not cut it."),
    ),
    "azimuth": (
        (lambda *a: (90 - _azimuth(*a)) % 360, "You must swap the arguments of arctan2."),
        (lambda *a: (_azimuth(*a) + 180) % 360 - 180, "Bring a negative angle in with % 360."),
        (lambda *a: -_azimuth(*a) % 360, "The east part has lost its minus sign."),
        (lambda *a: (180 - _azimuth(*a)) % 360, "The north part has the wrong sign."),
        (lambda *a: (_azimuth(*a) + 180) % 360, "This runs from south: measure it from north."),
    ),
    "day_length": (
        (lambda *a: 24 - meanday.day_length(*a), "This is the night: a minus sign is missing."),
        (lambda lat, dec: np.degrees(np.arccos(-tand(lat) * tand(dec))) / 7.5,
         "Where the sun does not set or rise, the cosine is beyond ±1: hold it with np.clip."),
        (lambda *a: meanday.day_length(*a) / 2, "This is only noon to sunset: add the morning."),
        (lambda *a: meanday.day_length(*a) * 15, "This is in degrees: an hour is 15° of turn."),
        (lambda lat, dec: meanday.day_length(abs(lat), dec), _SOUTH),
    ),
    "solar_time": (
        (lambda t, east, zone, e: (t - east / 15 + zone + e / 60) % 24,
         "The longitude's term has the wrong sign: further east, the sun is ahead."),
        (lambda t, east, zone, e: (t + east / 15 - zone - e / 60) % 24,
         "E has the wrong sign: it is the sun's lead, so add it."),
        (lambda t, east, zone, e: (t + east / 15 - zone + e) % 24, "E is in minutes, not hours."),
        (lambda t, east, zone, e: t + east / 15 - zone + e / 60, "Wrap at midnight with % 24."),
    ),
    "direction": (
        (lambda z, a: sun.vector(z, 90 - a).T, "East and north are swapped: east takes the sine."),
        (lambda z, a: sun.vector(90 - z, a).T, "The angle is from the vertical, not the ground."),
        (lambda z, a: (sind(a), cosd(a), cosd(z)), "Multiply both level parts by sin θz."),
    ),
    "incidence": (
        (lambda z, a, tilt, axis: abs(_along(z, a, -tilt, axis)),
         "The tilt lowers the end that the axis points to, so its zenith angle is above 90°."),
        (_along, "The angle is never negative: take the size of the dot product."),
        (lambda z, a, tilt, _: abs(_along(z, a, tilt, 180)), "Use axis_azimuth, not a fixed 180."),
    ),
    "rotation": (
        (lambda *a: (_rotation(*a) + 90) % 180 - 90, _ARCTAN2),
        (lambda *a: atan2d(cosd(_rotation(*a)), sind(_rotation(*a))),
         "You must swap the arguments of arctan2: the part along v comes first."),
        (lambda z, a, _, axis: _rotation(z, a, 0, axis), "On a tilted axis, u is not vertical."),
    ),
    "energy": (
        (lambda dni, angle, _: np.sum(dni * cosd(angle)) / 1000, _HOURS),
        (lambda dni, _, hours: np.sum(dni * hours) / 1000, "The cosine is missing."),
        (lambda dni, angle, hours: dni * cosd(angle) * hours / 1000, "Add the rows up."),
    ),
    "lit_share": (
        (lambda angle, r, length: 1 - r * tand(angle) / length,
         "No more than all of the light can miss: hold the share at zero with np.maximum."),
        (lambda angle, r, length: 1 - r * sind(angle) / length, "Use the tangent, not the sine."),
    ),
    "path": (
        (lambda x, f: f + x**2 * f / 4, "All of 4f is below the line: put it in brackets."),
        (lambda x, f: f - x**2 / (4 * f), "This is only the height to climb, f − y."),
    ),
    "mean_path": (
        (lambda f, w: f + w**2 / (12 * f), "Your limits are ±W, and should be ±W/2."),
        (lambda f, w: f + w**2 / (16 * f), "This is the distance from the rim, not the mean."),
        (lambda f, w: w * f + w**3 / (48 * f), "This is the integral: divide it by the width."),
    ),
    "yearly_loss": (
        (lambda dni, angle, hours, *sizes: _mean_loss(dni * hours, angle, *sizes),
         "The cosine is missing from the weights."),
        (lambda dni, angle, _, *sizes: _mean_loss(dni * cosd(angle), angle, *sizes), _HOURS),
        (lambda dni, angle, hours, *size: 100 - _mean_loss(dni * cosd(angle) * hours, angle, *size),
         "This is what is kept: return what is lost."),
    ),
    "incidences": (
        (lambda *a: np.degrees(np.arccos(cosd(_incidences(*a)) ** 2)),
         "The equations give cos² θ: take the square root."),
    ),
    "largest_gap": (
        (lambda latitude: abs(_gap(latitude, -1)).max(),
         "This is the sum of the rotations: both turn west after noon, so subtract them."),
    ),
}

AT_SITE: dict[tuple[str, str], Mistakes] = {
    ("1-sun-angles", "longest_day"): (
        (lambda weather, _: meanday.day_length(weather.latitude, 23.45),
         "This is the day in June, which is winter in the south: search the whole year."),
    ),
    ("1-sun-angles", "lowest_noon"): (
        (lambda _, key: 90 - key["lowest_noon"], "This is a zenith angle: take it from 90°."),
        (lambda weather, _: 90 - abs(weather.latitude + 23.45),
         "This is December's noon, which is summer in the south: search the whole year."),
        (lambda weather, _: 90 - max(abs(weather.latitude) - 23.45, 0),
         "This is the highest noon sun: the lowest has the largest zenith angle."),
    ),
    ("1-sun-angles", "noon_clock"): (
        (lambda _, key: (24 - key["noon_clock"]) % 24,
         "This is the solar time when the clock reads 12:00. You need the reverse: the clock's "
         "time when the solar time is 12:00."),
        (lambda weather, _: (12 - weather.longitude / 15 + given.utc_offset(weather)) % 24,
         "The equation of time is missing."),
    ),
    ("2-tracking", "beam_ew"): (
        (lambda _, key: key["beam_ns"], "This is a N–S axis: an E–W one points to azimuth 90."),
    ),
    ("2-tracking", "beam_polar"): (
        (lambda _, key: key["beam_ns"], "This axis is level: tilt it by the size of the latitude."),
        (lambda weather, _: _beam(weather, abs(weather.latitude), 180 * (weather.latitude < 0)),
         "The low end points to the pole: point it towards the equator."),
    ),
    ("3-end-loss", "loss_ns"): _loss_by_focal_length("ns"),
    ("3-end-loss", "loss_ew"): (
        *_loss_by_focal_length("ew"),
        (lambda _, key: key["loss_ns"], "This is the N–S loss: use the mount's own angles."),
    ),
    ("3-end-loss", "modules_ns"): (
        (lambda _, key: key["modules_ns"] - 1, "That many still lose 2% or more."),
    ),
}
# fmt: on
