"""Find each student's notebook, and put it back into the lab's shape."""

import copy
import io
import json
import random
import zipfile
from pathlib import PurePosixPath

import nbformat
import pytest
from nbformat import v4
from nbgrader.nbgraderformat import MetadataValidator
from nbgrader.utils import determine_grade, is_solution

from trough.labs.course import copies, inbox, mending, submissions
from trough.labs.course.lab import Lab
from trough.labs.course.roster import Student
from trough.resources import BOOK

NAMES = ["1-sun-angles", "2-tracking"]
ROSTER = {s.id: s for s in (Student("s1", "Ann Lee", "x"), Student("1", "Zoë Ng", "x"))}
FIRST = "s1/1-sun-angles/1-sun-angles.ipynb"


@pytest.fixture(scope="module")
def labs(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for name in NAMES:
        (source / name).mkdir()
        (source / name / f"{name}.ipynb").write_bytes((BOOK / f"labs/{name}.ipynb").read_bytes())
    return [Lab.read(source / name / f"{name}.ipynb") for name in NAMES]


def answered(lab, count=99):
    notebook = copies.for_student(lab.source)
    for number, cell in enumerate(list(filter(is_solution, notebook.cells))[:count]):
        cell.source = f"answer = {number}"
    return notebook


def saved(notebook):
    return json.dumps(notebook).encode()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def chosen(folder, labs, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    found, strays = inbox.by_student(folder, ROSTER, NAMES)
    assert not strays
    return submissions.choose("s1", found["s1"], labs)


def mended(notebook, lab):
    return mending.mend(mending.read(saved(notebook)), lab.master)


def code(work):
    return [cell.source for cell in work.notebook.cells if cell.cell_type == "code"]


@pytest.mark.parametrize(
    ("path", "listed", "anyone"),
    [
        ("S1/1-sun-angles/a.ipynb", "s1", "S1"),
        ("s1 (1)/a.ipynb", "s1", "s1 (1)"),
        ("s1.zip/1-sun-angles/a.ipynb", "s1", "s1"),
        ("s1_1-sun-angles (1).ipynb", "s1", "s1"),
        ("1-sun-angles/s1.ipynb", "s1", "s1"),
        ("Zoe\u0308 Ng_77_assignsubmission_file/a.ipynb", "1", None),
        ("class.zip/s1/a.ipynb", "s1", None),
        ("s12/s1.ipynb", None, "s12"),
        ("s1 and 1/a.ipynb", None, "s1 and 1"),
        ("1-sun-angles.ipynb", None, None),
    ],
)
def test_a_file_goes_to_the_one_student_that_its_path_names(path, listed, anyone):
    assert inbox.owner(PurePosixPath(path), ROSTER, NAMES) == listed
    if anyone:
        assert inbox.owner(PurePosixPath(path), {}, NAMES) == anyone


@pytest.mark.parametrize(
    "name", ["s1/mine.ipynb", "s1/1-sun-angles.ipynb.txt", "s1/2-tracking/2-tracking.ipynb"]
)
def test_a_notebook_is_known_by_its_cells_and_preferred_to_a_blank(tmp_path, labs, name):
    files = {FIRST: saved(answered(labs[0], 0)), name: saved(answered(labs[0]))}
    found, _ = chosen(tmp_path, labs, files)
    assert found[0].notes == [f"the notebook was renamed or moved, and {name} was marked"]
    assert not any(other.work for other in found[1:])


def test_of_two_versions_the_fuller_is_marked_and_the_other_is_named(tmp_path, labs):
    files = {FIRST: saved(answered(labs[0], 2)), "s1/Copy1.ipynb": saved(answered(labs[0], 3))}
    files["s1/.ipynb_checkpoints/old.ipynb"] = saved(answered(labs[0]))
    (one,), _ = chosen(tmp_path, labs, files)
    assert one.work.answers == 3 and f"s1/Copy1.ipynb was marked, and not {FIRST}" in one.notes[1]


def test_a_zip_is_read_where_it_lies(tmp_path, labs):
    inner = {
        "..\\..\\lab.ipynb": saved(answered(labs[0])),
        "mine.py": b"1",
        "__MACOSX/._a.ipynb": b"",
    }
    (one,), others = chosen(tmp_path, labs, {"s1/all.ZIP": zipped({"week.zip": zipped(inner)})})
    assert one.work and one.beside == {"mine.py": b"1"} and not others
    assert [path.name for path in tmp_path.rglob("*.*")] == ["all.ZIP"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        (FIRST, b"", "is empty"),
        (FIRST, b"<html>", "is damaged"),
        (FIRST, b'{"cells": [7]}', "is damaged"),
        (FIRST, b'{"cells": []}', "has no cells"),
        ("s1/1-sun-angles.pdf", b"%PDF", "is not a notebook"),
        ("s1/work.zip", b"PK\x03\x04 cut", "is a zip that is damaged"),
        ("s1.rar", b"Rar!", "not a zip"),
        ("s1/essay.docx", b"PK", "there is no notebook"),
        ("s1/x.ipynb", saved(v4.new_notebook(cells=[v4.new_code_cell("1")])), "none of the labs"),
    ],
)
def test_what_cannot_be_marked_is_said_in_words(tmp_path, labs, name, content, words):
    found, others = chosen(tmp_path, labs, {name: content})
    assert not any(one.work for one in found)
    assert words in " ".join([*others, *(note for one in found for note in one.notes)])


def test_a_clean_notebook_gains_only_the_hidden_tests(labs):
    work = mended(answered(labs[0]), labs[0])
    assert not work.notes and len(work.notebook.cells) == len(labs[0].source.cells)
    assert "HIDDEN TESTS" in "".join(code(work)) and "SOLUTION" not in "".join(code(work))


def test_a_changed_check_a_moved_cell_and_lost_metadata_are_put_right(labs):
    notebook = answered(labs[0])
    clean, names = code(mended(notebook, labs[0])), [copies.cell_name(c) for c in notebook.cells]
    notebook.cells[names.index("zenith-check")].source = "pass"
    notebook.cells[names.index("azimuth")].cell_type = "raw"
    notebook.cells.append(notebook.cells.pop(names.index("declination")))
    work = mended(notebook, labs[0])
    assert code(work) == clean and "another type" in work.notes[0] and "moved" in work.notes[1]
    for cell in notebook.cells:
        cell.metadata = {}
    assert code(mended(notebook, labs[0])) == clean


def test_an_answer_in_a_new_cell_counts(labs):
    notebook = answered(labs[0], 0)
    place = [copies.cell_name(cell) for cell in notebook.cells].index("declination")
    notebook.cells[place] = v4.new_code_cell("declination = abs")
    notebook.cells.append(v4.new_markdown_cell("Use a sun sensor."))
    work = mended(notebook, labs[0])
    assert code(work)[code(work).index("declination = abs") + 1].startswith(
        "check.cases(\n    decl"
    )
    assert work.answers and determine_grade(work.notebook.cells[-2]) == (None, 3)


def test_any_muddle_of_cells_gives_a_valid_lab_with_every_answer(labs):
    rng, lab, whole = random.Random(0), labs[0], answered(labs[0])
    names = [copies.cell_name(cell) for cell in lab.master.cells if copies.cell_name(cell)]
    for _ in range(15):
        cells = list(whole.cells)
        for _ in range(6):
            one = rng.choice([*cells, *labs[1].master.cells[:8]])
            if rng.random() < 0.6 and one in cells:
                cells.remove(one)
            if rng.random() < 0.7:
                cells.insert(rng.randrange(len(cells)), copy.deepcopy(one))
        work = mended({"cells": cells}, lab).notebook
        nbformat.validate(work)
        MetadataValidator().validate_nb(work)
        assert [copies.cell_name(cell) for cell in work.cells if copies.cell_name(cell)] == names
        written = {cell.source for cell in cells if cell.source.startswith("answer")}
        assert written <= {cell.source for cell in work.cells}
