"""Mark one submission: see whether it is new, run it, and save its marks."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from nbgrader.utils import parse_utc

from trough.labs.course import record
from trough.labs.course.gradebook import Course
from trough.labs.course.roster import Student, plain_id
from trough.labs.course.submissions import Submission


@dataclass(frozen=True)
class Marker:
    course: Course
    students: dict[str, Student]
    seconds: float

    def is_new(self, one: Submission) -> bool:
        return self.course.last_run(one.lab, one.student).get("checksum") != self._checksum(one)

    def run(self, one: Submission) -> tuple[Submission, dict[str, Any] | None]:
        """Run a notebook. This happens side by side, and ``save`` one at a time."""
        assert one.work
        checksum, student = self._checksum(one), self.students.get(plain_id(one.student))
        site = record.site(self.course.root, student) if student else None
        try:
            notes = one.lab.run(one.work.notebook, site, one.beside, self.seconds)
        except Exception as error:  # whatever it is, the rest of the class is still marked
            one.notes.append(f"the notebook could not be run ({type(error).__name__}: {error})")
            one.work = None
            return one, None
        return one, {"checksum": checksum, "notes": notes}

    def save(self, one: Submission, run: dict[str, Any] | None) -> None:
        if not (one.work and run):
            return
        try:
            stamp = parse_utc(one.beside.get("timestamp.txt", b"").decode().strip() or None)
        except (ValueError, OverflowError):
            stamp = None
            run["notes"].append("timestamp.txt holds no time, and was ignored")
        try:
            self.course.save(one.lab, one.student, one.work.notebook, run, stamp)
        except (OSError, ValueError) as error:
            one.notes.append(f"the marked notebook could not be saved ({error})")

    def _checksum(self, one: Submission) -> str:
        """Return a checksum of all that the marks depend on."""
        assert one.work
        cells = [*one.work.notebook.cells, *one.lab.source.cells]
        texts = [[cell.source, cell.metadata.get("nbgrader")] for cell in cells]
        student = self.students.get(plain_id(one.student))
        digest = hashlib.sha256(json.dumps([texts, student and student.site]).encode())
        for name in sorted(one.beside):
            digest.update(one.beside[name])
        return digest.hexdigest()
