"""Sintali's drawings, made anew from what the text says of them."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from trough import sun, tracking
from trough.arrays import cosd, sind
from trough.hardware import Collector
from trough.papers.sintali.aiming import reflect
from trough.plots import style
from trough.plots.sketch import EAST, NORTH, ORIGIN, UP, Scene, sketch
from trough.plots.sun import earth, horizon_frame

_Point = tuple[float, float]


def _arrow(ax: Axes, start: _Point, end: _Point, colour: str) -> None:
    props = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=props)


def _bare(ax: Axes, title: str, x: _Point, y: _Point) -> None:
    ax.set(title=title, xlim=x, ylim=y, aspect="equal", anchor="N")
    ax.set_axis_off()


def angles() -> None:
    """Figures 1 and 5: the sun from the site, and from the earth's centre."""
    _, (site, globe) = plt.subplots(2, figsize=(style.WIDTH, 6.2))
    horizon_frame(Scene(site, azimuth=160), 48, 250, zero=-NORTH, name="A")
    _bare(site, "From the site", (-1.6, 1.6), (-0.75, 1.3))
    earth(globe, 23.45)
    globe.set(title="From the earth's centre", anchor="N")


def surface() -> None:
    """Figure 4: what a surface does with light."""
    _, slab = plt.subplots(figsize=(style.WIDTH, 2.6))
    slab.add_patch(Rectangle((-4, -0.45), 9, 0.9, color=style.SKY, alpha=0.3, linewidth=0))
    _arrow(slab, (-1.3, 2), (-0.4, 0.45), style.SUN)
    _arrow(slab, (-0.4, 0.45), (0.5, 2), style.SUN)
    _arrow(slab, (-0.4, 0.45), (0.5, -1.7), style.SUN)
    slab.text(-1.5, 1.6, "sunlight, 1", ha="right")
    slab.text(0.7, 1.6, "reflected, ρ")
    slab.text(0.7, 0, "absorbed, α", va="center")
    slab.text(0.7, -1.6, "let through, τ")
    _bare(slab, "", (-4.2, 5.2), (-1.9, 2.2))


def yearly_path(longitude: float = 62, tilt: float = 30) -> None:
    """Draw the sun's yearly path against the equator, with both angles given in degrees."""
    _, scene = sketch(height=3.6, azimuth=122, elevation=20)
    turn = np.arange(0, 361, 3)[:, None]
    tipped = cosd(tilt) * NORTH + sind(tilt) * UP
    ray = cosd(longitude) * EAST + sind(longitude) * tipped
    foot = ray * (1, 1, 0) / np.hypot(*ray[:2])
    scene.plane(cosd(turn) * EAST + sind(turn) * NORTH, opacity=0.15)
    scene.line(*(cosd(turn) * EAST + sind(turn) * tipped), colour=style.SUN, width=1.6)
    scene.arrow(0.75 * UP, "earth's axis")
    scene.line(ORIGIN, EAST, dashed=True)
    scene.line(ORIGIN, foot, dashed=True)
    scene.sun(ray)
    scene.arc(EAST, ray, "ℓ", radius=0.45, colour=style.INK)
    scene.arc(EAST, foot, "RA", radius=1, colour=style.BLUE)
    scene.arc(foot, ray, "δ", radius=0.85, colour=style.RED)
    scene.arc(-NORTH, -tipped, "i", centre=EAST, radius=0.35, colour=style.GREEN)
    scene.label(EAST, "March equinox", away=-1.2 * UP + NORTH)
    scene.label(-0.75 * NORTH - 0.66 * EAST, "equator", colour=style.BLUE)
    scene.label(-tipped, "the sun's\nyearly path", away=-UP - NORTH, colour=style.SUN)


def trough(collector: Collector) -> None:
    """Figures 2, 3, 6 and 7: the mirror's section to scale, and a N–S trough that tracks."""
    _, (section, whole) = plt.subplots(1, 2, figsize=(style.WIDTH, 3))
    half, focus = collector.aperture_width / 2, collector.focal_length
    mirror, _ = reflect(np.linspace(-half, half, 41), focus)
    section.plot(*mirror.T, color=style.BLUE, linewidth=2.5)
    for point, ray in zip(*reflect(np.linspace(-half, half, 6) * 0.92, focus), strict=True):
        path = [(point[0], 2.7), point, point + ray * (focus + point[1])]
        section.plot(*np.transpose(path), color=style.SUN, linewidth=1)
    section.add_patch(
        Circle((0, focus), collector.glass_outer_diameter / 2, color=style.INK, zorder=3)
    )
    section.annotate(
        "receiver",
        (0, focus),
        (0, 2.85),
        ha="center",
        arrowprops={"arrowstyle": "-", "linewidth": 0.7},
    )
    section.annotate("", (-half, -0.3), (half, -0.3), arrowprops={"arrowstyle": "<->"})
    section.text(0, -0.4, "W", ha="center", va="top")
    section.text(1.75, 0.1, "mirror", color=style.BLUE)
    _bare(section, "In section", (-2.8, 2.8), (-0.9, 3.3))

    scene, centre, sky = Scene(whole, azimuth=232, elevation=30), 0.35 * UP, (42, 150)
    rotation = float(tracking.single_axis(*sky).rotation)
    scene.ground()
    normal = scene.trough(rotation=rotation, centre=centre)
    scene.line(centre, centre + 0.9 * UP, dashed=True)
    scene.arrow(0.95 * normal, "normal", start=centre)
    scene.sun(0.95 * sun.vector(*sky), start=centre)
    scene.arc(UP, normal, "R", centre=centre, radius=0.5, colour=style.BLUE)
    scene.arc(normal, sun.vector(*sky), "θ", centre=centre, radius=0.68, colour=style.RED)
    _bare(whole, "Following the sun", (-1.15, 1.25), (-0.6, 1.5))


def heat_flows() -> None:
    """Figures 9 and 10: the flows of heat in Eqs 29–32."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.9))
    parts = (("Fluid", "f", style.GREEN), ("Absorber", "a", style.GREY), ("Glass", "g", style.SKY))
    for row, (name, letter, colour) in enumerate(parts):
        ax.add_patch(Rectangle((3, 2 * row), 3, 1, color=colour, alpha=0.3, linewidth=0))
        ax.text(4.5, 2 * row + 0.5, f"{name}, $T_{letter}$", ha="center", va="center")
    arrows = (
        ((1.8, 4.5), (3, 4.5), style.SUN, "sunlight, $q_g$", (1.7, 4.5), "right"),
        ((1.8, 2.5), (3, 2.5), style.SUN, "sunlight, $q_a$", (1.7, 2.5), "right"),
        ((4.5, 3), (4.5, 4), style.RED, r"radiation, $q_\mathrm{gap}$", (4.7, 3.5), "left"),
        (
            (4.5, 2),
            (4.5, 1),
            style.RED,
            r"through the wall, $q_\mathrm{fluid}$",
            (4.7, 1.5),
            "left",
        ),
        ((6, 4.75), (7, 4.75), style.RED, r"to the sky, $q_\mathrm{sky}$", (7.1, 4.75), "left"),
        ((6, 4.25), (7, 4.25), style.RED, r"to the air, $q_\mathrm{air}$", (7.1, 4.25), "left"),
        ((6, 0.5), (7, 0.5), style.RED, r"at the ends, $q_\mathrm{ends}$", (7.1, 0.5), "left"),
    )
    for start, end, colour, name, spot, side in arrows:
        _arrow(ax, start, end, colour)
        ax.text(*spot, name, ha=side, va="center")
    _bare(ax, "", (-0.4, 9.8), (-0.2, 5.2))
