"""Figures for the study of Alamen's five mounts."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from trough.papers.alamen.equations import SYSTEMS
from trough.plots import style
from trough.tracking import MOUNTS

#: The column, beside the five mounts', for the part of system I's beam that stays in focus.
IN_FOCUS = "I, in focus"
_DAILY = "Beam (kWh/m² a day)"
_MONTHS = np.arange(1, 13)
_LOOKS = ((style.INK, "-"), (style.PURPLE, "--"), (style.ORANGE, "-."))


def system_label(column: str) -> str:
    """Return a mount's name with the paper's number. Any other column keeps its name."""
    return f"{SYSTEMS[column]}: {MOUNTS[column]}" if column in MOUNTS else column


def _mount_lines(ax: Axes, x: Any, table: pd.DataFrame) -> None:
    for mount in reversed(MOUNTS):
        look: dict[str, Any] = style.mount_line(mount) | {"label": system_label(mount)}
        ax.plot(x, table[mount], **look, zorder=2 + (mount == "two_axis"))
    if IN_FOCUS in table:
        colour = style.MOUNT_COLOURS["ew_daily"]
        ax.fill_between(x, table[IN_FOCUS], color=colour, alpha=0.3, linewidth=0, label=IN_FOCUS)


def lines(table: pd.DataFrame, ylabel: str) -> Axes:
    """Draw up to three columns against the index, whose name labels the x axis."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.7))
    for name, (colour, dashes) in zip(table, _LOOKS, strict=False):
        ax.plot(table[name].dropna(), color=colour, linestyle=dashes, label=name)
    ax.set(xlabel=table.index.name, ylabel=ylabel, ylim=(0, None))
    figure.legend(loc="outside lower center", ncols=3)
    return ax


def incidence(days: Mapping[str, pd.DataFrame]) -> None:
    """Draw each mount's cos θ against solar time, with a panel for each day."""
    figure, axes = plt.subplots(len(days), sharex=True, figsize=(style.WIDTH, 5.4))
    for ax, (title, cosines) in zip(axes, days.items(), strict=True):
        _mount_lines(ax, cosines.index, cosines)
        ax.set(title=title, ylabel="cos θ", ylim=(0, 1.05))
    ax.set(xlabel="Solar time (h)", xticks=range(6, 19, 3))
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=3)


def noon_setting(errors: pd.DataFrame, half_lost: float) -> None:
    """Draw how far the sun strays from a trough set at noon, and where half its light is lost."""
    ax = lines(errors, "Tracking error (°)")
    ax.axhspan(0, half_lost, color=style.GREEN, alpha=0.18, linewidth=0)
    words = "In the band, over half\nof the light hits the tube"
    arrow = {"arrowstyle": "-", "color": style.GREEN}
    ax.annotate(words, (12, half_lost), (12, 5.5), ha="center", color=style.GREEN, arrowprops=arrow)
    ax.set(ylim=(0, 10), xlim=(7, 17), xticks=range(8, 17, 2))


def curves(daily: Mapping[str, pd.DataFrame], latitudes: pd.Series) -> None:
    """Draw the paper's five curves, with the key in the sixth place."""
    figure, grid = plt.subplots(3, 2, sharey=True, figsize=(style.WIDTH, 7.2))
    *axes, key = grid.flat
    for ax, (city, table) in zip(axes, daily.items(), strict=True):
        _mount_lines(ax, _MONTHS, table)
        style.month_axis(ax, short=True)
        side = "S" if latitudes[city] < 0 else "N"
        ax.set(title=f"{city}, {abs(latitudes[city]):.0f}° {side}", ylim=(0, 9))
    figure.supylabel(_DAILY, fontsize="medium")
    key.axis("off")
    key.legend(*axes[0].get_legend_handles_labels(), loc="center", title="System")


def site_curve(daily: pd.DataFrame, name: str) -> None:
    """Draw the paper's curve for one named site."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 4))
    _mount_lines(ax, _MONTHS, daily)
    style.month_axis(ax, short=True)
    ax.set(title=style.literal(name[:50]), ylabel=_DAILY, ylim=(0, None))
    figure.legend(loc="outside lower center", ncols=3)


def errors(table: pd.DataFrame) -> None:
    """Draw bars of error in per cent: a panel and a row for the index's levels, a bar a column."""
    panels = table.groupby(level=0, sort=False)
    figure, axes = plt.subplots(panels.ngroups, sharex=True, figsize=(style.WIDTH, 6.2))
    for ax, (title, rows) in zip(axes, panels, strict=True):
        places = np.arange(len(rows))
        for shift, name, colour in zip(
            (-0.2, 0.2), rows, (style.PURPLE, style.ORANGE), strict=True
        ):
            bars = ax.barh(places + shift, rows[name], 0.38, color=colour, label=name)
            labels = [f"{value:z.0f}%".replace("-", "−") for value in rows[name]]
            ax.bar_label(bars, labels, padding=3, fontsize=style.SMALL)
        ax.axvline(0, color=style.INK, linewidth=0.8)
        ax.set_yticks(places, rows.index.get_level_values(1))
        ax.set_title(str(title))
        ax.invert_yaxis()
        ax.grid(axis="y", visible=False)
    ax.set(xlim=(min(table.min().min(), 0) - 7, table.max().max() + 7))
    ax.set_xlabel("Error in a N–S trough's yearly beam (%)")
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=2)
