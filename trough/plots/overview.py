"""Figures for the scorecard and the site reports."""

import textwrap
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure

from trough.papers import PAPERS, Verdict
from trough.plots import style
from trough.tracking import MOUNTS

#: The colours of the verdicts' badges, which are dark enough for white figures.
_VERDICT_COLOURS = {
    Verdict.REPRODUCED: "#00704f",
    Verdict.REPAIRED: "#0066a0",
    Verdict.DEPENDS: "#7a4fa0",
    Verdict.NOT_REPRODUCED: "#b34700",
    Verdict.UNCHECKABLE: "#626262",
}
_MOUNT_MARKERS = dict(zip(MOUNTS, "|sD^o", strict=True))
_IN_FOCUS: dict[str, Any] = {"color": style.GREY, "label": "E–W set daily, in focus"}


def mounts_by_month(monthly: pd.DataFrame, focused: pd.DataFrame | None = None) -> None:
    """Draw the result of ``orientation.mounts``, and the daily mount's from its ``focused`` one."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.8))
    for name, beam in monthly.items():
        ax.plot(range(1, 13), beam, **style.mount_line(name))
    if focused is not None:
        ax.plot(range(1, 13), focused["ew_daily"], **_IN_FOCUS, linestyle=":")
    style.month_axis(ax)
    ax.set(ylabel="Beam on the aperture (kWh/m²)", ylim=(0, None))
    ax.figure.legend(loc="outside upper center", ncols=3, columnspacing=1.2)


def verdicts_by_paper(scorecard: pd.DataFrame) -> None:
    """Draw a bar of each paper's results, and one of its equations, divided by verdict."""
    figure, axes = plt.subplots(2, 1, figsize=(style.WIDTH, 5), sharex=True)
    for ax, kind in zip(axes, ("result", "equation"), strict=True):
        claims = scorecard[scorecard["kind"] == kind]
        counts = pd.crosstab(claims["paper"], claims["verdict"])
        counts = counts.reindex(index=list(PAPERS), columns=list(_VERDICT_COLOURS), fill_value=0)
        starts = counts.cumsum(axis=1) - counts
        for verdict, colour in _VERDICT_COLOURS.items():
            look = {"color": colour, "label": verdict.value, "edgecolor": "white"}
            bars = ax.barh(list(PAPERS.values()), counts[verdict], left=starts[verdict], **look)
            labels = [str(count or "") for count in counts[verdict]]
            ax.bar_label(bars, labels, label_type="center", color="white", fontweight="bold")
        ax.invert_yaxis()
        ax.grid(visible=False)
        ax.set_title(f"{kind.capitalize()}s")
    axes[1].set_xlabel("Number of claims")
    entries = axes[0].get_legend_handles_labels()
    figure.legend(*entries, loc="outside lower center", ncols=2, handlelength=1)


def sites_compared(summary: pd.DataFrame) -> Figure:
    """Return a row of the five mounts for each site, without pyplot and so without a screen."""
    figure = Figure(figsize=(style.WIDTH, 1.7 + 0.42 * len(summary)))
    ax = figure.subplots()
    rows = range(len(summary))
    for name, marker in _MOUNT_MARKERS.items():
        look = style.mount_line(name)
        look.update(linestyle="none", marker=marker, markersize=8)
        ax.plot(summary[f"{name}_kwh_m2"], rows, markeredgewidth=2, fillstyle="none", **look)
    if "ew_daily_focused_kwh_m2" in summary:
        ax.plot(summary["ew_daily_focused_kwh_m2"], rows, "x", markeredgewidth=2, **_IN_FOCUS)
    names = [
        style.literal(textwrap.fill(name, 24, max_lines=1, placeholder="…"))
        + ("\n(upper bound)" if kind == "clear-sky" else "")
        for name, kind in zip(summary["name"], summary["kind"], strict=True)
    ]
    ax.set_yticks(rows, names)
    ax.set(xlabel="Beam on the aperture (kWh/m² a year)", ylim=(len(summary) - 0.5, -0.5))
    figure.legend(loc="outside upper center", ncols=3, columnspacing=1, handletextpad=0.2)
    return figure
