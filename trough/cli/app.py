"""The application that every command joins."""

from typing import Annotated

import typer
from typer import Option

from trough import __version__
from trough.cli.terminal import say

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _version(wanted: bool) -> None:
    if wanted:
        say(f"trough {__version__}")
        raise typer.Exit


@app.callback()
def _trough(
    version: Annotated[bool, Option("--version", callback=_version, help="Print it.")] = False,
) -> None:
    """Which way to point a parabolic trough, and what it will yield."""
