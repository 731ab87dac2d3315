"""``trough compare`` and ``trough track``."""

from typing import Annotated, Any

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


@app.command()
@with_site_options
def compare(site: Site, as_json: AsJson = False, *, site_options: dict[str, Any]) -> None:
    """The five mounts and the best axis."""
    from trough.publish import answer

    result = answer.compare(load_site(site, site_options))
    warn(result["warnings"])
    (print_json if as_json else print_comparison)(result)


def print_comparison(result: dict[str, Any]) -> None:
    from trough.publish.answer import describe_axis
    from trough.tracking import MOUNTS
    from trough.weather.model import MONTHS

    print_site(result["site"])
    say("\nBeam on the aperture (DNI cos θ, before any loss), kWh/m²:")
    whole = result.get("period", result)
    rows = [
        ("Period" if "period" in result else "Year", *_by_mount(whole, "beam_kwh_m2")),
        ("In focus", *_by_mount(whole, "focused_kwh_m2")),
    ]
    months = zip(MONTHS, *_by_mount(result, "monthly_kwh_m2"), strict=True)
    rows += [month for month in months if month[1] is not None]
    print_table(["", *MOUNTS.values()], rows)
    say("In focus: the part of that total that an LS-2 trough still sends to its tube.")
    if "period" in result:
        say(f"DNI: {whole['dni_kwh_m2']:.0f} kWh/m² in {whole['hours']:,.0f} hours of data")
        say(
            f"The data run from {whole['first']} to {whole['last']}. That is only part of a year, "
            "so there is no yearly figure and no best axis."
        )
        return
    say(f"DNI: {result['dni_kwh_m2']:.0f} kWh/m² a year")
    for label, key in (("Best axis", "best_axis"), ("Best level axis", "best_level_axis")):
        axis = result[key]
        words = describe_axis(axis["axis_azimuth"], axis["axis_tilt"])
        say(f"{label}: {axis['beam_kwh_m2']:.0f} kWh/m², {words}")
    if station := result.get("nearest_station"):
        _print_station(station, result)
    if "years" in result:
        _print_years(result["years"], result["spread"])


def _by_mount(result: dict[str, Any], key: str) -> list[Any]:
    return [mount[key] for mount in result["mounts"].values()]


def _print_station(station: dict[str, Any], bound: dict[str, Any]) -> None:
    from trough.tracking import MOUNTS

    say(
        f"\nThe nearest real year is {station['name']} ({station['country']}, "
        f"{station['source']}), "
        f"{station['distance_km']:,.0f} km away. In kWh/m² a year:"
    )
    rows = [
        ("Clear sky", bound["dni_kwh_m2"], *_by_mount(bound, "beam_kwh_m2")),
        ("Station", station["dni_kwh_m2"], *_by_mount(station, "beam_kwh_m2")),
        ("In focus", None, *_by_mount(station, "focused_kwh_m2")),
    ]
    print_table(["", "DNI", *MOUNTS.values()], rows)
    for caution in station["warnings"]:
        say(caution)


def _print_years(years: dict[str, Any], spread: dict[str, Any]) -> None:
    from trough.tracking import MOUNTS

    say("\nThe figures above are for the average year. Each whole year, in kWh/m²:")
    rows = [
        (year, one["dni_kwh_m2"], *_by_mount(one, "beam_kwh_m2")) for year, one in years.items()
    ]
    labels = {"mean": "Mean", "std": "Std. dev.", "p50": "P50", "p90": "P90"}
    rows += [
        (label, spread["dni_kwh_m2"][key], *_by_mount(spread, key))
        for key, label in labels.items()
        if spread["dni_kwh_m2"][key] is not None
    ]
    print_table(["", "DNI", *MOUNTS.values()], rows)
    if spread["dni_kwh_m2"]["p90"] is None:
        say("There are too few years for a P50 and a P90.")
    else:
        say(
            "Nine years in ten exceed P90. It counts the weather's variation, not the data's error."
        )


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

    weather = load_site(site, site_options)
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
    warn(weather.warnings)
    print(angles.to_csv(float_format="{:z.3f}".format, lineterminator="\n"), end="")
