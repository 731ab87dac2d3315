"""``trough heat``."""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from trough.cli.app import app
from trough.cli.options import (
    AsJson,
    AxisAzimuth,
    AxisTilt,
    MaxRotation,
    Site,
    load_site,
    with_site_options,
)
from trough.cli.terminal import print_json, print_site, print_table, say, warn

if TYPE_CHECKING:
    from trough.weather import Weather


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
    result = _summary(
        load_site(site, site_options),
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
    warn(result["warnings"])
    (print_json if as_json else print_heat)(result)


def _summary(
    weather: "Weather", collector: str, fluid: str, inlet: float, outlet: float, **layout: Any
) -> dict[str, Any]:
    """Return a loop's year; ``layout`` goes to ``loop.simulate``."""
    from trough import collectors, loop
    from trough.publish.answer import about, rounded

    hardware = collectors.load(collector)
    year = loop.simulate(weather, hardware, fluid, inlet, outlet, **layout)
    settings = {"collector": hardware.name, "fluid": fluid, "inlet": inlet, "outlet": outlet}
    used = {
        "row_pitch": rounded(layout.get("row_pitch") or hardware.row_pitch),
        "min_flow": rounded(year.min_flow),
        "max_flow": rounded(year.max_flow),
        "aperture_area": rounded(year.aperture_area),
    }
    return {
        **about(weather),
        "warnings": list(dict.fromkeys([*weather.warnings, *year.warnings])),
        "loop": settings | layout | used,
        "heat_kwh_m2": rounded(year.heat_kwh_m2),
        "monthly_kwh_m2": [rounded(value) for value in year.monthly_kwh_m2],
        "waterfall_kwh_m2": {step: rounded(value) for step, value in year.waterfall.items()},
    }


def print_heat(result: dict[str, Any]) -> None:
    from trough.publish.answer import describe_axis
    from trough.weather.model import MONTHS

    print_site(result["site"])
    loop = result["loop"]
    say(
        f"\n{loop['collectors']} × {loop['collector']}, with {loop['fluid']} from "
        f"{loop['inlet']:g} to {loop['outlet']:g} °C. The axis is "
        f"{describe_axis(loop['axis_azimuth'], loop['axis_tilt'])}."
    )
    print_table(["", "kWh/m² a year"], result["waterfall_kwh_m2"].items(), "z.1f")
    print_table(MONTHS, [result["monthly_kwh_m2"]], "z.0f")
    say(f"Delivered heat: {result['heat_kwh_m2']:.0f} kWh a year for each m² of aperture.")
    say("Storage, a power block and costs are left out.")
