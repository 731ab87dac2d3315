"""From stamps as they are printed to the instant that each row stands for."""

import zoneinfo
from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough import sun
from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.weather import clock
from trough.weather.cells.layout import Layout
from trough.weather.clock import HOUR, Printed, Seconds
from trough.weather.options import FORCE, Facts, Zone, fixed_zone, standard_offset, zone_name

_SHORT_STEP = 600  # seconds, up to which the place of the stamp moves a yield by under 0.1%
# Hours from the sun's time beyond which a zone is only the file's, and not the place's.
_FURTHEST_ZONE, _FURTHEST_UTC = 4, 1.7


@dataclass(frozen=True)
class Clock:
    """What a file's stamps were found to keep."""

    #: In words, such as "UTC+01:00".
    name: str
    #: The hours by which the place's standard time is ahead of UTC.
    local: float
    #: The stamps' own standard offset in hours, or None where the file leaves no choice of it.
    zone: float | None = None
    warnings: tuple[str, ...] = ()


def universal(layout: Layout, facts: Facts, printed: Printed) -> tuple[Seconds, Clock]:
    """Return the stamps in UTC, and the clock that they keep."""
    assert facts.longitude is not None
    times, year = printed.times, clock.middle_year(printed.times)
    home = layout.local_zone or facts.zone
    if printed.offsets is not None:
        low, high = (
            float(hours) / HOUR for hours in (printed.offsets.min(), printed.offsets.max())
        )
        name = " and ".join(dict.fromkeys([zone_name(low), zone_name(high)]))
        if home is None and low != 0:
            home = low
        return times - printed.offsets, Clock(name, _local(home, facts.longitude, year))
    local = _local(home, facts.longitude, year)
    if layout.utc:
        return times, Clock("true solar time" if layout.solar_time else "UTC", local)
    assert facts.zone is not None
    times, kept = clock.universal(times, facts.zone, daylight=not layout.standard_time)
    warnings = []
    if (
        isinstance(facts.zone, zoneinfo.ZoneInfo)
        and kept != facts.zone
        and not layout.standard_time
    ):
        warnings.append(
            f"The stamps skip no hour in spring, so they are read as {facts.zone.key}'s standard "
            f"time, {zone_name(kept)}, all year."
        )
    fixed = None if isinstance(kept, zoneinfo.ZoneInfo) else kept
    return times, Clock(zone_name(kept), local, fixed, tuple(warnings))


def _local(zone: Zone | None, longitude: float, year: int) -> float:
    solar = longitude / 15
    if zone is None:
        return round(solar)
    hours = standard_offset(zone, year)
    apart = abs((hours - solar + 12) % 24 - 12)
    return round(solar) if apart > (_FURTHEST_ZONE if hours else _FURTHEST_UTC) else hours


def usual_stamp(layout: Layout, printed: Printed, step: int) -> str | None:
    """Return the place of the stamp where the stamps themselves leave little doubt."""
    if (printed.times % step == step / 2).all():
        return "centre"
    if printed.counts_to_24:
        return "end"
    return layout.usual_stamp or ("centre" if step <= _SHORT_STEP else None)


def index(times: Seconds, later: Floats | float, local: float) -> pd.DatetimeIndex:
    """Return the instants some seconds ``later`` than ``times`` in UTC, in local standard time."""
    instants = (times * 1000 + np.round(1000 * floats(later)).astype(np.int64)) * 1000
    return pd.DatetimeIndex(instants.view("datetime64[us]"), tz="UTC").tz_convert(fixed_zone(local))


def solar_lag(times: Seconds, longitude: float) -> Floats:
    """Return the seconds that turn true solar times into UTC."""
    day = (
        pd.DatetimeIndex(times.astype("datetime64[s]")).day_of_year + times % clock.DAY / clock.DAY
    )
    return -240 * longitude - 60 * sun.equation_of_time(floats(day))


def refuse_cut_off(layout: Layout, times: Seconds, last_day: tuple[int, int]) -> None:
    """Refuse a format of fixed length whose rows never reach the last hour of its last day."""
    inside = times - (layout.facts.stamp == "end")  # so that 24:00 is in the day that it ends
    late = pd.DatetimeIndex(inside[inside % clock.DAY >= 23 * HOUR].astype("datetime64[s]"))
    if not ((late.month == last_day[0]) & (late.day == last_day[1])).any():
        last = pd.Timestamp(inside[-1], unit="s")
        raise InputError(
            f"this {layout.form} file is cut off: its {len(times):,} rows end on {last.day} "
            f"{last.month_name()}. Download or save it again, or if you shortened it, give {FORCE}"
        )
