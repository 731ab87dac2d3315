"""Drawings for the chapter on sunlight."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle, Wedge
from numpy.typing import ArrayLike

from trough.arrays import cosd, floats, tand
from trough.plots import flat, style

#: The colour of each part of sunlight, by its column in the weather.
COLOURS = {"dni": style.RED, "ghi": style.INK, "dhi": style.BLUE}


def _ground(ax: Axes) -> None:
    ax.axhspan(ax.get_ylim()[0], 0, color="#E9E4DA", linewidth=0, zorder=0)


def _sun(ax: Axes, centre: ArrayLike, radius: float) -> None:
    ax.add_patch(Circle(flat.xy(centre), radius, color=style.SUN, zorder=3))


def paths() -> None:
    """Draw light that comes straight from the sun, and light that air and cloud scatter."""
    ax = flat.canvas((0, 10), (-0.3, 5.4))
    _ground(ax)
    sun, spot = floats([1, 4.7]), floats([5, 0.05])
    _sun(ax, sun, 0.42)
    flat.arrow(ax, sun, spot - (0.15, 0), COLOURS["dni"], 3)
    for x, y, radius in ((7.4, 3.1, 0.42), (8, 3.3, 0.58), (8.65, 3.1, 0.42), (8, 2.95, 0.35)):
        ax.add_patch(Circle((x, y), radius, color="#CDD3D8", zorder=2))
    haze = floats([4.7, 3.2])
    ax.plot(*(haze + np.random.default_rng(3).normal(0, 0.17, (14, 2))).T, ".", color=style.GREY)
    for reached, left, landing in ((haze, haze, (5, 0.3)), ((7.4, 3.2), (7.4, 2.9), (5.2, 0.05))):
        flat.line(ax, sun, reached, colour=style.SUN, linewidth=1.5)
        flat.arrow(ax, left, landing, COLOURS["dhi"])
    flat.arrow(ax, (8.1, 3.9), (8.8, 5.1), style.GREY)
    flat.words(ax, (8.25, 4.8), "back to space", "#666666", ha="right")
    flat.words(ax, (2.8, 1.8), "direct:\nstraight from\nthe sun", COLOURS["dni"], ha="right")
    flat.words(
        ax, (6.7, 1.2), "diffuse:\nscattered by air,\ndust and cloud", COLOURS["dhi"], ha="left"
    )


def slant(zenith: float) -> None:
    """Draw a beam of unit width that spreads over a longer strip of ground."""
    ax = flat.canvas((-2.1, 2.7), (-0.5, 2))
    _ground(ax)
    up, far = flat.towards(90 + zenith), floats([1 / float(cosd(zenith)), 0])
    corner = flat.towards(zenith)
    outline = np.array([(0, 0), far, corner + 1.7 * up, 1.7 * up])
    ax.add_patch(Polygon(outline, color=style.SUN, alpha=0.25, linewidth=0))
    for share in (0.25, 0.5, 0.75):
        flat.arrow(ax, share * corner + 1.6 * up, share * corner + 0.8 * up, style.SUN)
    flat.line(ax, (0, 0), corner, colour=COLOURS["dni"], linewidth=3)
    flat.line(ax, (0, 0), far, colour=style.INK, linewidth=3)
    flat.line(ax, far, (far[0], 1.5), linestyle="--")
    flat.angle(ax, far, (90, 90 + zenith), 0.55, r"$\theta_z$", style.GREEN, 1.35)
    flat.angle(ax, (0, 0), (0, zenith), 0.36, r"$\theta_z$", style.GREEN, 1.45)
    flat.words(ax, (far[0], 1.65), "straight up", "#666666")
    flat.callout(ax, "1 m², facing\nthe sun", 0.4 * corner, (-1.35, 0.28), COLOURS["dni"])
    flat.words(ax, far / 2 - (0, 0.25), r"$1/\cos\theta_z$ m² of ground")


def air_mass(zenith: float) -> None:
    """Draw an upright and a slanting path through a flat layer of air."""
    reach = float(tand(zenith))
    ax = flat.canvas((-reach - 0.75, 1.05), (-0.12, 1.5))
    _ground(ax)
    ax.axhspan(0, 1, color=style.SKY, alpha=0.2, linewidth=0)
    for start in (floats([0, 1.3]), 1.3 * floats([-reach, 1])):
        _sun(ax, start, 0.1)
        flat.arrow(ax, start, (0, 0), style.SUN, 2.2)
    flat.angle(ax, (0, 0), (90, 90 + zenith), 0.35, r"$\theta_z$", style.GREEN, 1.35)
    flat.words(ax, (0.08, 0.55), "$m$ = 1", ha="left")
    flat.words(ax, (-0.6 * reach, 0.45), r"$m = 1/\cos\theta_z$", ha="right")
    flat.words(ax, (1, 0.88), "the air", style.BLUE, ha="right")
    flat.words(ax, (1, 1.12), "space", "#666666", ha="right")


def instruments() -> None:
    """Draw the three instruments, each with the part of the sky that it sees."""
    ax = flat.canvas((0, 10.2), (-1.45, 3.25))
    to_sun = flat.towards(120)
    names = (
        ("dni", "pyrheliometer", "the sun alone"),
        ("ghi", "pyranometer", "sun and sky"),
        ("dhi", "shaded\npyranometer", "the sky alone"),
    )
    for place, (part, name, sees) in enumerate(names):
        x = 1.7 + 3.4 * place
        eye = floats([x, 0.55])
        _sun(ax, eye + 2.05 * to_sun, 0.2)
        ax.add_patch(Rectangle((x - 0.06, 0), 0.12, 0.55, color=style.GREY))
        flat.line(ax, (x - 1.5, 0), (x + 1.5, 0))
        if part == "dni":
            flat.line(ax, eye - 0.2 * to_sun, eye + 0.6 * to_sun, colour=style.INK, linewidth=8)
        else:
            ax.add_patch(Wedge(flat.xy(eye), 1.5, 0, 180, color=style.SKY, alpha=0.3, linewidth=0))
            ax.add_patch(Wedge(flat.xy(eye), 0.2, 0, 180, fc="white", ec=style.INK, zorder=4))
            ax.add_patch(Rectangle((x - 0.35, 0.4), 0.7, 0.15, color=style.INK, zorder=4))
        stop = {"dni": 0.78, "ghi": 0.22, "dhi": 1.15}[part]
        flat.arrow(ax, eye + 1.85 * to_sun, eye + stop * to_sun, style.SUN, 2.2)
        if part == "dhi":
            ball = eye + to_sun
            flat.line(ax, ball, (x - 0.9, 0.9), (x - 0.9, 0.25), (x, 0.25), colour=style.INK)
            ax.add_patch(Circle(flat.xy(ball), 0.15, color=style.INK, zorder=4))
        flat.words(ax, (x, 2.95), sees)
        flat.words(ax, (x, -0.3), part.upper(), COLOURS[part], weight="bold")
        flat.words(ax, (x, -0.55), name, va="top")
