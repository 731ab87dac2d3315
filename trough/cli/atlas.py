"""``trough atlas``."""

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from trough.cli.app import app
from trough.cli.terminal import say, warn
from trough.errors import InputError


@app.command()
def atlas(
    folder: Annotated[Path, Argument(help="A folder of hourly weather files, one a station.")],
    output: Annotated[
        Path, Option("--output", "-o", metavar="FILE", help="The book's own is data/atlas.csv.")
    ] = Path("atlas.csv"),
    replace: Annotated[bool, Option("--replace", help="Write over an earlier atlas.")] = False,
) -> None:
    """Compare the mounts at every station in a folder."""
    from rich.console import Console
    from rich.progress import track

    from trough.atlas import survey, table
    from trough.publish import tables

    if not (replace and output.is_file()):
        if table.is_atlas(output):
            raise InputError(f"{output} exists already: add --replace, or name a new --output")
        tables.require_new(output)
    elif not table.is_atlas(output):
        raise InputError(f"{output} is not an atlas, so it is not replaced: name a new --output")
    console = Console(stderr=True)
    bar = partial(track, description="Stations", console=console, disable=not console.is_terminal)
    rows, warnings = survey(folder, bar)
    warn(warnings)
    draft = output.with_name(f".{output.name}.part")  # so that a failure loses no earlier atlas
    try:
        tables.write_csv(draft, rows)
        draft.replace(output)
    finally:
        draft.unlink(missing_ok=True)
    ahead = (rows["ns_kwh_m2"] > rows["ew_kwh_m2"]).sum()
    say(f"Wrote {output}. N–S gets more beam than E–W at {ahead} of its {len(rows)} stations.")
