"""A table of timed rows as ``Weather``: every row gets its true instant and its duration."""

import zoneinfo
from dataclasses import replace

import numpy as np
import pandas as pd

from trough import sun
from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.weather import clock
from trough.weather.cells.body import Body
from trough.weather.cells.columns import IRRADIANCE
from trough.weather.cells.formats import Layout
from trough.weather.clock import HOUR, Seconds
from trough.weather.model import COLUMNS, Weather
from trough.weather.options import STAMPS, Facts, fixed_zone, standard_offset, zone_name
from trough.weather.quality import checks, gaps, outages, repair, timing

_LONGEST_STEP = 3 * HOUR
_SHORT_STEP = 600  # seconds, up to which the place of the stamp moves a yield by under 0.1%
_VERBS = {"start": "starts", "centre": "is the middle of", "end": "ends"}
_ASK = {
    "latitude": "--latitude",
    "longitude": "--longitude",
    "zone": "--zone (such as -5, UTC or Europe/Rome)",
    "stamp": "--stamp start, centre or end, for the place of each stamp in its interval",
}


def build(layout: Layout, body: Body, facts: Facts, times: Seconds, from_one: bool) -> Weather:
    """Return the weather of rows with these printed ``times``. ``from_one``: hours run 1–24."""
    step = clock.usual_step(times)
    if step > _LONGEST_STEP:
        raise InputError(
            f"rows {step / HOUR:g} hours apart are too coarse to follow the sun: "
            "give rows at most 3 hours apart, or daily or monthly sums"
        )
    if not body.values.keys() & set(IRRADIANCE):
        raise InputError("there is no irradiance: sum the sunshine hours by day or by month")
    _refuse_cut_off(layout, times, step)
    offsets = body.calendar.get("offset", np.full(1, np.nan))
    body.calendar.clear()
    facts = replace(facts, stamp=facts.stamp or _usual_stamp(layout, times, step, from_one))
    require(
        facts,
        zone=not layout.utc and bool(np.isnan(offsets).any()),
        stamp=not {"dni", "ghi", "dhi"} <= body.values.keys(),
    )
    assert facts.latitude is not None and facts.longitude is not None
    place, warnings = (facts.latitude, facts.longitude), body.warnings

    times, local, told = _universal(layout, facts, times, offsets, warnings)
    times = gaps.drop_duplicates(times, body, warnings)
    seconds = clock.durations(times, step)
    data = repair.in_si_units(layout, body, facts.units, seconds / HOUR, warnings)

    def at(shift: Floats | float) -> pd.DatetimeIndex:
        instants = times * 1000 + np.round(1000 * floats(shift)).astype(np.int64)
        index = pd.DatetimeIndex(instants.astype("datetime64[ms]"), tz="UTC")
        return index.tz_convert(fixed_zone(local)).as_unit("us")

    if layout.offset is not None and facts.stamp == layout.facts.stamp:
        data.index = at(layout.offset * HOUR)
        told += f", and each row is for {layout.offset:+g} h from its stamp"
    else:
        stamp = facts.stamp or _stamp_from_closure(data.set_axis(at(0)), place, step, warnings)
        data.index = at(STAMPS[stamp] * seconds)
        told += f", and each {_VERBS[stamp]} its {_duration(step)} interval"

    zenith = floats(sun.position(data.index, *place)["zenith"])
    warnings += outages.mark(data, zenith)
    warnings += checks.review(data, zenith) + timing.review(data, *place)
    data, zenith = gaps.add_omitted_nights(data, zenith, place)
    holes = gaps.describe(data)
    data = gaps.in_calendar_order(repair.with_dni(data, zenith, warnings)[list(COLUMNS)])
    source = f"Its stamps are in {told}."
    weather = Weather(facts.name or "", *place, data, facts.elevation or 0.0, source=source)
    if weather.missing_months:
        holes = [
            f"The file covers only part of a year, with too little of "
            f"{', '.join(weather.missing_months)}, so it can give no yearly figure."
        ]
    return replace(weather, warnings=(*warnings, *holes))


