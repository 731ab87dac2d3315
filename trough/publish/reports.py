"""``trough report``: a one-page answer and the four studies, rerun for each site."""

import re
import shutil
import tempfile
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat

from trough import sites
from trough.errors import InputError
from trough.papers import PAPERS
from trough.publish import answer, comparison, folder, notebooks, parallel, render, show, tables
from trough.resources import BOOK

_ANSWER = "beyond/report"
_STUDIES = tuple(f"studies/{paper.replace('_', '-')}" for paper in PAPERS)
_APPENDICES = ("reference/glossary", "reference/bibliography")


@dataclass
class Outcome:
    """One site's report: its numbers and its folder, or what went wrong."""

    site: str
    summary: dict[str, Any] = field(default_factory=dict)
    error: Exception | None = None
    #: Where its pages go, relative to the whole report.
    subfolder: str = ""

    @property
    def label(self) -> str:
        """The site's name, or failing that what the user typed, less any folders."""
        return self.summary["site"]["name"] if self.summary else Path(self.site).name or self.site


class _AllFailed(Exception):
    """There is nothing to put in the place of an earlier report."""


def write(
    places: Sequence[str], target: Path, options: Mapping[str, Any], workers: int | None = None
) -> list[Outcome]:
    """Write the report of one site, or of several with a page that compares them."""
    outcomes = [Outcome(site) for site in places]
    try:
        with folder.replacing(target) as fresh, tempfile.TemporaryDirectory() as scratch:
            _Run(Path(scratch), fresh, dict(options), workers).write(outcomes)
    except _AllFailed:
        pass
    return outcomes


@dataclass(frozen=True)
class _Run:
    sources: Path
    results: Path
    options: dict[str, Any]
    workers: int | None

    def write(self, outcomes: list[Outcome]) -> None:
        several = len(outcomes) > 1
        for number, outcome in enumerate(outcomes, start=1):
            try:
                self.prepare(outcome, number if several else None)
            except (InputError, OSError) as error:
                outcome.error = error

        pages = [(site, page) for site in _sound(outcomes) for page in (*_STUDIES, _ANSWER)]
        for (outcome, _), failure in parallel.attempt_all(self.run, pages, self.workers, "Studies"):
            outcome.error = failure
        built = parallel.attempt_all(self.publish, _sound(outcomes), self.workers, "Pages  ")
        for outcome, failure in built:
            outcome.error = failure
            shutil.rmtree(self.results / outcome.subfolder, ignore_errors=True)
        _sound(outcomes)
        if several:
            rows = [(site.label, site.subfolder, site.summary, site.error) for site in outcomes]
            comparison.write(self.results, rows)

    def prepare(self, outcome: Outcome, number: int | None) -> None:
        """Read the site, so that bad input is refused before any kernel starts."""
        weather = sites.load(outcome.site, **self.options)
        weather.require_year()
        outcome.summary = answer.compare(weather)
        if number:
            outcome.subfolder = f"{number}-{_slug(weather.name)}"
        source = self.sources / outcome.subfolder
        for part in ("beyond", "studies", "reference"):
            (source / "book" / part).mkdir(parents=True)
        shutil.copytree(BOOK / "_static", source / "book" / "_static")
        for name in (*(f"{page}.md" for page in _APPENDICES), "reference/references.bib"):
            shutil.copy(BOOK / name, source / "book" / name)
        render.write_config(source, trough_excerpt=True)
        chapters = [{"file": f"book/{page}"} for page in (*_STUDIES, *_APPENDICES)]
        contents = {"format": "jb-book", "root": "index", "chapters": chapters}
        render.write_yaml(source / "_toc.yml", contents)

    def run(self, job: tuple[Outcome, str]) -> None:
        outcome, page = job
        parameters = {"site": _from_anywhere(outcome.site), "site_options": self.options}
        name = "index" if page == _ANSWER else f"book/{page}"
        if page == _ANSWER:
            parameters["csv_folder"] = "."
        target = self.sources / outcome.subfolder / f"{name}.ipynb"
        notebooks.run(BOOK / f"{page}.ipynb", target, parameters)

    def publish(self, outcome: Outcome) -> None:
        source, result = self.sources / outcome.subfolder, self.results / outcome.subfolder
        (result / "notebooks").mkdir(parents=True)
        for path in sorted(source.rglob("*.ipynb")):
            notebook = notebooks.read(path)
            book_only = notebooks.tagged(notebook, "book-only")
            for cell in notebooks.parameter_cells(notebook) + book_only:
                cell.metadata.tags.append("remove-cell")
            if path.stem == "index":
                notebook.cells[0].source = f"# A trough at {_title(outcome.summary['site'])}"
            nbformat.write(notebook, path)
            shutil.copy(path, result / "notebooks" / path.name.replace("index", "report"))
        render.site(source, result)
        for path in source.glob("*.csv"):
            shutil.copy(path, result)
        tables.write_csv(result / "summary.csv", comparison.summary_table([outcome.summary]))


def _sound(outcomes: list[Outcome]) -> list[Outcome]:
    if sound := [outcome for outcome in outcomes if not outcome.error]:
        return sound
    raise _AllFailed


def _from_anywhere(site: str) -> str:
    """Return a site as a kernel in another folder will find it."""
    is_file = site.lower() not in sites.builtin().index and Path(site).is_file()
    return str(Path(site).absolute()) if is_file else site


def _title(site: Mapping[str, Any]) -> str:
    """The theme and its search paste titles into HTML unescaped, so markup stays out of them."""
    if re.search(r"[<>\\]|&\S", site["name"]):
        return show.coordinates(site["latitude"], site["longitude"])
    return show.text(site["name"])


def _slug(name: str) -> str:
    """Return a name that is safe in any file system and in a link."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", letters))[:40] or "site"
