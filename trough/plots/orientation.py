"""Figures for the question of which way a trough should point."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap
from matplotlib.figure import Figure

from trough import orientation, tracking
from trough.arrays import wrap
from trough.plots import style
from trough.weather import Weather

_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
# Dusk to noon: lightness rises all the way, so the order survives any colour blindness.
_DAYLIGHT = LinearSegmentedColormap.from_list(
    "daylight", ["#1B2A4E", "#43508A", "#8D6A9F", "#D98A80", "#F6B866", "#FFE39A", "#FFFBE6"]
)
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
    places = {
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
