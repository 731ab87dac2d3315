"""A plant's advice in plain sentences, as Markdown."""

import numpy as np
import pandas as pd

from trough.orientation.choices import CLOSE
from trough.plant import PlantYear
from trough.plant.advice import EAST_WEST, NORTH_SOUTH, Advice
from trough.publish.answer import describe_axis
from trough.publish.words import text
from trough.validation.confidence import ASSUMED_DNI_ERROR, Confidence
from trough.weather import Weather


def amount(value: float) -> str:
    """Return a number with three figures or more, and no exponent."""
    if abs(value) >= 99.95:
        return f"{value:,.0f}"
    return np.format_float_positional(value, 3, fractional=False, trim="-")


def share(fraction: float) -> str:
    """Return a percentage that is not rounded up to all of the demand."""
    return "over 99%" if 0.995 <= fraction < 1 - 1e-9 else f"{fraction:.0%}"


def rows_run(azimuth: float) -> str:
    bearing = round(azimuth) % 180
    nearest, off = ("east–west", abs(bearing - 90))
    if off > 45:
        nearest, off = "north–south", 90 - off
    if off == 0:
        return nearest
    return f"{off}° off {nearest}, along the bearings {bearing}° and {bearing + 180}°"


def headline(weather: Weather, advice: Advice) -> str:
    """Return the sentence that a hurried reader should keep."""
    year, sizing = advice.year, advice.sizing
    bound = "at most " if weather.kind == "clear-sky" else ""
    words = (
        f"**The sun covers {bound}{share(year.solar_fraction)} of the demand: "
        f"{amount(year.delivered_mwh)} of {amount(year.demand_mwh)} MWh a year.**"
    )
    if sizing and sizing.reached:
        aim = "the lowest cost of heat" if sizing.objective == "cost" else "the least aperture"
        words += (
            f" Of {sizing.designs:,} designs, this one covers {100 * sizing.wanted:g}% or more "
            f"with {aim}."
        )
    elif sizing:
        words += (
            f" **The wanted {100 * sizing.wanted:g}% cannot be reached** within the limits of the "
            "search, and this design comes nearest."
        )
    else:
        words += " That is for the plant as it was given."
    if bound:
        words += " The weather is a sky with no cloud, so every yield here is an upper bound."
    elif weather.kind == "monthly":
        words += " The weather's hours are estimated from monthly means."
    return words


def axis(advice: Advice) -> str:
    """Say which way the rows should run, from the heat that reaches the demand."""
    plant, yearly, best = advice.year.plant, advice.by_axis.sum(), advice.best_axis
    if not yearly.any():
        return "**Axis.** No level axis delivers any heat at this temperature."
    pair = (
        f"{amount(yearly[NORTH_SOUTH])} MWh with north–south rows, and {amount(yearly[EAST_WEST])} "
        "with east–west ones"
    )
    if advice.sizing:
        words = f"**Lay the rows level, running {rows_run(plant.axis_azimuth)}.**"
    elif best is None:
        words = (
            f"**The rows may run north–south or east–west:** the two are within {CLOSE:.0%} over a "
            "year."
        )
    else:
        words = f"**Level rows deliver most when they run {rows_run(best)}"
        words += ".**" if best in (NORTH_SOUTH, EAST_WEST) else f":** {amount(yearly[best])} MWh."
    words += f" This field and store deliver {pair}.{_lean_month(advice)}"
    if advice.sizing:
        return words
    if plant.axis_tilt:
        return (
            f"{words} The other figures are for the given axis, "
            f"{describe_axis(plant.axis_azimuth, plant.axis_tilt)}."
        )
    if best is None or rows_run(best) != rows_run(plant.axis_azimuth):
        words += (
            f" The other figures are for the rows as given, running {rows_run(plant.axis_azimuth)}."
        )
    return words


def _lean_month(advice: Advice) -> str:
    demand = pd.Series(advice.year.monthly_demand_mwh, advice.by_axis.index)
    pair = advice.by_axis[[NORTH_SOUTH, EAST_WEST]]
    covered = pair.div(demand, axis="index")[demand > 0]
    north_south, east_west = map(share, covered.min())
    if north_south == east_west:
        return f" In its leanest month, each covers {north_south} of the demand."
    return f" In their leanest months they cover {north_south} and {east_west} of the demand."


