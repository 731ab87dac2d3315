"""Figures for the chapter on one axis for every mount."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from trough import sun, tracking
from trough.arrays import Floats, floats
from trough.plots import style
from trough.plots.sketch import NORTH, ORIGIN, UP, Scene, aperture_normal, sketch, unit
from trough.tracking import MOUNTS

_AXIS, _TURN, _INCIDENCE = style.BLUE, style.GREEN, style.RED


def _vector(name: str) -> str:
    return rf"$\mathbf{{{name}}}$"


def axis_and_rotation(axis_tilt: float, axis_azimuth: float, rotation: float) -> None:
    """Draw the two angles that fix an axis, and the rotation about it."""
    _, (left, right) = plt.subplots(1, 2, figsize=(style.WIDTH, 3), width_ratios=(5, 4))
    axis, level = (tracking.axis_vector(tilt, axis_azimuth) for tilt in (axis_tilt, 0))
    centre = 0.85 * UP
    scene = Scene(left, azimuth=axis_azimuth - 65, elevation=22)
    left.set_title("Built once: the axis")
    scene.ground(compass="NES")
    scene.trough(axis_tilt, axis_azimuth, centre=centre, length=1, width=0.45)
    scene.line(ORIGIN, centre - 0.2 * UP, dashed=True)
    scene.line(centre, centre + 1.05 * level, dashed=True)
    scene.line(ORIGIN, level, colour=_AXIS, dashed=True)
    scene.arrow(1.1 * axis, _vector("a"), start=centre, colour=_AXIS)
    scene.arc(level, axis, "β", centre=centre, radius=0.85, colour=_AXIS)
    scene.arc(NORTH, level, r"$\gamma_a$", radius=0.4, colour=_AXIS, about=-UP)

    end = Scene(right, azimuth=axis_azimuth, elevation=-axis_tilt)
    right.set_title("Driven all day: the rotation")
    at_rest, sideways = (aperture_normal(axis_tilt, axis_azimuth, turn) for turn in (0, 90))
    normal = end.trough(axis_tilt, axis_azimuth, rotation, width=1.1)
    end.arrow(at_rest, _vector("u"), colour="#666666")
    end.arrow(sideways, _vector("v"), colour="#666666")
    end.arrow(normal, _vector("n"))
    end.arc(at_rest, normal, "R", radius=0.55, colour=_TURN)
    right.plot(0, 0, "o", color=_AXIS, markersize=7, zorder=4)
    right.margins(0.12)
    end.label(0.03 * -sideways, _vector("a"), away=at_rest - 2 * sideways, colour=_AXIS)


def one_formula(zenith: float, azimuth: float) -> None:
    """Draw a level N–S trough in focus, with the sun split along its axis and its normal."""
    _, scene = sketch(height=4.2, azimuth=62, elevation=20)
    scene.ax.margins(0.04)
    ray, axis, centre = sun.vector(zenith, azimuth), tracking.axis_vector(), 0.27 * UP
    scene.ground(1.05, compass="NES")
    rotation = float(tracking.single_axis(zenith, azimuth).rotation)
    normal = scene.trough(rotation=rotation, centre=centre, length=1.4, width=0.5)
    low, high = centre - 0.7 * axis, centre + 0.95 * axis
    corners = [low, high, high + 1.08 * normal, low + 1.08 * normal]
    scene.plane(corners, colour=style.PURPLE, opacity=0.1)
    scene.label(low + 0.95 * normal - 0.02 * axis, "focal plane", away=axis, colour="#A2497C")
    foot, tip = centre + (ray @ normal) * normal, centre + ray
    scene.arrow(1.15 * axis, f"axis {_vector('a')}", start=centre, colour=_AXIS)
    scene.arrow(1.2 * normal, f"normal {_vector('n')}", start=centre)
    scene.sun(ray, start=centre)
    scene.label(centre + 0.7 * ray, f"sun {_vector('s')}", away=axis - normal, colour="#9A6A00")
    scene.line(foot, tip, colour=_AXIS, width=2.6)
    scene.label((foot + tip) / 2 + 0.03 * normal, "sin θ", away=normal, colour=_AXIS)
    scene.label(centre + 0.65 * (foot - centre), "cos θ", away=-axis)
    scene.line(foot + 0.06 * axis, foot + 0.06 * (axis - normal), foot - 0.06 * normal)
    scene.arc(normal, ray, "θ", centre=centre, radius=0.38, colour=_INCIDENCE)


def five_mounts(latitude: float, zenith: float, azimuth: float) -> None:
    """Draw each mount under the same sun."""
    _, axes = plt.subplots(2, 3, figsize=(style.WIDTH, 4.3), sharex=True, sharey=True)
    ray, centre = sun.vector(zenith, azimuth), 0.45 * UP
    for ax, (name, words) in zip(axes.flat, MOUNTS.items(), strict=False):
        angles = tracking.mount(name, zenith, azimuth, latitude)
        two_axis = name == "two_axis"
        tilt, heading = (0, azimuth - 90) if two_axis else tracking.mount_axis(name, latitude)
        scene = Scene(ax, azimuth=142, elevation=15)
        scene.ground(0.85, compass="ES")
        scene.ax.plot(*scene.project([ORIGIN, centre]).T, color=style.GREY, zorder=0.9)
        pose = float(tilt), float(heading), float(angles.rotation)
        normal = scene.trough(*pose, centre=centre, length=1.1, width=0.45)
        scene.sun(1.35 * ray, start=centre)
        scene.arrow(1.15 * normal, start=centre)
        scene.arc(normal, ray, centre=centre, radius=0.85, colour=_INCIDENCE)
        ax.set_title(f"{words}: θ = {angles.incidence:.0f}°")
    key = axes.flat[-1]
    key.set_axis_off()
    for words, colour in (("To the sun", style.SUN), ("Normal", style.INK), ("θ", _INCIDENCE)):
        key.plot([], [], color=colour, label=words)
    key.legend(loc="center")


def _day(name: str, latitude: float, declination: float) -> tuple[Floats, tracking.Tracking]:
    hours = np.linspace(0, 24, 721)[1:-1]
    position = sun.angles(latitude, declination, sun.hour_angle(hours))
    return floats(hours), tracking.mount(name, *position, latitude)


def _hours(ax: Axes, first: int = 0, last: int = 24) -> None:
    ax.set(xticks=range(0, 25, 6), xlim=(first, last), xlabel="Solar time (h)")


def _mount_key(ax: Axes) -> None:
    lines, names = ax.get_legend_handles_labels()
    ax.figure.legend(lines, names, loc="outside upper center", ncols=5, columnspacing=1.2)


def seasons(latitude: float, declinations: Mapping[str, float]) -> None:
    """Draw cos θ through a day for each mount, with a panel for each named declination."""
    _, axes = plt.subplots(1, len(declinations), figsize=(style.WIDTH, 3.2), sharey=True)
    for ax, (title, declination) in zip(axes, declinations.items(), strict=True):
        for name in MOUNTS:
            hours, angles = _day(name, latitude, declination)
            share = np.where(np.isnan(angles.incidence), np.nan, tracking.cosine(angles.incidence))
            on_top = 3 if name in ("ew_daily", "two_axis") else 2
            ax.plot(hours, share, zorder=on_top, **style.mount_line(name))
        _hours(ax, 4, 20)
        ax.set_title(title)
    axes[0].set(ylabel="cos θ", ylim=(0, 1.04))
    _mount_key(axes[0])


def days(cases: Mapping[str, tuple[float, float]]) -> None:
    """Draw rotation above incidence, with a column for each named latitude and declination."""
    _, axes = plt.subplots(2, len(cases), figsize=(style.WIDTH, 4.5), sharex=True, sharey="row")
    for (upper, lower), (title, case) in zip(axes.T, cases.items(), strict=True):
        for name in ("ew_daily", "ew", "ns", "polar"):
            hours, angles = _day(name, *case)
            upper.plot(hours, angles.rotation, **style.mount_line(name))
            lower.plot(hours, angles.incidence, **style.mount_line(name))
        lower.axhspan(90, 150, color=style.GREY, alpha=0.15, linewidth=0)
        upper.set_title(title)
        _hours(lower)
    axes[1, 0].text(12, 122, "sun behind\nthe aperture", ha="center", va="center")
    axes[0, 0].set(ylabel="Rotation R (°)", yticks=range(-180, 181, 90), ylim=(-185, 185))
    axes[1, 0].set(ylabel="Incidence θ (°)", yticks=range(0, 151, 30), ylim=(-3, 150))
    _mount_key(axes[0, 0])


def end_on(cases: Mapping[str, tuple[str, float, float, float]]) -> None:
    """Draw troughs along their axes. A case is a mount, latitude, declination and hour angle."""
    _, axes = plt.subplots(1, len(cases), figsize=(style.WIDTH, 2.7), sharex=True, sharey=True)
    for ax, (title, (name, latitude, *time)) in zip(axes, cases.items(), strict=True):
        position = sun.angles(latitude, *time)
        tilt, heading = map(float, tracking.mount_axis(name, latitude))
        rotation = float(tracking.mount(name, *position, latitude).rotation)
        ray, axis = sun.vector(*position), tracking.axis_vector(tilt, heading)
        at_rest, sideways = (aperture_normal(tilt, heading, turn) for turn in (0, 90))
        scene = Scene(ax, azimuth=heading, elevation=-tilt)
        normal = scene.trough(tilt, heading, rotation, width=0.8)
        scene.line(ORIGIN, 0.9 * at_rest, dashed=True)
        scene.sun(unit(ray - (ray @ axis) * axis))
        scene.arrow(0.7 * normal)
        scene.arc(at_rest, normal, radius=0.55, colour=_TURN)
        for side in (1, -1):
            point = "NESW"[round(heading / 90 + side) % 4]
            scene.label(0.75 * side * sideways - 0.03 * at_rest, point, away=-at_rest)
        scene.line(0.85 * sideways, -0.85 * sideways, width=0.7)
        ax.set_title(f"{title}\nR = {rotation:z.0f}°".replace("-", "−"))
