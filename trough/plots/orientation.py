"""Figures for the question of which way a trough should point."""

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap
from matplotlib.figure import Figure

from trough import orientation, tracking
from trough.arrays import Floats, floats, wrap
from trough.orientation import crossover
from trough.orientation.crossover import CAUSES, LATITUDES, Comparison
from trough.plots import style
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS

_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
# Dusk to noon: lightness rises all the way, so the order survives any colour blindness.
_DAYLIGHT = LinearSegmentedColormap.from_list(
    "daylight", ["#1B2A4E", "#43508A", "#8D6A9F", "#D98A80", "#F6B866", "#FFE39A", "#FFFBE6"]
)
_STEP_COLOURS = (style.GREY, style.SKY, style.GREEN, style.PURPLE, style.INK)
_SHARES = (60, 65, 70, 75, 80, 85, 90, 95, 98, 99.5, 100)


def axis_map(weather: Weather) -> Figure:
    """Map a year's beam on every axis as a share of the best, with the mounts marked."""
    best = orientation.best_axis(weather)
    equator = float(tracking.mount_axis("polar", weather.latitude)[1])
    azimuths, tilts = equator + np.arange(-180, 181, 4), np.arange(0, 91, 2)
    share = 100 * orientation.sweep(weather, azimuths % 360, tilts) / best.beam_kwh_m2

    figure, ax = plt.subplots(figsize=(style.WIDTH, 4.3))
    norm = BoundaryNorm(_SHARES, _DAYLIGHT.N, extend="min")
    surface = azimuths, tilts, np.minimum(share, 99.99)
    bands = ax.contourf(*surface, _SHARES, cmap=_DAYLIGHT, norm=norm, extend="min")
    ax.contour(*surface, _SHARES, colors="white", linewidths=0.5, alpha=0.55)
    bar = figure.colorbar(bands, ticks=_SHARES, format="{x:g}", pad=0.025, aspect=26)
    bar.set_label("A year’s beam, % of the best axis")
    bar.ax.spines["outline"].set_visible(False)
    bar.ax.tick_params(length=0)

    best_x = equator + float(wrap(best.axis_azimuth - equator))
    if round(best.axis_tilt) == 0:  # either end of a level axis will do
        best_x = equator + float(wrap(2 * (best_x - equator))) / 2
    _mark_mounts(ax, weather, equator, best.beam_kwh_m2)
    ax.plot(
        best_x, best.axis_tilt, "*", color="white", markeredgecolor=style.INK, markersize=11,
        markeredgewidth=0.9, clip_on=False, zorder=6, label="Best axis",
    )  # fmt: skip
    figure.legend(loc="outside lower center", ncols=4, handletextpad=0.1, columnspacing=1.2)

    ticks = equator + np.arange(-180, 181, 45)
    ax.set_xticks(ticks, [f"{_COMPASS[int(x % 360 // 45)]}\n{x % 360:.0f}°" for x in ticks])
    ax.set_yticks(range(0, 91, 15), [f"{tilt}°" for tilt in range(0, 91, 15)])
    ax.tick_params(length=0, pad=9)
    ax.set(xlabel="Bearing of the axis’s low end", ylabel="Tilt of the axis")
    ax.set_title(
        f"Best axis: tilt {best.axis_tilt:.0f}°, bearing {round(best_x) % 360}°, "
        f"{best.beam_kwh_m2:,.0f} kWh/m² a year",
        pad=10,
    )
    ax.grid(False)
    ax.spines[:].set_visible(False)
    return figure


def _mark_mounts(ax: Axes, weather: Weather, equator: float, best: float) -> None:
    """Mark the three single-axis mounts. N–S rings polar where they meet at the equator."""
    yearly = orientation.mounts(weather).sum()
    places: dict[str, tuple[list[float], list[float], int]] = {
        "ew": ([equator - 90, equator + 90], [0, 0], 13),
        "ns": ([equator], [0], 19 if abs(weather.latitude) < 2 else 13),
        "polar": ([equator], [abs(weather.latitude)], 13),
    }
    for name, (x, y, size) in places.items():
        ax.plot(
            x, y, "o", color=style.MOUNT_COLOURS[name], markeredgecolor="white", markersize=size,
            markeredgewidth=1.2, clip_on=False, zorder=5,
            label=f"{tracking.MOUNTS[name]} {100 * yearly[name] / best:.1f}%",
        )  # fmt: skip


