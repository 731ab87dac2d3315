"""Mark submissions with nbgrader's own commands, as the guide for lecturers does."""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pvlib
import pytest
from nbgrader.utils import is_solution

from trough.labs.course import handout
from trough.publish import notebooks

FULL = 16  # the other four marks are for prose, which the lecturer gives
# A plausible mistake in each lab: radians for degrees, or a flipped sign.
MISTAKES = {
    "1-sun-angles": ("np.degrees(np.arctan2(east, north))", "np.arctan2(east, north)"),
    "2-tracking": ("axis_azimuth + 90", "axis_azimuth - 90"),
    "3-end-loss": ("np.tan(np.radians(incidence))", "np.tan(incidence)"),
    "4-sunshine-hours": ("0.6609 - 0.4767", "0.6609 + 0.4767"),
    "5-receiver": ("t_air - 8 +", "t_air + 8 +"),
    "6-audit": ("(-sizes).to_dict()", "sizes.to_dict()"),
}


class Course:
    def __init__(self, parent, lab, roster):
        folder = parent / "Solar (spring)"
        folder.mkdir()
        shutil.copy(Path(pvlib.__file__).parent / "data" / "703165TY.csv", folder / "alaska.csv")
        (folder / "roster.csv").write_text(roster or "", encoding="utf-8")
        handout.write(folder / "course", folder / "roster.csv" if roster else None)
        self.lab, self.path = lab, Path(lab, f"{lab}.ipynb")
        self.handout, self.root = folder / "course", folder / "course-lecturer"
        self.nbgrader("generate_assignment", lab)

    def nbgrader(self, *arguments, status=0):
        command = [sys.executable, "-m", "nbgrader", *arguments]
        env = os.environ | {"JUPYTER_CONFIG_DIR": str(self.root / "no-settings")}
        done = subprocess.run(command, cwd=self.root, env=env, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stderr

    def submit(self, student, *changes, solved=True, copy_of=None):
        """Hand in a student's copy, filled in from the solutions and then changed."""
        notebook = notebooks.read(
            self.handout / (student if copy_of is None else copy_of) / self.path
        )
        source = notebooks.read(self.root / "source" / self.path)
        solutions = {cell.id: cell.source for cell in source.cells if solved and is_solution(cell)}
        for cell in notebook.cells:
            cell.source = solutions.get(cell.id, cell.source)
        for old, new in changes:
            (cell,) = [c for c in notebook.cells if c.cell_type == "code" and old in c.source]
            cell.source = cell.source.replace(old, new)
        target = self.root / "submitted" / student / self.path
        target.parent.mkdir(parents=True)
        nbformat.write(notebook, target)

    def table(self, name, index):
        with (self.root / name).open(encoding="utf-8-sig") as stream:
            return {row[index]: row for row in csv.DictReader(stream)}

    def marks(self):
        self.nbgrader("export")
        rows = self.table("grades.csv", "student_id")
        assert {float(row["max_score"]) for row in rows.values()} == {FULL + 4}
        return {student: float(row["score"]) for student, row in rows.items()}


def test_nbgrader_marks_each_student_at_their_own_site(tmp_path):
    lab = "1-sun-angles"
    course = Course(tmp_path, lab, 'id,site\nzoë,"-34,18.5"\nidle,\nradians,\ncopier,\n')
    day = course.table("answer-key.csv", "id")["zoë"]["lab1_longest_day"]
    typed_in = ("day_length(latitude, year).max()", day)
    course.submit("zoë", typed_in)
    course.submit("idle", solved=False)
    course.submit("radians", MISTAKES[lab])
    course.submit("copier", typed_in, copy_of="zoë")
    course.nbgrader("autograde", lab)
    assert course.marks() == {"zoë": FULL, "idle": 0, "radians": FULL - 3, "copier": FULL - 3}


@pytest.mark.slow
def test_every_lab_gives_full_marks_none_and_some(lab, tmp_path):
    course = Course(tmp_path, lab, "id,site\nfile,alaska.csv\nidle,\nwrong,\n")
    course.submit("file")
    course.submit("idle", solved=False)
    course.submit("wrong", MISTAKES[lab])
    course.nbgrader("autograde", lab)
    marks = course.marks()
    assert 0 < marks.pop("wrong") < FULL
    assert marks == {"file": FULL, "idle": 0}


@pytest.mark.slow
def test_without_a_roster_anyone_is_marked_and_a_changed_check_is_restored(tmp_path):
    lab = "1-sun-angles"
    course = Course(tmp_path, lab, None)
    course.submit("one", copy_of="")
    excuse = ("check.cases(\n    azimuth,", "print(\n    azimuth,")
    course.submit("two", MISTAKES[lab], excuse, copy_of="")
    course.nbgrader("autograde", lab)
    assert course.marks() == {"one": FULL, "two": FULL - 3}
    course.nbgrader("generate_feedback", lab)
    feedback = course.root / "feedback" / "two" / course.path.with_suffix(".html")
    assert "Not yet. azimuth(0, 0, -45)" in feedback.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_folder_that_is_not_in_the_roster_is_named_and_the_rest_are_marked(tmp_path):
    lab = "1-sun-angles"
    course = Course(tmp_path, lab, "id\nknown\n")
    course.submit("known")
    course.submit("another", copy_of="known")
    assert "'another' is not in students.json" in course.nbgrader("autograde", lab, status=1)
    assert course.marks()["known"] == FULL
