"""Graphs for the chapter on optics. Formulae are lines, and traced rays are markers."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from trough import optics
from trough.arrays import cosd
from trough.hardware import Collector
from trough.plots import optics_rays, style
from trough.raytrace import Trough

_SHORTCUT: dict[str, Any] = {"color": style.GREEN, "linestyle": "--", "label": "The shortcut"}
_EXACT: dict[str, Any] = {"color": style.RED, "label": "The true loss"}


def papers_error(trough: Trough, incidence: float) -> None:
    """Draw the end loss against the focal length: from the whole mirror, and from its vertex."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.2))
    focal = np.linspace(0.2, 2.5, 116)
    for look, width in ((_EXACT, trough.width), (_SHORTCUT, 0)):
        kept = optics.end_loss_factor(incidence, focal, trough.length, width=width)
        ax.plot(focal, 100 - 100 * kept, **look)
    ax.set(xlabel="Focal length f (m)", ylabel="End loss (%)", xlim=(0, 2.5), ylim=(0, None))
    ax.legend(loc="lower right")


def _either_side(ax: Axes) -> None:
    ax.set(xticks=range(-90, 91, 30), xlim=(-90, 90))
    ax.set_xlabel("← sun to the north     Incidence (°)     sun to the south →")


def _with_residuals() -> tuple[Axes, Axes]:
    size = (style.WIDTH, 4.6)
    _, (upper, lower) = plt.subplots(2, figsize=size, sharex=True, height_ratios=(3, 1.2))
    lower.axhspan(-2, 2, color=style.GREY, alpha=0.15, linewidth=0)
    lower.set(ylabel="Standard\nerrors", ylim=(-4, 4), yticks=(-2, 0, 2))
    _either_side(lower)
    return upper, lower


def _traced(upper: Axes, lower: Axes, table: pd.DataFrame, colour: str) -> None:
    look = style.printed_marker(colour)
    upper.plot(table["axial"], 100 * table["traced"], zorder=3, **look)
    lower.plot(table["axial"], table["miss"], **look)


def traced_ends(trough: Trough, table: pd.DataFrame) -> None:
    """Draw the formulae for the ends, and a table of axial, traced and miss by factor."""
    upper, lower = _with_residuals()
    angles, sizes = np.linspace(-89, 89, 357), (trough.focal_length, trough.length)
    kept = optics.end_loss_factor(angles, *sizes, width=trough.width)
    gained = optics.end_gain_factor(angles, *sizes, trough.gap, width=trough.width)
    upper.plot(angles, 100 * kept, color=style.RED, label="Own absorber")
    papers: dict[str, Any] = _SHORTCUT | {"label": "Own, by the shortcut", "linewidth": 1.3}
    upper.plot(angles, 100 * optics.end_loss_factor(angles, *sizes), **papers)
    upper.plot(angles, 100 * gained, color=style.BLUE, label="Next absorber")
    for name, colour in (("end_loss", style.RED), ("end_gain", style.BLUE)):
        _traced(upper, lower, table[table["factor"] == name], colour)
    upper.plot([], [], label="Traced", **style.printed_marker())
    upper.set_ylabel("Light that lands (%)")
    upper.figure.legend(loc="outside upper center", ncols=2)


def traced_intercept(
    trough: Trough, cases: Mapping[str, Mapping[str, float]], table: pd.DataFrame
) -> None:
    """Draw the intercept factor for named errors, and a table of axial, traced and miss by case."""
    upper, lower = _with_residuals()
    angles = np.linspace(-78, 78, 157)
    sizes = trough.focal_length, trough.width, trough.absorber_diameter
    colours = (style.BLUE, style.RED, style.GREEN)
    for (name, errors), colour in zip(cases.items(), colours, strict=True):
        share = optics.intercept_factor(angles, *sizes, **errors)
        upper.plot(angles, 100 * share, color=colour, label=name)
        _traced(upper, lower, table[table["case"] == name], colour)
    upper.plot([], [], label="Traced", **style.printed_marker())
    upper.set_ylabel("Intercept factor (%)")
    upper.figure.legend(loc="outside upper center", ncols=2)


def modifier(collector: Collector) -> None:
    """Draw a collector's incidence modifier, the cosine, and their product."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.3))
    angles = np.linspace(0, 90, 181)
    share, cosine = optics.incidence_modifier(angles, collector.iam_coefficients), cosd(angles)
    ax.plot(angles, share, label="The modifier K")
    ax.plot(angles, cosine, ":", color=style.INK, label="cos θ")
    ax.plot(angles, share * cosine, label="K cos θ")
    ax.set(xlabel="Incidence θ (°)", xticks=range(0, 91, 15), xlim=(0, 90))
    ax.set(ylabel="Share of that at 0°", ylim=(0, 1.04))
    ax.legend(loc="lower left")


def shading(trough: Trough, rotation: float, traced: pd.Series) -> None:
    """Draw two rows at a rotation, above the sunlit share and its traced values by rotation."""
    _, (upper, lower) = plt.subplots(2, figsize=(style.WIDTH, 5.8), height_ratios=(1.2, 1))
    optics_rays.rows(upper, trough, rotation)
    turns = np.linspace(0, 90, 181)
    for widths, colour in ((2, style.RED), (3, style.BLUE), (4, style.GREEN)):
        sunlit = optics.row_shading_factor(turns, widths, 1)
        lower.plot(turns, 100 * sunlit, color=colour, label=f"$p = {widths}W$")
    lower.plot(traced.index, 100 * traced, label="Traced", **style.printed_marker(style.BLUE))
    lower.set(xlabel="Rotation R (°)", ylabel="Sunlit (%)", xlim=(40, 90), ylim=(0, 105))
    lower.legend(loc="lower left")


def focus(trough: Trough) -> None:
    """Draw the light that is kept against the tracking error."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 2.8))
    error = np.linspace(0, 2.5, 101)
    share = optics.focus_factor(error, trough.focal_length, trough.width, trough.absorber_diameter)
    ax.plot(error, 100 * share)
    ax.set(xlabel="Tracking error (°)", ylabel="Light kept (%)", xlim=(0, 2.5), ylim=(-2, 104))


def stages(left: pd.DataFrame) -> None:
    """Draw a table of kWh/m², with a row for each stage and a column for each of two mounts."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 4.6))
    rows = np.arange(len(left))
    for shift, (name, light) in zip((-0.2, 0.2), left.items(), strict=True):
        look = style.mount_line(str(name))
        bars = ax.barh(rows + shift, light, 0.38, color=look["color"], label=look["label"])
        ax.bar_label(bars, fmt="{:,.0f}", padding=3, fontsize=style.SMALL)
    ax.set_yticks(rows, [str(stage).replace(", ", ",\n") for stage in left.index])
    ax.set(xlabel="Light left (kWh/m² a year)", ylim=(len(left) - 0.5, -0.5))
    ax.margins(x=0.16)
    ax.grid(visible=False)
    figure.legend(loc="outside upper center", ncols=2)
