"""``trough build``."""

from pathlib import Path
from typing import Annotated

from typer import Option

from trough.cli.app import app
from trough.cli.options import (
    Jobs,
    Output,
)
from trough.cli.terminal import say


@app.command()
def build(
    output: Output = Path("_build/html"),
    jobs: Jobs = None,
    solutions: Annotated[bool, Option(help="Keep the labs' solutions, folded away.")] = True,
) -> None:
    """Run every notebook and build the book's site."""
    from trough.publish import book

    book.build(output, solutions=solutions, workers=jobs)
    say(str(output / "index.html"))
