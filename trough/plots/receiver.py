"""Figures of the receiver, and of how it compares with measurements."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.typing import ArrayLike

from trough.arrays import Floats, cosd, sind
from trough.hardware import Collector
from trough.plots import style
from trough.receiver import SteadyState

_ANNULI = {"vacuum": ("Vacuum", style.BLUE), "air": ("Air", style.RED)}


def section(collector: Collector) -> Figure:
    """Draw the receiver's cross-section to scale, with its heat flows."""
    c = collector
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.7))
    layers = (
        ("Glass", c.glass_outer_diameter, style.SKY),
        ("Annulus", c.glass_inner_diameter, "white"),
        ("Absorber", c.absorber_outer_diameter, style.INK),
        ("Fluid", c.absorber_inner_diameter, "#F8E3B0"),
        ("Flow plug", c.plug_diameter, "#C8C8C8"),
    )
    radii = [diameter / c.glass_outer_diameter for _, diameter, _ in layers]
    for place, (name, _, colour) in enumerate(layers):
        ax.add_patch(Circle((0, 0), radii[place], color=colour, linewidth=0))
        middle = (radii[place] + [*radii, 0][place + 1]) / 2
        ax.annotate(
            name,
            _polar(middle, 140 + 20 * place),
            (-1.45, 0.8 - 0.35 * place),
            ha="right",
            va="center",
            arrowprops={"arrowstyle": "-", "color": style.GREY, "relpos": (1, 0.5)},
        )

    def arrow(angle: float, start: float, end: float, colour: str) -> None:
        look = {"arrowstyle": "-|>", "color": colour, "lw": 2, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", _polar(end, angle), _polar(start, angle), arrowprops=look)

    glass, bore, absorber, _, plug = radii
    for angle in (245, 270, 295):
        arrow(angle, 1.35, absorber, style.SUN)
    ax.text(0, -1.42, "Sunlight from the mirror", ha="center", va="top")
    flows = (
        (48, glass, 1.4, style.RED, "To the wind and the sky"),
        (18, absorber, bore, style.RED, "Across the annulus"),
        (-8, absorber, plug, style.GREEN, "Into the fluid"),
        (-35, absorber, 1.4, style.RED, "Through the supports"),
    )
    for angle, start, end, colour, label in flows:
        arrow(angle, start, end, colour)
        ax.text(1.25, _polar(max(start, end), angle)[1], label, color=colour, va="center")
    ax.set(xlim=(-2.3, 2.9), ylim=(-1.65, 1.2), aspect="equal")
    ax.axis("off")
    return figure


def against_tests(tests: pd.DataFrame, quantity: str) -> Figure:
    """Draw the columns ``measured`` and ``model``, and their difference, for each annulus."""
    figure, (top, bottom) = plt.subplots(
        2, sharex=True, figsize=(style.WIDTH, 4.6), height_ratios=(5, 2)
    )
    for annulus, (label, colour) in _ANNULI.items():
        rows = tests[tests["annulus"] == annulus].sort_values("t_in_C")
        t_in, marker = rows["t_in_C"], style.printed_marker(colour)
        top.plot(t_in, rows["model"], color=colour, label=f"{label}, model")
        top.plot(t_in, rows["measured"], **marker, label=f"{label}, measured")
        bottom.plot(t_in, rows["model"] - rows["measured"], **marker)
    top.set_ylabel(quantity)
    top.legend()
    bottom.axhline(0, color=style.GREY, linewidth=1)
    bottom.set(xlabel="Inlet temperature (°C)", ylabel="Model less\nmeasured")
    bottom.margins(y=0.15)
    return figure


def laboratory(t_absorber: ArrayLike, model: ArrayLike, tests: pd.DataFrame) -> Figure:
    """Draw a receiver's loss against its absorber's temperature, with the measured points."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.3))
    ax.plot(t_absorber, model, label="Model")
    ax.errorbar(
        tests["t_absorber_C"],
        tests["heat_loss_W_m"],
        yerr=10,
        **style.printed_marker(),
        capsize=4,
        label="Measured, ±10 W/m",
    )
    ax.set(xlabel="Absorber temperature (°C)", ylabel="Heat loss (W/m)", ylim=(0, None))
    ax.legend()
    return figure


def against_flow(mass_flow: Floats, states: Mapping[str, SteadyState]) -> Figure:
    """Draw the absorber's temperature and the efficiency against the flow."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(style.WIDTH, 3.3))
    for label, state in states.items():
        left.plot(mass_flow, state.t_absorber, label=label)
        right.plot(mass_flow, 100 * state.efficiency)
    left.set(xlabel="Flow (kg/s)", ylabel="Absorber's surface (°C)")
    right.set(xlabel="Flow (kg/s)", ylabel="Efficiency (%)")
    left.legend()
    return figure


def efficiency_curves(t_in: Floats, states: Mapping[tuple[str, str], SteadyState]) -> Figure:
    """Draw efficiency against the inlet temperature, for each coating and annulus."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.5))
    for (coating, annulus), state in states.items():
        label, colour = _ANNULI[annulus]
        ax.plot(
            t_in,
            100 * state.efficiency,
            "-" if coating == "cermet" else "--",
            color=colour,
            label=f"{label}, {coating.replace('-', ' ')}",
        )
    ax.set(xlabel="Inlet temperature (°C)", ylabel="Efficiency (%)")
    ax.set_ylim(bottom=max(ax.get_ylim()[0], 0))
    ax.legend()
    return figure


def _polar(radius: float, angle: float) -> tuple[float, float]:
    return float(radius * cosd(angle)), float(radius * sind(angle))
