"""Figures of a plant's year, and of its sizing."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator, PercentFormatter

from trough.plant import PlantYear, Sizing
from trough.plant.calendar import WEEKDAYS
from trough.plots import flat, heat, style

DIRECT, STORE, BACKUP, DUMPED = style.RED, style.BLUE, "#CFCFCF", style.GREEN


def flows() -> None:
    """Draw the paths of heat through a plant, with the book's symbols."""
    ax = flat.canvas((0, 10), (0, 5.6))
    boxes = {
        "Field and\npiping": ((1.4, 3.1), DIRECT),
        "Store, $S$": ((5, 1.3), STORE),
        "Back-up": ((8.6, 5), style.GREY),
        "Process": ((8.6, 3.1), style.INK),
    }
    for name, ((x, y), colour) in boxes.items():
        ax.add_patch(Rectangle((x - 1.1, y - 0.5), 2.2, 1, fill=False, ec=colour, lw=2))
        flat.words(ax, (x, y), name)
    arrows = (
        ((1.4, 5.2), (1.4, 3.6), style.SUN, (0.7, 4.6), "Sun"),
        ((2.5, 3.1), (7.5, 3.1), DIRECT, (2.95, 3.4), r"$Q_\mathrm{field}$"),
        ((3.7, 3.1), (3.7, 4.7), DUMPED, (3.7, 5), "Dumped"),
        ((4.4, 3.1), (4.4, 1.8), STORE, (3.6, 2.4), "Surplus"),
        ((5.6, 1.8), (5.6, 3.1), STORE, (6.5, 2.4), "Shortfall"),
        ((8.6, 4.5), (8.6, 3.6), style.GREY, (6.55, 3.4), "Delivered"),
        ((8.6, 2.6), (8.6, 1.6), style.INK, (8.6, 1.3), r"$Q_\mathrm{demand}$"),
        ((5, 0.8), (5, 0.1), style.PURPLE, (5.7, 0.4), r"$Q_\mathrm{leak}$"),
    )
    for start, end, colour, at, label in arrows:
        flat.arrow(ax, start, end, colour)
        flat.words(ax, at, label)


def week(rows: pd.DataFrame) -> Figure:
    """Draw seven days of ``PlantYear.hourly``, from a Monday: the heat, and the store."""
    days = ((rows.index - rows.index[0].normalize()) / pd.Timedelta(days=1)).to_numpy()
    figure, (top, bottom) = plt.subplots(
        2, sharex=True, figsize=(style.WIDTH, 5), height_ratios=(5, 2)
    )
    layers = {
        "Direct": (rows["delivered"] - rows["from_store"], DIRECT),
        "From the store": (rows["from_store"], STORE),
        "Back-up": (rows["backup"], BACKUP),
        "To the store": (rows["to_store"], style.SKY),
        "Dumped": (rows["dumped"], DUMPED),
    }
    powers, colours = zip(*layers.values(), strict=True)
    top.stackplot(days, *powers, step="mid", colors=colours, labels=list(layers), linewidth=0)
    top.step(days, rows["demand"], where="mid", color=style.INK, linewidth=1, label="Demand")
    top.set_ylabel("Heat (kW)")
    figure.legend(ncols=3, loc="outside upper center")
    bottom.plot(days + (days[1] - days[0]) / 2, rows["store_kwh"], color=STORE)
    bottom.set(ylabel="Store (kWh)", xlim=(0, 7), ylim=(0, None))
    bottom.set_xticks(range(8), [""] * 8)
    bottom.set_xticks(np.arange(7) + 0.5, [day.title() for day in WEEKDAYS], minor=True)
    bottom.tick_params(which="minor", length=0)
    return figure


def waterfall(year: PlantYear) -> Figure:
    """Draw the steps from DNI to delivered heat: light in blue, heat in pink, dumping in green."""
    thermal = year.waterfall.loc["Defocusing at full flow":].index
    colours = {name: DUMPED if name.startswith("Dumped") else style.PURPLE for name in thermal}
    return heat.cascade(year.waterfall, colours, "MWh a year")


def months(year: PlantYear) -> Figure:
    """Draw each month's solar heat inside its demand."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.2))
    ax.bar(range(1, 13), year.monthly_demand_mwh, color=BACKUP, label="Back-up")
    ax.bar(range(1, 13), year.monthly_mwh, color=DIRECT, label="From the sun")
    style.month_axis(ax, short=True)
    ax.set_ylabel("Heat (MWh a month)")
    ax.grid(axis="x", visible=False)
    figure.legend(ncols=2, loc="outside upper center", reverse=True)
    return figure


def growth(shares: pd.DataFrame, each_loop: float) -> Figure:
    """Draw the share by loops for each store, below what ``each_loop`` gives with no dumping."""
    figure, ax = plt.subplots()
    loops = shares.index.to_numpy()
    ax.plot(loops, loops * each_loop, color=style.GREY, linestyle=":", label="Nothing dumped")
    for kwh, colour in zip(shares.columns[::-1], (STORE, style.SKY, DIRECT), strict=True):
        ax.plot(loops, shares[kwh], color=colour, label=f"{kwh:,.0f} kWh" if kwh else "No store")
    ax.set(xlabel="Loops", ylabel="Solar share", xlim=(0, None), ylim=(0, 1))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.legend(loc="upper left")
    return figure


def design_map(sizing: Sizing) -> Figure:
    """Draw the share, or with prices the cost of heat, by field and store, and mark the answer."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 4.4))
    shares, best = sizing.shares, sizing.plant
    axes = shares.index.to_numpy(), shares.columns.to_numpy()
    if sizing.heat_costs is None:
        values, label = 100 * shares.T, "Solar share (%)"
        levels = MaxNLocator(8).tick_values(0, values.max().max())
    else:
        values = 1000 * sizing.heat_costs.T
        currency = best.prices.currency if best.prices else ""
        label = style.literal(f"Cost of heat ({currency or 'money'}/MWh)")
        levels = MaxNLocator(8).tick_values(values.min().min(), 1.4 * values.min().min())
    beyond = "neither" if sizing.heat_costs is None else "max"
    filled = ax.contourf(*axes, values, levels, cmap="YlOrBr", extend=beyond, alpha=0.8)
    figure.colorbar(filled, label=label)
    line = ax.contour(*axes, shares.T, [sizing.wanted], colors=style.INK, linewidths=2)
    figure.legend(
        [
            line.legend_elements()[0][0],
            *ax.plot(best.loops, best.storage.kwh, "o", color=STORE, mec="white", ms=10),
        ],
        [f"A share of {sizing.wanted:.0%}", "The answer"],
        ncols=2,
        loc="outside upper center",
    )
    ax.set(xlabel="Loops", ylabel="Store (kWh)")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.grid(visible=False)
    return figure


def axis_by_season(years: Mapping[str, PlantYear]) -> Figure:
    """Draw the field's mean day in June and in December, for plants keyed by their mount."""
    figure, axes = plt.subplots(2, sharex=True, sharey=True, figsize=(style.WIDTH, 4.8))
    for ax, (month, name) in zip(axes, {6: "June", 12: "December"}.items(), strict=True):
        for mount, year in years.items():
            times = pd.DatetimeIndex(year.hourly.index)
            power = year.hourly["field_heat"].where(times.month == month)
            day = power.groupby(times.hour + 0.5).mean()
            ax.plot(day.index, day, **style.mount_line(mount))
        ax.set(title=name, ylabel="Field's heat (kW)", xlim=(4, 20), ylim=(0, None))
    axes[0].legend(loc="upper left")
    axes[1].set_xlabel("Local standard time (h)")
    return figure
