"""``trough heat``, and the options that describe a loop."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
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
from trough.errors import InputError

if TYPE_CHECKING:
    from trough.loop import Year
    from trough.weather import Weather

COLLECTOR, FLUID, INLET, OUTLET = "ls2", "therminol-vp1", 293, 391

CollectorName = Annotated[
    str, Option(help="A file, or ls2, sam-default, polytrough-1800 or absolicon-t160.")
]
FluidName = Annotated[
    str,
    Option(
        help="water, therminol-vp1, therminol-66, syltherm-800, solar-salt, or a glycol with its "
        "percentage, such as propylene-glycol-40."
    ),
]
Inlet = Annotated[float, Option(help="The loop's inlet temperature, °C.")]
Outlet = Annotated[float, Option(help="The outlet temperature to hold, °C.")]
Pressure = Annotated[float | None, Option(help="Water's pressure, bar absolute. [default: 20]")]
Collectors = Annotated[int, Option(min=1, help="Collectors in the loop.")]
RowPitch = Annotated[
    float | None, Option(help="Metres, or inf for no shading. [default: the collector's]")
]
MinFlow = Annotated[float | None, Option(help="The pump's least flow, kg/s.")]
MaxFlow = Annotated[float | None, Option(help="The pump's greatest flow, kg/s.")]
Hourly = Annotated[
    Path | None, Option(metavar="FILE", help="Write every row's powers to a new CSV file.")
]

_KEYS = re.compile(r"\b(axis_azimuth|axis_tilt|row_pitch|max_rotation|min_flow|max_flow)\b")


@app.command()
@with_site_options
def heat(
    site: Site,
    collector: CollectorName = COLLECTOR,
    fluid: FluidName = FLUID,
    inlet: Inlet = INLET,
    outlet: Outlet = OUTLET,
    pressure: Pressure = None,
    axis_azimuth: AxisAzimuth = 180,
    axis_tilt: AxisTilt = 0,
    collectors: Collectors = 4,
    row_pitch: RowPitch = None,
    max_rotation: MaxRotation = 180,
    min_flow: MinFlow = None,
    max_flow: MaxFlow = None,
    hourly: Hourly = None,
    as_json: AsJson = False,
    *,
    site_options: dict[str, Any],
) -> None:
    """A loop's heat over a year."""
    from trough import fluids, loop
    from trough.collectors import load as load_collector
    from trough.publish import tables
    from trough.publish.answer import rounded

    if hourly:
        tables.require_new(hourly)
    hardware, liquid = load_collector(collector), fluids.get(fluid, fluids.pascals(pressure))
    weather = load_site(site, site_options)
    layout: dict[str, Any] = {
        "axis_azimuth": axis_azimuth,
        "axis_tilt": axis_tilt,
        "collectors": collectors,
        "row_pitch": hardware.row_pitch if row_pitch is None else row_pitch,
        "max_rotation": max_rotation,
        "min_flow": min_flow,
        "max_flow": max_flow,
    }
    with refusals_in_flags(inlet, outlet):
        year = loop.simulate(weather, hardware, liquid, inlet, outlet, part_year=True, **layout)
    if hourly:
        tables.write_rows(hourly, year.hourly)

    settings = {"collector": hardware.name, "fluid": fluid, "inlet": inlet, "outlet": outlet}
    used = {
        "row_pitch": rounded(layout["row_pitch"]),
        "min_flow": rounded(year.min_flow),
        "max_flow": rounded(year.max_flow),
        "aperture_area": rounded(year.aperture_area),
        "pressure": liquid.pressure and rounded(liquid.pressure / fluids.BAR),
    }
    result = _summary(weather, year, settings | layout | used)
    warn(result["warnings"])
    (print_json if as_json else print_heat)(result)


def in_flags(message: str) -> str:
    """Name a loop's settings as the command line spells them."""
    flagged = _KEYS.sub(lambda key: "--" + key[0].replace("_", "-"), message)
    return re.sub(r"(?<=Give a )pressure|(?<=raise )the pressure", "--pressure", flagged)


