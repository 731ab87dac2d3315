"""``trough labs``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from trough.cli.app import app
from trough.cli.terminal import say


@app.command()
def labs(
    directory: Annotated[Path, Argument(metavar="DIR", help="Where to write.")],
    roster: Annotated[
        Path | None, Option(metavar="FILE", help="A class list: each student gets their own site.")
    ] = None,
) -> None:
    """Write the students' copies of the labs."""
    from trough.labs.course.handout import write

    say(write(directory, roster))
