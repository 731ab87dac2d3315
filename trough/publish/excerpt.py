"""Fit a chapter for a report, which holds only some of the book."""

import posixpath
import re
from collections.abc import Collection, Iterable
from functools import cache

from nbformat import NotebookNode

from trough.publish import notebooks
from trough.resources import BOOK

_ROLE = re.compile(r"\{(doc|eq|numref|ref)\}`(?:([^`<]*?)\s*<([^`>]+)>|([^`]+))`")
_LABEL = re.compile(r"\$\$\s*\(([\w-]+)\)|^\(([\w-]+)\)=|^:(?:name|label): (\S+)", re.MULTILINE)
_READ_FIRST = re.compile(r"^\*(Read|Needs|You need) .*\*$", re.MULTILINE)
_EXERCISES = "## Exercises"
_ELSEWHERE = "in the Trough book"


def trim(notebook: NotebookNode) -> None:
    """Drop what to read first, the exercises, and the cells that are tagged ``book-only``."""
    dropped, kept = notebooks.tagged(notebook, "book-only"), []
    notebook.cells[0].source = _READ_FIRST.sub("", notebook.cells[0].source)
    for cell in (cell for cell in notebook.cells if cell not in dropped):
        kept.append(cell)
        if cell.cell_type == "markdown" and _EXERCISES in cell.source:
            cell.source = cell.source.partition(_EXERCISES)[0]
            break
    notebook.cells = kept


def site_cells(notebook: NotebookNode) -> list[NotebookNode]:
    """Return the cells to rerun at a new site. The others keep their stored outputs."""
    own = notebooks.tagged(notebook, "site")
    wanted = [*notebooks.parameter_cells(notebook), *own]
    return [cell for cell in notebook.cells if cell in wanted or not own]


def labels(pages: Iterable[NotebookNode]) -> set[str]:
    """Return the names of the equations, figures and sections in some notebooks."""
    found = set()
    for cell in (cell for page in pages for cell in page.cells):
        found.add(cell.metadata.get("mystnb", {}).get("figure", {}).get("name"))
        found.update("".join(groups) for groups in _LABEL.findall(cell.source))
    return found - {None}


def relink(notebook: NotebookNode, page: str, pages: Collection[str], known: set[str]) -> None:
    """Apply ``relinked`` to all of a notebook's prose."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relinked(cell.source, page, pages, known)
        figure = cell.metadata.get("mystnb", {}).get("figure", {})
        holders = [(output.get("data", {}), "text/markdown") for output in cell.get("outputs", [])]
        for holder, key in [*holders, (figure, "caption")]:
            if key in holder:
                holder[key] = relinked(holder[key], page, pages, known)


def relinked(text: str, page: str, pages: Collection[str], known: set[str]) -> str:
    """Turn each link to what the report lacks into words that say where it is.

    >>> relinked("See {doc}`the sun <../foundations/sun>`.", "studies/alamen", [], set())
    'See the sun (in the Trough book).'
    """

    def replace(link: re.Match[str]) -> str:
        role, words, target = link[1], link[2], link[3] or link[4]
        if role == "doc":
            other = posixpath.normpath(posixpath.join(posixpath.dirname(page), target))
            if other in pages:
                return f"{{doc}}`{words or _title(other)} </book/{other}>`"
            return f"{words or f'“{_title(other)}”'} ({_ELSEWHERE})"
        if target in known:
            return link[0]
        if role == "ref" and words:
            return f"{words} ({_ELSEWHERE})"
        return f"({'derived' if role == 'eq' else 'shown'} {_ELSEWHERE})"

    return _ROLE.sub(replace, text)


@cache
def _title(page: str) -> str:
    notebook = BOOK / f"{page}.ipynb"
    if notebook.exists():
        text = notebooks.read(notebook).cells[0].source
    else:
        text = (BOOK / f"{page}.md").read_text(encoding="utf-8")
    return text.partition("# ")[2].splitlines()[0]
