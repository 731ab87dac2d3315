"""Sintali's drawings, made anew from what the text says of them."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from trough import sun, tracking
from trough.hardware import Collector
from trough.papers.sintali.aiming import reflect
from trough.plots import style
from trough.plots.sketch import NORTH, UP, Scene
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
    _, (site, globe) = plt.subplots(1, 2, figsize=(style.WIDTH, 2.9))
    horizon_frame(Scene(site, azimuth=160), 48, 250, zero=-NORTH, name="A")
    _bare(site, "From the site", (-1.25, 1.25), (-0.75, 1.3))
    earth(globe, 23.45)
    globe.set(title="From the earth's centre", anchor="N")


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
    scene.arc(UP, normal, r"$\rho_t$", centre=centre, radius=0.5, colour=style.BLUE)
    scene.arc(normal, sun.vector(*sky), r"$\theta_i$", centre=centre, radius=0.68, colour=style.RED)
    _bare(whole, "Following the sun", (-1.15, 1.25), (-0.6, 1.5))


def heat_flows() -> None:
    """Figures 4, 9 and 10: what a surface does with light, and the flows of Eqs 29–32."""
    _, (slab, parts) = plt.subplots(1, 2, figsize=(style.WIDTH, 3), width_ratios=(1, 1.75))
    slab.add_patch(Rectangle((-1.5, -0.45), 3.6, 0.9, color=style.SKY, alpha=0.3, linewidth=0))
    _arrow(slab, (-1.3, 2), (-0.4, 0.45), style.SUN)
    _arrow(slab, (-0.4, 0.45), (0.5, 2), style.SUN)
    _arrow(slab, (-0.4, 0.45), (0.5, -1.7), style.SUN)
    slab.text(0.3, 2.1, "reflected, ρ")
    slab.text(0.1, 0, "absorbed, α", va="center")
    slab.text(0.5, -1.8, "transmitted, τ", ha="center", va="top")
    _bare(slab, "Light on a surface", (-1.6, 2.4), (-2.6, 2.7))

    for row, name in enumerate(("Fluid, Eq 32", "Absorber, Eq 31", "Glass, Eq 29")):
        colour = (style.GREEN, style.GREY, style.SKY)[row]
        parts.add_patch(Rectangle((2, 1.9 * row), 3, 0.9, color=colour, alpha=0.3, linewidth=0))
        parts.text(3.5, 1.9 * row + 0.45, name, ha="center", va="center")
    arrows = (
        ((0.7, 4.25), (2, 4.25), style.SUN, "sun ÷ π", (1.2, 4.6)),
        ((0.7, 2.35), (2, 2.35), style.SUN, "sun ÷ π²", (1.15, 2.7)),
        ((3, 2.8), (3, 3.8), style.RED, "radiation", (3.95, 3.3)),
        ((3, 1.9), (3, 0.9), style.RED, "wall and film", (4.3, 1.4)),
        ((5, 4.5), (5.8, 4.5), style.RED, "sky", (6.25, 4.5)),
        ((5, 4), (5.8, 4), style.RED, "air", (6.2, 4)),
        ((5, 0.45), (5.8, 0.45), style.RED, "ends", (6.35, 0.45)),
    )
    for start, end, colour, name, spot in arrows:
        _arrow(parts, start, end, colour)
        parts.text(*spot, name, ha="center", va="center")
    _bare(parts, "The three balances, as printed", (0.1, 7), (-0.2, 5))
