"""Drawn geometry on ordinary axes: a fixed orthographic view of (east, north, up) vectors.

A scene is about one unit across from its centre. Flat things (ground, planes, the trough) are
painted in the order of the calls, so draw the far ones first. Lines, arcs and labels lie on top.

An angle vanishes when its plane is seen edge on. A trough reads best from about 50° off its axis,
on the side that it faces: ``azimuth=115`` for a N–S axis in the morning, and 155 for an E–W one.
Leave out of ``ground(compass=...)`` any point that the trough hides.

>>> from trough import sun
>>> _, scene = sketch(azimuth=115)
>>> ray, centre = sun.vector(40, 130), 0.3 * UP
>>> scene.ground(compass="NES")
>>> normal = scene.trough(axis_tilt=0, axis_azimuth=180, rotation=-33, centre=centre)
>>> scene.sun(ray, start=centre)
>>> scene.arrow(normal, "normal", start=centre)
>>> scene.arc(normal, ray, "θ", centre=centre, radius=0.6)
>>> plt.close()
"""

from collections.abc import Sequence
from dataclasses import dataclass

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, Polygon
from matplotlib.patheffects import withStroke
from numpy.typing import ArrayLike

from trough import sun, tracking
from trough.arrays import Floats, cosd, floats, sind
from trough.plots import style

EAST, NORTH, UP = np.eye(3)
ORIGIN = np.zeros(3)

_FLAT, _LINE, _TEXT = 1, 3, 5  # layers
_GAP = 4  # points between a label and what it names


def unit(vector: ArrayLike) -> Floats:
    """Return a vector scaled to length 1."""
    return floats(floats(vector) / np.linalg.norm(floats(vector)))


def aperture_normal(axis_tilt: float, axis_azimuth: float, rotation: float) -> Floats:
    """Return the way that a trough faces, with the signs of ``trough.tracking``."""
    at_rest = sun.vector(axis_tilt, axis_azimuth)
    sideways = np.cross(tracking.axis_vector(axis_tilt, axis_azimuth), at_rest)
    return floats(at_rest * cosd(rotation) + sideways * sind(rotation))


