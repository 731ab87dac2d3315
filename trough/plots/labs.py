"""The labs' drawings, and the plots that show a student's own results."""

from collections.abc import Callable, Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle
from numpy.typing import ArrayLike

from trough import sun, tracking
from trough.arrays import floats, sind, tand
from trough.plots import style
from trough.plots.sketch import NORTH, UP, sketch

_SunAngle = Callable[..., ArrayLike]


def sun_angles() -> None:
    """Draw the zenith angle, the altitude and the azimuth."""
    _, scene = sketch(height=3.3, azimuth=200, elevation=26)
    ray, level = sun.vector(48, 115), sun.vector(90, 115)
    scene.ground()
    scene.arrow(0.9 * UP, "up")
    scene.sun(ray)
    scene.line(0 * UP, level)
    scene.line(ray, ray * [1, 1, 0], dashed=True)
    scene.arc(UP, ray, radius=0.6, colour=style.BLUE)
    scene.label(0.64 * sun.vector(24, 115), r"zenith $\theta_z$", colour=style.BLUE)
    scene.arc(level, ray, "altitude α", radius=0.45, colour=style.GREEN)
    scene.arc(NORTH, level, radius=0.3, colour=style.RED, about=-UP)
    scene.label(0.32 * sun.vector(90, 150), "azimuth γ", away=-UP, colour=style.RED)


def trough_angles() -> None:
    """Draw a level N–S trough in the morning, with its rotation and incidence."""
    _, scene = sketch(height=3.6, azimuth=200, elevation=30)
    ray, centre = sun.vector(50, 130), 0.3 * UP
    rotation = float(tracking.single_axis(50, 130).rotation)
    scene.ground(compass="ES")
    normal = scene.trough(rotation=rotation, centre=centre)
    scene.sun(ray, start=centre)
    scene.arrow(normal, "normal", start=centre)
    scene.arrow(0.8 * UP, "at rest", start=centre, colour=style.GREY)
    scene.arrow(0.95 * tracking.axis_vector(), "axis", start=centre)
    scene.arc(normal, ray, "θ", centre=centre, radius=0.55, colour=style.BLUE)
    scene.arc(UP, normal, "R", centre=centre, radius=0.7, colour=style.RED)


def _blank(height: float) -> Axes:
    _, ax = plt.subplots(figsize=(style.WIDTH, height))
    ax.set_aspect("equal")
    ax.set_axis_off()
    return ax


def _arrow(ax: Axes, start: ArrayLike, end: ArrayLike, colour: str, ends: str = "-|>") -> None:
    look = {"arrowstyle": ends, "color": colour, "shrinkA": 0, "shrinkB": 0, "linewidth": 1.4}
    ax.annotate("", tuple(floats(end)), tuple(floats(start)), arrowprops=look)


def end_loss(incidence: float = 38, distance: float = 2, length: float = 8) -> None:
    """Draw a trough from the side, with the stretch of absorber that stays dark."""
    ax, shift = _blank(2.9), float(distance * tand(incidence))
    ax.plot([0, length], [0, 0], color=style.SKY, linewidth=5, solid_capstyle="butt")
    for span, colour in (((0, shift), style.INK), ((shift, length), style.RED)):
        ax.plot(span, [distance] * 2, color=colour, linewidth=5, solid_capstyle="butt")
    for x in (0, length):
        _arrow(ax, (x - 1.4 * shift, 1.4 * distance), (x, 0), style.SUN)
        _arrow(ax, (x, 0), (x + shift, distance), style.SUN)
    ax.plot([0, 0], [0, distance], "--", color=style.GREY, linewidth=1)
    ax.add_patch(Arc((0, 0), 2, 2, theta1=90, theta2=90 + incidence))
    ax.text(-0.42, 1.15, "θ", ha="center")
    _arrow(ax, (length / 2, 0.08), (length / 2, distance - 0.08), style.INK, "<->")
    ax.text(length / 2 + 0.12, distance / 2, "r", va="center", style="italic")
    names = {shift / 2: "dark", length / 2: "absorber", length + shift: "spilt"}
    for x, name in names.items():
        ax.text(x, distance + 0.2, name, ha="center")
    ax.text(length / 2, -0.2, "mirror, of length L", ha="center", va="top")
    ax.set(xlim=(-1.5 * shift, length + 1.4 * shift), ylim=(-0.7, 1.5 * distance))


