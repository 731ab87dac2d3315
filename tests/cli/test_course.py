"""What ``trough mark`` prints. The marking itself is tested in ``tests/labs``."""

from pathlib import Path

import pytest
from typer.testing import CliRunner

from trough import InputError
from trough.cli import course
from trough.cli.commands import app
from trough.labs.course import grades, marking, submissions


def row(lab, who, notes, score=0.0):
    numbers = {"score": score, "max_score": 20.0, "still_to_mark": 4 if score else 0}
    return {"assignment": lab, "student_id": who, "notes": notes} | numbers


def test_accidents_are_listed_by_student_and_absences_together(monkeypatch):
    rows = [row("one", "a", "", 16.0), row("one", "b", "a zip\x1b[2J", 13.0)]
    rows += [row("one", who, grades.NOTHING) for who in "cd"]
    rows += [row("two", "a", submissions.NOT_STARTED)]
    marks = marking.Marks(Path("grades.csv"), rows, ["x was not marked"], 2)
    monkeypatch.setattr(marking, "mark", lambda *_, **__: marks)
    assert CliRunner().invoke(app, ["mark", "."]).stdout.split("\n") == [
        "one: 2 of 4 students have written answers for you to mark.",
        "  b (13 of 20): a zip [2J.",
        "  Nothing was handed in: c, d.",
        "",
        "two: nobody has started it.",
        "",
        "x was not marked.",
        "Notebooks run: 2. The marks are in grades.csv",
        "",
    ]


@pytest.mark.parametrize("command", ["labs", "mark"])
def test_a_students_install_is_told_what_it_lacks(monkeypatch, tmp_path, command):
    monkeypatch.setattr(course, "find_spec", lambda _: None)
    with pytest.raises(InputError, match="needs nbgrader"):
        CliRunner().invoke(app, [command, str(tmp_path)], catch_exceptions=False)
