"""A table of timed rows as ``Weather``: every row gets its true instant, and is checked."""

from dataclasses import replace

import pandas as pd

from trough import sun
from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.weather import clock, instants
from trough.weather.cells import words
from trough.weather.cells.layout import IRRADIANCE, Body, Layout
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
    data, notes = _as_told(data, facts.beam)
    lag = instants.solar_lag(times, longitude) if layout.solar_time else 0.0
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
        shift = found.minutes if found else 0.0
    if shift:
        source += (
            f" Every row is moved {abs(shift):g} minutes {'later' if shift > 0 else 'earlier'}."
        )
    return moved(later), replace(setting, shift=shift), source, warnings + notes


def _as_told(data: pd.DataFrame, kind: str | None) -> tuple[pd.DataFrame, list[str]]:
    """Take the beam column for the ``kind`` that the user says, whatever its name."""
    if kind is None:
        return data, []
    if ("dni" in data) == ("bhi" in data):
        return data, ["--beam is not used: it is for a file with one column of direct sunlight."]
    return data.rename(columns={"bhi": "dni"} if kind == "normal" else {"dni": "bhi"}), []


def _reviewed(
    data: pd.DataFrame, layout: Layout, facts: Facts, setting: Setting
) -> tuple[pd.DataFrame, list[str]]:
    """Settle which beam the file has, and hold its sunshine against its position and clock."""
    sky, place, warnings = Sky.of(data), (setting.latitude, setting.longitude), []
    in_doubt = layout.beam_in_doubt and facts.beam is None and "dni" in data
    kind = beam.settle(sky, *place) if in_doubt else None
    label = words.quote(layout.columns["dni"].label) if "dni" in layout.columns else ""
    if kind:
        what = "the DNI" if kind == "normal" else "the beam on the level"
        warnings.append(
            f"The column {label} behaves as {what}, and is read so. If not, {beam.ASK}."
        )
        data = _as_told(data, kind)[0]
        sky = Sky.of(data)
    elif not in_doubt and not facts.beam and beam.by_closure(sky, *place) == "horizontal":
        in_doubt = True
    if in_doubt and not kind:  # so that the closure is not blamed on the place
        sky = Sky({name: rows for name, rows in sky.rows.items() if name != "dhi"}, sky.stride)
    if fault := contradiction.find(sky, setting):
        if not facts.force:
            raise InputError(f"{fault}. To go on regardless, give {FORCE}")
        warnings.append(f"{fault[0].upper()}{fault[1:]}. The rows are used as they are.")
    if in_doubt and not kind:
        raise beam.question(layout.columns["dni"].label)
    return data, warnings + ([] if fault else timing.review(sky, setting))


def _stamp_from_closure(sky: Sky, setting: Setting, step: int) -> str:
    """Return the place of the stamp at which GHI, DNI and DHI agree."""
    fit = sky.closure(setting.latitude, setting.longitude)
    for stamp, share in STAMPS.items():
        if fit and fit.sharp and abs(60 * fit.minutes / step - share) < 0.2:
            return stamp
    hint = ""
    if fit and (fit.sharp or contradiction.find(sky, setting)):
        hint = ". GHI, DNI and DHI agree at none of the three, so check the position and zone too"
    raise InputError(f"the file does not state its stamp: give {ASK['stamp']}{hint}")


def _duration(step: int) -> str:
    if step % HOUR == 0:
        return f"{step // HOUR}-hour"
    return f"{step // 60}-minute" if step % 60 == 0 else f"{step}-second"
