"""Figures for the chapter on following the sun."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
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
    _, (upper, lower) = plt.subplots(2, figsize=(style.WIDTH, 6.4), height_ratios=(5, 4))
    axis, level = (tracking.axis_vector(tilt, axis_azimuth) for tilt in (axis_tilt, 0))
    centre = 0.85 * UP
    scene = Scene(upper, azimuth=axis_azimuth - 65, elevation=22)
    upper.set_title("Built once: the axis")
    scene.ground(compass="NES")
    scene.trough(axis_tilt, axis_azimuth, centre=centre, length=1, width=0.45)
    scene.line(ORIGIN, centre - 0.2 * UP, dashed=True)
    scene.line(centre, centre + 1.05 * level, dashed=True)
    scene.line(ORIGIN, level, colour=_AXIS, dashed=True)
    scene.arrow(1.1 * axis, _vector("a"), start=centre, colour=_AXIS)
    scene.arc(level, axis, "β", centre=centre, radius=0.85, colour=_AXIS)
    scene.arc(NORTH, level, r"$\gamma_a$", radius=0.4, colour=_AXIS, about=-UP)

    end = Scene(lower, azimuth=axis_azimuth, elevation=-axis_tilt)
    lower.set_title("Driven all day: the rotation")
    at_rest, sideways = (aperture_normal(axis_tilt, axis_azimuth, turn) for turn in (0, 90))
    normal = end.trough(axis_tilt, axis_azimuth, rotation, width=1.1)
    end.arrow(at_rest, _vector("u"), colour="#666666")
    end.arrow(sideways, _vector("v"), colour="#666666")
    end.arrow(normal, _vector("n"))
    end.arc(at_rest, normal, "R", radius=0.55, colour=_TURN)
    lower.plot(0, 0, "o", color=_AXIS, markersize=7, zorder=4)
    lower.margins(0.12)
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
    _, axes = plt.subplots(3, 2, figsize=(style.WIDTH, 7.2), sharex=True, sharey=True)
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
        ax.set_title(f"{words}: θ = {angles.incidence:.0f}°", loc="center")
    key = axes.flat[-1]
    key.set_axis_off()
    for words, colour in (("To the sun", style.SUN), ("Normal", style.INK), ("θ", _INCIDENCE)):
        key.plot([], [], color=colour, label=words)
    key.legend(loc="center")


def _day(name: str, latitude: float, declination: float) -> tuple[Floats, tracking.Tracking]:
    hours = np.linspace(0, 24, 721)[1:-1]
    position = sun.angles(latitude, declination, sun.hour_angle(hours))
    return floats(hours), tracking.mount(name, *position, latitude)


def _hours(ax: Axes) -> None:
    ax.set(xticks=range(6, 19, 3), xlim=(4, 20), xlabel="Solar time (hours)")


def _mount_key(ax: Axes) -> None:
    ax.figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)


def seasons(latitude: float, declinations: Mapping[str, float]) -> None:
    """Draw cos θ through a day for each mount, with a panel for each named declination."""
    _, axes = plt.subplots(len(declinations), figsize=(style.WIDTH, 5.6), sharex=True)
    for ax, (title, declination) in zip(axes, declinations.items(), strict=True):
        for name in MOUNTS:
            hours, angles = _day(name, latitude, declination)
            share = np.where(np.isnan(angles.incidence), np.nan, tracking.cosine(angles.incidence))
            on_top = 3 if name in ("ew_daily", "two_axis") else 2
            ax.plot(hours, share, zorder=on_top, **style.mount_line(name))
        ax.set(title=title, ylabel="cos θ", ylim=(0, 1.05))
    _hours(axes[-1])
    _mount_key(axes[0])


def rotations(latitude: float, declination: float) -> None:
    """Draw the rotation of the three level mounts through a day."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.6))
    for name in ("ew_daily", "ew", "ns"):
        hours, angles = _day(name, latitude, declination)
        ax.plot(hours, angles.rotation, **style.mount_line(name))
    ax.set(ylabel="Rotation R (°)", yticks=range(-90, 91, 45))
    _hours(ax)
    _mount_key(ax)


def months(in_focus: pd.DataFrame) -> None:
    """Draw the result of ``orientation.mounts`` with ``focused=True``."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.9))
    for name, beam in in_focus.items():
        ax.plot(range(1, 13), beam, **style.mount_line(str(name)))
    style.month_axis(ax)
    ax.set(ylabel="Beam in focus (kWh/m²)", ylim=(0, None))
    _mount_key(ax)


def behind(latitude: float, declination: float, hour_angle: float) -> None:
    """Draw a polar trough over the ground: at rest, and turned to the sun."""
    _, axes = plt.subplots(1, 2, figsize=(style.WIDTH, 2.9), sharex=True, sharey=True)
    position = sun.angles(latitude, declination, hour_angle)
    turn = float(tracking.mount("polar", *position, latitude).rotation)
    tilt, heading = map(float, tracking.mount_axis("polar", latitude))
    ray, centre = sun.vector(*position), 0.6 * UP
    for ax, title, rotation in zip(axes, ("At rest", "In focus"), (0, turn), strict=True):
        scene = Scene(ax, azimuth=128, elevation=12)
        scene.ground(1, compass="NES")
        ax.plot(*scene.project([ORIGIN, centre]).T, color=style.GREY, zorder=0.9)
        normal = scene.trough(tilt, heading, rotation, centre=centre, length=1.1, width=0.5)
        scene.sun(ray, start=centre)
        scene.arrow(0.8 * normal, start=centre)
        ax.set_title(f"{title}: R = {rotation:.0f}°".replace("-", "−"))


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
