"""``trough sites`` and ``trough fetch``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from trough.cli.app import app
from trough.cli.terminal import print_table, say


@app.command(name="sites")
def list_sites() -> None:
    """List the built-in sites."""
    from trough import sites

    table = sites.builtin()[["latitude", "longitude", "source"]]
    print_table(["Site", "Latitude", "Longitude", "Data"], table.itertuples(), ".2f")


@app.command()
def fetch(
    place: Annotated[str, Argument(metavar="LAT,LON", help="Degrees north and east.")],
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="A new file to write.")
    ] = None,
    timeout: Annotated[float, Option(help="Seconds to wait for PVGIS.")] = 60,
    url: Annotated[str | None, Option(help="Another address for the PVGIS service.")] = None,
) -> None:
    """Download a typical year from PVGIS 5.3, with the shade of the terrain's horizon."""
    from trough import sites, weather

    latitude, longitude = sites.coordinates(place)
    path = output or Path(f"pvgis_{latitude:g}_{longitude:g}.json")
    say(str(weather.fetch(latitude, longitude, path, timeout=timeout, url=url)))
