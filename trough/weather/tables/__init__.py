"""A user's own table, where the columns and the dates have to be recognised."""

import re
from dataclasses import replace

from trough.weather.cells import across, numbers, stamps, words
from trough.weather.cells.heading import with_unit
from trough.weather.cells.layout import SOLAR, Column, Layout
from trough.weather.cells.table import Row, Table
from trough.weather.options import parse_zone
from trough.weather.tables import columns, preamble

_NEAR = 6  # rows below a header within which its data begin


def find(table: Table) -> Layout | None:
    """Return the layout of a table that has sunshine and times, or months down or across."""
    if layout := _headed(table):
        return layout
    turned = across.turned(table, columns.solar_role)
    return _headed(turned) if turned else None


def _headed(table: Table) -> Layout | None:
    """Find a row of column names with data below it."""
    head = table.head
    for line, names in enumerate(head):
        # The first column, of times, may have no name.
        if not any(names[1:]) or any(map(numbers.is_number, names[:3])):
            continue
        if not (named := columns.recognise(names)).columns:
            continue
        below = [i for i in range(line + 1, len(head)) if any(head[i])][:_NEAR]
        first = next((i for i in below if any(map(stamps.begins_like_one, head[i]))), None)
        if first is None or any(_is_header(head[i]) for i in below if i < first):
            continue
        found = columns.with_times(named.columns, names, head[first])
        if not found.keys() & {"date", "month", "day_of_year", "hour"}:
            continue
        around = head[:line] + [row for row in head[first:] if row and row[0][:1].isalpha()]
        codes = preamble.missing_codes(around)
        for role, column in found.items():
            column = _with_legend(with_unit(column, head[line + 1 : first]), names, around)
            # A small negative code could be a true temperature.
            missing = tuple(code for code in codes if role in SOLAR or abs(code) > 60)
            found[role] = replace(column, missing=missing)
        layout = Layout("", table, first, found, len(names), preamble.facts(head[:line]))
        warnings = tuple(named.doubts.values())
        return _with_hints(replace(layout, beam_in_doubt=named.beam_in_doubt, warnings=warnings))
    return None


def _is_header(row: Row) -> bool:
    return sum(map(bool, row)) > 1 and bool(columns.recognise(row).columns)


def _with_legend(column: Column, names: Row, around: list[Row]) -> Column:
    """Add to a column's name the unit that a line above or below the table gives it."""
    name = re.escape(words.fold(names[column.index]))
    entry = re.compile(rf"#? ?{name}[ :].*?(\([^()]*\)|\[[^\[\]]*\])$")
    lines = (words.fold(" ".join(row)[:300]) for row in (around if name else ()))
    units = [legend[1] for legend in map(entry.match, lines) if legend]
    return replace(column, label=" ".join([column.label, *units]))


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
    solar = [
        f"The column {words.quote(label)} is read as clock time in the zone, not as solar time."
        for label in timely
        if "solar" in words.tokens(label)
    ]
    return replace(layout, facts=facts, utc=zone == 0, warnings=(*layout.warnings, *solar))
