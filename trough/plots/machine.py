"""Drawings for the chapter on the machine."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyBboxPatch, Polygon, Rectangle

from trough import tracking
from trough.arrays import Floats, atan2d, floats
from trough.plots import flat, style
from trough.plots.sketch import UP, Scene

_STEEL, _OIL = "#5B6770", "#F8E3B0"


def parts() -> None:
    """Draw a collector with its parts named, above a slice of its receiver."""
    ax = flat.canvas((-1.5, 1.5), (-1.42, 1.25))
    scene = Scene(ax, azimuth=128, elevation=20)
    centre, axis, half, focus = 0.62 * UP, tracking.axis_vector(), 0.48, 0.33
    normal = scene.trough(rotation=-24, centre=centre, length=2, width=2 * half, focal_length=focus)
    across = np.cross(axis, normal)

    def mirror(x: float, y: float) -> Floats:
        return floats(centre + x * across + y * axis + (x**2 / (4 * focus) - focus) * normal)

    scene.plane(
        [(x, y, 0) for x, y in ((-0.5, -1.2), (0.5, -1.2), (0.5, 1.2), (-0.5, 1.2))],
        colour=style.GREY,
        opacity=0.1,
        edge=False,
    )
    for y in (-0.95, 0, 0.95):
        pivot = mirror(0, y)
        for side in (-0.16, 0.16):
            leg = scene.project([pivot, pivot * (1, 1, 0) + (side, 0, 0)])
            flat.line(ax, *leg, colour=_STEEL, linewidth=2.5, zorder=0.5)
    for x in (-0.4, -0.18, 0.2, 0.42):
        spot = mirror(x, -0.35)
        scene.line(centre - 0.35 * axis, spot, colour=style.SUN, width=1.3)
        sky = spot + (0.72 - x**2 / (4 * focus)) * normal
        flat.arrow(ax, scene.project(sky), scene.project(spot), style.SUN, 1.3)
    scene.arrow(-0.25 * axis, start=centre + 1.27 * axis, colour=style.BLUE)
    scene.arrow(-0.3 * axis, start=centre - axis, colour=style.RED)
    scene.label(centre + 1.22 * axis + 0.04 * UP, "cool\nfluid", colour=style.BLUE)
    scene.label(centre - 1.27 * axis + 0.03 * UP, "hot\nfluid", colour=style.RED)
    flat.words(ax, (0.45, 1.18), "sunlight", flat.SUN_TEXT)
    flat.callout(ax, "mirror", scene.project(mirror(0.36, 0.6)), (-0.72, 0.98))
    flat.callout(ax, "receiver", scene.project(centre + 0.25 * axis), (-0.25, 1.08))
    flat.callout(ax, "supports, with a\ndrive to turn it", (0.1, 0.08), (0.95, -0.14))
    _receiver(ax, floats([-0.55, -0.98]), 0.38)


def _receiver(ax: Axes, centre: Floats, radius: float) -> None:
    layers = (
        ("glass envelope", 1, style.SKY),
        ("vacuum", 0.92, "white"),
        ("absorber: coated steel", 0.61, style.INK),
        ("fluid", 0.53, _OIL),
    )
    for place, (name, size, colour) in enumerate(layers):
        ax.add_patch(Circle(flat.xy(centre), size * radius, color=colour, linewidth=0))
        inner = layers[place + 1][1] if place < 3 else 0
        spot = centre + radius * (size + inner) / 2 * flat.towards(45 - 28 * place)
        edge = centre + floats([radius + 0.2, 0.3 - 0.19 * place])
        flat.line(ax, spot, edge, linewidth=0.8)
        flat.words(ax, edge + floats([0.03, 0]), name, ha="left")
    flat.words(ax, centre - (radius + 0.08, 0), "A slice\nof the\nreceiver", ha="right")


def plant() -> None:
    """Draw two loops of collectors that feed a store and a user of heat."""
    ax = flat.canvas((0, 10), (0, 5.7))
    cool, hot = 0.75, 1.55
    for left in (0.4, 2.9):
        for x in (left + 0.4, left + 1.4):
            for y in (2, 3.4):
                ax.add_patch(Rectangle((x - 0.3, y), 0.6, 1.25, fc="#CFE8F7", ec=style.SKY))
        up, down = left + 0.4, left + 1.4
        flat.line(ax, (up, cool), (up, 4.9), (up + 0.5, 4.9), colour=style.BLUE, linewidth=2)
        flat.line(ax, (up + 0.5, 4.9), (down, 4.9), (down, hot), colour=style.RED, linewidth=2)
        flat.arrow(ax, (up, 2.4), (up, 2.9), style.BLUE)
        flat.arrow(ax, (down, 2.9), (down, 2.4), style.RED)
    flat.line(ax, (0.8, cool), (8.2, cool), colour=style.BLUE, linewidth=2)
    flat.line(ax, (1.8, hot), (8.2, hot), colour=style.RED, linewidth=2)
    flat.arrow(ax, (4.6, hot), (5.2, hot), style.RED)
    ax.add_patch(Circle((4.9, cool), 0.27, fc="white", ec=style.INK, zorder=3))
    corners = [(4.65, cool), (5.03, cool + 0.2), (5.03, cool - 0.2)]
    ax.add_patch(Polygon(corners, color=style.INK, zorder=4))
    boxes = (
        ("store", 5.7, 0.5, 1.3),
        ("factory\nor turbine", 7.8, 0.5, 1.9),
        ("backup\nboiler", 7.8, 2.8, 1.9),
    )
    for name, x, y, width in boxes:
        box = FancyBboxPatch((x, y), width, 1.3, "round,pad=0.06", fc="#F2F2F2", zorder=3)
        ax.add_patch(box)
        flat.words(ax, (x + width / 2, y + 0.65), name)
    flat.arrow(ax, (8.75, 2.74), (8.75, 1.88), style.RED)
    flat.words(ax, (4.9, 0.2), "pump")
    flat.words(ax, (2.1, 0.4), "cool", style.BLUE)
    flat.words(ax, (2.55, 1.25), "hot", style.RED)
    flat.words(ax, (1.3, 5.3), "one loop")
    flat.callout(ax, "one collector", (4.55, 4.2), (6.5, 4.75))


def _mirror(ax: Axes, width: float, focal_length: float) -> None:
    x = np.linspace(-width / 2, width / 2, 81)
    ax.plot(x, x**2 / (4 * focal_length), color=style.SKY, linewidth=3.5)


def reflection(width: float, focal_length: float, x: float) -> None:
    """Draw one upright ray that meets a parabola at ``x``, with the angles of the derivation."""
    f = focal_length
    ax = flat.canvas((-0.3 * width, 0.62 * width), (-0.28 * f, 1.5 * f))
    spot, focus, tilt = floats([x, x**2 / (4 * f)]), floats([0, f]), float(atan2d(x, 2 * f))
    _mirror(ax, width, f)
    flat.line(ax, (0, 0), (0, 1.45 * f), linestyle="--")
    flat.line(ax, (0, spot[1]), spot + floats([0.5 * f, 0]), linestyle=":")
    flat.line(ax, spot - 0.3 * f * flat.towards(tilt), spot + 0.55 * f * flat.towards(tilt))
    flat.line(ax, spot, spot + 0.85 * f * flat.towards(90 + tilt), linestyle="--")
    flat.arrow(ax, (x, 1.42 * f), spot, style.SUN)
    flat.arrow(ax, spot, focus, style.SUN)
    flat.angle(ax, spot, (0, tilt), 0.38 * f, "ξ", reach=1.2)
    flat.angle(ax, spot, (90, 90 + tilt), 0.36 * f, "ξ")
    flat.angle(ax, spot, (90 + tilt, 90 + 2 * tilt), 0.33 * f, "ξ", reach=1.3)
    flat.angle(ax, focus, (-90, 2 * tilt - 90), 0.22 * f, "2ξ", reach=1.45)
    ax.plot([0, 0, x], [0, f, spot[1]], "o", color=style.INK, zorder=4)
    flat.dimension(ax, (-0.12 * f, 0), (-0.12 * f, f))
    flat.words(ax, (-0.2 * f, f / 2), "$f$")
    flat.words(ax, (x / 2, spot[1] + 0.06 * f), "$x$")
    flat.words(ax, spot + floats([0.1 * f, -0.13 * f]), "$(x, y)$")
    flat.words(ax, (focus + spot) / 2 + 0.07 * f, "$r$")
    flat.words(ax, (-0.05 * f, 1.1 * f), "focus", ha="right")
    flat.words(ax, (0, -0.13 * f), "vertex")
    flat.words(ax, (x + 0.05 * f, 1.3 * f), "sunlight", flat.SUN_TEXT, ha="left")
    flat.words(ax, spot + f * flat.towards(90 + tilt), "square to\nthe mirror", "#666666")


def rim(width: float, focal_length: float, diameter: float) -> None:
    """Draw the rim angle, and the angle that an absorber of ``diameter`` fills from the rim."""
    f, half = focal_length, width / 2
    ax = flat.canvas((-1.1 * half, 1.1 * half), (-0.36 * f, 1.38 * f))
    focus, edge = floats([0, f]), floats([half, half**2 / (4 * f)])
    _mirror(ax, width, f)
    flat.line(ax, edge * (-1, 1), focus, (0, 0), linestyle="--")
    flat.angle(ax, focus, (-90 - float(atan2d(half, f - edge[1])), -90), 0.36 * f, "ψ")
    distance, aim = float(np.hypot(*focus - edge)), float(atan2d(f - edge[1], -half))
    spread = float(np.degrees(np.arcsin(diameter / 2 / distance)))
    graze = [edge + 1.15 * distance * flat.towards(aim + side * spread) for side in (-1, 1)]
    ax.add_patch(Polygon([edge, *graze], color=style.SUN, alpha=0.25, linewidth=0))
    flat.line(ax, graze[0], edge, graze[1], colour=style.SUN)
    flat.line(ax, edge, focus, colour=style.INK, linestyle="--")
    flat.angle(ax, edge, (aim - spread, aim), 0.62 * distance, "", style.GREEN)
    tip = edge + 0.6 * distance * flat.towards(aim - spread / 2)
    flat.callout(ax, "Δ", tip, tip + floats([0.1 * f, 0.2 * f]), style.GREEN)
    ax.add_patch(Circle((0, f), diameter / 2, color=style.INK, zorder=3))
    flat.callout(ax, "absorber,\ndiameter $D$", focus, (-0.58 * half, 1.15 * f))
    flat.words(ax, (0.45 * half, 0.6 * f), r"$r_\mathrm{rim}$")
    flat.words(ax, (-0.62 * half, 0.78 * f), r"$r_\mathrm{rim}$")
    flat.line(ax, edge * (-1, 1), (0, edge[1]), linestyle=":")
    flat.words(ax, (-0.42 * half, edge[1] - 0.08 * f), "$W/2$")
    flat.words(ax, edge + floats([0, 0.16 * f]), "rim")
    flat.dimension(ax, (-half, -0.14 * f), (half, -0.14 * f))
    flat.words(ax, (0, -0.26 * f), "aperture width $W$")
