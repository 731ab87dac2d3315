"""Drawings of a trough and the light in it, from traced rays."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Circle

from trough import optics
from trough.arrays import Floats, floats
from trough.plots import style
from trough.plots.flat import angle, arrow, bare, dimension, line, towards, xy
from trough.raytrace import Trace, Trough

_MIRROR, _LOST = style.SKY, style.BLUE


def _profile(trough: Trough) -> Floats:
    """Return the mirror's cross-section as rows of (x, z)."""
    x = np.linspace(-trough.width / 2, trough.width / 2, 61)
    return np.column_stack([x, x**2 / (4 * trough.focal_length)])


def _segments(ax: Axes, start: Floats, end: Floats, colour: str, width: float) -> None:
    lines = LineCollection(list(np.stack([start, end], axis=1)), color=colour, linewidth=width)
    ax.add_collection(lines)


def _section(ax: Axes, trough: Trough, result: Trace, count: int, width: float = 0.8) -> None:
    """Draw, end on, the traced rays that are nearest to ``count`` even steps across the mirror."""
    steps = trough.width * ((np.arange(count) + 0.5) / count - 0.5)
    chosen = np.abs(result.mirror[:, 0] - steps[:, None]).argmin(axis=1)
    mirror, incoming, reflected, landing = (
        points[chosen][:, ::2]
        for points in (result.mirror, result.incoming, result.reflected, result.landing)
    )
    top, hit = 1.4 * trough.focal_length, np.isfinite(landing[:, 0])
    sky = mirror + incoming * (top - mirror[:, 1:]) / incoming[:, 1:]
    past = mirror + reflected * (mirror[:, 1:] + top)
    _segments(ax, sky, mirror, "#F3D48A", width)
    _segments(ax, mirror[hit], landing[hit], style.SUN, width)
    _segments(ax, mirror[~hit], past[~hit], _LOST, 1.3 * width)
    ax.plot(*_profile(trough).T, color=_MIRROR, linewidth=2.5)
    radius = trough.absorber_diameter / 2
    ax.add_patch(Circle((0, trough.focal_length), radius, color=style.INK, zorder=3))
    ax.set(xlim=(-0.54 * trough.width, 0.54 * trough.width), ylim=(-0.05 * top, top))


def sections(trough: Trough, results: Mapping[str, Trace]) -> None:
    """Draw each named trace end on."""
    _, axes = plt.subplots(1, len(results), figsize=(style.WIDTH, 1.9))
    for ax, (title, result) in zip(axes, results.items(), strict=True):
        _section(ax, trough, result, 10)
        bare(ax, title)


def at_the_absorber(trough: Trough, results: Mapping[str, Trace]) -> None:
    """Draw each named trace end on, close to the absorber."""
    _, axes = plt.subplots(1, len(results), figsize=(style.WIDTH, 2.6))
    reach, focus = 1.3 * trough.absorber_diameter, trough.focal_length
    for ax, (title, result) in zip(axes, results.items(), strict=True):
        _section(ax, trough, result, 23, width=0.7)
        ax.collections[0].remove()  # the incoming rays
        ax.set(xlim=(-reach, reach), ylim=(focus - 1.2 * reach, focus + 0.8 * reach))
        bare(ax, f"{title}\n{result.intercept.value:.1%} hit")


