"""Figures of the atlas: its stations on a map, and against latitude."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

from trough.atlas import land
from trough.plots import style

#: West, east, south and north edges in degrees, each 5 wide by 3 high but for the world.
VIEWS = {
    "World": (-180, 180, -62, 84),
    "United States": (-128, -63, 18, 53),
    "Central America": (-102, -62, 6, 30),
    "Europe": (-20, 50, 26, 66),
    "Australia and New Zealand": (110, 180, -50, -9),
}
#: N–S's lead in per cent, from E–W's blue to N–S's red.
LEAD_LEVELS = (0, 5, 10, 15, 20)
LEAD_COLOURS = (style.BLUE, "#FFF3D6", "#FDD08A", "#F59B42", style.RED, "#7F2F00")

_LAND = ListedColormap(["white", "#DDDDDD"])


def world(table: pd.DataFrame, lead: pd.Series) -> Figure:
    """Draw N–S's lead at each station: on the world, and on its two most crowded parts."""
    figure, axes = plt.subplot_mosaic(
        [["World", "World"], ["United States", "Europe"]],
        figsize=(style.WIDTH, 5.6),
        height_ratios=[1.25, 1],
    )
    shades = BoundaryNorm(LEAD_LEVELS, len(LEAD_COLOURS), extend="both")
    ground = land.mask(3)
    for name, ax in axes.items():
        west, east, south, north = VIEWS[name]
        ax.imshow(ground, _LAND, extent=(-180, 180, -90, 90), aspect="auto")
        dots = ax.scatter(
            table["longitude"],
            table["latitude"],
            s=12 if name == "World" else 20,
            c=lead,
            cmap=ListedColormap(LEAD_COLOURS),
            norm=shades,
            edgecolors=style.INK,
            linewidths=0.3,
        )
        ticks = [-30, 0, 30, 60] if name == "World" else [30, 40, 50, 60]
        ax.set_yticks(ticks, [f"{abs(t)}°{'N' * (t > 0)}{'S' * (t < 0)}" for t in ticks])
        ax.set(xlim=(west, east), ylim=(south, north), xticks=[], title=name)
        ax.spines[:].set_visible(False)
    label = "N–S's lead over E–W in yearly beam (%)"
    figure.colorbar(dots, ax=list(axes.values()), location="bottom", shrink=0.7, label=label)
    return figure


def against_latitude(
    table: pd.DataFrame, leads: Mapping[str, pd.Series], marks: Mapping[str, float]
) -> Figure:
    """Draw a panel for each of N–S's ``leads``, with an upright line at each marked latitude."""
    figure, axes = plt.subplots(
        len(leads), figsize=(style.WIDTH, 1.3 + 2.6 * len(leads)), sharex=True, squeeze=False
    )
    latitude, doubtful = table["latitude"].abs(), table["source"] == "IWEC"
    for ax, (title, lead) in zip(axes[:, 0], leads.items(), strict=True):
        ax.axhline(0, color=style.INK, linewidth=1)
        ax.plot(latitude[doubtful], lead[doubtful], "+", color=style.GREY, label="IWEC stations")
        ax.plot(latitude[~doubtful], lead[~doubtful], ".", color=style.PURPLE, label="The others")
        for words, at in marks.items():
            ax.axvline(at, color=style.INK, linestyle="--", linewidth=1)
            ax.text(at + 0.7, 0.98, words, transform=ax.get_xaxis_transform(), va="top")
        ax.set(title=title, ylabel="N–S's lead (%)", xlim=(0, 66))
        ax.margins(y=0.12)
    ax.set_xlabel("Latitude, north or south (°)")
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure
