"""El-Kassaby's Figures 1 to 4 and A-1, drawn from computed vectors."""

import matplotlib.pyplot as plt
import numpy as np

from trough import sun, tracking
from trough.papers.el_kassaby import appendix
from trough.plots import style
from trough.plots.el_kassaby import DPI
from trough.plots.sketch import EAST, UP, Scene, aperture_normal, unit

_CENTRE = 0.4 * UP


def east_west(zenith: float, azimuth: float, held_tilt: float) -> None:
    """Draw Figures 1 and 2: an E–W trough held at a tilt, and one that tracks."""
    axes = _panels()
    _mount(axes[:, 0], "Figure 1: E–W, held", (zenith, azimuth), (0, 90), "β", held_tilt)
    _mount(axes[:, 1], "Figure 2: E–W, tracking", (zenith, azimuth), (0, 90), "β")


def north_south(zenith: float, azimuth: float, axis_tilt: float) -> None:
    """Draw Figures 3 and 4: a level N–S trough, and a tilted one."""
    axes = _panels()
    _mount(axes[:, 0], "Figure 3: N–S, level", (zenith, azimuth), (0, 180), "γ")
    _mount(axes[:, 1], "Figure 4: N–S, tilted", (zenith, azimuth), (axis_tilt, 180), "ω")


def _panels() -> np.ndarray:
    return plt.subplots(2, 2, figsize=(style.WIDTH, 5.2), dpi=DPI, height_ratios=(3, 2))[1]


def _mount(
    panels: np.ndarray,
    title: str,
    position: tuple[float, float],
    axis: tuple[float, float],
    turn: str,
    held: float | None = None,
) -> None:
    """Draw a trough with its focal plane in the first panel, and end on in the second."""
    rotation = float(tracking.single_axis(*position, *axis).rotation) if held is None else held
    ray, along = sun.vector(*position), tracking.axis_vector(*axis)
    normal, at_rest = aperture_normal(*axis, rotation), aperture_normal(*axis, 0)
    shadow = along * (ray @ along) + normal * (ray @ normal)
    runs_east = axis[1] == 90

    scene = Scene(panels[0], azimuth=195 if runs_east else 80, elevation=16)
    scene.ax.set_title(title)
    scene.ground(0.95, compass="ESW" if runs_east else "NES")
    scene.trough(*axis, rotation, centre=_CENTRE, width=0.5)
    ends = [_CENTRE + 0.65 * along, _CENTRE - 0.65 * along]
    scene.plane([*ends, ends[1] + normal, ends[0] + normal], colour=style.PURPLE, opacity=0.12)
    scene.arrow(1.15 * normal, "normal", start=_CENTRE)
    scene.sun(1.1 * ray, start=_CENTRE)
    scene.arc(normal, shadow, "θ", centre=_CENTRE, radius=0.6)
    if held is not None:
        scene.line(_CENTRE, _CENTRE + 1.1 * shadow, _CENTRE + 1.1 * ray, dashed=True)
    if axis[0]:
        low, level = ends[0], unit(-along * [1, 1, 0])
        scene.line(low, low + 1.75 * level, dashed=True)
        scene.arc(level, -along, "β", centre=low, radius=1.35, colour=style.GREEN)
    scene.ax.set(xlim=(-1.15, 1.15), ylim=(-0.45, 1.6 if runs_east else 1.45))

    end_on = Scene(panels[1], azimuth=90 if runs_east else 0, elevation=axis[0])
    end_on.ax.set_title(f"End on, from the {'east' if runs_east else 'north'}", fontweight="normal")
    end_on.trough(*axis, rotation, width=0.8)
    end_on.line(0 * UP, 0.9 * at_rest, dashed=True)
    end_on.sun(unit(ray - along * (ray @ along)))
    end_on.arrow(0.7 * normal, "normal" if held else "")
    end_on.arc(at_rest, normal, turn, radius=0.42, colour=style.BLUE)
    end_on.ax.set(xlim=(-1.15, 0.65), ylim=(-0.35, 1.0))


def construction(zenith: float, azimuth: float, axis_tilt: float) -> None:
    """Draw Figure A-1: the appendix's points in space."""
    points = appendix.construction(sun.vector(zenith, azimuth), tracking.axis_vector(axis_tilt))
    _, ax = plt.subplots(figsize=(style.WIDTH, 4.6), dpi=DPI)
    scene = Scene(ax, azimuth=218, elevation=26)
    scene.ax.margins(0.05)
    for corners, colour in (("ocd", style.GREEN), ("oca", style.GREY), ("odh", style.PURPLE)):
        scene.plane([points[name] for name in corners], colour=colour, opacity=0.13)
    for path in ("ob", "ah", "cfec", "hg"):
        scene.line(*(points[name] for name in path), colour=style.INK, dashed=True, width=0.9)
    scene.line(points["o"], points["d"], colour=style.INK, width=2.2)
    scene.line(points["o"], points["h"], colour=style.SUN, width=2.2)
    middle = np.mean([points[name] for name in "odah"], axis=0)
    for name in "oabcdfgh":
        point = points[name]
        scene.ax.plot(*scene.project(point), "o", color=style.INK, markersize=3.5, zorder=4)
        away = {"b": EAST - UP, "c": UP, "f": -EAST, "g": -EAST}.get(name, point - middle)
        scene.label(point, {"b": "b, e", "h": "h (sun)"}.get(name, name), away=away)
    marks = (("beta", "β", style.GREEN), ("gamma", "γ", style.BLUE), ("omega", "ω", style.RED))
    for angle, label, colour in marks:
        first, vertex, second = (points[name] for name in appendix.ANGLES[angle])
        radius = (0.2 if angle == "beta" else 0.35) * float(np.linalg.norm(first - vertex))
        scene.arc(
            first - vertex, second - vertex, label, centre=vertex, radius=radius, colour=colour
        )