def receiver() -> None:
    """Draw a cross-section of the receiver, with the paths that heat takes."""
    ax = _blank(3.0)
    rings = ((1.15, style.SKY), (1.07, "white"), (0.7, style.INK), (0.63, "#F6D9B8"))
    for radius, colour in rings:
        ax.add_patch(Circle((0, 0), radius, color=colour))
    ax.text(0, 0, "fluid", ha="center", va="center")
    _arrow(ax, (0, -1.75), (0, -0.7), style.SUN)
    ax.text(0.1, -1.6, "sunlight from the mirror")
    _arrow(ax, (0.7, 0), (1.07, 0), style.RED)
    ax.text(1.25, 0, "radiation across the vacuum", va="center")
    for angle, name in ((30, "radiation to the sky"), (62, "convection to the air")):
        way = np.array([sind(angle), sind(90 - angle)])
        _arrow(ax, 1.15 * way, 1.7 * way, style.RED)
        ax.text(1.78 * way[0], 1.78 * way[1], name, va="center")
    for name, point in (("glass", (-0.96, 0.55)), ("absorber", (-0.6, -0.35))):
        line = {"arrowstyle": "-", "color": style.GREY}
        ax.annotate(name, point, (-1.6, point[1]), ha="right", va="center", arrowprops=line)
    ax.set(xlim=(-2.8, 4.2), ylim=(-1.85, 1.8))


def sun_paths(latitude: float, zenith: _SunAngle, azimuth: _SunAngle) -> None:
    """Plot the sun's path at the solstices and an equinox, from a student's two functions."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 4.2), subplot_kw={"projection": "polar"})
    hour_angle = np.arange(-179.5, 180)
    for name, declination in (("21 June", 23.45), ("equinox", 0.0), ("21 December", -23.45)):
        down = floats(zenith(latitude, declination, hour_angle))
        bearing = np.radians(floats(azimuth(latitude, declination, hour_angle)))
        label = name if down.min() < 90 else f"{name} (no sun)"
        ax.plot(bearing, np.where(down <= 90, down, np.nan), label=label)
    ax.set(theta_zero_location="N", theta_direction=-1, ylim=(0, 90), rlabel_position=22)
    ax.set_xticks(np.radians([0, 90, 180, 270]), list("NESW"))
    ax.set_yticks([30, 60], ["30°", "60°"])
    ax.legend(loc="upper left", bbox_to_anchor=(1.02, 1))


def by_month(beam: Mapping[str, ArrayLike]) -> None:
    """Plot twelve values of beam on the aperture for each mount."""
    _, ax = plt.subplots()
    for mount, values in beam.items():
        ax.plot(range(1, 13), floats(values), **style.mount_line(mount))
    style.month_axis(ax)
    ax.set(ylabel="Beam on the aperture (kWh/m²)", ylim=(0, None))
    ax.figure.legend(loc="outside upper center", ncols=min(len(beam), 3))


def loss_by_length(lengths: ArrayLike, loss: Mapping[str, ArrayLike]) -> None:
    """Plot the yearly end loss of each mount against the trough's length."""
    _, ax = plt.subplots()
    for mount, percent in loss.items():
        ax.plot(floats(lengths), floats(percent), **style.mount_line(mount))
    ax.set(xlabel="Length of the trough (m)", ylabel="End loss over a year (%)")
    ax.set(xlim=(0, None), ylim=(0, None))
    ax.legend()


def loss_against_tests(temperature: ArrayLike, measured: ArrayLike, model: ArrayLike) -> None:
    """Plot a student's heat loss beside measurements."""
    _, ax = plt.subplots()
    ax.plot(floats(temperature), floats(model), label="Your model")
    ax.plot(floats(temperature), floats(measured), label="Sandia's tests", **style.printed_marker())
    ax.set(xlabel="Fluid temperature (°C)", ylabel="Heat loss (W per metre of tube)")
    ax.legend()


def share_by_size(loops: ArrayLike, hours: ArrayLike, shares: ArrayLike, wanted: float) -> None:
    """Plot the solar share against the number of loops, for a few of the stores in ``hours``."""
    _, ax = plt.subplots()
    for store, column in reversed(list(zip(floats(hours), floats(shares).T, strict=True))):
        if store in (0, 4, 12, 24):
            ax.plot(floats(loops), 100 * column, label=f"{store:g} hours" if store else "none")
    ax.axhline(100 * wanted, color=style.GREY, linestyle="--")
    ax.set(xlabel="Loops", ylabel="Solar share (%)", xlim=(0, None), ylim=(0, 100))
    ax.figure.legend(title="Store", loc="outside upper center", ncols=4)


def residuals(difference: pd.DataFrame, tolerance: float) -> None:
    """Plot the size of each printed value's difference from the computed one, row by row."""
    _, ax = plt.subplots()
    for (name, column), marker in zip(difference.items(), "osD^", strict=False):
        sizes = np.maximum(np.abs(floats(column)), 0.001)
        ax.semilogy(range(1, len(sizes) + 1), sizes, marker, fillstyle="none", label=name)
    ax.axhline(tolerance, color=style.GREY, linestyle="--", label="tolerance")
    ax.set(xlabel="Row of Table 3", ylabel="|printed − computed| (°)")
    ax.set_yticks([0.001, 0.01, 0.1, 1, 10], ["≤ 0.001", "0.01", "0.1", "1", "10"])
    ax.figure.legend(loc="outside upper center", ncols=5)
