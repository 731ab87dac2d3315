"""``trough report``."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument

from trough.cli.app import app
from trough.cli.options import (
    SITE_HELP,
    Jobs,
    Output,
    with_site_options,
)
from trough.cli.terminal import complain, say, warn
from trough.errors import InputError


@app.command()
@with_site_options
def report(
    sites: Annotated[list[str], Argument(metavar="SITE...", help=SITE_HELP)],
    output: Output = Path("trough-report"),
    jobs: Jobs = None,
    *,
    site_options: dict[str, Any],
) -> None:
    """A one-page answer and the four studies, for each site."""
    from trough.publish import reports

    outcomes = reports.write([site.lstrip(" ") for site in sites], output, site_options, jobs)
    errors = [outcome.error for outcome in outcomes if outcome.error]
    for outcome in outcomes:
        label = f"{outcome.label}: " if len(outcomes) > 1 else ""
        if outcome.error:
            complain("error", f"{label}{outcome.error}")
        else:
            warn(f"{label}{warning}" for warning in outcome.summary["warnings"])
    if len(errors) < len(outcomes):
        say(str(output / "index.html"))
    if errors:
        raise typer.Exit(2 if all(isinstance(error, InputError) for error in errors) else 1)
