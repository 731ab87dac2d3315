"""A site's numbers, as the commands print them and the reports store them."""

import math
from dataclasses import asdict
from typing import Any

import pandas as pd

from trough import orientation, tracking
from trough.weather import Weather

#: What each kind of weather makes of a figure, for a file that may travel without its report.
BASES = {
    "series": "weather file",
    "monthly": "estimated from monthly means",
    "clear-sky": "clear sky: an upper bound",
}
_CLOSE = 0.02  # a smaller gap is within the error of any weather file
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
    monthly = orientation.mounts(weather)
    return {
        **about(weather),
        "dni_kwh_m2": rounded(weather.monthly(weather.data["dni"]).sum()),
        "mounts": {
            name: {
                "beam_kwh_m2": rounded(beam.sum(skipna=False)),
                "monthly_kwh_m2": [rounded(value) for value in beam],
            }
            for name, beam in monthly.items()
        },
        "best_axis": _axis(orientation.best_axis(weather)) if whole else None,
        "best_level_axis": _axis(orientation.best_axis(weather, level=True)) if whole else None,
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
    by_beam, by_heat = _clear_winner(beam), _clear_winner(heat)
    if not heat[["ns", "ew"]].any():  # too dull for this loop, though not for a cooler one
        by_heat = by_beam
    if by_heat is None:
        return "N–S and E–W are close, so let the seasons and the plot decide."
    if by_beam in (by_heat, None):
        return f"For the most energy in a year, lay level rows {by_heat}."
    return f"{by_beam} receives more beam, but {by_heat} delivers more heat."


def _clear_winner(yearly: pd.Series) -> str | None:
    pair = yearly[["ns", "ew"]]
    return tracking.MOUNTS[pair.idxmax()] if pair.max() > (1 + _CLOSE) * pair.min() else None


def axis_costs(weather: Weather) -> pd.DataFrame:
    """Return the best axis and some that one might build instead, with what each gives up."""
    best, level = orientation.best_axis(weather), orientation.best_axis(weather, level=True)
    axes: dict[str, tuple[Any, Any]] = {
        "Best axis": (best.axis_tilt, best.axis_azimuth),
        "Polar": tracking.mount_axis("polar", weather.latitude),
        "Best level axis": (0, level.axis_azimuth),
        "Level N–S": (0, 180),
        "Level, 15° off the best": (0, level.axis_azimuth + 15),
        "Level, 45° off the best": (0, level.axis_azimuth + 45),
        "Level E–W": (0, 90),
    }
    table = pd.DataFrame(
        [(float(azimuth), float(tilt)) for tilt, azimuth in axes.values()],
        index=pd.Index(axes, name="axis"),
        columns=["axis_azimuth", "axis_tilt"],
    )
    table["beam_kwh_m2"] = [
        orientation.sweep(weather, azimuth, tilt).iloc[0, 0] for azimuth, tilt in table.to_numpy()
    ]
    table["loss_percent"] = 100 * (1 - table["beam_kwh_m2"] / table["beam_kwh_m2"].max())
    return table
