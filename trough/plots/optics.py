"""Graphs for the chapter on optics. Formulae are lines, and traced rays are markers."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from trough import optics
from trough.hardware import Collector
from trough.plots import optics_rays, style
from trough.raytrace import Trough

_PAPERS: dict[str, Any] = {"color": style.GREEN, "linestyle": "--", "label": "The papers"}
_EXACT: dict[str, Any] = {"color": style.RED, "label": "Whole aperture"}


def papers_error(trough: Trough, incidence: float) -> None:
    """Draw both end losses against the incidence, and against the focal length."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(style.WIDTH, 2.9))
    angles, focal = np.linspace(0, 85, 171), np.linspace(0.2, 2.5, 116)
    for look, width in ((_EXACT, trough.width), (_PAPERS, 0)):
        kept = optics.end_loss_factor(angles, trough.focal_length, trough.length, width=width)
        left.plot(angles, 100 - 100 * kept, **look)
        kept = optics.end_loss_factor(incidence, focal, trough.length, width=width)
        right.plot(focal, 100 - 100 * kept, **look)
    left.set(title=f"f = {trough.focal_length:g} m", xlabel="Incidence θ (°)")
    left.set(ylabel="End loss (%)", xticks=range(0, 91, 30), xlim=(0, 90), ylim=(0, 103))
    right.set(title=f"θ = {incidence:g}°", xlabel="Focal length f (m)")
    right.set(ylabel="End loss (%)", xlim=(0, 2.5), ylim=(0, None))
    figure.legend(*left.get_legend_handles_labels(), loc="outside upper center", ncols=2)


def _either_side(ax: Axes) -> None:
    ax.set(xticks=range(-90, 91, 30), xlim=(-90, 90))
    ax.set_xlabel("← sun to the north      Angle along the axis (°)      sun to the south →")


def _with_residuals() -> tuple[Axes, Axes]:
    size = (style.WIDTH, 4.1)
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
    papers: dict[str, Any] = _PAPERS | {"label": "Own, by the papers", "linewidth": 1.3}
    upper.plot(angles, 100 * optics.end_loss_factor(angles, *sizes), **papers)
    upper.plot(angles, 100 * gained, color=style.BLUE, label="Next absorber")
    for name, colour in (("end_loss", style.RED), ("end_gain", style.BLUE)):
        _traced(upper, lower, table[table["factor"] == name], colour)
    upper.plot([], [], label="Traced", **style.printed_marker())
    upper.set_ylabel("Light that lands (%)")
    upper.figure.legend(loc="outside upper center", ncols=4, columnspacing=1.2)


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
    upper.figure.legend(loc="outside upper center", ncols=4, columnspacing=1.2)


def modifiers(collectors: Mapping[str, Collector]) -> None:
    """Draw each named collector's incidence modifier, alone and with the cosine."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(style.WIDTH, 2.7), sharey=True)
    angles = np.linspace(0, 90, 181)
    cosine = np.cos(np.radians(angles))
    for name, collector in collectors.items():
        modifier = optics.incidence_modifier(angles, collector.iam_coefficients)
        left.plot(angles, modifier, label=name)
        right.plot(angles, modifier * cosine)
    right.plot(angles, cosine, ":", color=style.INK, label="cos θ alone")
    for ax, title in ((left, "The modifier K"), (right, "K cos θ")):
        ax.set(title=title, xlabel="Incidence θ (°)", xticks=range(0, 91, 30), xlim=(0, 90))
    left.set(ylabel="Share of that at 0°", ylim=(0, 1.04))
    figure.legend(loc="outside upper center", ncols=3)


def shading(trough: Trough, rotation: float, traced: pd.Series) -> None:
    """Draw two rows at a rotation, beside the sunlit share and its traced values by rotation."""
    _, (left, right) = plt.subplots(1, 2, figsize=(style.WIDTH, 2.5), width_ratios=(6, 5))
    optics_rays.rows(left, trough, rotation)
    turns = np.linspace(0, 90, 181)
    for widths, colour in ((2, style.RED), (3, style.BLUE), (4, style.GREEN)):
        sunlit = optics.row_shading_factor(turns, widths, 1)
        right.plot(turns, 100 * sunlit, color=colour, label=f"p = {widths} w")
    right.plot(traced.index, 100 * traced, label="Traced", **style.printed_marker(style.BLUE))
    right.set(xlabel="Rotation R (°)", ylabel="Sunlit (%)", xticks=range(0, 91, 30), ylim=(0, 104))
    right.legend(loc="lower left")


def limits(trough: Trough, kept: pd.DataFrame) -> None:
    """Draw the loss of focus off the sun, beside a table of per cent kept by limit and mount."""
    _, (left, right) = plt.subplots(1, 2, figsize=(style.WIDTH, 2.7), sharey=True)
    defocus = np.linspace(0, 3, 121)
    share = optics.focus_factor(
        defocus, trough.focal_length, trough.width, trough.absorber_diameter
    )
    left.plot(defocus, 100 * share, color=style.INK)
    left.set(title="At one instant", xlabel="Turn still needed (°)", ylabel="Light kept (%)")
    left.set_ylim(-2, 104)
    for name, column in kept.items():
        right.plot(column, **style.mount_line(str(name)))
    right.set(title="Over a year", xlabel="Rotation limit (± °)", xticks=range(0, 91, 30))
    right.legend(loc="lower right")
