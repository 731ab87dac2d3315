"""Chores in a checkout: ``python -m trough.publish refresh`` or ``pdf``."""

import sys
from pathlib import Path

import typer

from trough.errors import BuildError, InputError
from trough.publish import book, pdf
from trough.resources import BOOK

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def refresh() -> None:
    """Run every notebook, and store its outputs."""
    book.refresh()
    book.shrink_pictures()
    (BOOK / "_static" / "front.png").write_bytes(book.front_picture())


@app.command(name="pdf")
def print_book(target: Path) -> None:
    """Print the book."""
    pdf.write(target)
    print(target)


if __name__ == "__main__":
    try:
        app()
    except (BuildError, InputError) as error:
        sys.exit(f"error: {error}")
