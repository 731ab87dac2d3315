"""A plant's numbers, as ``trough plant`` and ``trough size`` give them."""

import math
from dataclasses import asdict
from typing import Any

from trough.plant import PlantYear, Sizing, each_year
from trough.publish.answer import about
from trough.weather import Weather, spread


def figure(value: float | None) -> float | None:
    """Return a number that JSON can hold, to eight figures, since prices can be of any size."""
    return float(f"{value:z.8g}") if value is not None and math.isfinite(value) else None


def of_year(weather: Weather, year: PlantYear) -> dict[str, Any]:
    """Return a plant's year. For part of a year, the totals are under ``period`` alone."""
    totals = _totals(year)
    result = {
        **about(weather),
        "warnings": list(dict.fromkeys([*weather.warnings, *year.warnings])),
        "plant": _settings(year),
        "aperture_area": figure(year.aperture_area),
        "land_area": figure(year.land_area),
        **(dict.fromkeys(totals) if weather.missing_months else totals),
        "monthly_mwh": [figure(value) for value in year.monthly_mwh],
        "monthly_demand_mwh": [figure(value) for value in year.monthly_demand_mwh],
        "costs": _costs(year),
    }
    if weather.missing_months:
        first, last = map(str, weather.period)
        hours = figure(weather.data["hours"].sum())
        result["period"] = {"first": first, "last": last, "hours": hours, **totals}
    years = each_year(weather, year)
    if not years.empty:
        result["years"] = {str(number): _figures(dict(row)) for number, row in years.iterrows()}
        result["spread"] = _figures(asdict(spread(years["delivered_mwh"])))
    return result


def of_sizing(weather: Weather, sizing: Sizing) -> dict[str, Any]:
    """Return the best design, the limits of the search, and that design's year."""
    plant, year = sizing.plant, sizing.year
    return {
        **about(weather),
        "warnings": list(dict.fromkeys([*weather.warnings, *sizing.warnings])),
        "plant": _settings(year),
        "wanted": sizing.wanted,
        "reached": sizing.reached,
        "objective": sizing.objective,
        "designs": sizing.designs,
        "limits": {"loops": sizing.max_loops, "storage_kwh": sizing.max_storage},
        "best": {
            "axis_azimuth": plant.axis_azimuth,
            "loops": plant.loops,
            "storage_kwh": plant.storage.kwh,
            "row_pitch": year.row_pitch,
            "aperture_area": figure(year.aperture_area),
            "land_area": figure(year.land_area),
            **_totals(year),
            "monthly_mwh": [figure(value) for value in year.monthly_mwh],
            "costs": _costs(year),
        },
    }


def _totals(year: PlantYear) -> dict[str, Any]:
    names = ("demand_mwh", "delivered_mwh", "backup_mwh", "freeze_mwh", "pumping_mwh")
    return {
        **{name: figure(getattr(year, name)) for name in (*names, "solar_fraction")},
        "waterfall_mwh": _figures(dict(year.waterfall)),
    }


def _settings(year: PlantYear) -> dict[str, Any]:
    plant = year.plant
    names = ("inlet", "outlet", "loops", "collectors", "axis_azimuth", "axis_tilt")
    return {
        "name": plant.name,
        "collector": plant.collector.name,
        "fluid": plant.liquid.name,
        **{name: getattr(plant, name) for name in names},
        "lowest_outlet": plant.outlet if plant.lowest_outlet is None else plant.lowest_outlet,
        "row_pitch": year.row_pitch,
        **{name: getattr(plant, name) for name in ("cleanliness", "availability", "stow_wind")},
        "piping": _figures(asdict(year.piping)),
        "storage_kwh": plant.storage.kwh,
        "demand": plant.demand.describe(),
        "clock": str(year.hourly.index[0].tzname()),
        "peak_demand_kw": figure(year.peak_demand_kw),
    }


def _costs(year: PlantYear) -> dict[str, Any] | None:
    return None if year.costs is None else _figures(asdict(year.costs))


def _figures(values: dict[Any, Any]) -> dict[str, Any]:
    return {
        name: figure(value) if isinstance(value, float) else value for name, value in values.items()
    }
