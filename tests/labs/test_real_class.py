"""Hand out the book's own labs and mark them, by the commands of the guide for lecturers."""

import copy
import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbgrader.utils import is_solution

from trough.labs import answers
from trough.labs.course import handout
from trough.labs.course.copies import cell_name

pytestmark = pytest.mark.slow

FULL = 16  # the other four marks are for prose, which the lecturer gives
FIRST = "1-sun-angles"
RADIANS = ("np.degrees(np.arctan2(east, north))", "np.arctan2(east, north)")


class Course:
    def __init__(self, parent, roster, pvlib_data):
        folder = parent / "Solar (spring)"
        folder.mkdir()
        shutil.copy(pvlib_data / "703165TY.csv", folder / "alaska.csv")
        (folder / "roster.csv").write_text(roster or "", encoding="utf-8")
        handout.write(folder / "course", folder / "roster.csv" if roster else None)
        self.handout, self.root = folder / "course", folder / "course-lecturer"

    def run(self, *arguments):
        env = os.environ | {"JUPYTER_CONFIG_DIR": str(self.root / "no-settings")}
        command = [sys.executable, "-m", *arguments]
        done = subprocess.run(command, cwd=self.root, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def submit(self, student, *changes, lab=FIRST, copy_of=None, muddle=lambda cells: None):
        """Hand in a student's copy, filled in from the solutions and then changed."""
        path = Path(lab, f"{lab}.ipynb")
        notebook = nbformat.read(self.handout / (student if copy_of is None else copy_of) / path, 4)
        solved = {c.id: c.source for c in nbformat.read(self.root / "source" / path, 4).cells}
        for cell in filter(is_solution, notebook.cells):
            cell.source = solved[cell.id]
        for old, new in changes:
            (cell,) = [c for c in notebook.cells if c.cell_type == "code" and old in c.source]
            cell.source = cell.source.replace(old, new)
        muddle(notebook.cells)
        target = self.root / "submitted" / student / path
        target.parent.mkdir(parents=True)
        nbformat.write(notebook, target)
        return target

    def table(self, name):
        with (self.root / name).open(encoding="utf-8-sig") as stream:
            return list(csv.DictReader(stream))

    def marks(self, by="student_id"):
        return {row[by]: float(row["score"]) for row in self.table("grades.csv")}


def place(cells, name):
    return [cell_name(cell) for cell in cells].index(name)


def test_a_class_with_one_of_each_accident(tmp_path, pvlib_data):
    others = ["copier", "idle", "radians", "wrapper"]
    others += ["copied", "deleted", "renamed", "zipped", "loop", "broken"]
    course = Course(tmp_path, "\n".join(["id,site", 'zoë,"-34,18.5"', *others]), pvlib_data)
    day = course.table("answer-key.csv")[0]["lab1_longest_day"]
    typed_in = ("day_length(latitude, year).max()", day)
    cooper = "return 23.45 * np.sin(np.radians(360 * (284 + day) / 365))"

    def copy_zenith(cells):
        cells.insert(-1, copy.deepcopy(cells[place(cells, "zenith")]))
        cells[-2].id = "pasted"

    course.submit("zoë", typed_in)
    course.submit("copier", typed_in, copy_of="zoë")
    shutil.copytree(course.handout / "idle" / FIRST, course.root / "submitted" / "idle" / FIRST)
    course.submit("radians", RADIANS)
    course.submit("wrapper", (cooper, "return trough.sun.declination(day)"))
    course.submit("copied", muddle=copy_zenith)
    course.submit("deleted", muddle=lambda cells: cells.pop(place(cells, "zenith-check")))
    path = course.submit("renamed")
    path.rename(path.with_stem(f"{FIRST} (1)"))
    folder = course.submit("zipped").parent
    shutil.make_archive(folder, "zip", folder)
    shutil.rmtree(folder)
    course.submit("loop", (cooper, "while True: pass"))
    course.submit("broken").write_text('{"cells": [')

    printed = course.run("trough", "mark", ".", "--seconds", "20")
    lost = {"copier": 3, "idle": FULL, "radians": 3, "wrapper": 2, "loop": 2, "broken": FULL}
    assert course.marks() == {who: FULL - lost.get(who, 0) for who in ["zoë", *others]}
    for words in (
        "copied",
        "deleted",
        "renamed",
        "a zip",
        "endless loop",
        "damaged",
        "started: idle",
    ):
        assert words in printed

    course.run("nbgrader", "generate_feedback", FIRST, "--student", "radians")
    feedback = course.root / "feedback" / "radians" / FIRST / f"{FIRST}.html"
    assert "Not yet. azimuth(0, 0, -45)" in feedback.read_text(encoding="utf-8")


def test_every_lab_gives_full_marks_with_a_students_own_weather_file(tmp_path, pvlib_data):
    course = Course(tmp_path, "id,site\nfile,alaska.csv\n", pvlib_data)
    for lab in answers.LABS:
        course.submit("file", lab=lab)
    course.run("trough", "mark", ".")
    assert course.marks(by="assignment") == dict.fromkeys(answers.LABS, FULL)


def test_nbgraders_own_commands_give_the_same_marks_with_no_roster(tmp_path, pvlib_data):
    course = Course(tmp_path, None, pvlib_data)
    course.submit("one", copy_of="")
    excuse = ("check.cases(\n    azimuth,", "print(\n    azimuth,")
    course.submit("two", RADIANS, excuse, copy_of="")
    for command in (["generate_assignment", FIRST], ["autograde", FIRST], ["export"]):
        course.run("nbgrader", *command)
    assert course.marks() == {"one": FULL, "two": FULL - 3}
    course.run("trough", "mark", ".")
    assert course.marks() == {"one": FULL, "two": FULL - 3}
