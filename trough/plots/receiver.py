"""Figures of the receiver, and of how it compares with measurements."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.typing import ArrayLike

from trough.arrays import Floats
from trough.hardware import Collector
from trough.plots import flat, style
from trough.receiver import SteadyState

_ANNULI = {"vacuum": ("Vacuum", style.BLUE), "air": ("Air", style.RED)}


def section(collector: Collector) -> None:
    """Draw the receiver's cross-section to scale, with its temperatures and heat flows."""
    c = collector
    ax = flat.canvas((-2.15, 2), (-1.7, 1.55))
    layers = (
        ("glass, $T_g$", c.glass_outer_diameter, style.SKY),
        ("annulus", c.glass_inner_diameter, "white"),
        ("absorber, $T_a$", c.absorber_outer_diameter, style.INK),
        ("fluid, $T_f$", c.absorber_inner_diameter, "#F8E3B0"),
    )
    radii = [diameter / c.glass_outer_diameter for _, diameter, _ in layers]
    for place, (name, _, colour) in enumerate(layers):
        ax.add_patch(Circle((0, 0), radii[place], color=colour, linewidth=0))
        middle = (radii[place] + [*radii, 0][place + 1]) / 2
        spot = middle * flat.towards(145 + 18 * place)
        flat.callout(ax, name, spot, (-1.62, 0.8 - 0.38 * place))

    glass, bore, absorber, _ = radii
    flows = (  # direction, start, end, colour, name, and where to write it
        (270, 1.45, absorber, style.SUN, "sun", (0.25, -1.25)),
        (240, 1.45, glass, style.SUN, "glass", (-0.98, -1.15)),
        (290, absorber, 0.15, style.GREEN, "fluid", (0.12, 0)),
        (90, absorber, bore, style.RED, "annulus", (0.36, 0.72)),
        (-20, absorber, 1.45, style.RED, "supports", (1.55, -0.68)),
        (25, glass, 1.45, style.RED, "wind", (1.42, 0.38)),
        (65, glass, 1.4, style.RED, "sky", (0.28, 1.22)),
    )
    for direction, start, end, colour, name, at in flows:
        way = flat.towards(direction)
        flat.arrow(ax, start * way, end * way, colour, 2.2)
        ink = flat.SUN_TEXT if colour == style.SUN else colour
        flat.words(ax, at, rf"$q_\mathrm{{{name}}}$", ink, fontsize=15)
    flat.words(ax, (1.62, 0.78), r"air, $T_\mathrm{air}$")
    flat.words(ax, (0.95, 1.42), r"sky, $T_\mathrm{sky}$")
    flat.words(ax, (0, -1.6), "light from the mirror", flat.SUN_TEXT)


def against_tests(tests: pd.DataFrame, quantity: str) -> Figure:
    """Draw the columns ``measured`` and ``computed``, and their difference, for each annulus."""
    figure, (top, bottom) = plt.subplots(
        2, sharex=True, figsize=(style.WIDTH, 4.6), height_ratios=(5, 2)
    )
    for annulus, (label, colour) in _ANNULI.items():
        rows = tests[tests["annulus"] == annulus].sort_values("t_in_C")
        t_in, marker = rows["t_in_C"], style.printed_marker(colour)
        top.plot(t_in, rows["computed"], color=colour, label=f"{label}, model")
        top.plot(t_in, rows["measured"], **marker, label=f"{label}, measured")
        bottom.plot(t_in, rows["computed"] - rows["measured"], **marker)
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
    figure, (top, bottom) = plt.subplots(2, figsize=(style.WIDTH, 4.6), sharex=True)
    for label, state in states.items():
        top.plot(mass_flow, state.t_absorber, label=label)
        bottom.plot(mass_flow, 100 * state.efficiency)
    top.set(ylabel="Absorber (°C)")
    bottom.set(xlabel="Flow (kg/s)", ylabel="Efficiency (%)")
    top.legend()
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
