"""The lecturer's answer key: a row for each student, with the numbers for their site."""

import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from trough import sites
from trough.errors import InputError
from trough.labs import answers
from trough.labs.course import files, record
from trough.labs.course.lab import site_options
from trough.labs.course.roster import Student
from trough.weather import Weather

NAME = "answer-key.csv"
_HEADINGS = {"timer_error": "timer_error_degrees"}


def text(students: list[Student], course: Path, new_files: dict[str, Path]) -> str:
    """Return the key as CSV. ``new_files`` holds the sites not yet copied into ``course``."""
    rows, by_site = [], {}
    paths = {lab: course / "source" / lab / f"{lab}.ipynb" for lab in answers.LABS}
    options = {lab: site_options(path) for lab, path in paths.items() if path.exists()}
    for student in students:
        if student.site not in by_site:
            try:
                site, new_file = record.site(course, student), new_files.get(student.site)
                by_site[student.site] = _answers(cache(partial(_load, site, new_file)), options)
            except InputError as error:
                raise InputError(f"the site of {student.id} cannot be used: {error}") from None
        rows.append(vars(student) | by_site[student.site])
    return files.csv_text(list(rows[0]), rows)


def _load(site: str, new_file: Path | None, **options: str) -> Weather:
    if not new_file:
        return sites.load(site, **options)
    sites.load(str(new_file))  # so that a message names the lecturer's own file
    # A student gets this file and no other, so it has to load with nothing beside it.
    with tempfile.TemporaryDirectory() as folder:
        alone = Path(folder, Path(site).name)
        alone.write_bytes(new_file.read_bytes())
        try:
            return sites.load(str(alone), **options)
        except InputError:
            raise InputError(f"{new_file} needs other files: name one that doesn't") from None


def _answers(
    load: Callable[..., Weather], options: dict[str, dict[str, str]]
) -> dict[str, float | str]:
    """Return a site's numbers, each from the weather that its lab is marked with."""
    weather = load()
    found = {"latitude": weather.latitude, "longitude": weather.longitude}
    for lab, solve in answers.LABS.items():
        for name, value in solve(load(**options.get(lab, {}))).items():
            found[f"lab{lab[0]}_{_HEADINGS.get(name, name)}"] = value
    numbers = {name: float(f"{round(value, 9):z.5g}") for name, value in found.items()}
    return numbers | {"warnings": " ".join(weather.warnings)}
