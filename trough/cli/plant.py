"""``trough plant`` and ``trough size``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from trough.cli import plant_text
from trough.cli.app import app
from trough.cli.options import AsJson, Site, load_site, with_site_options
from trough.cli.terminal import print_json, say, warn

PlantName = Annotated[str, Argument(metavar="PLANT", help="dairy, aste-1b or a plant file.")]
_AXIS = "Degrees clockwise from north: 180 is N-S, 90 is E-W."


@app.command()
@with_site_options
def plant(
    site: Site,
    plant: PlantName,
    loops: Annotated[int | None, Option(help="Loops, in place of the file's.")] = None,
    storage_kwh: Annotated[float | None, Option(help="The store, in place of the file's.")] = None,
    axis_azimuth: Annotated[float | None, Option(help=f"In place of the file's. {_AXIS}")] = None,
    row_pitch: Annotated[float | None, Option(help="Metres, in place of the file's.")] = None,
    hourly: Annotated[
        Path | None, Option(metavar="FILE", help="Write every row to a new CSV file.")
    ] = None,
    as_json: AsJson = False,
    *,
    site_options: dict[str, Any],
) -> None:
    """A plant's year against its demand."""
    from trough.plant import load, simulate
    from trough.publish import plant_summary, tables

    if hourly:
        tables.require_new(hourly)
    design = load(plant).with_design(
        loops=loops, storage_kwh=storage_kwh, axis_azimuth=axis_azimuth, row_pitch=row_pitch
    )
    weather = load_site(site, site_options)
    year = simulate(weather, design, part_year=True)
    if hourly:
        tables.write_rows(hourly, year.hourly)
    result = plant_summary.of_year(weather, year)
    warn(result["warnings"])
    (print_json if as_json else plant_text.print_year)(result)


@app.command()
@with_site_options
def size(
    site: Site,
    plant: PlantName,
    solar_fraction: Annotated[float, Option(help="The share of the demand to cover, such as 0.4.")],
    axis_azimuth: Annotated[
        list[float] | None,
        Option(help=f"An axis to choose from; repeat for more. {_AXIS} [default: every 5]"),
    ] = None,
    row_pitch: Annotated[
        list[float] | None,
        Option(help="A row pitch to choose from, in m; repeat for more. [default: the file's]"),
    ] = None,
    max_land: Annotated[float | None, Option(help="The land that the rows may take, m².")] = None,
    max_storage: Annotated[
        float | None, Option(help="The largest store, kWh. [default: 24 h of the peak demand]")
    ] = None,
    save: Annotated[
        Path | None, Option(metavar="FILE", help="Write the answer as a new plant file.")
    ] = None,
    as_json: AsJson = False,
    *,
    site_options: dict[str, Any],
) -> None:
    """The best axis, field and store for a solar share."""
    from trough import plant as plants
    from trough.publish import plant_summary, tables

    if save:
        tables.require_new(save)
    design, weather = plants.load(plant), load_site(site, site_options)
    sizing = plants.size(
        weather,
        design,
        solar_fraction,
        axes=axis_azimuth or None,
        row_pitches=row_pitch or None,
        max_land=max_land,
        max_storage=max_storage,
    )
    if save:
        plants.save(sizing.plant, save)
    result = plant_summary.of_sizing(weather, sizing)
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    plant_text.print_sizing(result)
    say(f"Saved as {save}." if save else plant_text.how_to_run(result["best"]))
