"""``trough mark``: mark a whole class, so that what goes wrong affects one student alone."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any

from sqlalchemy.exc import DatabaseError

from trough.errors import InputError
from trough.labs.course import grades, handout, inbox, record, submissions
from trough.labs.course.gradebook import Course
from trough.labs.course.lab import Lab
from trough.labs.course.marker import Marker
from trough.labs.course.roster import Student
from trough.labs.course.submissions import Submission

#: Passes on the items of a job of a known length, and may show how far it has got.
Progress = Callable[[Iterable[Any], int], Iterable[Any]]

_MOST_JOBS = 4  # a kernel holds some 300 MB


@dataclass(frozen=True)
class Marks:
    table: Path
    #: The rows of the table: one for each student and lab.
    rows: list[dict[str, Any]]
    #: What belongs to no row, such as a folder with nobody's name.
    notes: list[str]
    #: How many notebooks were run. The others had not changed.
    run: int


def mark(
    directory: Path,
    *,
    seconds: float | None = None,
    again: bool = False,
    jobs: int | None = None,
    progress: Progress = lambda items, _: items,
) -> Marks:
    """Mark what is new in a lecturer's folder, or with ``again`` all of it, and write its table.

    A cell may run for ``seconds``, and ``jobs`` notebooks run at once.
    """
    course = Course.at(_lecturers_folder(directory))
    students = record.read(course.root)
    marker = Marker(course, students, seconds or course.config.Execute.timeout or float("inf"))
    try:
        handed_in, notes = _collect(course, students)
        due = [one for one in handed_in if one.work and (again or marker.is_new(one))]
        with ThreadPool(jobs or min(os.cpu_count() or 1, _MOST_JOBS)) as pool:
            for one, run in progress(pool.imap_unordered(marker.run, due), len(due)):
                marker.save(one, run)
        rows = grades.rows(course, students, handed_in)
    except DatabaseError as error:
        raise InputError(f"the gradebook in {course.root} cannot be used: {error.orig}") from None
    if kept := grades.write(course.root, rows):
        notes.append(
            f"{grades.NAME} was not as this command left it, and is kept as {kept.name}. "
            "Marks typed there are not in the new table: give them in nbgrader's Formgrader"
        )
    return Marks(course.root / grades.NAME, rows, notes, len(due))


def _lecturers_folder(directory: Path) -> Path:
    """Return the lecturer's folder, given it or the students' folder beside it."""
    folder = Path(directory).resolve()
    for root in (folder, handout.lecturers_folder(folder)):
        if (root / record.NAME).exists():
            return root
    why = f"it has no {record.NAME}" if folder.is_dir() else "there is no such folder"
    raise InputError(
        f"{directory} is not a lecturer's folder, for {why}: "
        "name the one that `trough labs` wrote, such as course-lecturer"
    )


def _collect(course: Course, students: dict[str, Student]) -> tuple[list[Submission], list[str]]:
    """Return all that was handed in, with its labs and students entered in the gradebook."""
    labs, notes = _labs(course.root / course.folders.source_directory)
    submitted = course.root / course.folders.submitted_directory
    files, strays = inbox.by_student(submitted, students, [lab.name for lab in labs])
    if not (files or strays or (course.root / course.folders.autograded_directory).exists()):
        raise InputError(
            f"there is nothing to mark in {submitted}: "
            "put each student's folder there, under the name that it was handed out with"
        )
    ids = course.enrol([*(student.id for student in students.values()), *files])
    handed_in: list[Submission] = []
    for who, theirs in files.items():
        found, others = submissions.choose(ids[who], theirs, labs)
        handed_in += found
        notes += [f"{who}: {note}" for note in others]
    for lab in labs:
        try:
            if any(one.lab is lab for one in handed_in):
                course.register(lab)
        except InputError as error:
            notes.append(f"{lab.name} was not marked, because {error}")
            handed_in = [one for one in handed_in if one.lab is not lab]
    return handed_in, notes + strays


def _labs(source: Path) -> tuple[list[Lab], list[str]]:
    labs, notes = [], []
    for folder in sorted(filter(Path.is_dir, source.glob("[!.]*"))):
        found = sorted(folder.glob("[!.]*.ipynb"))
        paths = [path for path in found if path.stem == folder.name] or found
        try:
            if len(paths) != 1:
                raise InputError(f"{folder} has no notebook named {folder.name}.ipynb")
            labs.append(Lab.read(paths[0]))
        except InputError as error:
            notes.append(f"{folder.name} was not marked, because {error}")
    if not labs:
        raise InputError(notes[0] if notes else f"there are no labs in {source}")
    return labs, notes
