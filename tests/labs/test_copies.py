"""Students' copies, and the two forms that a lab takes on the site."""

import json
import re

import nbformat
from nbgrader.utils import is_grade, is_solution

from trough.labs.course import copies

REGION = re.compile(r"### BEGIN (SOLUTION|HIDDEN TESTS)\n(.*?)### END \1", re.DOTALL)


def secrets(notebook):
    """Return the lines that stand only in solutions, hidden tests and model answers."""
    secret, public = [], []
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and is_solution(cell):
            secret.append(cell.source)
        else:
            secret += [region for _, region in REGION.findall(cell.source)]
            public.append(REGION.sub("", cell.source))
    lines = {line.strip() for line in "\n".join(secret).split("\n")}
    return {line for line in lines if len(line) > 15 and line not in "\n".join(public)}


def leaks(original, copy):
    everything = json.dumps(copy, ensure_ascii=False)
    return [s for s in secrets(original) if json.dumps(s, ensure_ascii=False)[1:-1] in everything]


def test_a_lab_has_all_its_parts(lab, stored):
    notebook = stored(lab)
    text = "\n".join(cell.source for cell in notebook.cells)
    for part in ("Prerequisites", "By the end you can", "## Predict first", "## Design question"):
        assert part in text
    assert 80 <= sum(map(int, re.findall(r"^## .*\((\d+) minutes", text, re.M))) <= 90
    marks = {"code": 0, "markdown": 0}
    for cell in filter(is_grade, notebook.cells):
        marks[cell.cell_type] += cell.metadata.nbgrader.points
    assert marks == {"code": 16, "markdown": 4}
    assert 1 + sum(map(int, re.findall(r"^## .*, (\d+) marks\)", text, re.M))) == 20


def test_a_students_copy_gives_nothing_away(lab, stored):
    notebook = stored(lab)
    copy = copies.for_student(notebook)
    nbformat.validate(copy)
    assert len(leaks(notebook, notebook)) > 10
    assert leaks(notebook, copy) == []
    assert not re.search("SOLUTION|HIDDEN|caption", json.dumps(copy))
    for cell in copy.cells:
        assert not cell.get("outputs") and not cell.get("execution_count")
        if is_solution(cell):
            assert re.search("YOUR (CODE|ANSWER) HERE", cell.source)
    assert notebook == stored(lab)


def test_the_site_without_solutions_keeps_only_the_outputs_that_are_given(lab, stored):
    notebook = stored(lab)
    page = copies.for_site(notebook, solutions=False)
    nbformat.validate(page)
    assert leaks(notebook, page) == []
    shown = [cell for cell in page.cells if cell.get("outputs")]
    assert shown and all(copies.GIVEN in cell.metadata.tags for cell in shown)
    assert not any(is_solution(cell) or is_grade(cell) for cell in shown)


def test_the_site_with_solutions_folds_every_one_away(lab, stored):
    notebook = stored(lab)
    page = copies.for_site(notebook, solutions=True)
    nbformat.validate(page)
    folded = [
        cell
        for cell in page.cells
        if cell.metadata.get("tags") == ["hide-cell"] or cell.source.startswith("<details")
    ]
    assert len(folded) == sum(map(is_solution, notebook.cells))
    in_view = [cell for cell in page.cells if cell not in folded]
    assert leaks(notebook, folded)
    assert leaks(notebook, in_view) == []
    for cell in in_view:
        assert not cell.get("outputs") or {copies.GIVEN, "hide-output"} & set(cell.metadata.tags)
