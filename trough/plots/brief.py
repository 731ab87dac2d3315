"""The four figures of a plant's brief. They share one size, so that they print as a grid."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from trough.plant import PlantYear
from trough.plots import style

_SIZE = (style.WIDTH, 4.3)
_UNMET = "#D9D9D9"
_SMALL_LOSS = 0.01  # of the DNI


def months(year: PlantYear) -> Figure:
    """Draw each month's demand, and the part that the sun covers."""
    figure, ax = plt.subplots(figsize=_SIZE)
    ax.bar(range(1, 13), year.monthly_demand_mwh, color=_UNMET, label="From the back-up")
    ax.bar(range(1, 13), year.monthly_mwh, color=style.RED, label="From the sun")
    style.month_axis(ax)
    ax.set(ylabel="Heat (MWh)", title="Heat against demand")
    ax.grid(axis="x", visible=False)
    figure.legend(loc="outside lower center", ncols=2, reverse=True)
    return figure


def weeks(by_season: Mapping[str, pd.DataFrame]) -> Figure:
    """Draw some weeks of ``PlantYear.hourly``, one above another."""
    figure, axes = plt.subplots(len(by_season), sharey=True, figsize=_SIZE)
    for ax, (season, rows) in zip(axes, by_season.items(), strict=True):
        first = rows.index[0].normalize()
        days = ((rows.index - first) / pd.Timedelta(days=1)).to_numpy()
        layers = (
            ("demand", _UNMET, "Back-up"),
            ("delivered", style.PURPLE, "From the store"),
            ("direct", style.RED, "From the field"),
        )
        powers = rows.assign(direct=np.minimum(rows["field_heat"], rows["delivered"]))
        for column, colour, label in layers:
            ax.fill_between(days, powers[column], step="mid", color=colour, lw=0, label=label)
        ax.step(
            days, rows["field_heat"], where="mid", color=style.INK, lw=0.9, label="Field’s heat"
        )
        ax.set_xticks(np.arange(7) + 0.5, [str(first.day + day) for day in range(7)])
        ax.set(title=f"{season}: days of {first.month_name()}", ylabel="kW", xlim=(0, 7))
        ax.tick_params(axis="x", length=0)
        ax.grid(axis="x", visible=False)
    axes[0].set_ylim(bottom=0)
    handles = axes[0].get_legend_handles_labels()
    figure.legend(
        *handles,
        loc="outside lower center",
        ncols=4,
        columnspacing=0.8,
        handlelength=1,
        handletextpad=0.4,
    )
    return figure


def waterfall(year: PlantYear) -> Figure:
    """Draw the steps from the sunshine to the delivered heat, with the small ones as one."""
    steps = year.waterfall
    dni, heat, losses = steps.iloc[0], steps.iloc[-1], -steps.iloc[1:-1]
    small = losses.abs() < _SMALL_LOSS * dni
    losses = pd.concat([losses[~small], pd.Series({"Other losses": losses[small].sum()})])
    figure, ax = plt.subplots(figsize=_SIZE)
    names = ["Direct sunshine", *losses.index, "Delivered heat"]
    widths = [dni, *losses, heat]
    colours = [style.SUN, *[style.SKY] * len(losses), style.RED]
    bars = ax.barh(names, widths, left=[0, *(dni - losses.cumsum()), 0], color=colours)
    ax.bar_label(bars, [f"{width:z,.{int(dni < 100)}f}" for width in widths], padding=3)
    ax.set(xlabel="MWh a year", title="From sunshine to heat", xlim=(0, max(dni, 1e-9) * 1.25))
    ax.xaxis.set(major_locator=MaxNLocator(3), major_formatter="{x:,.10g}")
    ax.invert_yaxis()
    ax.grid(axis="y", visible=False)
    ax.tick_params(axis="y", length=0)
    return figure


def designs(shares: pd.DataFrame, year: PlantYear) -> Figure:
    """Draw the solar share against the field and the store, with the plant marked."""
    plant = year.plant
    area, stores = shares.index.to_numpy() * plant.aperture_area / plant.loops, shares.columns
    figure, ax = plt.subplots(figsize=_SIZE)
    percent = 100 * shares.to_numpy().T
    if min(shares.shape) > 1 and np.ptp(percent) > 0.5:
        levels = MaxNLocator(9, steps=[1, 2, 5, 10]).tick_values(percent.min(), percent.max())
        ax.contourf(area, stores, percent, levels, cmap="Oranges", alpha=0.55)
        lines = ax.contour(area, stores, percent, levels, colors=style.INK, linewidths=0.7)
        ax.clabel(lines, fmt="%g%%", fontsize=style.SMALL)
    else:  # the limits of the search leave too few designs for a map
        for row in np.unique(np.linspace(0, len(stores) - 1, 6).astype(int)):
            for column in np.unique(np.linspace(0, len(area) - 1, 7).astype(int)):
                place = (area[column], stores[row])
                ax.plot(*place, ".", color=style.GREY)
                ax.annotate(
                    f"{percent[row, column]:.0f}%",
                    place,
                    (0, 9),
                    textcoords="offset points",
                    ha="center",
                )
        ax.margins(0.1)
    mark: dict[str, Any] = {
        "marker": "*",
        "markersize": 19,
        "color": style.BLUE,
        "markeredgecolor": "white",
    }
    ax.plot(year.aperture_area, plant.storage.kwh, ls="", clip_on=False, zorder=5, **mark)
    ax.set(xlabel="Aperture (m²)", ylabel="Store (kWh)", title="Solar share of other sizes")
    ax.xaxis.set_major_locator(MaxNLocator(5))
    for one in (ax.xaxis, ax.yaxis):
        one.set_major_formatter("{x:,.0f}")
    ax.grid(visible=False)
    return figure
