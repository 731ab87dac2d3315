"""A table of timed rows as ``Weather``: every row gets its true instant, and is checked."""

from dataclasses import replace

import pandas as pd

from trough import sun
from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.weather import clock, instants
from trough.weather.cells.layout import IRRADIANCE, LATER, Body, Layout
from trough.weather.clock import HOUR, Printed
from trough.weather.model import COLUMNS, Weather
from trough.weather.options import ASK, FORCE, STAMPS, Facts
from trough.weather.quality import beam, checks, contradiction, gaps, outages, repair, timing
from trough.weather.quality.sky import Sky
from trough.weather.quality.timing import Setting

_LONGEST_STEP = 3 * HOUR
_VERBS = {"start": "starts", "centre": "is the middle of", "end": "ends"}


def build(layout: Layout, body: Body, facts: Facts, printed: Printed, step: int) -> Weather:
    """Return the weather of rows with these ``printed`` times, usually ``step`` seconds apart."""
    if step > _LONGEST_STEP:
        raise InputError(
            f"rows {step / HOUR:g} hours apart are too coarse to follow the sun: "
            "give rows at most 3 hours apart, or daily or monthly sums"
        )
    if not body.values.keys() & set(IRRADIANCE):
        raise InputError("there is no irradiance: sum the sunshine hours by day or by month")
    facts = replace(facts, stamp=facts.stamp or instants.usual_stamp(layout, printed, step))
    place = facts.require(
        zone=not layout.utc and printed.offsets is None,
        stamp=not {"dni", "ghi", "dhi"} <= body.values.keys(),
    )
    data, setting, source, warnings = _placed(layout, body, facts, printed, step)
    zenith = floats(sun.position(data.index, *place)["zenith"])
    warnings += outages.mark(data, zenith)
    data, faults = _reviewed(data, layout, facts, setting)
    warnings += checks.review(data, zenith) + faults

    data, zenith = gaps.add_omitted_nights(data, zenith, place)
    holes = gaps.describe(data)
    data, estimates = repair.with_dni(data, zenith)
    data = gaps.in_calendar_order(data[list(COLUMNS)])
    weather = Weather(facts.name or "", *place, data, facts.elevation or 0.0, source=source)
    return replace(weather, warnings=(*warnings, *estimates, *(part_year(weather) or holes)))


def part_year(weather: Weather) -> list[str]:
    """Return the warning that weather is only part of a year, if it is."""
    if not weather.missing_months:
        return []
    first, last = (gaps.day_name(day) for day in weather.period)
    return [
        f"The file covers only part of a year, with too little of "
        f"{', '.join(weather.missing_months)}, so it can give no yearly figure. Its totals are "
        f"for its own rows, from {first} to {last}."
    ]


def _placed(
    layout: Layout, body: Body, facts: Facts, printed: Printed, step: int
) -> tuple[pd.DataFrame, Setting, str, list[str]]:
    """Return the rows at their instants, their setting, that in words, and any warnings."""
    latitude, longitude = facts.require()
    times, kept = instants.universal(layout, facts, printed)
    times, duplicates = gaps.drop_duplicates(times, body)
    seconds = clock.durations(times, step)
    data, repairs = repair.in_si_units(layout, body, facts.units, seconds / HOUR)
    warnings = [*kept.warnings, *duplicates, *repairs]
    if facts.beam and ("dni" in data) == ("bhi" in data):
        warnings.append("--beam is not used: it is for a file with one column of direct sunlight.")
    elif facts.beam:
        data = beam.read_as(data, facts.beam)
    lag = instants.solar_lag(times, longitude) if layout.solar_time else body.values.get(LATER, 0.0)
    daylight = kept.zone is not None and not layout.standard_time
    setting = Setting(latitude, longitude, kept.zone, daylight=daylight)
    shift = facts.shift if isinstance(facts.shift, float) else 0.0

    def moved(later: Floats | float) -> pd.DataFrame:
        return data.set_axis(instants.index(times, lag + later + 60 * shift, kept.local))

    later: Floats | float
    if layout.offset is not None and facts.stamp == layout.facts.stamp:
        later = layout.offset * HOUR
        source = f"each row is for {layout.offset:+g} h from its stamp"
    else:
        stamp = facts.stamp
        if stamp is None:
            stamp = _stamp_from_closure(Sky.of(moved(0)), replace(setting, shift=shift), step)
            warnings.append(
                f"The file does not say where a stamp lies in its interval. GHI, DNI and DHI "
                f"agree best if it {_VERBS[stamp]} it, so that is assumed: give --stamp to choose."
            )
        later = STAMPS[stamp] * seconds
        source = f"each {_VERBS[stamp]} its {_duration(step)} interval"
    source = f"Its stamps are in {kept.name}, and {source}."
    if facts.shift == "auto":
        found = timing.find_shift(Sky.of(moved(later)), latitude, longitude)
        # Moving the rows by hours must not hide a place on the wrong side of Greenwich.
        flipped = (
            found and abs(found.minutes) > 60 and timing.flips_longitude(found.minutes, longitude)
        )
        shift = found.minutes if found and not flipped else 0.0
    if shift:
        source += (
            f" Every row is moved {abs(shift):g} minutes {'later' if shift > 0 else 'earlier'}."
        )
    return moved(later), replace(setting, shift=shift), source, warnings


def _reviewed(
    data: pd.DataFrame, layout: Layout, facts: Facts, setting: Setting
) -> tuple[pd.DataFrame, list[str]]:
    """Settle which beam the file has, and hold its sunshine against its position and clock."""
    sky, place, warnings = Sky.of(data), (setting.latitude, setting.longitude), []
    if "dni" in data and facts.beam is None:
        label = layout.columns["dni"].label
        if layout.beam_in_doubt:
            kind = beam.settle(sky, *place)
        else:  # named as the DNI, which only the closure can dispute
            kind = None if beam.by_closure(sky, *place) == "horizontal" else "normal"
        if kind is None:
            # A wrong place also leaves the beam unsettled, and is the thing to mend first.
            _contradicted(sky.without("dhi"), setting, bool(facts.force))
            raise beam.question(label)
        if layout.beam_in_doubt:
            data, warnings = beam.read_as(data, kind), [beam.finding(label, kind)]
            sky = Sky.of(data)
    faults = _contradicted(sky, setting, bool(facts.force)) or timing.review(sky, setting)
    return data, warnings + faults


def _contradicted(sky: Sky, setting: Setting, force: bool) -> list[str]:
    """Refuse sunshine that contradicts its setting, or with ``force`` return a warning."""
    if (fault := contradiction.find(sky, setting)) is None:
        return []
    if not force:
        raise InputError(f"{fault}. To go on regardless, give {FORCE}")
    return [f"{fault[0].upper()}{fault[1:]}. The rows are used as they are."]


def _stamp_from_closure(sky: Sky, setting: Setting, step: int) -> str:
    """Return the place of the stamp at which GHI, DNI and DHI agree."""
    fit = sky.closure(setting.latitude, setting.longitude)
    for stamp, share in STAMPS.items():
        if fit and fit.sharp and abs(60 * fit.minutes / step - share) < 0.2:
            return stamp
    hint = ""
    if fault := contradiction.find(sky, replace(setting, zone=None)):
        hint = f". Besides, {fault}"
    elif fit and fit.sharp:
        hint = ". GHI, DNI and DHI agree at none of the three, so check the zone too"
    raise InputError(f"the file does not state its stamp: give {ASK['stamp']}{hint}")


def _duration(step: int) -> str:
    if step % HOUR == 0:
        return f"{step // HOUR}-hour"
    return f"{step // 60}-minute" if step % 60 == 0 else f"{step}-second"
