"""Which format a table is in, and so where its columns are and what its stamps mean."""

import math
import re
from dataclasses import dataclass, field, replace

from trough.errors import InputError
from trough.weather.cells import across, columns, numbers, preamble, providers, stamps, words
from trough.weather.cells.columns import Column
from trough.weather.cells.table import Row, Table
from trough.weather.options import Facts, parse_zone

_YEAR_END = (12, 31)
_EPW_FIELDS = {"year": 0, "month": 1, "day": 2, "hour": 3, "temp_air": 6}
_EPW_FIELDS |= {"ghi": 13, "dni": 14, "dhi": 15, "wind_speed": 21}
_STATION = ("name", "zone", "latitude", "longitude", "elevation")
_OPENINGS = re.compile(  # of EPW, TMY3, TMY2, NSRDB, PVGIS and NASA POWER
    r"location,.*,.*,.*,|\d{5,6},[a-z]|source,location id|latitude.\(decimal|-begin header"
)
_NEAR = 6  # rows below a header within which its data begin


@dataclass(frozen=True)
class Layout:
    """Where a table's data are, and what its format says about them."""

    form: str
    table: Table
    #: The number of rows above the data.
    skip: int
    columns: dict[str, Column]
    #: The most cells that a row may fill.
    width: int
    facts: Facts = field(default_factory=Facts)
    #: Whether the stamps are in UTC. The zone then says only what local time is.
    utc: bool = False
    #: Whether the format rules out daylight saving time.
    standard_time: bool = False
    #: Hours from a stamp to the instant of its irradiance, where the file states them.
    offset: float | None = None
    #: The month and the day on which a format of fixed length must end.
    last_day: tuple[int, int] | None = None


def find(tables: list[Table]) -> Layout:
    """Return the layout of the first table that holds weather."""
    for table in tables:
        if layout := _epw(table) or _tmy2(table) or _headed(table):
            return layout
        if (turned := across.turned(table)) and (layout := _headed(turned)):
            return layout
    raise InputError(_why_not([row for table in tables for row in table.head if any(row)]))


def _why_not(rows: list[Row]) -> str:
    if not rows:
        return "the file is empty"
    if re.match(r"<(!doctype|html)", words.fold(rows[0][0])):
        return "this is a web page, not weather: download the data again"
    if any(_OPENINGS.match(words.fold(",".join(row))) for row in rows[:3]):
        return "the file is cut off or damaged: it has a provider's header, but no usable rows"
    named = [
        row for row in rows if sum(map(bool, row)) > 1 and not any(map(numbers.is_number, row))
    ]
    if solar := [row for row in named if columns.solar(row)]:
        if not any(
            numbers.is_number(cell) for row in rows[rows.index(solar[-1]) :] for cell in row
        ):
            return "the file is cut off: it has column names, but no rows of data"
        return (
            "no column of times or months was found beside numbers for the irradiance: name one "
            "time, date or month, and write stamps such as 2024-06-21 12:30"
        )
    seen = f" among {', '.join(map(words.quote, max(named, key=len)[:8]))}" if named else ""
    return (
        f"no irradiance was found{seen}. Trough reads EPW, TMY3, TMY2, NSRDB, SAM, PVGIS and NASA "
        "POWER files, and tables with a column named DNI, GHI or sunshine hours"
    )


def _epw(table: Table) -> Layout | None:
    rows = {words.fold(row[0]): (i, row) for i, row in enumerate(table.head[:40]) if row}
    location = rows.get("location", (0, []))[1]
    if len(location) < 10 or not ("data periods" in rows or "design conditions" in rows):
        return None
    if "data periods" not in rows:
        raise InputError("this EPW file is cut off or damaged: it has no DATA PERIODS line")
    line, periods = rows["data periods"]
    filled = [cell for cell in location if cell]
    place = dict(zip(("latitude", "longitude", "zone", "elevation"), filled[-4:], strict=False))
    facts = replace(preamble.facts(place | {"name": location[1]}), stamp="end")
    fields = dict(_EPW_FIELDS)
    if numbers.number("".join(periods[2:3])) > 1:  # records an hour
        fields["minute_ending"] = 4
    found = {role: Column(index, role) for role, index in fields.items()}
    ends = re.fullmatch(r"(?:\d{4}/)?(\d\d?) */ *(\d\d?)(?:/\d+)?", [c for c in periods if c][-1])
    last_day = (int(ends[1]), int(ends[2])) if ends and int(ends[1]) <= 12 else _YEAR_END
    width = max(35, *map(len, table.head[line : line + 2]))
    layout = Layout("EPW", table, line + 1, found, width, facts, standard_time=True)
    layout = replace(layout, last_day=last_day)
    offset = _time_offset(preamble.entries(table.head[:line]))
    if offset is not None or words.fold(location[4]) == "ecmwf/era":
        # PVGIS stamps its rows in UTC, whatever zone its header gives.
        return replace(layout, form="PVGIS EPW", utc=True, offset=offset)
    return layout


def _tmy2(table: Table) -> Layout | None:
    for line, row in enumerate(table.head):
        if row[:1] == [providers.TMY2] and len(row) == 15:
            found = {role: Column(index, role) for index, role in enumerate(row[6:])}
            place = dict(zip(_STATION, row[1:], strict=False))
            place["name"] = re.sub(r"\s+\w\w$", "", place["name"])  # the state
            return _typical(Layout("TMY2", table, line + 1, found, len(found)), place)
    return None


def _typical(layout: Layout, place: dict[str, str]) -> Layout:
    facts = replace(preamble.facts(place), stamp="end", date_order="mdy")
    return replace(layout, facts=facts, standard_time=True, last_day=_YEAR_END)


