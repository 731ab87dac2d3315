"""The lecturer's record of who has which site. Marking trusts it, and not the student's copy."""

import json
from dataclasses import asdict
from pathlib import Path

from trough import textfile
from trough.errors import InputError
from trough.labs.course.roster import Student, folder_name

NAME = "students.json"
#: A site that starts with this is a file in the lecturer's folder.
WEATHER = "weather/"
_VERSION = 1


def read(course: Path) -> dict[str, Student]:
    """Return the students by their id in lower case, since some systems ignore case."""
    path = course / NAME
    text = textfile.read_text(path, encoding="utf-8")
    try:
        content = json.loads(text)
        students = [Student(**fields) for fields in content["students"]]
        sound = content["version"] == _VERSION and all(
            s.id and s.id == folder_name(s.id) and isinstance(s.name, str) and s.site.strip()
            for s in students
        )
    except (ValueError, TypeError, KeyError, AttributeError):
        sound = False
    if not sound:
        raise InputError(f"{path} is damaged or from a later version: restore it from a backup")
    return {student.id.casefold(): student for student in students}


def text(students: list[Student]) -> str:
    content = {"version": _VERSION, "students": [asdict(student) for student in students]}
    return json.dumps(content, ensure_ascii=False, indent=1) + "\n"


def site(course: Path, student: Student) -> str:
    """Return a student's site as the lecturer's machine loads it."""
    return str(course / student.site) if student.site.startswith(WEATHER) else student.site