def flux(results: Mapping[str, Trace]) -> None:
    """Draw the flux round the absorber, unrolled, for each named trace."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.6))
    for title, result in results.items():
        ax.plot(result.flux_angle, result.flux, label=title)
    sides = ["−180°\ntop", "−90°", "0°\nfacing the vertex", "90°", "180°\ntop"]
    ax.set_xticks(range(-180, 181, 90), sides)
    ax.set(xlabel="Place round the absorber", ylabel="Irradiance ÷ DNI")
    ax.set(xlim=(-180, 180), ylim=(0, None))
    figure.legend(loc="outside upper center", ncols=len(results))


def drift(trough: Trough, incidence: float) -> None:
    """Draw how far light from the vertex and from the rim travels, end on and from the side."""
    f, half, length, depth = trough.focal_length, trough.width / 2, trough.length, trough.depth
    _, (end, side) = plt.subplots(2, figsize=(style.WIDTH, 5.4), sharey=True)
    top = 1.55 * f
    end.plot(*_profile(trough).T, color=_MIRROR, linewidth=2.5)
    end.plot(0, f, "o", color=style.INK, zorder=3)
    side.fill_between([0, length], 0, depth, color=_MIRROR, alpha=0.3, linewidth=0)
    side.plot([0, length], [f, f], color=style.INK, linewidth=3)
    paths = ((0, 0.17 * length, 0, style.GREEN, "f"), (half, 0.6 * length, depth, style.RED, "r"))
    for x, y, z, colour, name in paths:
        end.plot([x, x, 0], [top, z, f], color=colour, linewidth=1.4)
        end.text(x / 2 + 0.12, (z + f) / 2 + 0.08 * bool(x), name, color=colour, style="italic")
        back, onward = optics.unlit_length(incidence, [top - z, f + z])
        side.plot([y - back, y, y + onward], [top, z, f], color=colour, linewidth=1.4)
        side.plot([y, y], [z, f + 0.3], ":", color=style.GREY, linewidth=1)
        dimension(side, (y, f + 0.22), (y + onward, f + 0.22))
        side.text(y + onward / 2, f + 0.38, f"${name}$ tan θ", ha="center", color=colour)
    dimension(end, (-half, -0.25), (half, -0.25))
    end.text(0, -0.35, "width $W$", ha="center", va="top")
    dimension(side, (0, -0.25), (length, -0.25))
    side.text(length / 2, -0.35, "length $L$", ha="center", va="top")
    side.text(length - 0.1, 0.12, "mirror", ha="right", color=style.BLUE)
    end.text(-0.2, f, "absorber", ha="right", va="center")
    end.set(xlim=(-length / 2 - 0.6, length / 2 + 0.6), ylim=(-0.8, top))
    side.set_xlim(-1, length + 0.2)
    bare(end, "End on")
    bare(side, "From the side")


def rows(ax: Axes, trough: Trough, rotation: float) -> None:
    """Draw two rows end on under a low sun, with the shadow that one casts on the other."""
    normal, across = towards(90 - rotation), towards(180 - rotation)
    frame = np.stack([across, normal])
    half, step = trough.width / 2, floats([trough.row_pitch, 0])
    ground, far = -half - 0.7, float(step @ normal) + 1.6 * half
    ax.fill_between([-1.5 * half, far + half], ground - 1.9, ground, color="#E8E3D8", linewidth=0)
    for centre in (0 * step, step):
        mirror = centre + (_profile(trough) - (0, trough.depth)) @ frame
        vertex, focus = mirror[len(mirror) // 2], trough.focal_length * normal
        line(ax, (vertex[0], ground), vertex, vertex + focus, linewidth=1.5)
        ax.plot(*mirror.T, color=_MIRROR, linewidth=3, zorder=3)
        ax.plot(*(vertex + focus), "o", color=style.INK, markersize=4, zorder=4)

    def at(sideways: float, sunward: float) -> Floats:
        return floats(sideways * across + sunward * normal)

    front, reach = xy(frame @ step)  # the sunward row's centre, across the beam and along it
    edge = max(front + half, -half)  # where its shadow starts
    bands = (
        (edge, half, 0, far, style.SUN),
        (front - half, edge, reach, far, style.SUN),
        (-half, edge, 0, reach, style.GREY),
    )
    for low, high, start, end, colour in bands:
        corners = np.array([at(low, start), at(high, start), at(high, end), at(low, end)])
        ax.fill(*corners.T, color=colour, alpha=0.3, linewidth=0)
    for colour, alpha in (("white", 1), (style.SUN, 0.3)):  # the sunward mirror is lit all over
        ax.fill(*mirror.T, color=colour, alpha=alpha, linewidth=0)
    lit = (edge + half) / 2
    ax.plot(*at(lit, far + 1.3), "o", color=style.SUN, markersize=24)
    arrow(ax, at(lit, far), at(lit, 0.75 * reach), style.SUN)
    dimension(ax, at(edge, 0.2 * reach), at(half, 0.2 * reach))
    ax.text(*xy(at(lit, 0.22 * reach)), r"lit: $p\,\cos R$", va="center")
    ax.text(*xy(at((edge - half) / 2, 0.35 * reach)), "shaded", va="center")
    behind = -trough.depth - 0.7
    dimension(ax, at(-half, behind), at(half, behind))
    ax.text(*xy(at(0, behind - 0.3)), "$W$", ha="right", va="center")

    foot = -trough.depth * normal  # each row turns about its vertex
    line(ax, step + foot, step + foot + (0, 2 * half), linestyle="--")
    line(ax, step + foot, step + foot + 1.7 * half * normal, linestyle="--")
    angle(ax, step + foot, (90 - rotation, 90), 0.6 * half, "$R$", reach=1.5)
    left, right = foot[0], foot[0] + trough.row_pitch
    dimension(ax, (left, ground - 0.4), (right, ground - 0.4))
    ax.text((left + right) / 2, ground - 0.65, "row pitch $p$", ha="center", va="top")
    ax.margins(0.02, 0.08)
    bare(ax)
