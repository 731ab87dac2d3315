"""The forms that a lab takes. nbgrader's own preprocessors do the stripping."""

import copy
import re

from nbformat import NotebookNode, v4
from nbgrader import preprocessors
from nbgrader.nbgraderformat import MetadataValidator
from nbgrader.utils import is_grade, is_solution

#: The tag of a cell whose output gives no answer away, such as a drawing of the geometry.
GIVEN = "given"

_BLANK = (preprocessors.LockCells, preprocessors.ClearSolutions, preprocessors.ClearOutput)
_LINK = re.compile(r"\{doc\}`([^`<]+?) <[^`>]+>`")
_METADATA = ("kernelspec", "language_info")
_CELL_METADATA = ("nbgrader", "deletable", "editable")


def cell_name(cell: NotebookNode) -> str:
    """Return the name by which nbgrader knows a cell, or nothing if it does not."""
    return str(cell.metadata.get("nbgrader", {}).get("grade_id", ""))


def is_check(cell: NotebookNode) -> bool:
    """Say whether a cell earns its marks by running without an error."""
    return cell.cell_type == "code" and is_grade(cell) and not is_solution(cell)


def for_site(lab: NotebookNode, *, solutions: bool) -> NotebookNode:
    """Return a lab as the site shows it: solutions folded away, or left out."""
    return folded(lab) if solutions else without_solutions(lab)


def for_student(lab: NotebookNode) -> NotebookNode:
    """Return a copy with no solutions, hidden tests or outputs, nor the captions of outputs."""
    return _blank(lab, preprocessors.ClearHiddenTests, preprocessors.ClearMarkScheme)


def for_marking(lab: NotebookNode) -> NotebookNode:
    """Return the student's copy with the hidden tests left in."""
    MetadataValidator().validate_nb(lab)
    return _blank(lab)


def _blank(lab: NotebookNode, *steps: type) -> NotebookNode:
    blank = _through(lab, *_BLANK, *steps, preprocessors.ComputeChecksums)
    blank.metadata = {key: lab.metadata[key] for key in _METADATA if key in lab.metadata}
    for cell in blank.cells:
        tags = [tag for tag in cell.metadata.get("tags", []) if tag.endswith("parameters")]
        cell.metadata = {key: cell.metadata[key] for key in _CELL_METADATA if key in cell.metadata}
        if tags:
            cell.metadata["tags"] = tags
        if cell.cell_type == "markdown" and not cell_name(cell):
            cell.source = _LINK.sub(r"*\1*", cell.source)  # only the site can follow it
    return blank


def without_solutions(lab: NotebookNode) -> NotebookNode:
    """Return the student's copy, with the outputs that are part of the question put back."""
    page = for_student(lab)
    page.metadata["mystnb"] = {"execution_mode": "off"}  # a stub cannot run
    for cell, original in zip(page.cells, lab.cells, strict=True):
        if not cell_name(original):
            cell.source = original.source
        if GIVEN in original.metadata.get("tags", []):
            cell.metadata.update(copy.deepcopy(original.metadata))
            cell.outputs = copy.deepcopy(original.outputs)
    return page


def folded(lab: NotebookNode) -> NotebookNode:
    """Return a lab that still runs, with each stub in view and all that answers it folded."""
    page = _through(lab, preprocessors.ClearHiddenTests)
    page.metadata["mystnb"] = {"merge_streams": True}  # whoever runs it, and however fast
    cells = []
    for cell, blank in zip(page.cells, for_student(lab).cells, strict=True):
        solution = is_solution(cell)
        cell.metadata.pop("nbgrader", None)
        if solution and cell.cell_type == "markdown":
            summary = "<summary>Show a model answer</summary>"
            cell.source = f'<details class="lab-answer">\n{summary}\n\n{cell.source}\n\n</details>'
        elif solution:
            stub = v4.new_markdown_cell(f"```python\n{blank.source}\n```", id=f"{cell.id}-stub")
            cells.append(stub)
            lines = [line for line in cell.source.split("\n") if not line.endswith(" SOLUTION")]
            cell.source = "\n".join(lines)
            _fold(cell, "hide-cell", "a solution")
            cell.metadata["jupyter"] = {"source_hidden": True, "outputs_hidden": True}
        elif cell.get("outputs") and GIVEN not in cell.metadata.get("tags", []):
            _fold(cell, "hide-output", "the result")
            cell.metadata["jupyter"] = {"outputs_hidden": True}
        cells.append(cell)
    page.cells = cells
    return page


def _fold(cell: NotebookNode, tag: str, what: str) -> None:
    cell.metadata["tags"] = [*cell.metadata.get("tags", []), tag]
    prompts = {"code_prompt_show": f"Show {what}", "code_prompt_hide": "Hide"}
    cell.metadata["mystnb"] = {**cell.metadata.get("mystnb", {}), **prompts}


def _through(lab: NotebookNode, *steps: type) -> NotebookNode:
    notebook = copy.deepcopy(lab)
    for step in steps:
        notebook, _ = step().preprocess(notebook, {})
    return notebook