@contextmanager
def refusals_in_flags(inlet: float, outlet: float) -> Iterator[None]:
    """Reword a loop's refusal for the command line, and say where a default is its cause."""
    try:
        yield
    except InputError as error:
        message = in_flags(str(error))
        defaults = [
            f"--{name} is {default} °C"
            for name, value, default in (("inlet", inlet, INLET), ("outlet", outlet, OUTLET))
            if value == default and f"{default} °C" in message
        ]
        if defaults:
            message += f". Unless you give it, {' and '.join(defaults)}, which suits {FLUID}"
        raise InputError(message) from None


def _summary(weather: "Weather", year: "Year", settings: dict[str, Any]) -> dict[str, Any]:
    """Return the result as JSON holds it. Part of a year has its totals under ``period``."""
    from trough.publish.answer import about, rounded
    from trough.weather import spread

    totals = {
        "heat_kwh_m2": rounded(year.heat_kwh_m2),
        "waterfall_kwh_m2": {step: rounded(value) for step, value in year.waterfall.items()},
    }
    result = {
        **about(weather),
        "warnings": list(dict.fromkeys([*weather.warnings, *map(in_flags, year.warnings)])),
        "loop": settings,
        **(dict.fromkeys(totals) if weather.missing_months else totals),
        "monthly_kwh_m2": [rounded(value) for value in year.monthly_kwh_m2],
    }
    if weather.missing_months:
        first, last = map(str, weather.period)
        hours = rounded(weather.data["hours"].sum())
        result["period"] = {"first": first, "last": last, "hours": hours, **totals}
    if years := year.years_kwh_m2:
        figures = asdict(spread(list(years.values()))).items()
        result["years"] = {str(key): {"heat_kwh_m2": rounded(one)} for key, one in years.items()}
        result["spread"] = {
            "heat_kwh_m2": {k: rounded(v) if isinstance(v, float) else v for k, v in figures}
        }
    return result


def print_heat(result: dict[str, Any]) -> None:
    from trough.publish.answer import describe_axis
    from trough.weather.model import MONTHS

    print_site(result["site"])
    loop, period = result["loop"], result.get("period")
    pressure = f" at {loop['pressure']:g} bar" if loop["pressure"] else ""
    say(
        f"\n{loop['collectors']} × {loop['collector']}, with {loop['fluid']}{pressure} from "
        f"{loop['inlet']:g} to {loop['outlet']:g} °C. The axis is "
        f"{describe_axis(loop['axis_azimuth'], loop['axis_tilt'])}."
    )
    totals = period or result
    span = f"in {period['hours']:,.0f} hours of data" if period else "a year"
    print_table(["", f"kWh/m² {span}"], totals["waterfall_kwh_m2"].items(), "z.1f")
    print_table(MONTHS, [result["monthly_kwh_m2"]], "z.0f")
    say(f"Delivered heat: {totals['heat_kwh_m2']:.0f} kWh {span} for each m² of aperture.")
    if period:
        say(
            f"The data run from {period['first']} to {period['last']}. That is only part of a "
            "year, so there is no yearly figure."
        )
    if "years" in result:
        _print_years(result["years"], result["spread"]["heat_kwh_m2"])
    say("This is one loop whose heat is all wanted. `trough plant` adds piping and a demand.")


def _print_years(years: dict[str, Any], spread: dict[str, Any]) -> None:
    say("\nThe figures above are for the average year. Each whole year:")
    labels = {"mean": "Mean", "std": "Std. dev.", "p50": "P50", "p90": "P90"}
    rows = [(year, one["heat_kwh_m2"]) for year, one in years.items()]
    rows += [(label, spread[key]) for key, label in labels.items() if spread[key] is not None]
    print_table(["", "Heat, kWh/m²"], rows)
    if spread["p90"] is not None:
        say("Nine years in ten exceed P90. It counts only the weather's variation.")
