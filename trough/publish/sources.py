"""The foot of a report: what went in, what to beware of, and when it was made."""

from dataclasses import asdict

import pandas as pd

from trough import __version__
from trough.plant import Plant, PlantYear
from trough.publish.recommendation import amount
from trough.publish.words import text
from trough.weather import Weather

_PRICES = {
    "field": "field {} a m²",
    "storage": "store {} a kWh",
    "exchanger": "exchanger {} a kW",
    "land": "land {} a m²",
    "fixed": "fixed cost {}",
    "upkeep": "upkeep {} a year",
    "per_kwh": "upkeep {} a kWh",
    "electricity": "electricity {} a kWh",
    "fuel": "back-up heat {} a kWh",
    "lifetime": "paid off in {} years",
}
_RATES = {
    "indirect": "engineering and contingency",
    "upkeep_share": "yearly upkeep",
    "charge_rate": "yearly capital charge",
    "discount_rate": "interest",
}


def inputs(weather: Weather, year: PlantYear) -> pd.DataFrame:
    """Return what went in, with its sources, as plain text."""
    plant, collector = year.plant, year.plant.collector
    dni = weather.yearly(weather.data["dni"])
    bar = f" at {plant.liquid.pressure / 1e5:g} bar" if plant.liquid.pressure else ""
    rows = {
        "Weather": f"{dni:,.0f} kWh/m² of direct sunshine (DNI) a year. {weather.source}",
        "Plant": f"{plant.name}. {plant.source}",
        "Demand": f"{plant.demand.describe()}. Its peak is {amount(year.peak_demand_kw)} kW.",
        "Fluid": (
            f"{plant.fluid}{bar}, heated from {plant.inlet:g} to {plant.outlet:g} "
            f"°C.{_lowest(plant)}"
        ),
        "Collector": (
            f"{collector.name}, {collector.aperture_area:,.4g} m² each. {collector.source}"
        ),
        "Losses": f"Dirt takes {1 - plant.cleanliness:.0%} of the light, and outages "
        f"{1 - plant.availability:.0%}. The troughs are stowed in winds over {plant.stow_wind:g} "
        f"m/s. The piping loses {year.piping.loss:.2g} W/K for each m² of aperture"
        + (", estimated from the field's size." if plant.piping.loss is None else "."),
    }
    if plant.prices:
        given = asdict(plant.prices)
        listed = [form.format(f"{given[key]:,.10g}") for key, form in _PRICES.items() if given[key]]
        listed += [f"{name} {100 * given[key]:.3g}%" for key, name in _RATES.items() if given[key]]
        rows["Prices"] = f"From the plant file: {'; '.join(listed)}. No other cost is counted."
    return pd.DataFrame({"": {name: words.strip() for name, words in rows.items()}})


def notes(warnings: list[str]) -> str:
    """Return warnings as a list of sentences."""
    whole = (
        warning if warning.endswith(".") else f"{warning}." for warning in dict.fromkeys(warnings)
    )
    return "\n".join(f"- **Warning:** {text(warning)}" for warning in whole)


def made_with(date: str | None) -> str:
    return f"Made with Trough {__version__}{f' on {text(date)}' if date else ''}."


def _lowest(plant: Plant) -> str:
    if plant.lowest_outlet in (None, plant.outlet):
        return ""
    return f" Heat is useful down to {plant.lowest_outlet:g} °C."
