"""A site's numbers, as the commands print them and the reports store them."""

import math
from dataclasses import asdict
from typing import Any

import pandas as pd

from trough import orientation, tracking
from trough.orientation.choices import clear_winner
from trough.orientation.yields import mount_beam
from trough.weather import Weather, spread

#: What each kind of weather makes of a figure, for a file that may travel without its report.
BASES = {
    "series": "weather file",
    "monthly": "estimated from monthly means",
    "clear-sky": "clear sky: an upper bound",
}
_COMPASS = (
    "north",
    "north-east",
    "east",
    "south-east",
    "south",
    "south-west",
    "west",
    "north-west",
)


def about(weather: Weather) -> dict[str, Any]:
    """Return the part that every JSON result shares."""
    fields = ("name", "latitude", "longitude", "elevation", "kind", "source")
    return {
        "site": {field: getattr(weather, field) for field in fields},
        "warnings": list(weather.warnings),
    }


def compare(weather: Weather) -> dict[str, Any]:
    """Return the five mounts and the best axes. What the weather does not cover is None."""
    whole = not weather.missing_months
    result = {
        **about(weather),
        **_mounts(weather),
        "best_axis": _axis(orientation.best_axis(weather)) if whole else None,
        "best_level_axis": _axis(orientation.best_axis(weather, level=True)) if whole else None,
    }
    if weather.kind == "clear-sky":
        result["nearest_station"] = _station(weather)
    if not whole:
        return result | {"period": _period(weather)}
    if years := {str(year): _mounts(one) for year, one in weather.years().items()}:
        result |= {"years": years, "spread": _spreads(list(years.values()))}
    return result


def _mounts(weather: Weather) -> dict[str, Any]:
    monthly, focused = orientation.mounts(weather), orientation.mounts(weather, focused=True)
    return {
        "dni_kwh_m2": rounded(weather.monthly(weather.data["dni"]).sum()),
        "mounts": {
            name: {
                "beam_kwh_m2": rounded(beam.sum(skipna=False)),
                "focused_kwh_m2": rounded(focused[name].sum(skipna=False)),
                "monthly_kwh_m2": [rounded(value) for value in beam],
            }
            for name, beam in monthly.items()
        },
    }


def _station(weather: Weather) -> dict[str, Any]:
    from trough import atlas

    station = asdict(atlas.nearest(weather.latitude, weather.longitude))
    beam, focused = station.pop("beam_kwh_m2"), station.pop("focused_kwh_m2")
    return station | {
        "distance_km": rounded(station["distance_km"]),
        "mounts": {
            name: {"beam_kwh_m2": beam[name], "focused_kwh_m2": focused[name]} for name in beam
        },
    }


def nearest_station(weather: Weather) -> str:
    """Set the nearest real year beside a clear sky, in words. Other weather needs none."""
    if weather.kind != "clear-sky":
        return ""
    station, bound = _station(weather), weather.yearly(mount_beam(weather, "ns"))
    beam = station["mounts"]["ns"]["beam_kwh_m2"]
    return " ".join(
        [
            f"The atlas's nearest station is {station['name']} ({station['country']}), "
            f"{station['distance_km']:,.0f} km away. In its typical year a level N–S trough "
            "receives "
            f"{beam:,.0f} kWh/m², which is {beam / bound:.0%} of this clear sky's {bound:,.0f}.",
            *station["warnings"],
        ]
    )


def _period(weather: Weather) -> dict[str, Any]:
    first, last = weather.period
    return {
        "first": str(first),
        "last": str(last),
        "hours": rounded(weather.data["hours"].sum()),
        "dni_kwh_m2": rounded(weather.total(weather.data["dni"])),
        "mounts": {
            name: {
                key: rounded(weather.total(mount_beam(weather, name, focused)))
                for key, focused in (("beam_kwh_m2", False), ("focused_kwh_m2", True))
            }
            for name in tracking.MOUNTS
        },
    }


def _spreads(years: list[dict[str, Any]]) -> dict[str, Any]:
    def of(figures: list[float]) -> dict[str, Any]:
        found = asdict(spread(figures))
        return {key: rounded(one) if isinstance(one, float) else one for key, one in found.items()}

    return {
        "dni_kwh_m2": of([year["dni_kwh_m2"] for year in years]),
        "mounts": {
            name: of([year["mounts"][name]["beam_kwh_m2"] for year in years])
            for name in tracking.MOUNTS
        },
    }


def _axis(axis: orientation.Axis) -> dict[str, Any]:
    return {name: rounded(value) for name, value in asdict(axis).items()}


def rounded(value: float) -> float | None:
    """Return a number that JSON can hold."""
    return round(float(value), 3) if math.isfinite(value) else None


def describe_axis(axis_azimuth: float, axis_tilt: float) -> str:
    """Put an axis into words that need no sign convention."""
    if axis_tilt < 0:
        axis_azimuth, axis_tilt = axis_azimuth + 180, -axis_tilt
    if round(axis_tilt) == 0:
        bearing = round(axis_azimuth) % 180
        return f"level, running along the bearings {bearing}° and {bearing + 180}°"
    towards = _COMPASS[round(axis_azimuth / 45) % 8]
    return (
        f"tilted {axis_tilt:.0f}°, with its low end to the {towards} "
        f"(azimuth {round(axis_azimuth) % 360}°)"
    )


def level_choice(beam: pd.Series, heat: pd.Series) -> str:
    """Advise between level N–S and E–W, from a year's beam and heat keyed by mount."""
    by_beam, by_heat = (tracking.MOUNTS.get(clear_winner(one) or "") for one in (beam, heat))
    if not heat[["ns", "ew"]].any():  # too dull for this loop, though not for a cooler one
        by_heat = by_beam
    if by_heat is None:
        return "N–S and E–W are close, so let the seasons and the plot decide."
    if by_beam in (by_heat, None):
        return f"If all the heat can be used, level rows yield most when they run {by_heat}."
    return f"{by_beam} receives more beam, but {by_heat} delivers more heat."
