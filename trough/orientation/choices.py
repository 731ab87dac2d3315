"""The axes that one might build, set against each other."""

from typing import Any

import pandas as pd

from trough import tracking
from trough.orientation.optimum import best_axis
from trough.orientation.yields import sweep
from trough.weather import Weather

#: A smaller gap between two axes is called a tie. The rule is ours.
CLOSE = 0.02


def clear_winner(yearly: pd.Series) -> str | None:
    """Return ``"ns"`` or ``"ew"``, whichever has the larger figure, or None for a tie."""
    pair = yearly[["ns", "ew"]]
    return str(pair.idxmax()) if pair.max() > (1 + CLOSE) * pair.min() else None


def axis_costs(weather: Weather) -> pd.DataFrame:
    """Return the best axis and some that one might build instead, with what each gives up."""
    best, level = best_axis(weather), best_axis(weather, level=True)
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
        sweep(weather, azimuth, tilt).iloc[0, 0] for azimuth, tilt in table.to_numpy()
    ]
    table["loss_percent"] = 100 * (1 - table["beam_kwh_m2"] / table["beam_kwh_m2"].max())
    return table
