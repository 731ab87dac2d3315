"""What a chapter uses to put sentences, tables and verdicts on the page."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import escape
from typing import Any

import pandas as pd
from IPython import get_ipython
from matplotlib.figure import Figure

from trough.plots import digest, style
from trough.publish.words import coordinates, text
from trough.weather import Weather


@dataclass(frozen=True)
class Output:
    """A cell's output in one format, which nbval compares in full."""

    mime_type: str
    content: str

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {self.mime_type: self.content}

    def __repr__(self) -> str:
        return f"<{self.mime_type}>"


def setup() -> None:
    """Start a chapter: set the style, and make every output something that nbval can check."""
    pd.set_option("display.max_rows", None, "display.max_columns", None)
    pd.set_option("display.max_colwidth", None, "display.width", 100)
    if shell := get_ipython():
        shell.run_line_magic("matplotlib", "inline")
        plain = shell.display_formatter.formatters["text/plain"]
        plain.for_type(Figure, lambda figure, printer, _: printer.text(digest.describe(figure)))
    style.use()


def say(markdown: str) -> Output:
    """Show prose with computed numbers in it. Pass a user's words through ``text`` first."""
    # A page would show empty Markdown as its type's name.
    return Output("text/markdown", markdown if markdown.strip() else "<!-- nothing to say -->")


def place(weather: Weather) -> str:
    """Return a site's name and position as Markdown, such as "Sebha (27.0° N, 14.5° E)"."""
    position = coordinates(weather.latitude, weather.longitude)
    named = re.search(r"[^\d\s.,°+\-NSEW]", weather.name)
    return f"{text(weather.name)} ({position})" if named else position


def provenance(weather: Weather) -> Output:
    """Say which site follows, where its data come from, and what to beware of."""
    lines = [f"The site is **{place(weather)}**. {text(weather.source)}", ""]
    lines += [f"- **Warning:** {text(warning)}" for warning in weather.warnings]
    return say("\n".join(lines).strip())


def cautions(weather: Weather) -> Output:
    """Show the weather's warnings, and nothing where it has none."""
    return say("\n".join(f"- **Warning:** {text(warning)}" for warning in weather.warnings))


def table(
    frame: pd.DataFrame,
    formats: str | Mapping[Any, str] = ".4g",
    *,
    index: bool = True,
    header: bool = True,
) -> Output:
    """Show a whole table. ``formats`` is a format spec for all floats, or one for each column."""
    labels = frame.index.to_frame(index=False) if index else pd.DataFrame()
    names = [name or "" for name in frame.index.names] if index else []
    columns = [_column(name, labels.iloc[:, level], "g", "th") for level, name in enumerate(names)]
    for position, name in enumerate(frame.columns):
        spec = formats if isinstance(formats, str) else formats.get(name, ".4g")
        columns.append(_column(name, frame.iloc[:, position], spec, "td"))
    head, *rows = (f"<tr>{''.join(cells)}</tr>\n" for cells in zip(*columns, strict=True))
    head = f"<thead>{head}</thead>" if header else ""
    markup = f'<table class="table">{head}<tbody>{"".join(rows)}</tbody></table>'
    return block(markup, "trough-table")


def labelled_rows(rows: Iterable[tuple[str, Mapping[str, str]]]) -> Output:
    """Show a table of sentences that still reads on a phone: a heading, and labelled lines."""
    markup = "".join(
        f'<tbody><tr><th class="text" colspan="2">{escape(heading)}</th></tr>\n'
        + "".join(
            f'<tr><td class="text"><i>{escape(label)}</i></td>'
            f'<td class="text">{escape(words)}.</td></tr>\n'
            for label, words in lines.items()
        )
        + "</tbody>"
        for heading, lines in rows
    )
    return block(f'<table class="table labelled">{markup}</table>', "trough-table")


def _column(name: Any, values: pd.Series, spec: str, tag: str) -> list[str]:
    """Return a column's heading and cells. Numbers align right, and words align left and wrap."""
    cells = [_cell(value, spec) for value in values]
    kind = ""
    if any(re.search(r"[^\W\d]{2}", cell) for cell in cells):
        kind = ' class="text long"' if max(map(len, cells)) > 40 else ' class="text"'
    parts = name if isinstance(name, tuple) else [name]
    heading = "<br>".join(escape(_cell(part, "g"), quote=False) for part in parts)
    return [f"<th{kind}>{heading}</th>"] + [
        f"<{tag}{kind}>{escape(cell, quote=False)}</{tag}>" for cell in cells
    ]


def block(markup: str, kind: str) -> Output:
    """Show HTML that scrolls sideways when it is too wide, and is never read as maths."""
    return Output("text/html", f'<div class="{kind} tex2jax_ignore mathjax_ignore">{markup}</div>')


def _cell(value: Any, spec: str) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    return number(value, spec) if isinstance(value, float) else str(value)


def number(value: float, spec: str = ".4g") -> str:
    """Format a number with a true minus sign, and without noise that varies between machines."""
    steady = round(float(f"{value:.10g}"), 9)
    return format(steady, re.sub(r"^([+ -]?)z?", r"\1z", spec)).replace("-", "−")
