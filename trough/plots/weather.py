"""Pictures of weather: a year at a glance, and what faults in the data look like."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.plots import style
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS

_FINEST = 96  # slots in a day: a quarter of an hour is about a pixel or two


def day_by_hour(
    weather: Weather, values: ArrayLike | None = None, label: str = "DNI (W/m²)"
) -> Figure:
    """Map one value a row, DNI by default, with days across and hours up. Gaps are grey."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.2))
    image = draw_map(ax, weather, values)
    ax.set_ylabel("Local standard time (h)")
    figure.colorbar(image, label=label, pad=0.02)
    return figure


def draw_map(
    ax: Axes,
    weather: Weather,
    values: ArrayLike | None = None,
    *,
    top: float | None = None,
    short: bool = False,
) -> AxesImage:
    grid = _grid(weather, floats(weather.data["dni"] if values is None else values))
    colours = plt.get_cmap("inferno").with_extremes(bad="#BBBBBB")
    image = ax.imshow(
        grid,
        cmap=colours,
        vmax=top,
        origin="lower",
        extent=(0.5, 365.5, 0, 24),
        aspect="auto",
        interpolation="nearest",
    )
    style.month_axis(ax, days=True, short=short)
    ax.set_yticks(range(0, 25, 6))
    ax.grid(False)
    return image


def _grid(weather: Weather, values: Floats) -> Floats:
    """Average the rows into slots of the day by days of the year; 29 February joins the 28th."""
    index, month = weather.data.index, weather.month - 1
    slots = int(np.clip(round(24 / weather.data["hours"].max()), 1, _FINEST))
    slot = ((index.hour * 60 + index.minute).to_numpy() * slots) // 1440
    day = (MONTH_DAYS.cumsum() - MONTH_DAYS)[month] + np.minimum(index.day, MONTH_DAYS[month]) - 1
    known = np.isfinite(values)
    cell = (slot * 365 + np.asarray(day))[known]
    counts = np.bincount(cell, minlength=slots * 365)
    totals = np.bincount(cell, values[known], slots * 365)
    return (totals / np.where(counts > 0, counts, np.nan)).reshape(slots, 365)
