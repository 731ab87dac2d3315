"""``trough report``: the answer for each site, alone as a brief or with the four studies."""

import json
import re
import shutil
import tempfile
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from trough import sites
from trough.errors import InputError
from trough.publish import (
    answer,
    brief,
    excerpt,
    folder,
    notebooks,
    parallel,
    render,
    tables,
    words,
)
from trough.publish.request import PLANT_PAGE, SITE_PAGE, STUDIES, Request, shareable
from trough.resources import BOOK

_REFERENCE = ("reference/glossary", "reference/bibliography")


@dataclass
class Outcome:
    """One site's report: its numbers and its folder, or what went wrong."""

    site: str
    summary: dict[str, Any] = field(default_factory=dict)
    error: Exception | None = None
    #: Where its pages go, relative to the whole report.
    subfolder: str = ""
    #: Each page's notebook, the answer first.
    pages: dict[str, NotebookNode] = field(default_factory=dict)

    @property
    def label(self) -> str:
        """The site's name, or failing that what the user typed, less any folders."""
        return self.summary["site"]["name"] if self.summary else Path(self.site).name or self.site


class _AllFailed(Exception):
    """There is nothing to put in the place of an earlier report."""


def write(
    places: Sequence[str], target: Path, request: Request, workers: int | None = None
) -> list[Outcome]:
    """Write the report of one site, or of several with a page that compares them."""
    outcomes = [Outcome(site) for site in places]
    try:
        with folder.replacing(target) as fresh, tempfile.TemporaryDirectory() as scratch:
            _Run(Path(scratch), fresh, request, workers).write(outcomes)
    except _AllFailed:
        pass
    return outcomes


@dataclass(frozen=True)
class _Run:
    sources: Path
    results: Path
    request: Request
    workers: int | None

    def write(self, outcomes: list[Outcome]) -> None:
        several = len(outcomes) > 1
        for number, outcome in enumerate(outcomes, start=1):
            try:
                self.prepare(outcome, number if several else None)
            except (InputError, OSError) as error:
                outcome.error = error

        groups = [self.request.answers] if self.request.brief else [STUDIES, self.request.answers]
        jobs = [(site, pages) for site in _sound(outcomes) for pages in groups]
        for (outcome, _), failure in parallel.attempt_all(self.run, jobs, self.workers, "Running"):
            outcome.error = failure
        publish = self.publish_brief if self.request.brief else self.publish_site
        for outcome, failure in parallel.attempt_all(
            publish, _sound(outcomes), self.workers, "Pages  "
        ):
            outcome.error = failure
            shutil.rmtree(self.results / outcome.subfolder, ignore_errors=True)
        _sound(outcomes)
        if several:
            from trough.publish import comparison  # it draws, and matplotlib is slow to load

            rows = [(site.label, site.subfolder, site.summary, site.error) for site in outcomes]
            comparison.write(self.results, rows)

    def prepare(self, outcome: Outcome, number: int | None) -> None:
        """Read the site, so that bad input is refused before any kernel starts."""
        weather = sites.load(outcome.site, **self.request.site_options)
        weather.require_year()
        alone = self.request.brief and not number
        outcome.summary = answer.about(weather) if alone else answer.compare(weather)
        if number:
            outcome.subfolder = f"{number}-{_slug(weather.name)}"
        (self.sources / outcome.subfolder).mkdir(exist_ok=True)
        for page in (*self.request.answers, *(() if self.request.brief else STUDIES)):
            parameters = self.request.parameters(page, outcome.site)
            notebook = notebooks.with_parameters(notebooks.read(BOOK / f"{page}.ipynb"), parameters)
            excerpt.trim(notebook)
            outcome.pages[page] = notebook

    def run(self, job: tuple[Outcome, Sequence[str]]) -> None:
        outcome, pages = job
        cells = {page: excerpt.site_cells(outcome.pages[page]) for page in pages}
        try:
            notebooks.execute(cells, self.sources / outcome.subfolder)
        except notebooks.RefusalError as refusal:
            raise InputError(refusal.reason) from None

    def first_page(self, outcome: Outcome) -> tuple[NotebookNode, str]:
        """Return the answer's notebook under its own title, and that title as plain text."""
        plant, written = None, self.sources / outcome.subfolder / "plant.json"
        if written.exists():
            outcome.summary["plant"] = found = json.loads(written.read_text(encoding="utf-8"))
            outcome.summary["warnings"], plant = found["warnings"], found["plant"]["name"]
        title = words.title(outcome.summary["site"], plant)
        notebook = next(iter(outcome.pages.values()))
        notebook.cells[0].source = f"# {words.text(title)}"
        return notebook, title

    def publish_brief(self, outcome: Outcome) -> None:
        result = self.results / outcome.subfolder
        result.mkdir(exist_ok=True)
        markup = brief.page(*self.first_page(outcome))
        (result / "index.html").write_text(markup, encoding="utf-8")
        if problem := brief.print_pdf(markup, result / "brief.pdf"):
            outcome.summary["warnings"].append(problem)

    def publish_site(self, outcome: Outcome) -> None:
        from trough.publish import comparison

        source, result = self.sources / outcome.subfolder, self.results / outcome.subfolder
        self.first_page(outcome)
        first, *others = outcome.pages
        (result / "notebooks").mkdir(parents=True)
        _lay_out(source, others)
        linked, known = [*others, *_REFERENCE], excerpt.labels(outcome.pages.values())
        for page, notebook in outcome.pages.items():
            shareable(notebook, self.request.parameters(page, outcome.site))
            excerpt.relink(notebook, page, linked, known)
            path = source / ("index.ipynb" if page == first else f"book/{page}.ipynb")
            notebooks.write(notebook, path)
            shutil.copyfile(path, result / "notebooks" / f"{Path(page).name}.ipynb")
        for page in _REFERENCE:
            text = (BOOK / f"{page}.md").read_text(encoding="utf-8")
            text = excerpt.relinked(text, page, linked, known)
            (source / "book" / f"{page}.md").write_text(text, encoding="utf-8")
        render.site(source, result)
        for path in (*source.glob("*.csv"), *source.glob("plant.json")):
            shutil.copyfile(path, result / path.name)
        tables.write_csv(result / "summary.csv", comparison.summary_table([outcome.summary]))


def _lay_out(source: Path, pages: Sequence[str]) -> None:
    """Make the folders, the settings and the contents of a report's own small book."""
    for part in ("beyond", "studies", "reference"):
        (source / "book" / part).mkdir(parents=True)
    shutil.copytree(BOOK / "_static", source / "book" / "_static")
    shutil.copy(BOOK / "reference" / "references.bib", source / "book" / "reference")
    render.write_config(source, trough_excerpt=True)
    parts: Mapping[str, Sequence[str]] = {
        "The site": [page for page in pages if page in (SITE_PAGE, PLANT_PAGE)],
        "Appendix: four papers, rerun here": STUDIES,
        "Reference": _REFERENCE,
    }
    listed = [
        {"caption": caption, "chapters": [{"file": f"book/{page}"} for page in chapters]}
        for caption, chapters in parts.items()
        if chapters
    ]
    render.write_yaml(source / "_toc.yml", {"format": "jb-book", "root": "index", "parts": listed})


def _sound(outcomes: list[Outcome]) -> list[Outcome]:
    if sound := [outcome for outcome in outcomes if not outcome.error]:
        return sound
    raise _AllFailed


def _slug(name: str) -> str:
    """Return a name that is safe in any file system and in a link."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", letters))[:40] or "site"
