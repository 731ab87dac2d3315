"""Pictures of weather: a year at a glance, and what faults in the data look like."""

from collections.abc import Mapping
from itertools import cycle

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from numpy.typing import ArrayLike

from trough import sun
from trough.arrays import Floats, floats
from trough.plots import style
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS
from trough.weather.quality.sky import Sky

_FINEST = 96  # slots in a day: a quarter of an hour is about a pixel or two


def day_by_hour(
    weather: Weather, values: ArrayLike | None = None, label: str = "DNI (W/m²)"
) -> Figure:
    """Map one value a row, DNI by default, with days across and hours up. Gaps are grey."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.2))
    image = _draw_map(ax, weather, values)
    ax.set_ylabel("Local standard time (h)")
    figure.colorbar(image, label=label, pad=0.02)
    return figure


def gallery(years: Mapping[str, Weather]) -> Figure:
    """Map the DNI of several years on one scale, two to a row."""
    rows = (len(years) + 1) // 2
    figure, axes = plt.subplots(
        rows, 2, figsize=(style.WIDTH, 0.4 + 1.9 * rows), sharex=True, sharey=True, squeeze=False
    )
    for ax, (title, weather) in zip(axes.flat, years.items(), strict=False):
        image = _draw_map(ax, weather, top=1000, short=True)
        ax.set_title(title)
    figure.supylabel("Local standard time (h)", fontsize="medium")
    figure.colorbar(image, ax=axes, label="DNI (W/m²)", pad=0.02, aspect=14 * rows)
    return figure


def closure(years: Mapping[str, Weather]) -> Figure:
    """Plot the error of GHI = DNI cos z + DHI as the sun is moved against the stamps."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.4))
    minutes = np.arange(-90.0, 91)
    for (label, weather), dashes in zip(years.items(), cycle(("-", "--", ":"))):
        errors = Sky.of(weather.data).errors(weather.latitude, weather.longitude, minutes)
        ax.plot(minutes, errors, dashes, label=label)
    ax.set(xlabel="Sun later than the row's instant (minutes)", ylabel="Closure error (W/m² rms)")
    ax.set(xlim=(-90, 90), xticks=range(-90, 91, 30), ylim=(0, None))
    figure.legend(loc="outside upper center", ncols=len(years))
    return figure


def _draw_map(
    ax: Axes,
    weather: Weather,
    values: ArrayLike | None = None,
    *,
    top: float | None = None,
    short: bool = False,
) -> AxesImage:
    grid = _grid(weather, floats(weather.data["dni"] if values is None else values))
    signed = bool((grid < 0).any())
    top = top or float(np.nanmax(np.abs(grid), initial=1))
    image = ax.imshow(
        grid,
        cmap=plt.get_cmap("RdBu_r" if signed else "inferno").with_extremes(bad="#BBBBBB"),
        vmin=-top if signed else 0,
        vmax=top,
        origin="lower",
        extent=(0.5, 365.5, 0, 24),
        aspect="auto",
        interpolation="nearest",
    )
    _draw_horizon(ax, weather, style.GREY if signed else style.SKY)
    style.month_axis(ax, days=True, short=short)
    ax.set_yticks(range(0, 25, 6))
    ax.grid(False)
    return image


def _draw_horizon(ax: Axes, weather: Weather, colour: str) -> None:
    """Draw sunrise and sunset as the site's position and zone have them."""
    days, hours = np.arange(1.0, 366), np.linspace(0, 24, 97)
    zone = weather.data.index[0].utcoffset().total_seconds() / 3600
    solar = hours[:, None] + weather.longitude / 15 - zone + sun.equation_of_time(days) / 60
    declination = sun.declination(days, "spencer")
    zenith = sun.angles(weather.latitude, declination, sun.hour_angle(solar))[0]
    ax.contour(days, hours, zenith, [90], colors=colour, linewidths=1)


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
