"""The figures of Hegazy, El-Kassaby and Hassab, regenerated from their descriptions."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from trough import optics, sun, tracking
from trough.arrays import Floats, cosd, floats, sind
from trough.papers.hegazy import daily, efficiency, equations, measures, table
from trough.papers.hegazy.efficiency import DECLINATIONS
from trough.plots import sketch, style

_SEASON_COLOURS = ("#2C3E8C", style.SKY, style.GREY, style.ORANGE, "#A63603")
_BUSY_DPI = 100  # figures with many curves make large files
_PSI_LABEL = "Ψ, from south (°)"
_TIGHT: dict[str, Any] = {"columnspacing": 1, "handlelength": 1.7, "handletextpad": 0.4}
_PSI_NAMES = {0: "Ψ = 0° (N–S)", 90: "Ψ = 90° (E–W)"}


def frame(psi: float = 55, alpha: float = 40, gamma: float = -75) -> Figure:
    """Figure 1: the axis, the sun and the angles between them."""
    figure, scene = sketch.sketch(height=4, azimuth=168, elevation=24)
    bearing, azimuth = (float(equations.from_south(angle)) for angle in (psi, gamma))
    rotation = float(tracking.single_axis(90 - alpha, azimuth, 0, bearing).rotation)
    axis, ray = tracking.axis_vector(0, bearing), sun.vector(90 - alpha, azimuth)
    level, south = sun.vector(90, azimuth), -sketch.NORTH
    scene.ground(compass="ESW")
    normal = scene.trough(0, bearing, rotation, length=0.9, width=0.34)
    scene.arrow(1.2 * axis, "axis, x", colour=style.BLUE)
    scene.arrow(0.9 * sketch.UP, "up, z")
    scene.arrow(1.35 * normal, colour=style.GREEN)
    scene.label(1.38 * normal + 0.08 * sketch.EAST, "normal", colour=style.GREEN)
    scene.sun(0.9 * ray)
    scene.line(sketch.ORIGIN, level, dashed=True)
    scene.arc(south, axis, "Ψ", radius=0.8, colour=style.BLUE)
    scene.arc(level, axis, r"$\gamma - \gamma_a$", radius=0.5, colour=style.PURPLE)
    scene.arc(level, ray, "α", radius=0.6, colour=style.RED)
    scene.arc(sketch.UP, normal, "R", radius=0.55, colour=style.GREEN)
    scene.arc(normal, ray, "θ", radius=0.72)
    return figure


def unlit_end(incidence: float = 40) -> Figure:
    """Figure 2: a trough from the side, with the sun slanting along it."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 2.7))
    length, drift = 6.0, float(optics.unlit_length(incidence, 1))
    for x in np.linspace(0, length, 7):
        ax.plot([x - 1.6 * drift, x], [1.6, 0], color=style.SUN, linewidth=0.8, alpha=0.45)
        arrow = {"arrowstyle": "-|>", "color": style.SUN, "shrinkA": 0, "shrinkB": 1}
        ax.annotate("", (x + drift, 1), (x, 0), arrowprops=arrow)
    ax.plot([0, length], [0, 0], color=style.SKY, linewidth=5, solid_capstyle="butt")
    for ends, colour in (([0, drift], style.INK), ([drift, length], style.RED)):
        ax.plot(ends, [1, 1], color=colour, linewidth=5, solid_capstyle="butt")
    ax.plot([0, 0], [0, 1], color=style.GREY, linewidth=0.9, linestyle="--")
    white = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    ax.text(drift, 1.16, "unlit: $f$ tan θ", ha="right", bbox=white)
    ax.text(3.6, 1.16, "lit absorber", ha="center", color=style.RED, bbox=white)
    ax.text(length + drift, 1.1, "lost", ha="center")
    ax.text(length / 2, -0.14, "mirror, length $L$", ha="center", va="top")
    ax.text(-0.07, 0.6, "$f$", ha="right")
    turn = np.linspace(0, incidence, 20)
    ax.plot(0.45 * sind(turn), 0.45 * cosd(turn), color=style.INK, linewidth=1)
    ax.text(0.1, 0.52, "θ")
    ax.set(aspect="equal", xlim=(-1.4, 7.2), ylim=(-0.45, 1.65))
    ax.set_axis_off()
    return figure


def _by_season(ax: Axes, x: Floats, curves: Floats) -> None:
    """Draw a curve for each declination. Dashes let a negative one show over its twin."""
    for declination, curve, colour in zip(DECLINATIONS, curves, _SEASON_COLOURS, strict=True):
        label = f"{declination:g}°".replace("-", "−")
        dashes, layer = ("--", 3) if declination < 0 else ("-", 2)
        ax.plot(x, curve, color=colour, linestyle=dashes, zorder=layer, label=label)


def _four_panels(xlabel: str, ylabel: str, draw: Callable[[Axes, int], None]) -> Figure:
    figure, axes = plt.subplots(
        2, 2, figsize=(style.WIDTH, 5), dpi=_BUSY_DPI, sharex=True, sharey=True
    )
    for index, ax in enumerate(axes.flat):
        draw(ax, index)
    plt.setp(axes[1], xlabel=xlabel)
    plt.setp(axes[:, 0], ylabel=ylabel)
    entries = axes[0, 0].get_legend_handles_labels()
    figure.legend(*entries, loc="outside upper center", ncols=5, title="Declination δ", **_TIGHT)
    return figure