def by_month(monthly: Mapping[str, Floats]) -> Figure:
    """Draw the mean daily beam behind each set of monthly totals."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.6))
    looks = zip(
        (style.GREEN, style.PURPLE, style.RED, style.BLUE), ("-", "-", "--", "--"), strict=True
    )
    for (name, totals), (colour, dashes) in zip(monthly.items(), looks, strict=True):
        ax.plot(range(1, 13), totals / MONTH_DAYS, dashes, color=colour, label=name)
    style.month_axis(ax)
    ax.set(ylabel="Beam (kWh/m² a day)", ylim=(0, None))
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def demand(table: Floats, bearings: Floats, met: Floats, beam: Floats) -> Figure:
    """Draw a demand, and how well each level axis serves it beside how much it collects."""
    figure, (top, bottom) = plt.subplots(2, figsize=(style.WIDTH, 6))
    cells = top.pcolormesh(np.arange(0.5, 13), np.arange(25), table.T, cmap="Purples", vmin=0)
    figure.colorbar(cells, aspect=25)
    style.month_axis(top, short=True)
    top.set(title="The demand (W/m²)", ylabel="Standard time (h)", yticks=range(0, 25, 6))
    top.grid(False)
    bottom.plot(bearings, 100 * beam / beam.max(), color=style.GREY, label="Beam collected")
    bottom.plot(bearings, 100 * met / met.max(), color="#54278F", label="Demand met")
    bottom.set_xticks(range(0, 181, 45), ["0°\nN–S", "45°", "90°\nE–W", "135°", "180°\nN–S"])
    bottom.set(title="Level axes, by bearing", ylabel="% of the best level axis")
    figure.legend(*bottom.get_legend_handles_labels(), loc="outside lower right", ncols=2)
    return figure


def through_the_day(sky: Comparison) -> Figure:
    """Draw the year's mean power at each solar time on both level axes, and who leads when."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.5))
    times, (north_south, east_west) = sky.by_time(CAUSES)
    ax.axvspan(8, 16, color=style.GREY, alpha=0.12, linewidth=0)
    for name, own, other in (("ns", north_south, east_west), ("ew", east_west, north_south)):
        ax.plot(times, own, **style.mount_line(name))
        colour = style.MOUNT_COLOURS[name]
        ax.fill_between(
            times, own, other, where=own > other, interpolate=True, color=colour, alpha=0.25, lw=0
        )
    ax.text(12, 30, "8:00 to 16:00", ha="center")
    ax.set(xlabel="Solar time (h)", ylabel="Collected, mean of the year (W/m²)")
    ax.set(xticks=range(4, 21, 2), xlim=(4, 20), ylim=(0, None))
    ax.legend(loc="upper right")
    return figure


