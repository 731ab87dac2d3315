"""Text, tables and JSON for the terminal."""

import json
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any


def plain(text: str) -> str:
    """Drop control characters, which a name from a file could use to drive the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def say(text: str) -> None:
    print(plain(text))


def complain(level: str, message: str) -> None:
    print(f"{level}: {plain(message)}", file=sys.stderr, flush=True)


def print_json(content: Any) -> None:
    print(json.dumps(content, indent=2, allow_nan=False))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[Any]], spec: str = ".0f") -> None:
    """Print words to the left and numbers to the right. None is a dash."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    def cell(value: Any) -> Text:
        if isinstance(value, str):
            return Text(plain(value))
        return Text("–" if value is None else format(value, spec))

    rows = list(rows)
    table = Table(box=box.SIMPLE_HEAD)
    for heading, first in zip(headings, rows[0], strict=True):
        side: Any = "left" if isinstance(first, str) else "right"
        table.add_column(heading, justify=side, overflow="fold")
    for row in rows:
        table.add_row(*map(cell, row))
    Console().print(table)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        complain("warning", warning)


def print_site(site: dict[str, Any]) -> None:
    say(f"{site['name']} (latitude {site['latitude']:g}, longitude {site['longitude']:g})")
    say(site["source"])
    if site["kind"] == "clear-sky":
        say("With no clouds, every figure below is an upper bound.")
