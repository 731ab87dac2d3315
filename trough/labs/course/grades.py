"""``grades.csv``: the columns of ``nbgrader export``, and three that a lecturer needs."""

import hashlib
from itertools import count
from pathlib import Path
from typing import Any

from trough.errors import InputError
from trough.labs.course import files, gradebook
from trough.labs.course.roster import Student, plain_id
from trough.labs.course.submissions import Submission

NAME = "grades.csv"
NOTHING = "nothing was handed in"
COLUMNS = (
    *("assignment", "duedate", "timestamp", "student_id", "last_name", "first_name", "email"),
    *("raw_score", "late_submission_penalty", "score", "max_score"),
    *("name", "still_to_mark", "notes"),
)
#: The checksum of the table as it was written, which shows whether someone has typed in it.
_CHECKSUM = ".grades.sha256"


def rows(
    course: gradebook.Course, students: dict[str, Student], handed_in: list[Submission]
) -> list[dict[str, Any]]:
    """Return a row for every student, in each assignment that the gradebook knows."""
    by_key, table = {(one.lab.name, one.student): one for one in handed_in}, []
    with course.open() as book:
        for assignment in sorted(book.assignments, key=lambda assignment: assignment.name):
            for student in sorted(book.students, key=lambda student: student.id):
                marks = gradebook.find(book, assignment.name, student.id)
                one = by_key.get((assignment.name, student.id))
                notes = list(one.notes) if one else []
                if one and one.work:
                    notes += course.last_run(one.lab, one.student).get("notes", [])
                elif marks:
                    notes.append("there is no new work to mark, so the earlier marks stand")
                elif not one:
                    notes.append(NOTHING)
                listed = students.get(plain_id(student.id))
                words = {"name": listed.name if listed else "", "notes": "; ".join(notes)}
                table.append(_marks(assignment, student, marks) | words)
    return table


def _marks(assignment: Any, student: Any, submission: Any) -> dict[str, Any]:
    """Return the marks in nbgrader's records. ``submission`` is None if there is none."""
    raw, penalty, waiting, stamp = 0.0, 0.0, 0.0, None
    if submission:
        raw, penalty = submission.score, submission.late_submission_penalty
        stamp = submission.timestamp
        marks = (grade for notebook in submission.notebooks for grade in notebook.grades)
        waiting += sum(
            g.max_score for g in marks if g.auto_score is None and g.manual_score is None
        )
    return {
        "assignment": assignment.name,
        "duedate": assignment.duedate,
        "timestamp": stamp,
        "student_id": student.id,
        "last_name": student.last_name,
        "first_name": student.first_name,
        "email": student.email,
        "raw_score": raw,
        "late_submission_penalty": penalty,
        "score": max(raw - penalty, 0.0),
        "max_score": assignment.max_score,
        "still_to_mark": waiting,
    }


def write(course: Path, rows: list[dict[str, Any]]) -> Path | None:
    """Write the table. If the one that is there is not ours, keep it, and return where."""
    text = files.csv_text(COLUMNS, rows)
    # Excel needs a byte-order mark to read accents, and other programs are better off without.
    content = text.encode("ascii" if text.isascii() else "utf-8-sig")
    path, checksum, kept = course / NAME, course / _CHECKSUM, None
    try:
        ours = {_digest(content), checksum.read_bytes() if checksum.exists() else b""}
        if path.exists() and _digest(path.read_bytes()) not in ours:
            names = (course / f"grades-earlier-{number}.csv" for number in count(1))
            kept = path.rename(next(name for name in names if not name.exists()))
        files.save(path, content)
    except PermissionError:
        raise InputError(
            f"cannot replace {path}, which may be open in a spreadsheet. The marks are saved: "
            "close it, and run the command again"
        ) from None
    files.save(checksum, _digest(content))
    return kept


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()
