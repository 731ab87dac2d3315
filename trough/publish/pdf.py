"""Print the book, from its stored outputs, with the system's Chromium."""

import shutil
from pathlib import Path

from trough.errors import InputError
from trough.publish import book, render
from trough.publish.chromium import FLAGS, find_chromium
from trough.resources import ROOT

_FOOTER = '<span class="pageNumber" style="margin:auto;font-size:9px"></span>'


def write(target: Path) -> None:
    from playwright.sync_api import sync_playwright

    chromium = find_chromium()
    if chromium is None:
        raise InputError("printing needs Chromium: put it on PATH, or set TROUGH_CHROMIUM")
    with book.staged(ROOT, run=False, solutions=False) as source:
        pages = source / "_single"
        render.site(source, pages, builder="singlehtml")
        # The one page's links to pictures and scripts hold only from the top folder.
        single = shutil.copy(pages / "book" / "intro.html", pages / "whole.html")
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=chromium, args=FLAGS).new_page()
            page.goto(Path(single).as_uri(), timeout=300_000)
            page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready)")
            target.parent.mkdir(parents=True, exist_ok=True)
            page.pdf(
                path=target,
                format="A4",
                scale=0.75,
                margin={"top": "18mm", "bottom": "18mm", "left": "18mm", "right": "18mm"},
                display_header_footer=True,
                header_template="<span></span>",
                footer_template=_FOOTER,
                outline=True,
                tagged=True,
            )