def through_the_day(angle: str) -> Figure:
    """Figure 3 for the ``"rotation"``, or Figure 5 for the ``"incidence"``."""
    times = np.arange(5.01, 19, 0.02)  # never 6:00, when an equinox sun lies along an E–W axis

    def draw(ax: Axes, index: int) -> None:
        psi = measures.PANEL_PSI[index]
        angles = efficiency.day_angles(measures.PANEL_LATITUDE, psi, times)
        _by_season(ax, times, getattr(angles, angle))
        ticks = range(-90, 91, 45) if angle == "rotation" else range(0, 91, 30)
        ax.set(title=_PSI_NAMES.get(psi, f"Ψ = {psi}°"), xticks=range(6, 19, 3), yticks=ticks)

    symbol = "R" if angle == "rotation" else "θ"
    return _four_panels("Solar time (h)", f"{angle.capitalize()} {symbol} (°)", draw)


def against_incidence() -> Figure:
    """Figure 4."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.2))
    incidence = np.linspace(0, 90, 181)
    for ratio, name, colour in (
        (np.inf, "∞", style.INK),
        (5, 5, style.GREEN),
        (1, 1, style.PURPLE),
    ):
        curve = measures.by_incidence(incidence, ratio)
        ax.plot(incidence, curve, color=colour, label=f"$L/W$ = {name}")
    ax.set(xlabel="Incidence θ (°)", ylabel="Efficiency (%)", xticks=range(0, 91, 15))
    ax.legend()
    return figure


def _daily_panel(ax: Axes, latitude: float, settings: efficiency.Settings) -> None:
    _by_season(ax, floats(daily.PSI), daily.DailyEfficiency(settings).panel(latitude).T)
    ax.set_xticks(range(0, 91, 30))


def by_day() -> Figure:
    """Figure 6."""

    def draw(ax: Axes, index: int) -> None:
        ax.axvspan(60, 70, color=style.GREY, alpha=0.15, linewidth=0)
        _daily_panel(ax, daily.LATITUDES[index], efficiency.DAILY)
        ax.set_title(f"Latitude {daily.LATITUDES[index]}°")

    return _four_panels(_PSI_LABEL, "Efficiency (%)", draw)


def yearly() -> Figure:
    """Table 1, with the printed values as markers on our lines."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 4.4), dpi=_BUSY_DPI)
    ours, printed = table.computed(), table.legible()
    colours = plt.get_cmap("viridis")(np.linspace(0, 0.8, len(ours.columns)))
    for latitude, colour in zip(ours.columns, colours, strict=True):
        ax.plot(ours[latitude], color=colour, linewidth=1.5)
        ax.plot(printed[latitude], **style.printed_marker(colour), markersize=4)
        height = ours.loc[0, latitude] + {0: 0.002, 10: -0.004}.get(latitude, 0)
        ax.text(-2, height, f"{latitude}°", ha="right", va="center")
    ax.text(-8, 0.971, "Latitude")
    for psi, latitude, shown, *_ in table.misses(table.TOLERANCE).itertuples(index=False):
        offset = (25, 22) if shown > ours.loc[psi, latitude] else (25, -22)
        pointer = {"arrowstyle": "-", "color": style.INK, "linewidth": 0.8, "shrinkB": 4}
        ax.annotate(
            "misprint", (psi, shown), offset, textcoords="offset points", arrowprops=pointer
        )
    ax.set(xlabel=_PSI_LABEL, ylabel="Yearly efficiency", xticks=range(0, 91, 15))
    ax.set(xlim=(-9, 92), ylim=(0.64, 0.985))
    return figure


def residuals() -> Figure:
    """Map our table less the printed one, for a constant flux and for the recovered one."""
    figure, axes = plt.subplots(1, 2, figsize=(style.WIDTH, 4.2), dpi=_BUSY_DPI, sharey=True)
    panels = {"Constant flux": table.CONSTANT_FLUX, "Flux above the air": efficiency.RECOVERED}
    for ax, (title, settings) in zip(axes, panels.items(), strict=True):
        miss = table.computed(settings) - table.legible()
        cells = ax.pcolormesh(miss.columns, miss.index, miss, cmap="RdBu_r", vmin=-5e-3, vmax=5e-3)
        ax.set(title=title, xlabel="Latitude (°)", xticks=miss.columns, yticks=range(0, 91, 15))
        ax.grid(False)
    axes[0].set(ylabel=_PSI_LABEL, ylim=(92.5, -2.5))
    figure.colorbar(
        cells,
        ax=axes,
        label="Ours less printed",
        extend="both",
        location="bottom",
        shrink=0.7,
        ticks=[-0.005, 0, 0.005],
    )
    return figure


def at_site(latitude: float, psi: Floats, by_paper: Floats, by_weather: Floats) -> Figure:
    """Draw Figure 6 and a column of Table 1 for one site, the latter beside its own weather."""
    figure, (top, bottom) = plt.subplots(2, 1, figsize=(style.WIDTH, 6.4), dpi=_BUSY_DPI)
    top.plot(psi, 100 * floats(by_paper), color=style.INK, label="Table 1’s short day")
    top.plot(psi, 100 * floats(by_weather), color=style.GREEN, label="The site’s whole day")
    top.set(title="Over the year", xticks=range(0, 181, 45))
    _daily_panel(bottom, latitude, efficiency.RECOVERED)
    bottom.set_title("On five days, with Table 1’s short day")
    plt.setp([top, bottom], xlabel=_PSI_LABEL, ylabel="Efficiency (%)")
    below = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.27)}
    top.legend(**below, ncols=2)
    bottom.legend(**below, ncols=5, title="Declination δ", **_TIGHT)
    return figure
