"""``trough labs`` and ``trough mark``."""

from collections.abc import Iterable
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from trough.cli.app import app
from trough.cli.options import Jobs
from trough.cli.terminal import say
from trough.errors import InputError


@app.command()
def labs(
    directory: Annotated[Path, Argument(metavar="DIR", help="Where to write.")],
    roster: Annotated[
        Path | None, Option(metavar="FILE", help="A class list: each student gets their own site.")
    ] = None,
) -> None:
    """Write the students' copies of the labs."""
    _require_nbgrader()
    from trough.labs.course import handout

    say(handout.write(directory, roster))


@app.command()
def mark(
    directory: Annotated[Path, Argument(metavar="DIR", help="The lecturer's folder.")],
    again: Annotated[bool, Option("--again", help="Also run work that has not changed.")] = False,
    seconds: Annotated[
        int | None, Option(min=1, help="The time after which a cell is stopped. [default: 30]")
    ] = None,
    jobs: Jobs = None,
) -> None:
    """Mark every submission with nbgrader, and write grades.csv."""
    _require_nbgrader()
    from trough.labs.course import marking

    marks = marking.mark(directory, seconds=seconds, again=again, jobs=jobs, progress=_progress)
    for lab, rows in groupby(marks.rows, lambda row: row["assignment"]):
        _report(lab, list(rows))
    for note in marks.notes:
        say(f"{note}.")
    say(f"Notebooks run: {marks.run}. The marks are in {marks.table}")


def _require_nbgrader() -> None:
    if not find_spec("nbgrader"):
        raise InputError(
            "this command needs nbgrader, which the students' install leaves out: "
            "run `pip install .` in the Trough folder"
        )


def _progress(items: Iterable[Any], total: int) -> Iterable[Any]:
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(items, "Marking", total, console=console, disable=not console.is_terminal)


def _report(lab: str, rows: list[dict[str, Any]]) -> None:
    from trough.labs.course.grades import NOTHING
    from trough.labs.course.submissions import NOT_STARTED

    usual = (NOTHING, NOT_STARTED)
    if all(row["notes"] in usual for row in rows):
        say(f"{lab}: nobody has started it.\n")
        return
    waiting = sum(row["still_to_mark"] > 0 for row in rows)
    say(f"{lab}: {waiting} of {len(rows)} students have written answers for you to mark.")
    for row in rows:
        if row["notes"] and row["notes"] not in usual:
            score = f"{row['score']:g} of {row['max_score']:g}"
            say(f"  {row['student_id']} ({score}): {row['notes']}.")
    for note in usual:
        if who := [row["student_id"] for row in rows if row["notes"] == note]:
            say(f"  {note.capitalize()}: {', '.join(who)}.")
    say("")
