"""From one student's files, choose the notebook to mark for each lab."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from trough.errors import InputError
from trough.labs.course import mending
from trough.labs.course.copies import cell_name
from trough.labs.course.inbox import File
from trough.labs.course.lab import Lab
from trough.labs.course.roster import plain_id

NOT_STARTED = "handed in, but not started"
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*\x00-\x1f]')


@dataclass
class Submission:
    """What a student handed in for one lab. It has no ``work`` if there is nothing to mark."""

    student: str
    lab: Lab
    notes: list[str] = field(default_factory=list)
    work: mending.Mended | None = None
    #: The other files in the notebook's folder, by name.
    beside: dict[str, bytes] = field(default_factory=dict)


def choose(
    student: str, files: Sequence[File], labs: Sequence[Lab]
) -> tuple[list[Submission], list[str]]:
    """Return a submission for each lab that these files are for, and notes on any other files."""
    notebooks = defaultdict(list)
    faults: dict[Lab | None, list[str]] = defaultdict(list)
    for file in files:
        cells, fault = _cells(file)
        lab = _by_content(cells, file.path, labs) or _by_name(file.path, labs)
        if fault:
            faults[lab].append(f"{file.path} {fault}")
        elif cells and lab:
            notebooks[lab].append((file, mending.mend(cells, lab.master)))
        elif cells:
            faults[None].append(f"{file.path} is none of the labs, and was not marked")

    submissions = []
    for lab in labs:
        submission = Submission(student, lab, faults[lab])
        if started := [(file, work) for file, work in notebooks[lab] if work.answers]:
            _take_best(submission, started, files)
        elif not submission.notes and notebooks[lab]:
            submission.notes.append(NOT_STARTED)
        elif not submission.notes:
            others = (file.path for file in files if _by_name(file.path, labs) is lab)
            submission.notes += [f"{path} is not a notebook of this lab" for path in others]
        if submission.work or submission.notes:
            submissions.append(submission)
    if not submissions and not faults[None]:
        faults[None].append(f"there is no notebook among the files, such as {files[0].path}")
    return submissions, faults[None]


def _cells(file: File) -> tuple[list[mending.Cell], str]:
    """Return a notebook's cells, or what is wrong with it. Another kind of file has neither."""
    if file.fault:
        return [], file.fault
    try:
        cells = mending.read(file.content)  # whatever its name: a browser may have added ".txt"
    except InputError as error:
        return [], str(error) if file.path.suffix.lower() == ".ipynb" else ""
    return cells, "" if cells else "has no cells"


def _by_content(cells: list[mending.Cell], path: PurePosixPath, labs: Sequence[Lab]) -> Lab | None:
    """Return the lab whose title, or most of whose marked cells, a notebook has."""
    names, sources = {cell.name for cell in cells}, {cell.source for cell in cells}

    def likeness(lab: Lab) -> float:
        own = {cell_name(cell) for cell in lab.master.cells} - {""}
        titled = any(cell.source in sources for cell in lab.master.cells[:1])
        return max(len(own & names) / max(len(own), 1), 0.6 * titled)

    best = max(labs, key=lambda lab: (likeness(lab), lab is _by_name(path, labs)))
    return best if likeness(best) > 0.5 else None


def _by_name(path: PurePosixPath, labs: Sequence[Lab]) -> Lab | None:
    for part in reversed(path.parts):
        plain = plain_id(part).replace("_", "-")
        if named := [lab for lab in labs if lab.name.casefold().replace("_", "-") in plain]:
            return max(named, key=lambda lab: len(lab.name))
    return None


def _take_best(
    submission: Submission, started: list[tuple[File, mending.Mended]], files: Sequence[File]
) -> None:
    expected = (submission.lab.name, submission.lab.path.name)

    def in_own_folder(file: File) -> bool:
        return plain_id(file.path.parts[0]) == plain_id(submission.student)

    def rank(candidate: tuple[File, mending.Mended]) -> tuple[float, ...]:
        file, work = candidate
        return in_own_folder(file), work.answers, file.path.parts[1:] == expected, file.modified

    file, work = max(started, key=rank)
    if not in_own_folder(file) or file.path.parts[1:] != expected:
        zipped = any(part.lower().endswith(".zip") for part in file.path.parts)
        why = "came in a zip" if zipped else "was renamed or moved"
        submission.notes.append(f"the notebook {why}, and {file.path} was marked")
    if others := [str(other.path) for other, its in started if its.notebook != work.notebook]:
        submission.notes.append(
            f"there is more than one version: {file.path} was marked, and not {', '.join(others)}"
        )
    submission.notes += work.notes
    submission.work = work
    submission.beside = {
        other.path.name: other.content
        for other in files
        if other.path.parent == file.path.parent
        and other.path.suffix != ".ipynb"
        and not (other is file or other.fault or _NOT_ON_WINDOWS.search(other.path.name))
    }
