"""Mark a class in which each accident happens once, with real kernels and nbgrader's gradebook.

The lab is a small one of the lecturer's own, which starts quickly. The slow tests use the book's.
"""

import copy
import csv
import json
import shutil
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat import v4
from nbgrader.api import Gradebook

from trough import InputError
from trough.labs.course import copies, kernel, marking, record
from trough.labs.course.roster import Student

FULL = 7
CLASS = ("right", "copied", "deleted", "renamed", "zipped", "loop", "broken", "absent", "zoë")
TASKS = {
    "double": ("return 2 * x", "assert double(base) == 10", 1),
    "quadruple": ("return double(double(x))", "assert quadruple(1) == 4", 2),
    "half": ("return x / 2", "assert half(4) == 2", 4),
}


def cell(name, source, new=v4.new_code_cell, **role):
    flags = {"grade": "points" in role, "solution": False, "locked": "solution" not in role}
    nbgrader = flags | role | {"grade_id": name, "schema_version": 3, "task": False}
    return new(source, metadata={"nbgrader": nbgrader}, id=name)


def small_lab():
    cells = [v4.new_markdown_cell("# Sums"), cell("setup", "base = len(site)")]
    for name, (answer, test, points) in TASKS.items():
        body = f"    ### BEGIN SOLUTION\n    {answer}\n    ### END SOLUTION"
        cells += [cell(name, f"def {name}(x):\n{body}", solution=True)]
        cells += [cell(f"{name}-check", test, points=points)]
    cells.append(cell("design", "Because.", v4.new_markdown_cell, solution=True, points=3))
    return v4.new_notebook(cells=cells)


def hand_in(course, who, change=lambda cells: None, name="sums/sums.ipynb"):
    notebook = copies.for_student(small_lab())
    for blank, solved in zip(notebook.cells, small_lab().cells, strict=True):
        blank.source = solved.source
    change(notebook.cells)
    path = course / "submitted" / who / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(notebook))
    return path


def writing(place, source):
    return lambda cells: cells[place].update(source=source)


def table(course):
    with (course / "grades.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["student_id"]: row for row in csv.DictReader(stream)}


def contents(folder):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in folder.rglob("*") if p.is_file()}


def give(course, who, name, mark):
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        book.find_grade(name, "sums", "sums", who).manual_score = mark
        book.db.commit()


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    course = tmp_path_factory.mktemp("term") / "Solar [spring]-lecturer"
    (course / "source" / "sums").mkdir(parents=True)
    nbformat.write(small_lab(), course / "source" / "sums" / "sums.ipynb")
    students = [Student(who, "=1+1, Jr" if who == "right" else who, "sebha") for who in CLASS]
    (course / record.NAME).write_text(record.text(students), encoding="utf-8")

    hand_in(course, "right", lambda cells: cells.append(v4.new_code_cell("open('sums.ipynb','w')")))
    hand_in(course, "copied", lambda cells: cells.insert(3, copy.deepcopy(cells[2])))
    hand_in(course, "deleted", lambda cells: [cells.pop(7), cells.pop(2)])
    hand_in(course, "renamed", name="sums/sums (1).ipynb")
    loose = hand_in(course, "zipped")
    with zipfile.ZipFile(course / "submitted" / "zipped.zip", "w") as archive:
        archive.write(loose, "zipped/sums/sums.ipynb")
    shutil.rmtree(course / "submitted" / "zipped")
    stubborn = (
        "def double(x):\n  while True:\n    try: __import__('time').sleep(1)\n    except: pass"
    )
    hand_in(course, "loop", writing(2, stubborn))
    broken = hand_in(course, "broken")
    broken.write_bytes(broken.read_bytes()[:500])
    hand_in(course, "stranger")

    before = contents(course / "submitted")
    marks = marking.mark(course, seconds=4, jobs=2)
    assert contents(course / "submitted") == before
    return course, marks


@pytest.fixture
def course(marked, tmp_path):
    """A copy of the marked class, to change."""
    return Path(shutil.copytree(marked[0], tmp_path / "course-lecturer"))


@pytest.mark.parametrize(
    ("who", "score", "words"),
    [
        ("right", FULL, ""),
        ("copied", FULL, "the cell 'double' was copied"),
        ("deleted", FULL - 1, "the cells 'double', 'half-check' were deleted"),
        ("renamed", FULL, "renamed or moved, and renamed/sums/sums (1).ipynb was marked"),
        ("zipped", FULL, "came in a zip"),
        ("loop", FULL - 1, "'double-check' ran for over 4 seconds, as an endless loop does"),
        ("broken", 0, "broken/sums/sums.ipynb is damaged"),
        ("absent", 0, "nothing was handed in"),
    ],
)
def test_an_accident_affects_its_student_alone_and_is_listed(marked, who, score, words):
    row = table(marked[0])[who]
    assert (float(row["score"]), float(row["max_score"])) == (score, FULL + 3)
    assert words in row["notes"] and bool(words) == bool(row["notes"])


