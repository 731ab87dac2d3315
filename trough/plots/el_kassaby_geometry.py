"""El-Kassaby's Figures 1 to 4 and A-1, drawn from computed vectors."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from trough import sun, tracking
from trough.papers.el_kassaby import appendix
from trough.plots import style
from trough.plots.el_kassaby import DPI
from trough.plots.sketch import EAST, UP, Scene, aperture_normal, unit

Points = dict[str, np.ndarray]

_CENTRE = 0.4 * UP
_PLANES = {"ocd": style.GREEN, "oca": style.GREY, "odh": style.PURPLE}
#: The appendix's angles, under the book's names.
_MARKS = {
    "beta": ("β", style.GREEN),
    "gamma": ("κ", style.BLUE),
    "omega": ("R", style.RED),
    "phi1": (r"$\phi_1$", style.RED),
    "phi2": (r"$\phi_2$", style.BLUE),
    "phi3": (r"$\phi_3$", style.GREEN),
}


def east_west(zenith: float, azimuth: float, held_tilt: float) -> None:
    """Draw Figures 1 and 2: an E–W trough held at a tilt, and one that tracks."""
    axes = _panels()
    _mount(axes[:, 0], "E–W, held", (zenith, azimuth), (0, 90), held_tilt)
    _mount(axes[:, 1], "E–W, tracking", (zenith, azimuth), (0, 90))


def north_south(zenith: float, azimuth: float, axis_tilt: float) -> None:
    """Draw Figures 3 and 4: a level N–S trough, and a tilted one."""
    axes = _panels()
    _mount(axes[:, 0], "N–S, level", (zenith, azimuth), (0, 180))
    _mount(axes[:, 1], "N–S, tilted", (zenith, azimuth), (axis_tilt, 180))


def _panels() -> np.ndarray:
    return plt.subplots(2, 2, figsize=(style.WIDTH, 5.2), dpi=DPI, height_ratios=(3, 2))[1]


def _mount(
    panels: np.ndarray,
    title: str,
    position: tuple[float, float],
    axis: tuple[float, float],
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
    scene.arc(normal, shadow, "θ" if held is None else r"$\theta_s$", centre=_CENTRE, radius=0.6)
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
    end_on.arc(at_rest, normal, "R", radius=0.42, colour=style.BLUE)
    end_on.ax.set(xlim=(-1.15, 0.65), ylim=(-0.35, 1.0))


def construction(zenith: float, azimuth: float, axis_tilt: float) -> None:
    """Draw Figure A-1: the appendix's points in space, and its triangles laid flat."""
    points = appendix.construction(sun.vector(zenith, azimuth), tracking.axis_vector(axis_tilt))
    _, axes = plt.subplot_mosaic(
        [["space", "space"], ["ground", "focal"]],
        figsize=(style.WIDTH, 7.4),
        dpi=DPI,
        height_ratios=(3, 2),
    )
    scene = Scene(axes["space"], azimuth=218, elevation=26)
    scene.ax.set_title("In space, from the south-west")
    for corners, colour in _PLANES.items():
        scene.plane([points[name] for name in corners], colour=colour, opacity=0.13)
    for path in ("ob", "ah", "cfec", "hg"):
        scene.line(*(points[name] for name in path), colour=style.INK, dashed=True, width=0.9)
    scene.line(points["o"], points["d"], colour=style.INK, width=2.2)
    scene.line(points["o"], points["h"], colour=style.SUN, width=2.2)
    aways = {"b": EAST - UP, "c": UP, "f": -EAST, "g": -EAST}
    _letter(scene, points, "oabcdfgh", aways)
    _mark(scene, points, {"beta": 0.2, "gamma": 0.35, "omega": 0.35})

    _laid_flat(axes["ground"], "The ground, from above", points, "oca", "b", {"phi2": 0.45})
    _laid_flat(axes["focal"], "The focal plane", points, "odh", "bg", {"phi1": 0.16, "phi3": 0.22})


def _laid_flat(
    ax: Axes, title: str, points: Points, corners: str, others: str, angles: dict[str, float]
) -> None:
    """Draw one of the ``_PLANES`` face on, with its first side running down the page."""
    _, first, second = (points[name] for name in corners)
    down = unit(first)
    across = unit(second - down * (second @ down))
    flat = {name: (point @ across) * EAST - (point @ down) * UP for name, point in points.items()}
    scene = Scene(ax, azimuth=180, elevation=0)
    ax.set_title(title)
    scene.plane([flat[name] for name in corners], colour=_PLANES[corners], opacity=0.13)
    for path in ("ob", "hg")[: len(others)]:
        scene.line(*(flat[name] for name in path), colour=style.INK, dashed=True, width=0.9)
    _letter(scene, flat, corners + others, {"b": 0.3 * EAST - UP, "g": -EAST})
    _mark(scene, flat, angles)


def _letter(scene: Scene, points: Points, names: str, aways: Points) -> None:
    middle = np.mean([points[name] for name in names], axis=0)
    for name in names:
        scene.ax.plot(*scene.project(points[name]), "o", color=style.INK, markersize=3.5, zorder=4)
        label = {"b": "b, e", "h": "h (sun)"}.get(name, name)
        scene.label(points[name], label, away=aways.get(name, points[name] - middle))


def _mark(scene: Scene, points: Points, angles: dict[str, float]) -> None:
    """Draw the arc of each angle, whose radius is given as a share of its first arm."""
    for angle, share in angles.items():
        first, vertex, second = (points[name] for name in appendix.ANGLES[angle])
        radius = share * float(np.linalg.norm(first - vertex))
        label, colour = _MARKS[angle]
        scene.arc(
            first - vertex, second - vertex, label, centre=vertex, radius=radius, colour=colour
        )
