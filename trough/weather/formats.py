"""Which format a file is in, or else why it is in none."""

import re
from contextlib import suppress
from dataclasses import replace

from trough.errors import InputError
from trough.weather import providers, tables
from trough.weather.cells import numbers, table, words
from trough.weather.cells.layout import Layout
from trough.weather.cells.packing import Content
from trough.weather.cells.table import Row, Table
from trough.weather.tables import columns


def find(contents: list[Content], encoding: str | None) -> Layout:
    """Return the layout of a file, or of the one member of an archive that holds weather."""
    if len(contents) == 1:
        return _layout(table.tables(contents[0], encoding))
    found = []
    for content in contents:
        with suppress(InputError):
            found.append((content.name, _layout(table.tables(content, encoding))))
    # Beside a provider's file lie summaries of it, which could pass for tables.
    found = [(name, layout) for name, layout in found if layout.form] or found
    if len(found) > 1:
        names = ", ".join(words.quote(name) for name, _ in found[:6])
        raise InputError(f"this archive holds several weather files ({names}): unpack one")
    if found:
        return _alone(*found[0], contents)
    largest = max(contents, key=lambda content: content.size)
    try:
        return _layout(table.tables(largest, encoding))
    except InputError as error:
        raise InputError(f"in its largest file, {words.quote(largest.name)}, {error}") from None


def _alone(name: str, layout: Layout, contents: list[Content]) -> Layout:
    """Warn where the air may be in another table, as ERA5-Land's downloads put it."""
    tables_beside = sum(content.name.lower().endswith(".csv") for content in contents) > 1
    if "temp_air" in layout.columns or not tables_beside:
        return layout
    warning = (
        f"Only {words.quote(name)} in the archive is read, and it has no air temperature. If "
        "another of its tables has one, copy that column across."
    )
    return replace(layout, warnings=(*layout.warnings, warning))


def _layout(sheets: list[Table]) -> Layout:
    for sheet in sheets:
        if layout := providers.find(sheet) or tables.find(sheet):
            if not layout.columns.keys() & {"dni", "ghi", "bhi", "sunshine"}:
                kind = f"{layout.form} file" if layout.form else "table"
                raise InputError(
                    f"there is no irradiance in this {kind} that gives the beam: "
                    "it needs the direct normal, or else the global, irradiance"
                )
            return layout
    if sheets and sheets[0].document is not None:
        raise InputError(_why_not_json(sheets[0].document))
    raise InputError(_why_not([row for sheet in sheets for row in sheet.head if any(row)]))


def _why_not_json(document: object) -> str:
    entries = document if isinstance(document, dict) else {}
    for key in ("message", "reason", "messages", "errors"):
        if message := entries.get(key):
            return f"this JSON holds a service's message, and no weather: {str(message)[:200]!r}"
    return "this JSON is in no provider's format that Trough reads: save its rows as CSV"


def _why_not(rows: list[Row]) -> str:
    if not rows:
        return "the file is empty"
    if re.match(r"<(!doctype|html)", words.fold(rows[0][0])):
        return "this is a web page, not weather: download the data again"
    counts = [sum(map(numbers.is_number, row)) for row in rows]
    openings = [words.fold(",".join(row))[:300] for row in rows[:3]]
    for module in providers.modules() if sum(count > 2 for count in counts) < 3 else ():
        if any(re.match(getattr(module, "OPENING", "(?!)"), line) for line in openings):
            return "the file is cut off: it has a provider's header, but no rows of data"
    named = list(filter(_is_named, rows))
    if solar := [row for row in named if columns.recognise(row).columns]:
        if not any(counts[rows.index(solar[-1]) :]):
            if rows.index(solar[-1]) >= len(rows) - 2:
                return "the file is cut off: it has column names, but no rows of data"
            return "no numbers were found below the names of the columns"
        return (
            "no column of times or months was found beside numbers for the irradiance: name one "
            "time, date or month, and write stamps such as 2024-06-21 12:30"
        )
    seen = f" among {', '.join(map(words.quote, max(named, key=len)[:8]))}" if named else ""
    known = ", ".join(module.NAME for module in providers.modules())
    return (
        f"no irradiance was found{seen}. Trough reads tables with a column named DNI, GHI or "
        f"sunshine hours, and these formats: {known}. For others, see trough.weather.from_frame"
    )


def _is_named(row: Row) -> bool:
    return sum(map(bool, row)) > 1 and not any(map(numbers.is_number, row))
