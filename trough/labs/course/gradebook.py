"""Keep marks where nbgrader keeps them, so that its Formgrader and its feedback work."""

import json
import stat
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import SaveCells
from nbgrader.utils import is_solution
from sqlalchemy.exc import SAWarning
from traitlets.config import Config
from traitlets.config.loader import PyFileConfigLoader

from trough.errors import InputError
from trough.labs.course import autograde, files, mending
from trough.labs.course.copies import cell_name
from trough.labs.course.lab import Lab
from trough.labs.course.roster import plain_id

CONFIG = "nbgrader_config.py"
CHANGED = "the work has changed since you marked it by hand: your marks are kept, so look again"


@dataclass(frozen=True)
class Course:
    """A lecturer's folder, with nbgrader's settings for it."""

    root: Path
    config: Config
    folders: CourseDirectory

    @classmethod
    def at(cls, root: Path) -> "Course":
        config = Config()
        autograde.configure(config, root)
        if (root / CONFIG).exists():
            try:
                config.merge(PyFileConfigLoader(CONFIG, str(root)).load_config())
            except Exception as error:
                raise InputError(f"{root / CONFIG} cannot be run: {error}") from None
        return cls(root, config, CourseDirectory(config=config))

    def open(self) -> Gradebook:
        return Gradebook(self.folders.db_url, self.folders.course_id)

    def enrol(self, ids: Sequence[str]) -> dict[str, str]:
        """Enter students, and return each id as the gradebook already spells it."""
        with self.open() as book:
            known = {plain_id(student.id): student.id for student in book.students}
            for who in ids:
                if plain_id(who) not in known:
                    known[plain_id(who)] = book.add_student(who).id
        return {who: known[plain_id(who)] for who in ids}

    def register(self, lab: Lab) -> None:
        """Record a lab's cells and their marks, as ``nbgrader generate_assignment`` does."""
        with self.open() as book:
            book.update_or_create_assignment(lab.name)
        try:
            SaveCells(config=self.config).preprocess(lab.master, self._resources(lab, ""))
        except RuntimeError:
            raise InputError(
                f"{lab.path} has gained or lost marked cells since it was first marked: "
                "put it back as it was handed out"
            ) from None

    def last_run(self, lab: Lab, student: str) -> dict[str, Any]:
        """Return what ``save`` was told of the student's last marked notebook, if anything."""
        with self.open() as book:
            if not find(book, lab.name, student):
                return {}
        with suppress(OSError, ValueError, KeyError, TypeError):
            return dict(json.loads(self._marked(lab, student).read_bytes())["metadata"]["trough"])
        return {}

    def save(
        self, lab: Lab, student: str, notebook: NotebookNode, run: dict[str, Any], stamp: Any
    ) -> None:
        """Store the marks of a notebook that has been run. nbgrader leaves manual marks alone."""
        path = self._marked(lab, student)
        with self.open() as book, warnings.catch_warnings():
            warnings.simplefilter("ignore", SAWarning)  # about nbgrader's own use of SQLAlchemy
            when = {"timestamp": stamp} if stamp else {}
            book.update_or_create_submission(lab.name, student, **when)
            grades = book.find_submission_notebook(lab.path.stem, lab.name, student).grades
            by_hand = any(grade.manual_score is not None for grade in grades)
        if by_hand and _answers_differ(path, notebook):
            run["notes"].append(CHANGED)
        for step in autograde.SAVING:
            step(config=self.config).preprocess(notebook, self._resources(lab, student))
        notebook.metadata["trough"] = run
        if path.exists():  # nbgrader makes it read-only, and Windows would not replace it
            path.chmod(path.stat().st_mode | stat.S_IWRITE)
        files.save(path, files.notebook_bytes(notebook))

    def _marked(self, lab: Lab, student: str) -> Path:
        folder = self.folders.format_path(self.folders.autograded_directory, student, lab.name)
        return Path(folder, lab.path.name)

    def _resources(self, lab: Lab, student: str) -> dict[str, Any]:
        names = {"assignment": lab.name, "notebook": lab.path.stem, "student": student}
        return {"nbgrader": names | {"db_url": self.folders.db_url}}


def find(book: Gradebook, lab: str, student: str) -> Any:
    """Return nbgrader's record of a submission, or None."""
    try:
        return book.find_submission(lab, student)
    except MissingEntry:
        return None


def _answers_differ(earlier: Path, notebook: NotebookNode) -> bool:
    try:
        before = {cell.name: cell.source.strip() for cell in mending.read(earlier.read_bytes())}
    except (OSError, InputError):
        return False
    answers = filter(is_solution, notebook.cells)
    return any(before.get(cell_name(cell)) != cell.source.strip() for cell in answers)
