"""Arrows, angles and labels for flat drawings, in the coordinates of the data."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Wedge
from matplotlib.patheffects import withStroke
from numpy.typing import ArrayLike

from trough.arrays import Floats, cosd, floats, sind
from trough.plots import style

#: The sun's colour, dark enough for words.
SUN_TEXT = "#9A6A00"


def canvas(xlim: tuple[float, float], ylim: tuple[float, float]) -> Axes:
    """Return bare axes of the book's width, as high as the limits need at one scale."""
    height = style.WIDTH * (ylim[1] - ylim[0]) / (xlim[1] - xlim[0])
    _, ax = plt.subplots(figsize=(style.WIDTH, height))
    ax.set(xlim=xlim, ylim=ylim)
    bare(ax)
    return ax


def bare(ax: Axes, title: str = "") -> None:
    """Give both directions one scale, and hide the frame."""
    ax.set_aspect("equal")
    ax.set_axis_off()
    ax.set_title(title)


def towards(degrees: float) -> Floats:
    """Return the unit vector at an angle anticlockwise from the right."""
    return floats([cosd(degrees), sind(degrees)])


def xy(point: ArrayLike) -> tuple[float, float]:
    x, y = floats(point)
    return x, y


def line(ax: Axes, *points: ArrayLike, colour: str = style.GREY, **look: Any) -> None:
    ax.plot(*np.array(points, dtype=float).T, color=colour, **{"linewidth": 1, **look})


def arrow(
    ax: Axes, start: ArrayLike, end: ArrayLike, colour: str = style.INK, width: float = 1.8
) -> None:
    look = {"arrowstyle": "-|>", "color": colour, "lw": width, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", xy(end), xy(start), arrowprops=look)


def dimension(ax: Axes, start: ArrayLike, end: ArrayLike, colour: str = style.INK) -> None:
    """Mark a length with a double arrow."""
    look = {"arrowstyle": "<->", "color": colour, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", xy(start), xy(end), arrowprops=look)


def words(ax: Axes, point: ArrayLike, text: str, colour: str = style.INK, **look: Any) -> None:
    """Write at a point, centred unless told otherwise, with a white edge to clear any lines."""
    edge = [withStroke(linewidth=2.5, foreground="white")]
    settings = {"ha": "center", "va": "center", "path_effects": edge, "zorder": 6, **look}
    ax.text(*xy(point), text, color=colour, **settings)


def callout(ax: Axes, text: str, point: ArrayLike, at: ArrayLike, colour: str = style.INK) -> None:
    """Write ``at`` one place, with a thin line to the ``point`` that the words name."""
    leader = {"arrowstyle": "-", "color": "#666666", "lw": 0.8, "shrinkB": 0}
    ax.annotate(
        text, xy(point), xy(at), ha="center", va="center", color=colour, arrowprops=leader, zorder=6
    )


def angle(
    ax: Axes,
    centre: ArrayLike,
    between: tuple[float, float],
    radius: float,
    name: str,
    colour: str = style.RED,
    reach: float = 1.25,
) -> None:
    """Shade the angle between two directions, and name it ``reach`` radii from its centre."""
    first, last = sorted(between)
    ax.add_patch(Wedge(xy(centre), radius, first, last, color=colour, alpha=0.2, linewidth=0))
    arc = (floats(centre) + radius * towards(turn) for turn in np.linspace(first, last, 30))
    line(ax, *arc, colour=colour, linewidth=1.3)
    words(ax, floats(centre) + reach * radius * towards((first + last) / 2), name, colour)
