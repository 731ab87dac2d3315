"""Turn a notebook that has been run into one HTML file with no code, and print it."""

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from html import escape
from pathlib import Path

from jinja2 import Template
from markdown_it import MarkdownIt
from nbformat import NotebookNode

from trough.publish.chromium import FLAGS, find_chromium

MOST_PAGES = 2

_PAGE = Path(__file__).with_name("brief.html")
_MARKDOWN = MarkdownIt("commonmark", {"html": False})
_PRINT_SCALE = "--print-scale: {}"
_SCALES = (1, 0.9, 0.8, 0.65)  # long warnings are made smaller, and never cut
_PRINT_SECONDS = 60


def page(notebook: NotebookNode, title: str) -> str:
    """Return the notebook's prose, tables and figures as a page that needs no other file."""
    body = "".join(part for cell in notebook.cells for part in _parts(cell))
    body = re.sub(r"(<figure>.*?</figure>)+", r'<div class="figures">\g<0></div>', body)
    template = Template(_PAGE.read_text(encoding="utf-8"), autoescape=True)
    return template.render(title=title, body=body)


def _parts(cell: NotebookNode) -> Iterator[str]:
    if cell.cell_type == "markdown":
        yield _MARKDOWN.render(cell.source)
    if {"remove-cell", "hide-cell"} & set(cell.metadata.get("tags", [])):
        return
    for data in (output.get("data", {}) for output in cell.get("outputs", [])):
        if "image/png" in data:
            about = cell.metadata.mystnb
            picture = "data:image/png;base64," + "".join(data["image/png"].split())
            yield (
                f'<figure><img src="{picture}" alt="{escape(about.image.alt)}">'
                f"<figcaption>{_MARKDOWN.renderInline(about.figure.caption)}</figcaption></figure>"
            )
        elif "text/markdown" in data:
            yield _MARKDOWN.render(re.sub("^<!--.*-->$", "", data["text/markdown"]))
        elif "text/html" in data:
            yield data["text/html"]


def print_pdf(markup: str, target: Path) -> str | None:
    """Print a page on at most ``MOST_PAGES`` of A4, or else return why there is no PDF."""
    chromium = find_chromium()
    if chromium is None:
        return (
            "there is no PDF, because Chromium was not found: print the page from a browser, "
            "or set TROUGH_CHROMIUM to Chrome, Chromium or Edge"
        )
    for scale in _SCALES:
        scaled = markup.replace(_PRINT_SCALE.format(1), _PRINT_SCALE.format(scale), 1)
        if (printed := _print(chromium, scaled)) is None:
            return "there is no PDF, because Chromium failed: print the page from a browser"
        if len(re.findall(rb"/Type\s*/Page\b", printed)) <= MOST_PAGES:
            target.write_bytes(printed)
            return None
    return f"there is no PDF, because the text needs over {MOST_PAGES} pages: print the page itself"


def _print(chromium: str, markup: str) -> bytes | None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        source, result = Path(scratch, "brief.html"), Path(scratch, "brief.pdf")
        source.write_text(markup, encoding="utf-8")
        flags = ["--headless", "--no-pdf-header-footer", f"--user-data-dir={scratch}", *FLAGS]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium will not start as root with it
        command = [chromium, *flags, f"--print-to-pdf={result}", source.as_uri()]
        try:
            subprocess.run(command, capture_output=True, timeout=_PRINT_SECONDS, check=False)
            return result.read_bytes()
        except (OSError, subprocess.TimeoutExpired):
            return None
