"""``trough report``."""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from trough.cli.app import app
from trough.cli.options import SITE_HELP, Jobs, Output, with_site_options
from trough.cli.terminal import complain, say, warn
from trough.errors import InputError

_LOOP = "As for `trough heat`, and in place of the plant's own."
Word = Annotated[str | None, Option(help=_LOOP)]
Number = Annotated[float | None, Option(help=_LOOP)]


@app.command()
@with_site_options
def report(
    sites: Annotated[list[str], Argument(metavar="SITE...", help=SITE_HELP)],
    output: Output = Path("trough-report"),
    jobs: Jobs = None,
    plant: Annotated[
        str | None, Option(help="dairy, aste-1b or a plant file: advise on heat for its demand.")
    ] = None,
    brief: Annotated[
        bool, Option("--brief", help="The answer alone, as one HTML file and a PDF.")
    ] = False,
    solar_fraction: Annotated[
        float | None, Option(help="Size the plant for this share first, as `trough size` does.")
    ] = None,
    max_land: Annotated[float | None, Option(help="In sizing, the rows' land, m².")] = None,
    max_storage: Annotated[float | None, Option(help="In sizing, the largest store, kWh.")] = None,
    collector: Word = None,
    fluid: Word = None,
    inlet: Number = None,
    outlet: Number = None,
    pressure: Number = None,
    axis_azimuth: Number = None,
    axis_tilt: Number = None,
    collectors: Annotated[int | None, Option(min=1, help=_LOOP)] = None,
    row_pitch: Number = None,
    max_rotation: Number = None,
    min_flow: Number = None,
    max_flow: Number = None,
    *,
    site_options: dict[str, Any],
) -> None:
    """The answer for each site, with the four studies as an appendix."""
    from trough.cli.heat import INLET, OUTLET, refusals_in_flags
    from trough.publish import reports
    from trough.publish.request import Request

    if brief and output.suffix.lower() in (".html", ".pdf") and not output.is_dir():
        raise InputError("--output names a folder, which gets index.html and brief.pdf")
    loop = _given(collector=collector, fluid=fluid, inlet=inlet, outlet=outlet, pressure=pressure)
    loop |= _given(axis_azimuth=axis_azimuth, axis_tilt=axis_tilt, max_rotation=max_rotation)
    loop |= _given(collectors=collectors, row_pitch=row_pitch, min_flow=min_flow, max_flow=max_flow)
    size = _given(solar_fraction=solar_fraction, max_land=max_land, max_storage=max_storage)
    if size and axis_azimuth is not None:
        size["axes"] = [axis_azimuth]
    request = Request(site_options, loop, plant, size, brief)
    with (
        nullcontext()
        if plant
        else refusals_in_flags(loop.get("inlet", INLET), loop.get("outlet", OUTLET))
    ):
        request.check()

    outcomes = reports.write([site.lstrip(" ") for site in sites], output, request, jobs)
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


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}