@dataclass(frozen=True)
class Scene:
    """A panel seen from the compass bearing ``azimuth``, ``elevation`` degrees above the ground."""

    ax: Axes
    azimuth: float = 155
    elevation: float = 24

    def __post_init__(self) -> None:
        self.ax.set_aspect("equal")
        self.ax.set_axis_off()
        self.ax.margins(0.07)

    @property
    def _eye(self) -> Floats:
        return sun.vector(90 - self.elevation, self.azimuth)

    def project(self, points: ArrayLike) -> Floats:
        """Return the page's (x, y) for points with (east, north, up) along the last dimension."""
        right = sun.vector(90, self.azimuth - 90)
        return floats(floats(points) @ np.stack([right, np.cross(self._eye, right)], axis=-1))

    def label(
        self, point: ArrayLike, text: str, *, away: ArrayLike = UP, colour: str = style.INK
    ) -> None:
        """Write beside a point, on the side that the vector ``away`` points to."""
        if not text:
            return
        side = self.project(away)
        x, y = side / max(np.hypot(*side), 1e-9)
        self.ax.annotate(
            text,
            tuple(self.project(point)),
            xytext=(_GAP * x, _GAP * y),
            textcoords="offset points",
            ha="left" if x > 0.45 else "right" if x < -0.45 else "center",
            va="bottom" if y > 0.45 else "top" if y < -0.45 else "center",
            color=colour,
            zorder=_TEXT,
            annotation_clip=False,
            path_effects=[withStroke(linewidth=2.5, foreground="white")],
        )

    def line(
        self, *points: ArrayLike, colour: str = style.GREY, dashed: bool = False, width: float = 1
    ) -> None:
        """Join points with straight lines. For a curve, unpack its array: ``line(*path)``."""
        x, y = self.project(np.array(points)).T
        dashes = "--" if dashed else "-"
        self.ax.plot(x, y, color=colour, linestyle=dashes, linewidth=width, zorder=_LINE)

    def arrow(
        self,
        vector: ArrayLike,
        label: str = "",
        *,
        start: ArrayLike = ORIGIN,
        colour: str = style.INK,
    ) -> None:
        """Draw ``vector`` from ``start``, with its label beyond the tip."""
        tip = floats(start) + floats(vector)
        ends = self.project([floats(start), tip])
        self.ax.add_patch(
            FancyArrowPatch(
                *map(tuple, ends),
                arrowstyle="-|>",
                mutation_scale=12,
                shrinkA=0,
                shrinkB=0,
                color=colour,
                linewidth=1.6,
                zorder=_LINE,
            )
        )
        # An unseen line carries the arrow's ends into the limits and the figure's checksum.
        self.ax.plot(*ends.T, linestyle="none")
        self.label(tip, label, away=vector, colour=colour)

    def sun(self, vector: ArrayLike, label: str = "", *, start: ArrayLike = ORIGIN) -> None:
        """Draw an arrow to the sun, and the sun's disc beyond it."""
        self.arrow(vector, start=start, colour=style.SUN)
        disc, step = floats(start) + floats(vector), 0.09 * unit(vector)
        step /= max(np.hypot(*self.project(unit(vector))), 0.3)
        self.ax.plot(*self.project(disc + step), "o", color=style.SUN, markersize=13, zorder=_LINE)
        self.label(disc + 1.7 * step, label, away=vector)

    def arc(
        self,
        first: ArrayLike,
        second: ArrayLike,
        label: str = "",
        *,
        centre: ArrayLike = ORIGIN,
        radius: float = 0.35,
        colour: str = style.INK,
        about: ArrayLike | None = None,
    ) -> None:
        """Mark the angle between two vectors, the short way round.

        With ``about``, the arc turns right-handedly about that vector, and may pass 180°. For an
        azimuth, which runs clockwise from north, use ``arc(NORTH, level, about=-UP)``.
        """
        a, b = unit(first), unit(second)
        pole = np.cross(a, b) if about is None else floats(about)
        if np.linalg.norm(pole) < 1e-9:
            return
        onward = np.cross(unit(pole), a)
        turn = np.linspace(0, np.arctan2(b @ onward, b @ a) % (2 * np.pi), 41)[:, None]
        spokes = a * np.cos(turn) + onward * np.sin(turn)
        path = floats(centre) + radius * spokes
        self.plane([floats(centre), *path], colour=colour, opacity=0.13, edge=False)
        self.line(*path, colour=colour, width=1.3)
        self.label(path[20], label, away=spokes[20], colour=colour)

    def plane(
        self,
        corners: Sequence[ArrayLike] | Floats,
        *,
        colour: str = style.SKY,
        opacity: float = 0.2,
        edge: bool = True,
    ) -> None:
        """Fill a flat, see-through polygon through ``corners``."""
        outline = to_rgba(colour, 0.7) if edge else "none"
        points = self.project(np.array(corners))
        fill = to_rgba(colour, opacity)
        self.ax.add_patch(Polygon(points, fc=fill, ec=outline, linewidth=0.7, zorder=_FLAT))
        self.ax.autoscale_view()

    def ground(self, radius: float = 1, *, compass: str = "NESW") -> None:
        """Draw a level disc round the origin, and name the points in ``compass``."""
        rim = radius * sun.vector(90, np.arange(0, 360, 4))
        self.plane(rim, colour=style.GREY, opacity=0.1)
        for name, way in zip("NESW", (NORTH, EAST, -NORTH, -EAST), strict=True):
            spoke = self.project([ORIGIN, radius * way]).T
            self.ax.plot(*spoke, color="#C4C4C4", linewidth=0.7, zorder=_FLAT - 0.5)
            self.label(radius * way, name if name in compass else "", away=way, colour="#666666")

    def trough(
        self,
        axis_tilt: float = 0,
        axis_azimuth: float = 180,
        rotation: float = 0,
        *,
        centre: ArrayLike = ORIGIN,
        length: float = 1.3,
        width: float = 0.55,
        focal_length: float | None = None,
        colour: str = style.SKY,
    ) -> Floats:
        """Draw a mirror and its absorber, and return the aperture's normal.

        The angles are those of ``trough.tracking``. ``centre`` is the middle of the absorber,
        and the focal length is a quarter of the width unless given.
        """
        axis = tracking.axis_vector(axis_tilt, axis_azimuth)
        normal = aperture_normal(axis_tilt, axis_azimuth, rotation)
        across, half = np.cross(axis, normal), length / 2 * axis
        focus = focal_length or width / 4
        x = np.linspace(-width / 2, width / 2, 25)[:, None]
        profile = floats(centre) + x * across + (x**2 / (4 * focus) - focus) * normal
        near, far = profile + half, profile - half
        strips = np.stack([near[:-1], near[1:], far[1:], far[:-1]], axis=1)

        # Shade each strip by how squarely it meets the eye, and its back in grey.
        facing = np.cross(np.diff(profile, axis=0), axis)
        facing = (facing @ self._eye / np.linalg.norm(facing, axis=1))[:, None]
        paint = np.where(facing > 0, to_rgb(colour), to_rgb(style.GREY))
        shades = 1 - (1 - paint) * (0.75 - 0.45 * np.abs(facing))
        order = np.argsort((strips.mean(axis=1) @ self._eye).round(9), kind="stable")
        faces = list(self.project(strips[order]))
        self.ax.add_collection(
            PolyCollection(faces, color=shades[order], linewidth=0.4, zorder=_FLAT)
        )
        rim = self.project([*near, *far[::-1], near[0]]).T
        self.ax.plot(*rim, color="#5B6770", linewidth=0.7, zorder=_FLAT + 1)
        for end, vertex in ((half, near[12]), (-half, far[12])):
            self.line(vertex, floats(centre) + end, colour="#5B6770", width=0.7)
        self.line(floats(centre) - half, floats(centre) + half, colour=style.INK, width=2.2)
        if abs(axis @ self._eye) > 0.999:  # end on, the mirror is a curve and the absorber a dot
            self.line(*profile, colour=colour, width=3)
            self.ax.plot(*self.project(centre), "o", color=style.INK, markersize=6, zorder=_LINE)
        return normal


def sketch(
    *, height: float = 3.9, azimuth: float = 155, elevation: float = 24
) -> tuple[Figure, Scene]:
    """Return a figure of the book's width with one scene. For several, wrap each of your axes."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, height))
    return figure, Scene(ax, azimuth, elevation)
