"""Put a submission back into the lab's shape, with all of the student's work kept.

Cells are copied, deleted and moved, and some editors drop nbgrader's metadata from them.
"""

import copy
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from nbformat import NotebookNode, v4
from nbgrader.utils import is_solution

from trough.errors import InputError
from trough.labs.course.copies import cell_name, is_check

_MOST_CELLS = 1000
_SEE_BELOW = "*The answer is in the cell below.*"


@dataclass(frozen=True)
class Cell:
    """All that is taken from a submitted cell."""

    kind: str
    source: str
    #: Its name in nbgrader's metadata, and its id in the notebook. Either may be empty.
    name: str
    id: str


@dataclass(frozen=True)
class Mended:
    notebook: NotebookNode
    notes: list[str]
    #: How many answers the student has written, or cells of code added in their place.
    answers: int


def read(content: bytes) -> list[Cell]:
    """Return a notebook's cells. Nothing else in the file has to be valid."""
    if not content.strip():
        raise InputError("is empty")
    try:
        cells = [_cell(cell) for cell in json.loads(content)["cells"]]
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        raise InputError("is damaged, or is not a notebook") from None
    if len(cells) > _MOST_CELLS:
        raise InputError(f"has over {_MOST_CELLS} cells")
    return cells


def _cell(cell: dict[str, Any]) -> Cell:
    name = ((cell.get("metadata") or {}).get("nbgrader") or {}).get("grade_id") or ""
    source = "".join(cell.get("source") or "").replace("\r\n", "\n")
    source = source.encode(errors="replace").decode()
    return Cell(str(cell.get("cell_type")), source, str(name), str(cell.get("id", "")))


def mend(cells: list[Cell], master: NotebookNode) -> Mended:
    """Return the lab ``master``, from ``copies.for_marking``, with the student's work in it.

    The lab's cells keep the lab's order. A cell that the student added follows the one that it
    followed, and so does a copy, which therefore runs just as it did for the student.
    """
    places = _places(cells, master)
    kept: list[NotebookNode] = []
    waiting = _added_after(-1, cells, places, master)
    answers = 0
    for number, original in enumerate(master.cells):
        cell, place = copy.deepcopy(original), places.get(number)
        if place is not None or is_check(cell):
            kept, waiting = kept + waiting, []
        if place is not None:
            waiting = _added_after(place, cells, places, master)
            if is_solution(cell) or not cell_name(cell):
                cell.source = cells[place].source
        elif "parameters" in cell.metadata.get("tags", []):
            kept.insert(0, cell)  # above any site that the student has set
            continue
        elif not cell_name(cell):
            continue
        elif is_solution(cell) and cell.cell_type == "code":
            # The stub would overwrite an answer that is given in another cell.
            cell.source = "# This cell was missing from the submission."
        if is_solution(cell) and cell.source.strip() == original.source.strip():
            cell.source = original.source
            if cell.cell_type == "markdown" and waiting and waiting[0].cell_type == "markdown":
                cell.source = _SEE_BELOW
        answers += is_solution(cell) and place is not None and cell.source != original.source
        kept.append(cell)
    kept += waiting
    added = [cell for cell in kept if cell.id.startswith("added-") and cell.cell_type == "code"]
    answers = answers or sum("=" in c.source or "def " in c.source for c in added if _is_work(c))
    notebook = v4.new_notebook(cells=kept, metadata=master.metadata)
    return Mended(notebook, _notes(cells, places, master), answers)


def _is_work(cell: NotebookNode) -> bool:
    """Say whether an added cell does more than set the site."""
    lines = (line for line in cell.source.splitlines() if line.strip())
    return not all(line.startswith(("#", "site =", "site_options =")) for line in lines)


def _places(cells: list[Cell], master: NotebookNode) -> dict[int, int]:
    """Return where each of the lab's cells is in the submission, by its place in the lab."""
    signs: tuple[Callable[[NotebookNode, Cell], bool], ...] = (
        lambda ours, theirs: bool(theirs.name) and theirs.name == cell_name(ours),
        lambda ours, theirs: not theirs.name and theirs.id == ours.id,
        lambda ours, theirs: not theirs.name and _opening(theirs.source) == _opening(ours.source),
    )
    places: dict[int, int] = {}
    for is_same in signs:
        for number, ours in enumerate(master.cells):
            if number in places:
                continue
            taken = set(places.values())
            found = [n for n, cell in enumerate(cells) if n not in taken and is_same(ours, cell)]
            # Of a cell and its copies, take the first that stands in the lab's order.
            before = max((n for n in places if n < number), default=None)
            in_order = [n for n in found if before is None or n > places[before]]
            if found:
                places[number] = (in_order or found)[0]
    return places


def _opening(source: str) -> list[str]:
    return source.strip().split("\n")[:2]


def _added_after(
    place: int, cells: list[Cell], places: dict[int, int], master: NotebookNode
) -> list[NotebookNode]:
    """Return the student's own cells, from ``place`` to the next one of the lab's."""
    end = min((other for other in places.values() if other > place), default=len(cells))
    stubs = {cell.source.strip() for cell in master.cells if is_solution(cell)}
    return [
        (v4.new_code_cell if cell.kind == "code" else v4.new_markdown_cell)(
            cell.source, id=f"added-{number}"
        )
        for number, cell in enumerate(cells[place + 1 : end], place + 1)
        if cell.source.strip() and cell.source.strip() not in stubs
    ]


def _notes(cells: list[Cell], places: dict[int, int], master: NotebookNode) -> list[str]:
    named = {number: cell for number, cell in enumerate(master.cells) if cell_name(cell)}
    names = [cell.name for cell in cells]
    found = {
        "copied, and the copy was taken as a cell of the student's own": [
            cell for cell in named.values() if names.count(cell_name(cell)) > 1
        ],
        "deleted, and put back as handed out": [
            cell for number, cell in named.items() if number not in places
        ],
        "changed to another type of cell, and changed back": [
            cell
            for number, cell in named.items()
            if number in places and cells[places[number]].kind != cell.cell_type
        ],
    }
    notes = [f"{_listed(which)} {what}" for what, which in found.items() if which]
    order = [places[number] for number in named if number in places]
    if order != sorted(order):
        notes.append("cells were moved, and were run in the lab's order")
    return notes


def _listed(cells: list[NotebookNode]) -> str:
    names = ", ".join(repr(cell_name(cell)) for cell in cells)
    return f"the cell {names} was" if len(cells) == 1 else f"the cells {names} were"
