"""The plant beside Aste 1B's logs, and beside SAM."""

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from trough.plots import style
from trough.weather.model import MONTHS


def aste(months: pd.DataFrame) -> Figure:
    """Draw ``validation.aste.stored().months``: the heat, and the loop before dawn."""
    figure, (top, bottom) = plt.subplots(2, sharex=True, figsize=(style.WIDTH, 5.4))
    panels = (
        (top, months / 1000, "", "Heat (GWh a month)"),
        (bottom, months, "dawn_", "Loop before dawn (°C)"),
    )
    for ax, table, prefix, label in panels:
        ax.plot(table[f"{prefix}logged"], **style.printed_marker(), label="Logged", zorder=3)
        ax.plot(table[f"{prefix}model"], color=style.RED, label="Fitted")
        ax.plot(table[f"{prefix}unfitted"], color=style.BLUE, linestyle="--", label="Unfitted")
        ax.set(ylabel=label, ylim=(0, None))
    bottom.set_xticks(months.index, [MONTHS[month - 1] for month in months.index])
    figure.legend(*top.get_legend_handles_labels(), ncols=3, loc="outside upper center")
    return figure


def sam(cases: pd.DataFrame, misses: pd.Series) -> Figure:
    """Draw ``validation.sam.plant_misses()``, naming each of ``validation.sam.stored()``."""
    names = [
        f"{case['site'].title()}, {case['loops']} loops, {case['outlet']} °C\n"
        + ("no store" if case["store"] == "none" else f"{case['store'].split(',')[0]} store")
        for _, case in cases.iterrows()
    ]
    figure, ax = plt.subplots(figsize=(style.WIDTH, 4.8))
    bars = ax.barh(range(len(names)), misses, color=style.BLUE, tick_label=names)
    ax.bar_label(bars, [f"{miss:+.1%}".replace("-", "−") for miss in misses], padding=3)
    ax.axvline(0, color=style.INK, linewidth=0.8)
    ax.set(xlabel="Our delivered heat against SAM's", xlim=(-0.04, 0.04))
    ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    ax.tick_params(axis="y", length=0, labelsize=style.SMALL)
    ax.invert_yaxis()
    ax.grid(axis="y", visible=False)
    return figure
