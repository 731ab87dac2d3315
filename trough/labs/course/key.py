"""The lecturer's answer key: a row for each student, with the numbers for their site."""

import tempfile
from pathlib import Path

from trough import sites
from trough.errors import InputError
from trough.labs import answers
from trough.labs.course import files, record
from trough.labs.course.roster import Student
from trough.weather import Weather

NAME = "answer-key.csv"


def text(students: list[Student], course: Path, new_files: dict[str, Path]) -> str:
    """Return the key as CSV. ``new_files`` holds the sites not yet copied into ``course``."""
    rows, by_site = [], {}
    for student in students:
        if student.site not in by_site:
            try:
                weather = _load(record.site(course, student), new_files.get(student.site))
                by_site[student.site] = _answers(weather)
            except InputError as error:
                raise InputError(f"the site of {student.id} cannot be used: {error}") from None
        rows.append(vars(student) | by_site[student.site])
    return files.csv_text(list(rows[0]), rows)


def _load(site: str, new_file: Path | None) -> Weather:
    if not new_file:
        return sites.load(site)
    sites.load(str(new_file))  # so that a message names the lecturer's own file
    # A student gets this file and no other, so it has to load with nothing beside it.
    with tempfile.TemporaryDirectory() as folder:
        alone = Path(folder, Path(site).name)
        alone.write_bytes(new_file.read_bytes())
        try:
            return sites.load(str(alone))
        except InputError:
            raise InputError(f"{new_file} needs other files: name one that doesn't") from None


def _answers(weather: Weather) -> dict[str, float | str]:
    found = {"latitude": weather.latitude, "longitude": weather.longitude}
    for lab, solve in answers.LABS.items():
        found |= {f"lab{lab[0]}_{name}": value for name, value in solve(weather).items()}
    numbers = {name: float(f"{round(value, 9):z.5g}") for name, value in found.items()}
    return numbers | {"warnings": " ".join(weather.warnings)}
