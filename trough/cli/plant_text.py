"""A plant's numbers in words and tables, for the terminal."""

from typing import Any

from trough.cli.terminal import print_site, print_table, say


def print_year(result: dict[str, Any]) -> None:
    from trough.weather.model import MONTHS

    period = result.get("period")
    totals = period or result
    print_site(result["site"])
    say("")
    _print_plant(result["plant"], result)
    if period:
        say(
            f"\nThe weather is only part of a year, so the totals are for its "
            f"{period['hours']:,.0f} hours from {period['first']} to {period['last']}."
        )
    spec = _spec(totals["demand_mwh"])
    print_table(["", "MWh" if period else "MWh a year"], totals["waterfall_mwh"].items(), spec)
    months = zip(MONTHS, result["monthly_demand_mwh"], result["monthly_mwh"], strict=True)
    if known := [month for month in months if month[1] is not None]:
        print_table(["", "Demand, MWh", "From the sun, MWh"], known, spec)
    if years := result.get("years"):
        rows = [(n, year["demand_mwh"], year["delivered_mwh"]) for n, year in years.items()]
        print_table(["", "Demand, MWh", "From the sun, MWh"], rows, spec)
        if (p90 := result["spread"]["p90"]) is not None:
            say(f"Nine years in ten give at least {p90:{spec}} MWh, by the weather alone.")
    _print_totals(totals, "" if period else " a year")
    _print_costs(result["costs"])


def print_sizing(result: dict[str, Any]) -> None:
    print_site(result["site"])
    wanted = f"{result['wanted'] * 100:g}% of the demand"
    if not result["reached"]:
        verdict = f"none covers {wanted}. This one covers the most"
    elif result["objective"] == "cost":
        verdict = f"this has the cheapest heat of those that cover at least {wanted}"
    else:
        verdict = f"this covers {wanted} with the least aperture, and then the least store"
    say(f"\nOf {result['designs']:,} designs, {verdict}.\n")
    _print_plant(result["plant"], result["best"])
    say("")
    _print_totals(result["best"], " a year")
    _print_costs(result["best"]["costs"])


def how_to_run(best: dict[str, Any]) -> str:
    """Return the options that make ``trough plant`` run a design."""
    keys = ("loops", "storage_kwh", "axis_azimuth", "row_pitch")
    options = " ".join(f"--{key.replace('_', '-')} {best[key]:.10g}" for key in keys)
    return (
        f"\nFor its whole year, give `trough plant` the same site and plant, and:\n  {options}\n"
        "Or add --save FILE here, to keep it as a plant file."
    )


def _print_plant(plant: dict[str, Any], areas: dict[str, Any]) -> None:
    from trough.publish.answer import describe_axis

    store = f"{plant['storage_kwh']:,.10g} kWh" if plant["storage_kwh"] else "none"
    lines = {
        "Plant": plant["name"],
        "Demand": f"{plant['demand']} (the clock is {plant['clock']})",
        "Fluid": f"{plant['fluid']}, from {plant['inlet']:g} to {plant['outlet']:g} °C",
        "Field": f"{plant['loops']:,} loop{'s' * (plant['loops'] > 1)} of "
        f"{plant['collectors']} × {plant['collector']}",
        "Area": f"{areas['aperture_area']:,.0f} m² of aperture on {areas['land_area']:,.0f} m² "
        f"of land, in rows {plant['row_pitch']:g} m apart",
        "Axis": describe_axis(plant["axis_azimuth"], plant["axis_tilt"]),
        "Store": store,
    }
    for label, words in lines.items():
        say(f"{label + ':':<8}{words}")


def _print_totals(totals: dict[str, Any], when: str) -> None:
    spec = _spec(totals["demand_mwh"])
    say(
        f"The sun covers {totals['solar_fraction']:.1%} of the demand: "
        f"{totals['delivered_mwh']:{spec}} of {totals['demand_mwh']:{spec}} MWh{when}."
    )
    say(
        f"The back-up gives the other {totals['backup_mwh']:{spec}} MWh, and "
        f"{totals['freeze_mwh']:{spec}} MWh against freezing. "
        f"The pump takes {totals['pumping_mwh']:{spec}} MWh of electricity."
    )


def _print_costs(costs: dict[str, Any] | None) -> None:
    if costs is None:
        return
    unit = f" {costs['currency']}".rstrip()
    say(
        f"It costs {costs['installed']:,.0f}{unit} to build, "
        f"and {costs['yearly']:,.0f}{unit} a year to run."
    )
    if costs["heat_cost"] is not None:
        per_mwh = costs["heat_cost"] * 1000
        say(f"Over its life, the heat costs {per_mwh:{_spec(per_mwh * 10)}}{unit} a MWh.")
    if costs["payback"] is not None:
        say(f"The fuel saved pays for it in {costs['payback']:.1f} years, without interest.")
    elif costs["saving"] is not None:
        say("It never pays for itself: it costs more to run than the fuel that it saves.")


def _spec(size: float) -> str:
    """Return a format that suits numbers of about this size."""
    return "z,.0f" if size >= 10_000 else "z,.1f" if size >= 100 else "z,.3f"
