"""``trough labs``: the copies to hand out, and beside them an nbgrader course with the key."""

import re
from dataclasses import replace
from pathlib import Path, PurePosixPath

import nbformat
from nbformat import NotebookNode

from trough import resources, sites
from trough.errors import InputError
from trough.labs import answers
from trough.labs.course import copies, files, key, places, record, roster
from trough.labs.course.roster import Student

_EVERYONE = Student("everyone", "The site that the labs open with", "greensboro")
_CONFIG = '''"""nbgrader's settings for the Trough labs. Add your own at the end."""

from pathlib import Path

from trough.labs.course import autograde

c = get_config()  # noqa: F821
autograde.configure(c, Path(__file__).resolve().parent)
'''


def write(directory: Path, roster_file: Path | None = None) -> str:
    """Write the students' copies in ``directory``, and the lecturer's folder beside it.

    Returns a summary to print. Everything is checked first, and no notebook that is already
    there is touched.
    """
    try:
        handout = directory.resolve()
        if not handout.name:
            raise InputError(f"{directory} has no folder above it, to hold the lecturer's files")
        return _write(handout, lecturers_folder(handout), roster_file)
    except OSError as error:
        raise InputError(f"cannot write {error.filename or directory}: {error.strerror}") from None


def lecturers_folder(handout: Path) -> Path:
    return handout.parent / f"{handout.name}-lecturer"


def _write(handout: Path, course: Path, roster_file: Path | None) -> str:
    known = _earlier_students(handout, course)
    listed, weather_files = (
        _with_sites(roster_file, known, handout, course) if roster_file else ([], {})
    )
    everyone = list((known | {student.id.casefold(): student for student in listed}).values())
    answer_key = key.text(everyone or [_EVERYONE], course, weather_files)

    # The record comes first: it marks the folder as ours, and fixes the sites if we are stopped.
    files.save(course / record.NAME, record.text(everyone).encode())
    for site, file in weather_files.items():
        files.add(course / site, file.read_bytes())
    files.save(course / key.NAME, answer_key.encode("utf-8-sig"))
    files.add(course / "nbgrader_config.py", _CONFIG.encode())
    (course / "submitted").mkdir(exist_ok=True)

    written = []
    for lab in answers.LABS:
        path = Path(lab, f"{lab}.ipynb")
        source = course / "source" / path
        files.add(source, (resources.BOOK / "labs" / path.name).read_bytes())
        blank = _blank(source)
        if not listed:
            written.append(files.add(handout / path, files.notebook_bytes(blank)))
        for student in listed:
            site = _hand_out_site(student, handout, course)
            written.append(
                files.add(handout / student.id / path, files.notebook_bytes(_at_site(blank, site)))
            )
    summary = _summary(handout, course, listed, written)
    if roster_file and roster.encoding_is_guessed(roster_file):
        summary += (
            f"\n{roster_file} is not UTF-8, and was read as Western European text. "
            f"Check the names in {key.NAME}."
        )
    return summary


def _earlier_students(handout: Path, course: Path) -> dict[str, Student]:
    for folder in (handout, course):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder} is a file, not a folder")
    if course.resolve().is_relative_to(handout):
        raise InputError(f"{course} leads into {handout}, where students would see the solutions")
    for above in handout.parents[:-1]:
        if (lecturers_folder(above) / record.NAME).exists():
            raise InputError(
                f"{handout} is inside {above}, where students would see the solutions: "
                f"to restore missing labs, run the command on {above} itself"
            )
    if (course / record.NAME).exists():
        return record.read(course)
    if course.exists() and any(course.iterdir()):
        raise InputError(
            f"{course} is where the lecturer's files would go, but it holds other files: "
            "move it, or choose another folder for the labs"
        )
    return {}


def _with_sites(
    roster_file: Path, known: dict[str, Student], handout: Path, course: Path
) -> tuple[list[Student], dict[str, Path]]:
    """Return the roster with a site for everyone, and the weather files that it names."""
    students, weather_files, builtin = [], {}, set(sites.builtin().index)
    for student in roster.read(roster_file):
        earlier = known.get(student.id.casefold())
        file = roster_file.parent / student.site
        if (plain := re.sub("[ _]", "-", student.site.lower())) in builtin:
            student = replace(student, site=plain)
        elif _is_file(file):
            name = roster.folder_name(file.name) or "site"
            student = replace(student, site=f"{record.WEATHER}{(earlier or student).id}/{name}")
            if not (course / student.site).exists():
                weather_files[student.site] = file
        elif "/" in student.site or _is_file(Path(student.site)):
            raise InputError(f"the site of {student.id} cannot be used: {file} does not exist")
        if earlier and student.site not in ("", earlier.site):
            raise InputError(
                f"{student.id} already has the site {earlier.site!r}, and may have begun work "
                "on it: keep that site, or give the student a new id"
            )
        if not earlier and any((handout / student.id / lab).exists() for lab in answers.LABS):
            raise InputError(
                f"{handout / student.id} holds labs, but {course} does not say for which site: "
                "put the lecturer's folder back, or choose another folder for the labs"
            )
        students.append(replace(earlier, name=student.name) if earlier else student)
    taken = {student.site for student in (*known.values(), *students)}
    free = (site for site in places.endless() if site not in taken)
    return [
        replace(student, site=student.site or next(free)) for student in students
    ], weather_files


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # too long to be a file's name
        return False


def _blank(source: Path) -> NotebookNode:
    try:
        return copies.for_student(nbformat.read(source, as_version=4))
    except (ValueError, RuntimeError, nbformat.ValidationError) as error:
        raise InputError(f"{source} cannot be made into a student's copy: {error}") from None


def _hand_out_site(student: Student, handout: Path, course: Path) -> str:
    """Return the site as the student's notebooks name it, and hand out its file if it has one."""
    if not student.site.startswith(record.WEATHER):
        return student.site
    name = record.WEATHER + PurePosixPath(student.site).name
    files.add(handout / student.id / name, (course / student.site).read_bytes())
    return f"../{name}"


def _at_site(blank: NotebookNode, site: str) -> NotebookNode:
    """Return a copy with the site set below the parameters, in the cell that papermill uses."""
    tags = [cell.metadata.get("tags", []) for cell in blank.cells]
    below = next((place for place, has in enumerate(tags, 1) if "parameters" in has), 0)
    metadata = {"tags": ["injected-parameters"], "editable": False, "deletable": False}
    source = f"# Your site. Your work is marked there.\nsite = {site!r}"
    cell = nbformat.v4.new_code_cell(source, id="your-site", metadata=metadata)
    return NotebookNode({**blank, "cells": [*blank.cells[:below], cell, *blank.cells[below:]]})


def _summary(handout: Path, course: Path, listed: list[Student], written: list[bool]) -> str:
    first = f"Wrote {_count(sum(written), 'notebook')} in {handout}"
    if listed:
        places_used = _count(len({student.site for student in listed}), "site")
        first += f", which has a folder for each student: {len(listed)} listed, at {places_used}"
    lines = [f"{first}."]
    if kept := written.count(False):
        lines.append(f"Already there, and left untouched: {_count(kept, 'notebook')}.")
    lines.append(f"The solutions, {key.NAME} and nbgrader's course are in {course}.")
    lines.append("That folder is for the lecturer alone: do not hand it out.")
    return "\n".join(lines)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