def require(facts: Facts, *, zone: bool = False, stamp: bool = False) -> None:
    """Refuse, in one message, for all that is needed and has not been said."""
    needed = ["latitude", "longitude"] + ["zone"] * zone + ["stamp"] * stamp
    if absent := [key for key in needed if getattr(facts, key) is None]:
        raise InputError(
            f"the file does not state its {_listed(absent)}: give "
            f"{_listed([_ASK[key] for key in absent])}"
        )


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _duration(step: int) -> str:
    if step % HOUR == 0:
        return f"{step // HOUR}-hour"
    return f"{step // 60}-minute" if step % 60 == 0 else f"{step}-second"


def _refuse_cut_off(layout: Layout, times: Seconds, step: int) -> None:
    if layout.last_day is None:
        return
    ending = layout.facts.stamp == "end"
    last = pd.DatetimeIndex((times - ending * step).astype("datetime64[s]"))
    month, day = layout.last_day
    if not ((last.month == month) & (last.day == day) & (last.hour == 23)).any():
        raise InputError(
            f"this {layout.form} file is cut off: its {len(times):,} rows end on "
            f"{last[-1].day} {last[-1].month_name()}. Download or save it again"
        )


def _usual_stamp(layout: Layout, times: Seconds, step: int, from_one: bool) -> str | None:
    """Return the place of the stamp where the stamps themselves leave little doubt."""
    if (times % step == step / 2).all():
        return "centre"
    if from_one:
        return "end"
    if layout.standard_time:  # SAM's hours from 0 to 23
        return "start"
    return "centre" if step <= _SHORT_STEP else None


def _universal(
    layout: Layout, facts: Facts, times: Seconds, offsets: Floats, warnings: list[str]
) -> tuple[Seconds, float, str]:
    """Return the stamps in UTC, the offset of local standard time, and their clock in words."""
    assert facts.longitude is not None
    marked = np.isfinite(offsets)
    if marked.any() and not marked.all():
        raise InputError("some stamps have an offset from UTC and others have none")
    zone = facts.zone
    if marked.all():
        times = times - offsets.astype(np.int64)
        low, high = float(offsets.min()) / HOUR, float(offsets.max()) / HOUR
        told = " and ".join(dict.fromkeys([zone_name(low), zone_name(high)]))
        zone = low or None if zone is None else zone
    elif layout.utc:
        told = "UTC"
    else:
        assert zone is not None
        times, kept = clock.universal(times, zone, daylight=not layout.standard_time)
        if isinstance(zone, zoneinfo.ZoneInfo) and kept != zone and not layout.standard_time:
            warnings.append(
                f"The stamps skip no hour in spring, so they are read as {zone.key}'s standard "
                f"time, {zone_name(kept)}, all year."
            )
        told = zone_name(kept)
    solar = facts.longitude / 15
    local = round(solar) if zone is None else standard_offset(zone, clock.middle_year(times))
    # No place keeps a time so far from the sun's: the zone is only the file's.
    if abs((local - solar + 12) % 24 - 12) > (4 if local else 1.7):
        local = round(solar)
    return times, local, told


def _stamp_from_closure(
    data: pd.DataFrame, place: tuple[float, float], step: int, warnings: list[str]
) -> str:
    """Return the place of the stamp at which GHI, DNI and DHI agree."""
    fit = timing.closure(data, *place)
    for stamp, share in STAMPS.items():
        if fit and fit.sharp and abs(60 * fit.minutes / step - share) < 0.2:
            warnings.append(
                f"The file does not say where a stamp lies in its interval. GHI, DNI and DHI "
                f"agree best if it {_VERBS[stamp]} it, so that is assumed: give --stamp to choose."
            )
            return stamp
    hint = " ".join(timing.review(data, *place))
    raise InputError(f"the file does not state its stamp: give {_ASK['stamp']}. {hint}".strip())
