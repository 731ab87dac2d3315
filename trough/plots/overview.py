"""Figures for the scorecard and the site reports."""

import textwrap

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure

from trough import papers
from trough.plots import style
from trough.tracking import MOUNTS

_VERDICT_COLOURS = (style.GREEN, style.BLUE, style.ORANGE, style.RED, style.GREY, style.GREY)
_MOUNT_MARKERS = dict(zip(MOUNTS, "|sD^o", strict=True))


def mounts_by_month(monthly: pd.DataFrame) -> None:
    """Draw the result of ``orientation.mounts``."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.4))
    for name, beam in monthly.items():
        ax.plot(range(1, 13), beam, **style.mount_line(name))
    style.month_axis(ax)
    ax.set(ylabel="Beam on the aperture (kWh/m²)", ylim=(0, None))
    ax.figure.legend(loc="outside upper center", ncols=5, columnspacing=1.2)


def verdicts_by_paper(scorecard: pd.DataFrame) -> None:
    """Draw a bar of each paper's claims, divided by verdict."""
    counts = pd.crosstab(scorecard["paper"], scorecard["verdict"])
    counts = counts.reindex(index=list(papers.PAPERS), columns=list(papers.Verdict), fill_value=0)
    figure, ax = plt.subplots(figsize=(style.WIDTH, 2.9))
    starts = counts.cumsum(axis=1) - counts
    for verdict, colour in zip(papers.Verdict, _VERDICT_COLOURS, strict=True):
        widths = counts[verdict]
        names = list(papers.PAPERS.values())
        bars = ax.barh(names, widths, left=starts[verdict], color=colour, label=verdict, ec="white")
        labels = [str(count or "") for count in widths]
        ax.bar_label(bars, labels, label_type="center", color="white", fontweight="bold")
    ax.invert_yaxis()
    ax.grid(visible=False)
    ax.set_xlabel("Claims")
    figure.legend(loc="outside upper center", ncols=4, columnspacing=1, handlelength=1)


def sites_compared(summary: pd.DataFrame) -> Figure:
    """Return a row of the five mounts for each site, without pyplot and so without a screen."""
    figure = Figure(figsize=(style.WIDTH, 1.4 + 0.42 * len(summary)))
    ax = figure.subplots()
    rows = range(len(summary))
    for name, marker in _MOUNT_MARKERS.items():
        look = style.mount_line(name)
        look.update(linestyle="none", marker=marker, markersize=8)
        ax.plot(summary[f"{name}_kwh_m2"], rows, markeredgewidth=2, fillstyle="none", **look)
    names = [
        style.literal(textwrap.fill(name, 24, max_lines=1, placeholder="…"))
        + ("\n(upper bound)" if kind == "clear-sky" else "")
        for name, kind in zip(summary["name"], summary["kind"], strict=True)
    ]
    ax.set_yticks(rows, names)
    ax.set(xlabel="Beam on the aperture (kWh/m² a year)", ylim=(len(summary) - 0.5, -0.5))
    figure.legend(loc="outside upper center", ncols=5, columnspacing=1, handletextpad=0.2)
    return figure
