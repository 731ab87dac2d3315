"""Results for the study of Sintali, Egbo and Dandakouta."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from trough.optics import SUN_RADIUS
from trough.papers.sintali.transient import HEAT_LOSSES, Run
from trough.plots import style
from trough.sun.grena import FIRST_YEAR, LAST_YEAR

_PARTS = {"Fluid": style.RED, "Absorber": style.INK, "Glass": style.BLUE}
_ALGORITHMS = {
    "Cooper": style.RED,
    "Spencer": style.PURPLE,
    "Repaired": style.BLUE,
    "Without Eq 8": style.GREEN,
}
_EFFICIENCIES = {"Eq 33": style.RED, "Useful": style.BLUE}
_WARM_UP = 10  # minutes, in which the tube takes heat for itself


def _plain(value: float, _: object = None) -> str:
    return np.format_float_positional(value, precision=2, fractional=False, trim="-")


def _clock(ax: Axes) -> None:
    ax.set(xlabel="Local standard time (hours)", xlim=(0, 24), xticks=range(0, 25, 6))


def prices(degrees: pd.Series) -> None:
    """Rank the misprints by how far each can move the sun or the trough."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 4.3))
    ranked = degrees.sort_values()
    bars = ax.barh(ranked.index, ranked, color=np.where(ranked > SUN_RADIUS, style.RED, style.SKY))
    ax.bar_label(bars, [f"{_plain(value)}°" for value in ranked], padding=3, fontsize=style.SMALL)
    ax.set(xscale="log", xlim=(3e-6, 5000), xlabel="Largest effect (°)")
    ax.set_xticks([1e-4, 1e-2, 1, 100])
    ax.minorticks_off()
    ax.xaxis.set_major_formatter(_plain)
    ax.grid(axis="y", visible=False)
    ax.margins(y=0.01)
    ax.legend([bars[-1], bars[0]], ["Over the sun's radius", "Under it"], loc="lower right")


def errors_by_year(errors: pd.DataFrame) -> None:
    """Plot each algorithm's largest error in each year."""
    figure, ax = plt.subplots()
    ax.axvspan(FIRST_YEAR, LAST_YEAR, color=style.GREY, alpha=0.13, linewidth=0)
    ax.axhline(SUN_RADIUS, color=style.SUN, linestyle="--", linewidth=1.2)
    ax.text(
        (FIRST_YEAR + LAST_YEAR) / 2, 0.85 * SUN_RADIUS, "the sun's radius", ha="center", va="top"
    )
    ax.text((FIRST_YEAR + LAST_YEAR) / 2, 5, f"{FIRST_YEAR}–{LAST_YEAR}", ha="center")
    for name, colour in _ALGORITHMS.items():
        ax.plot(errors[name], color=colour, label=name)
    ax.set(yscale="log", xlabel="Year", ylabel="Distance from SPA's sun (°)", ylim=(1e-3, 10))
    ax.yaxis.set_major_formatter(_plain)
    ax.margins(x=0)
    figure.legend(loc="outside lower center", ncols=4)


def temperatures(runs: Mapping[str, Run]) -> None:
    """Plot the three temperatures of two runs, one above the other."""
    figure, axes = plt.subplots(2, figsize=(style.WIDTH, 4.7), sharex=True, sharey=True)
    for ax, (title, run) in zip(axes, runs.items(), strict=True):
        for part, colour in _PARTS.items():
            dashes = ":" if part == "Absorber" else "-"
            ax.plot(run.temperatures[part], dashes, color=colour, label=part)
        ax.set(title=title, ylabel="Temperature (°C)")
    _clock(ax)
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=3)


def audit(runs: Mapping[str, Run]) -> None:
    """Stack up where the sunlight of two runs has gone, hour by hour."""
    figure, axes = plt.subplots(2, figsize=(style.WIDTH, 5.3), sharex=True, sharey=True)
    for ax, (title, run) in zip(axes, runs.items(), strict=True):
        totals = run.audit
        layers = {
            "Delivered or stored": (["Carried off by the flow", "Stored"], style.GREEN),
            "Heat loss": (HEAT_LOSSES, style.RED),
            "Optical loss": (["Optical loss"], style.ORANGE),
            "Diffuse, not focused": (["Diffuse, not focused"], style.SKY),
        }
        heights = [totals[columns].sum(axis=1) for columns, _ in layers.values()]
        colours = [colour for _, colour in layers.values()]
        ax.stackplot(totals.index, heights, labels=list(layers), colors=colours)
        counted = totals["Sunlight counted"]
        gap = {"facecolor": "white", "edgecolor": style.GREY, "hatch": "////", "linewidth": 0}
        ax.fill_between(totals.index, sum(heights), counted, label="Unaccounted for", **gap)
        ax.plot(counted, color=style.INK, linewidth=1.4, label="Sunlight counted")
        ax.set(title=title, ylabel="Since midnight (kWh)")
    _clock(ax)
    ax.set_ylim(0, None)
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=2)


def sandia(tests: pd.DataFrame) -> None:
    """Plot both efficiencies beside Sandia's measured ones."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.5))
    for name, colour in _EFFICIENCIES.items():
        ax.plot(tests[name], color=colour, label=name)
    ax.plot(tests["Measured"], **style.printed_marker(), label="Measured")
    ax.set(xlabel="Inlet temperature (°C)", ylabel="Efficiency (%)", ylim=(40, 100))
    ax.legend(loc="lower left", ncols=3)


def day(run: Run) -> None:
    """Plot one run's beam and heat, and its two efficiencies."""
    _, (power, share) = plt.subplots(2, figsize=(style.WIDTH, 4.7), sharex=True)
    power.plot(run.beam, color=style.SUN, label="Beam on the aperture")
    power.plot(run.power["Carried off by the flow"], color=style.GREEN, label="Heat delivered")
    power.set_ylabel("Power (kW)")
    warm = run.efficiencies.rolling(_WARM_UP).count() == _WARM_UP
    for name, colour in _EFFICIENCIES.items():
        share.plot(100 * run.efficiencies.where(warm)[name], color=colour, label=name)
    share.set(ylabel="Efficiency (%)", ylim=(0, 102))
    _clock(share)
    for ax in (power, share):
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