def _headed(table: Table) -> Layout | None:
    """Find a row of column names with data below it."""
    head = table.head
    for line, names in enumerate(head):
        # The first column, of times, may have no name.
        if not any(names[1:]) or any(map(numbers.is_number, names[:3])):
            continue
        if not (named := columns.solar(names)):
            continue
        below = [i for i in range(line + 1, len(head)) if any(head[i])][:_NEAR]
        first = next((i for i in below if any(map(stamps.begins_like_one, head[i]))), None)
        if first is None or any(_is_header(head[i]) for i in below if i < first):
            continue
        found = columns.with_times(named, names, head[first])
        if found.keys() & {"date", "month", "day_of_year", "hour"}:
            around = head[:line] + [row for row in head[first:] if row and row[0][:1].isalpha()]
            found = {
                role: replace(column, label=_label(column, around, head[line + 1 : first]))
                for role, column in found.items()
            }
            return _dialect(Layout("Table", table, first, found, len(names)), head[:line], names)
    return None


def _is_header(row: Row) -> bool:
    return sum(map(bool, row)) > 1 and bool(columns.solar(row))


def _label(column: Column, around: list[Row], below: list[Row]) -> str:
    """Add to a column's name the unit from a row below it, or from a legend around the table."""
    parts = [column.label, *(row[column.index] for row in below if column.index < len(row))]
    name = re.escape(words.fold(column.label))
    entry = re.compile(rf"{name}[ :].*(\([^()]*\))$")
    for row in around if name else ():
        if legend := entry.match(words.fold(" ".join(row)[:300])):
            parts.append(legend[1])
    return " ".join(filter(None, parts))


def _dialect(layout: Layout, above: list[Row], names: Row) -> Layout:
    """Apply what is known of the provider that a header and its preamble point to."""
    entries = preamble.entries(above)
    layout = replace(layout, facts=preamble.facts(entries))
    text = words.fold(" ".join(cell for row in above for cell in row))
    keys = {" ".join(words.tokens(name)) for name in names}
    if {"etr w m 2", "ghi source"} <= keys:
        station = [row for row in above if sum(map(bool, row)) >= 6][-1:]
        cells = [cell for row in station for cell in row if cell]
        place = dict(zip(_STATION, cells[1:2] + cells[-4:], strict=False))
        return _typical(replace(layout, form="TMY3"), place)
    if {"time utc", "gb n"} <= keys or keys & {"gb i", "g i"}:
        return _pvgis(layout, entries, typical="gb n" in keys)
    if "nasa/power" in text:
        longitude = layout.facts.longitude
        utc = "in utc" in text
        # Its "local solar time" is the whole hour nearest the longitude.
        zone = float(round(longitude / 15)) if "in lst" in text and longitude is not None else None
        facts = replace(layout.facts, zone=zone, stamp="start")
        return replace(layout, form="NASA POWER", facts=facts, utc=utc, standard_time=True)
    if {"year", "month", "day", "hour"} <= layout.columns.keys() and _has_sam_header(above):
        utc = layout.facts.zone == 0 and "local_zone" in entries
        local = parse_zone(entries["local_zone"]) if utc else layout.facts.zone
        # A row with a minute is an instant. Without one, it is the hour that begins then.
        facts = replace(layout.facts, zone=local)
        facts = replace(facts, stamp="centre") if "minute" in layout.columns else facts
        layout = replace(layout, form="SAM CSV", facts=facts, utc=utc, standard_time=True)
        return replace(layout, form="NSRDB", last_day=_YEAR_END) if "nsrdb" in text else layout
    return _with_hints(layout)


def _has_sam_header(above: list[Row]) -> bool:
    keys = [{words.fold(cell) for cell in row} for row in above]
    return any(row & {"latitude", "lat"} and row & {"time zone", "tz"} for row in keys)


def _pvgis(layout: Layout, entries: dict[str, str], typical: bool) -> Layout:
    facts = replace(layout.facts, stamp="centre")
    layout = replace(layout, form="PVGIS", facts=facts, utc=True, offset=_time_offset(entries))
    if typical:
        return replace(layout, last_day=_YEAR_END)
    if numbers.number(entries.get("slope", "").partition(" ")[0]) != 0:
        raise InputError(
            "this PVGIS series is for a tilted or tracking plane, from which the DNI cannot be "
            "found: download a typical year, or a series for a fixed plane with a slope of 0"
        )
    return layout


def _time_offset(entries: dict[str, str]) -> float | None:
    offset = numbers.number(entries.get("offset", "").replace(",", "."))
    return offset if math.fabs(offset) <= 24 else None


def _with_hints(layout: Layout) -> Layout:
    """Take the zone, the stamp and the order of the date from the names of the time columns."""
    timely = [layout.columns[key].label for key in ("date", "hour") if key in layout.columns]
    text, facts = words.fold(" ".join(timely)), layout.facts
    named = re.search(r"(?<![a-z])(utc|gmt)( ?[+-] ?[\d:.]+)?(?![a-z])", text)
    zone = parse_zone(named[0]) if named else None
    said = set(words.tokens(" ".join(timely)))
    starts, ends = said & {"start", "starting", "begin", "beginning"}, said & {"end", "ending"}
    order = re.search(r"(dd?\Wmm?)\W|mm?\Wdd?\W", text)
    facts = replace(
        facts,
        zone=zone or facts.zone,
        stamp="start" if starts else "end" if ends else None,
        date_order=("dmy" if order[1] else "mdy") if order else None,
    )
    return replace(layout, facts=facts, utc=zone == 0)