def steps(skies: Sequence[Comparison], years: Mapping[Weather, Comparison]) -> Figure:
    """Draw N–S's lead against latitude as the causes are added, with the crossover marked."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 4.9))
    ax.axhspan(-40, 0, color=style.BLUE, alpha=0.07, linewidth=0)
    ax.axhline(0, color=style.INK, linewidth=0.8)
    names = ["8:00 to 16:00, no air", *(f"+ {_lower(cause)}" for cause in CAUSES)]
    latitudes = [abs(weather.latitude) for weather in years]
    for count, (name, colour) in enumerate(zip(names, _STEP_COLOURS, strict=True)):
        width = 2.6 if count == len(CAUSES) else 1.6
        lead = crossover.leads(skies, CAUSES[:count])
        ax.plot(LATITUDES, lead, color=colour, linewidth=width, label=name)
        if (crossing := crossover.crossing(lead)) is not None:
            ax.plot(crossing, 0, "o", color=colour)
            ax.text(crossing - 0.5, -1.5, f"{crossing:.1f}°", ha="right", va="top")
    real = crossover.leads(list(years.values()), CAUSES)
    ax.plot(
        latitudes,
        real,
        **style.printed_marker(),
        markersize=7,
        mew=1.8,
        zorder=4,
        label="Real years, all four",
    )
    for weather, latitude in zip(years, latitudes, strict=True):
        ax.plot([latitude, latitude], [-30, 43], ":", color=style.GREY, linewidth=0.8)
        ax.text(latitude, 44, style.literal(weather.name), ha="center", fontsize=style.SMALL)
    ax.text(1, 1.5, "N–S collects more", color=style.RED, weight="bold")
    ax.text(1, -1.5, "E–W collects more", color=style.BLUE, weight="bold", va="top")
    ax.set(xlabel="Latitude (°)", ylabel="N–S’s lead over E–W (%)", xlim=(0, 66), ylim=(-30, 48))
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def _lower(words: str) -> str:
    return words[0].lower() + words[1:]


def working_day(skies: Sequence[Comparison]) -> Figure:
    """Map which level axis wins, by latitude and by the length of the working day."""
    windows = np.arange(4, 14.1, 0.5)
    lead = np.array([crossover.leads(skies, CAUSES[1:], window=hours) for hours in windows])
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.9))
    shades = LinearSegmentedColormap.from_list("lead", [style.BLUE, "white", style.RED])
    levels = [-30, -20, -10, -5, 0, 5, 10, 20, 30]
    norm = BoundaryNorm(levels, shades.N, extend="both")
    bands = ax.contourf(LATITUDES, windows, lead, levels, cmap=shades, norm=norm, extend="both")
    ax.contour(LATITUDES, windows, lead, [0], colors=style.INK, linewidths=2)
    figure.colorbar(bands, label="N–S’s lead over E–W (%)", pad=0.025)
    ax.axhline(8, color=style.INK, linewidth=0.9, linestyle="--")
    ax.text(65, 8.15, "8:00 to 16:00", ha="right")
    plate = {"boxstyle": "round", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}
    ax.text(22, 12, "N–S collects more", ha="center", weight="bold", bbox=plate)
    ax.text(46, 5.6, "E–W collects more", ha="center", weight="bold", bbox=plate)
    ax.set(xlabel="Latitude (°)", ylabel="Working day, centred on noon (h)")
    ax.grid(False)
    return figure


def tilts(latitude: float, best: pd.DataFrame, rule: Floats, schedules: pd.DataFrame) -> Figure:
    """Draw the best monthly tilt, and what each simpler schedule keeps of its beam."""
    figure, (top, bottom) = plt.subplots(2, figsize=(style.WIDTH, 6.4))
    months, lit = np.arange(1, 13), floats(best["beam_kwh_m2"]) > 0
    top.axhline(abs(latitude), color=style.MOUNT_COLOURS["polar"], label="Polar")
    top.axhline(0, color=style.MOUNT_COLOURS["ns"], label="Level")
    top.plot(months, np.where(lit, rule, np.nan), "--", color=style.PURPLE, label="Rule of thumb")
    top.plot(months, best["tilt"].where(lit), ".-", color=style.INK, label="Best monthly tilt")
    top.set(title="Tilt towards the equator", ylabel="Tilt (°)")
    share = 100 * schedules.div(schedules["Monthly tilt"].where(lit), axis="index")
    either = {"color": style.ORANGE, "linewidth": 7, "alpha": 0.45, "label": "Polar or level"}
    bottom.plot(months, share["Polar or level"], **either)
    bottom.plot(months, share["Polar"], color=style.MOUNT_COLOURS["polar"])
    bottom.plot(months, share["Level"], color=style.MOUNT_COLOURS["ns"])
    bottom.set(title="What fixed tilts keep", ylabel="% of the best monthly tilt’s beam")
    for ax in (top, bottom):
        style.month_axis(ax, short=True)
    figure.legend(loc="outside lower center", ncols=3)
    return figure