def test_a_folder_that_is_nobodys_is_listed(marked):
    assert marked[1].notes == ["stranger was not marked: it names no one student of students.json"]
    assert set(table(marked[0])) == set(CLASS)


def test_a_name_stays_text(marked):
    assert table(marked[0])["right"]["name"] == "'=1+1, Jr"
    assert (marked[0] / "grades.csv").read_bytes().startswith(b"\xef\xbb\xbfassignment,")


def test_marks_given_by_hand_outlast_a_second_run_and_late_work(course, no_kernel):
    assert table(course)["right"]["still_to_mark"] == "3.0"
    for who in ("right", "deleted", "renamed"):
        give(course, who, "design", 2)
    give(course, "loop", "double-check", 0.5)
    hand_in(course, "deleted")
    (course / "submitted" / "renamed" / "sums" / "sums (1).ipynb").write_text("")

    assert marking.mark(course.with_name("course")).run == 1
    rows = table(course)
    scores = {who: float(rows[who]["score"]) for who in ("right", "deleted", "renamed", "loop")}
    assert scores == {"right": 9, "deleted": 9, "renamed": 9, "loop": 6.5}
    assert (rows["right"]["still_to_mark"], rows["right"]["notes"]) == ("0.0", "")
    assert "changed since you marked it by hand" in rows["deleted"]["notes"]
    assert "is empty; there is no new work to mark" in rows["renamed"]["notes"]
    assert "endless loop" in rows["loop"]["notes"]
    assert not list(course.glob("grades-earlier*"))


def test_a_table_that_was_typed_in_is_kept(course):
    typed = (course / "grades.csv").read_bytes().replace(b",7.0,", b",9.5,")
    (course / "grades.csv").write_bytes(typed)
    assert "kept as grades-earlier-1.csv" in marking.mark(course).notes[-1]
    assert (course / "grades-earlier-1.csv").read_bytes() == typed


def test_a_table_that_is_open_in_a_spreadsheet_is_left_whole(course, monkeypatch):
    def locked(*_):
        raise PermissionError

    before = (course / "grades.csv").read_bytes()
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="open in a spreadsheet"):
        marking.mark(course)
    assert (course / "grades.csv").read_bytes() == before


def test_a_lab_that_has_lost_a_cell_keeps_its_marks(course):
    lab = small_lab()
    del lab.cells[-1]
    nbformat.write(lab, course / "source" / "sums" / "sums.ipynb")
    assert "gained or lost marked cells" in marking.mark(course).notes[0]
    assert float(table(course)["right"]["score"]) == FULL


def test_a_folder_that_cannot_be_marked_is_refused_with_its_cause(course):
    (course / "gradebook.db").write_text("not a database, but long enough to be read as one" * 9)
    for folder, cause in (
        (course, "gradebook .* cannot be used"),
        (course / "source", "has no students.json"),
        (course / "none", "no such folder"),
    ):
        with pytest.raises(InputError, match=cause):
            marking.mark(folder)
    for name in ("submitted", "autograded"):
        shutil.rmtree(course / name)
    with pytest.raises(InputError, match="nothing to mark"):
        marking.mark(course)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("import os; os._exit(1)", "ended Python"),
        ("exit()", "ended Python"),
        ("while True: print('again')", "ran for over 4 seconds"),
        ("import time; held = b'x' * 400_000_000; time.sleep(30)", "GB of memory"),
        ("input('Your name?')", ""),
        ("%pip install --help\nimport sys; print('A warning', file=sys.stderr)", ""),
    ],
)
def test_a_cell_that_runs_away_costs_nothing_else(course, monkeypatch, code, words):
    monkeypatch.setattr(kernel, "MOST_BYTES", 3e8)
    hand_in(course, "ZOE\u0308", lambda cells: cells.insert(4, v4.new_code_cell(code)))
    marking.mark(course, seconds=4 if "seconds" in words else 90)  # or a busy machine ends it
    row = table(course)["zoë"]
    assert float(row["score"]) == FULL
    assert words in row["notes"] and bool(words) == bool(row["notes"])
    assert "Usage" not in (course / "autograded/zoë/sums/sums.ipynb").read_text("utf-8")


@pytest.mark.slow
def test_a_notebook_full_of_loops_is_given_up(course):
    loops = [v4.new_code_cell("while True: pass") for _ in range(30)]
    hand_in(course, "absent", lambda cells: cells.__setitem__(slice(4, 4), loops))
    marking.mark(course, seconds=2)
    row = table(course)["absent"]
    assert float(row["score"]) == 1 and "the rest of the notebook was not run" in row["notes"]
