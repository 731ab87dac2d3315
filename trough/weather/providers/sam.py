"""SAM's CSV, which the NSRDB also sends. The names are those of SAM's ``lib_weatherfile.cpp``.

A row of keys and a row of values stand above the column names. The clock is standard time. With
a minute, a row is that instant. Without one, it is the hour that starts at 0–23 or ends at 1–24.
"""

from dataclasses import replace

from trough.weather.cells import place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import SOLAR, YEAR_END, Layout
from trough.weather.cells.table import Table
from trough.weather.tables import columns as any_names

NAME = "SAM CSV (NSRDB)"
OPENING = r"source,location id"

_KEYS = {
    "name": "city, site name, station name, site, station",
    "latitude": "lat, latitude",
    "longitude": "lon, long, lng, longitude",
    "zone": "tz, time ?zone",
    "local_zone": "local time ?zone",
    "elevation": "el, elev, site elevation, elevation, altitude",
    "source": "src, source",
}
_NAMES = {
    "year": "yr",
    "month": "mo",
    "day": "dy",
    "hour": "hr",
    "minute": "min",
    "ghi": "ghi, gh, global, global horizontal( irradiance)?",
    "dni": "dni, dn, beam, direct normal( irradiance)?",
    "dhi": "dhi, df, diffuse, diffuse horizontal( irradiance)?",
    "temp_air": "tdry, dry bulb( temp)?, temperature, ambient( temp)?",
    "wind_speed": "wspd, wind speed",
}


def layout(table: Table) -> Layout | None:
    keys = Heading.find(table, "lat|latitude", "tz|(local )?time ?zone")
    times = ("yr|year", "mo|month", "dy|day", "hr|hour")
    heading = keys and Heading.find(table, *times, start=keys.line + 2)
    if not keys or not heading:
        return None
    stated = {key: keys.below(column) for key, column in keys.columns(**_KEYS).items()}
    facts, local = place.facts(**stated), place.facts(zone=stated.get("local_zone", "")).zone
    columns = heading.columns(**_NAMES)
    # People write this format themselves, and not always with SAM's names.
    taken = {column.index for column in columns.values()}
    named = any_names.recognise(heading.names)
    others = {
        role: column
        for role, column in named.columns.items()
        if role in (*SOLAR, "temp_air", "wind_speed") and role not in columns
        if column.index not in taken
    }
    utc = facts.zone == 0 and bool(local)
    zone = local if utc or facts.zone is None else facts.zone
    nsrdb = "nsrdb" in stated.get("source", "").lower()
    return heading.layout(
        "NSRDB" if nsrdb else "SAM CSV",
        columns | others,
        facts=replace(facts, zone=zone, stamp="centre" if "minute" in columns else None),
        utc=utc,
        standard_time=True,
        usual_stamp="start",
        last_day=YEAR_END if nsrdb else None,
        beam_in_doubt="dni" in others and named.beam_in_doubt,
        warnings=tuple(named.doubts[role] for role in others if role in named.doubts),
    )
