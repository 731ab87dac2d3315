"""The commands. Each imports what it needs when it runs, so that ``--help`` is instant."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from trough import __version__
from trough.cli.options import (
    SITE_HELP,
    AsJson,
    AxisAzimuth,
    AxisTilt,
    Jobs,
    MaxRotation,
    Site,
    with_site_options,
)
from trough.cli.terminal import complain, print_json, print_table, say
from trough.errors import InputError

if TYPE_CHECKING:
    from trough.weather import Weather

Output = Annotated[Path, Option("--output", "-o", metavar="DIR", help="Where to write.")]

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


def _load(site: str, options: dict[str, Any]) -> "Weather":
    from trough import sites

    return sites.load(site.lstrip(" "), **options)


def _warn(warnings: Any) -> None:
    for warning in warnings:
        complain("warning", warning)


@app.command()
@with_site_options
def compare(site: Site, as_json: AsJson = False, *, site_options: dict[str, Any]) -> None:
    """The five mounts and the best axis."""
    from trough.cli import results
    from trough.publish import answer

    result = answer.compare(_load(site, site_options))
    _warn(result["warnings"])
    (print_json if as_json else results.print_comparison)(result)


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
            _warn(f"{label}{warning}" for warning in outcome.summary["warnings"])
    if len(errors) < len(outcomes):
        say(str(output / "index.html"))
    if errors:
        raise typer.Exit(2 if all(isinstance(error, InputError) for error in errors) else 1)


@app.command()
@with_site_options
def track(
    site: Site,
    date: Annotated[str, Option(help="The day, as YYYY-MM-DD.")],
    axis_azimuth: AxisAzimuth = 180,
    axis_tilt: AxisTilt = 0,
    max_rotation: MaxRotation = 180,
    min_rotation: Annotated[
        float | None, Option(help="Its other limit. [default: minus the first]")
    ] = None,
    step: Annotated[int, Option(min=1, max=1440, help="Minutes between rows.")] = 15,
    clock: Annotated[
        str | None, Option(help="A zone such as Europe/Rome. [default: local standard time]")
    ] = None,
    *,
    site_options: dict[str, Any],
) -> None:
    """A day's tracking schedule, as CSV."""
    from trough.publish import schedule

    weather = _load(site, site_options)
    angles = schedule.day_schedule(
        weather,
        date,
        step,
        clock,
        axis_azimuth=axis_azimuth,
        axis_tilt=axis_tilt,
        min_rotation=-max_rotation if min_rotation is None else min_rotation,
        max_rotation=max_rotation,
    )
    _warn(weather.warnings)
    print(angles.to_csv(float_format="{:z.3f}".format, lineterminator="\n"), end="")


@app.command()
@with_site_options
def heat(
    site: Site,
    collector: Annotated[str, Option(help="ls2, sam-default, ls2-test or a file.")] = "ls2",
    fluid: Annotated[str, Option(help="therminol-vp1, syltherm-800 or water.")] = "therminol-vp1",
    inlet: Annotated[float, Option(help="The loop's inlet temperature, °C.")] = 293,
    outlet: Annotated[float, Option(help="The outlet temperature to hold, °C.")] = 391,
    axis_azimuth: AxisAzimuth = 180,
    axis_tilt: AxisTilt = 0,
    collectors: Annotated[int, Option(min=1, help="Collectors in the loop.")] = 4,
    row_pitch: Annotated[
        float | None, Option(help="Metres, or inf for no shading. [default: the collector's]")
    ] = None,
    max_rotation: MaxRotation = 180,
    min_flow: Annotated[float | None, Option(help="The pump's least flow, kg/s.")] = None,
    max_flow: Annotated[float | None, Option(help="The pump's greatest flow, kg/s.")] = None,
    as_json: AsJson = False,
    *,
    site_options: dict[str, Any],
) -> None:
    """A loop's heat over a year."""
    from trough.cli import results
    from trough.publish import answer

    result = answer.heat(
        _load(site, site_options),
        collector,
        fluid,
        inlet,
        outlet,
        axis_azimuth=axis_azimuth,
        axis_tilt=axis_tilt,
        collectors=collectors,
        row_pitch=row_pitch,
        max_rotation=max_rotation,
        min_flow=min_flow,
        max_flow=max_flow,
    )
    _warn(result["warnings"])
    (print_json if as_json else results.print_heat)(result)


@app.command()
def verify(as_json: AsJson = False) -> None:
    """Check every claim of the four papers, and print the scorecard."""
    from trough import papers
    from trough.cli import results

    scorecard = papers.scorecard()
    if as_json:
        print_json(results.claim_records(scorecard))
    else:
        results.print_scorecard(scorecard)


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
    """Download a typical year from PVGIS."""
    from trough import sites, weather

    latitude, longitude = sites.coordinates(place)
    path = output or Path(f"pvgis_{latitude:g}_{longitude:g}.json")
    say(str(weather.fetch(latitude, longitude, path, timeout=timeout, url=url)))


@app.command()
def labs(
    directory: Annotated[Path, Argument(metavar="DIR", help="Where to write.")],
    roster: Annotated[
        Path | None, Option(metavar="FILE", help="A class list: each student gets their own site.")
    ] = None,
) -> None:
    """Write the students' copies of the labs."""
    from trough.publish.labs import write

    say(write(directory, roster))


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