def field(year: PlantYear) -> str:
    plant = year.plant
    return (
        f"**Field: {amount(year.aperture_area)} m² of aperture,** as {_count(plant.loops, 'loop')} "
        f"of {_count(plant.collectors, 'collector')}. The rows stand {year.row_pitch:.3g} m apart "
        f"and take {amount(year.land_area)} m² of land, before roads and buildings."
    )


def store(year: PlantYear) -> str:
    kwh = year.plant.storage.kwh
    if not kwh:
        return "**No store.** Heat is used as it is made."
    hours = kwh / year.peak_demand_kw
    return f"**Store: {amount(kwh)} kWh,** which is {hours:,.1f} hours of the greatest demand."


def backup(year: PlantYear) -> str:
    words = f"**Back-up: {amount(year.backup_mwh)} MWh a year** must come from another source"
    if year.freeze_mwh >= 0.005 * year.demand_mwh:
        words += f", and {amount(year.freeze_mwh)} MWh more to keep the field from freezing"
    return f"{words}. The field's pump takes {year.pumping_mwh:,.1f} MWh of electricity."


def money(year: PlantYear) -> str:
    costs = year.costs
    if costs is None:
        return "**Cost** is not estimated, because the plant file gives no prices."
    unit = f" {text(costs.currency)}" if costs.currency else ""
    built = (
        f"The plant costs {amount(costs.installed)}{unit} to build, and {amount(costs.yearly)} a "
        "year to run."
    )
    if costs.heat_cost is None:
        return f"**Cost.** {built} It delivers no heat."
    words = (
        f"**Cost of heat: {amount(1000 * costs.heat_cost)}{unit} a MWh,** at the given prices. "
        f"{built}"
    )
    if costs.saving is None:
        return f"{words} There is no payback to give, because the back-up heat has no price."
    if year.plant.prices and (fuel := year.plant.prices.fuel) is not None:
        words += f" Heat from the back-up costs {amount(1000 * fuel)} a MWh."
    if costs.payback is None:
        return (
            f"{words} **It never pays back,** because it costs more to run than the fuel that it "
            "saves."
        )
    return (
        f"{words} The net saving **pays it back in {costs.payback:,.1f} years,** before interest."
    )


def sureness(year: PlantYear, sure: Confidence | None) -> str:
    """Return the range, and each of its parts."""
    if sure is None:
        return "No range can be given without real weather." if year.delivered_mwh else ""
    low, high = (float(f"{value:.2g}") for value in (sure.low_mwh, sure.high_mwh))
    data = (
        f"We assume an error of {ASSUMED_DNI_ERROR:.0%} in the yearly sunshine of the data "
        "themselves."
    )
    if sure.estimate:
        data += (
            " At real stations, hours estimated in this way missed by a further "
            f"{sure.estimate:.0%}."
        )
    years = (
        "**Years: not counted.** The weather shows no spread of years, so good and bad years "
        "come on top of "
        "the range."
    )
    if sure.years is not None:
        years = (
            f"**Years: {sure.years:.0%}.** That is the scatter of the heat over the weather's "
            f"{sure.year_count} years."
        )
    return (
        f"**Expect between {amount(low)} and {amount(min(high, year.demand_mwh))} MWh a year,** or "
        f"{share(sure.low_mwh / year.demand_mwh)} to {share(sure.high_mwh / year.demand_mwh)} of "
        "the demand. The range is twice the combined size of these typical errors in the heat.\n\n"
        f"- **Weather: {sure.weather:.0%}.** {data} The figure is the effect on this plant.\n"
        f"- {years}\n"
        f"- **Model: {sure.model:.0%}.** That is its typical miss in a month at Aste 1B, a real "
        "50 MW plant, as a share of the mean month and with only the full load given. It ran "
        "low in winter. It has not been checked against a small plant's logs.\n\n"
        "Errors in the demand, the prices and the collector's own data are not in the range."
    )


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"
