"""Sunshine that cannot belong to the position or the clock, and the likely cause.

A cure is offered only once the sunshine has been tested against it. The thresholds are ours.
"""

from functools import partial

import numpy as np

from trough.weather.quality import timing
from trough.weather.quality.sky import MINUTES_A_DEGREE, Sky
from trough.weather.quality.timing import Setting, Shift

_PLAIN_SHIFT = 85  # minutes: more than daylight saving time or a wrong stamp can explain
_PLAIN_SHARE = 0.1  # of the light, which is impossible
_ODD_SHARE = 0.02  # which counts only if a simple slip explains it
_PLAIN_DEGREES = 5
_FITS = 20  # minutes that may be left once a zone is put right


def find(sky: Sky, setting: Setting) -> str | None:
    """Return the contradiction and its likely cause in words, or None."""
    latitude, longitude = setting.latitude, setting.longitude
    share = sky.impossible(latitude, longitude)
    if share < _ODD_SHARE and sky.errors(latitude, longitude) < timing.CLOSED:
        return None
    shift = timing.find_shift(sky, latitude, longitude, sure=share > _ODD_SHARE)
    minutes = shift.minutes if shift else 0.0
    fitting = _fitting_latitude(sky, latitude, longitude + minutes / MINUTES_A_DEGREE)
    signs = []
    if share > _ODD_SHARE:
        signs.append(f"{share:.0%} of it comes at night, or is more than the sun can give")
    # Over a few weeks, cloudy mornings alone can make the days lean.
    if shift and abs(minutes) >= _PLAIN_SHIFT and (sky.whole or signs or sky.days > 45):
        signs.append(shift.evidence)
    elif fitting is not None:
        signs.append(f"GHI = DNI cos z + DHI closes near latitude {fitting:g}")
    elif not sky.whole and sky.seasons_reversed(latitude):
        signs.append("its seasons belong to the other hemisphere")
    if not signs:
        return None
    cures = _cures(sky, setting, shift, share)
    if len(signs) == 1 and _ODD_SHARE < share < _PLAIN_SHARE and not cures:
        return None
    cause = (
        f"Most likely {'. Or else '.join(cures)}"
        if cures
        else "Check --latitude and --longitude (south and west are negative), --zone, "
        "--date-order and --units, and that no column is for a tilted plane"
    )
    return (
        f"the sunshine contradicts the position ({latitude:g}, {longitude:g}) or the clock: "
        f"{', and '.join(signs)}. {cause}"
    )


def _fitting_latitude(sky: Sky, latitude: float, longitude: float) -> float | None:
    """Return another latitude at which the three irradiances close far better, if there is one."""
    error = sky.errors(latitude, longitude)
    if not error > max(timing.CLOSED, 0.04 * timing.mean_ghi(sky)):
        return None
    latitudes = np.arange(-90.0, 91, 2)
    errors = sky.errors(latitudes, longitude)
    best = float(latitudes[errors.argmin()])
    return best if errors.min() < error / 3 and abs(best - latitude) >= _PLAIN_DEGREES else None


def _cures(sky: Sky, setting: Setting, shift: Shift | None, share: float) -> list[str]:
    """Return each simple slip that, put right, leaves the sunshine in agreement."""
    north, east = setting.latitude, setting.longitude
    if north == east == 0:
        return ["0, 0 stands for no position: give --latitude and --longitude"]
    agrees = partial(_agrees, sky, setting, share)
    minutes = shift.minutes if shift else 0.0
    clock_is_out = abs(minutes) >= _PLAIN_SHIFT
    by_clock = shift is not None and agrees(north, east + minutes / MINUTES_A_DEGREE)
    cures = []
    if clock_is_out and agrees(north, -east):
        cures += [f"the longitude's sign is flipped (west is negative): give --longitude {-east:g}"]
    elif not by_clock and agrees(-north, east):
        cures += [f"the latitude's sign is flipped (south is negative): give --latitude {-north:g}"]
    elif not by_clock and agrees(-north, -east):
        cures += [f"both signs are flipped: give --latitude {-north:g} --longitude {-east:g}"]
    if abs(east - north) > _PLAIN_DEGREES and agrees(east, north):
        cures += [f"the two are swapped: give --latitude {east:g} --longitude {north:g}"]
    if clock_is_out and by_clock and setting.zone and _zone_is_flipped(sky, setting, setting.zone):
        cure = f"the zone's sign is flipped (west is negative): give --zone {-setting.zone:g}"
        return [cure, *cures]
    # A shift that no zone makes would only hide a wrong longitude.
    if clock_is_out and by_clock and minutes % 15 == 0:
        cures += [_clock_cure(setting, minutes)]
    return cures


def _zone_is_flipped(sky: Sky, setting: Setting, zone: float) -> bool:
    """Whether the zone's other sign fits, and better than the longitude's, which is much alike."""

    def miss(longitude: float) -> float:
        fit = sky.closure(setting.latitude, longitude)
        return abs(fit.minutes if fit else sky.lean(longitude))

    return miss(setting.longitude + 30 * zone) < min(miss(-setting.longitude), _FITS)


def _agrees(sky: Sky, wrong: Setting, share: float, latitude: float, longitude: float) -> bool:
    """Whether the sunshine fits another place, where at ``wrong`` a ``share`` is impossible."""
    if abs(latitude) > 90 or sky.impossible(latitude, longitude) > max(share / 10, 0.002):
        return False
    left = timing.find_shift(sky, latitude, longitude, sure=True)
    if not sky.whole:
        return left is None and not sky.seasons_reversed(latitude)
    later = left.minutes if left else 0.0  # a stamp may be half an hour out besides
    error, before = (
        sky.errors(latitude, longitude, later),
        sky.errors(wrong.latitude, wrong.longitude),
    )
    best = _fitting_latitude(sky, latitude, longitude + later / MINUTES_A_DEGREE)
    return abs(later) <= 35 and best is None and bool(error < before / 2)


def _clock_cure(setting: Setting, minutes: float) -> str:
    if setting.zone is None:
        return (
            "the stamps are not in their stated zone, if the position is right: "
            f"give --shift {setting.shift + minutes:g}"
        )
    zone = (setting.zone - minutes / 60 + 12) % 24 - 12
    what = "the stamps are in UTC" if zone == 0 else "the zone is wrong"
    return f"{what}, if the position is right: give --zone {zone:g}"
