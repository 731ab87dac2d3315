"""Figures for the chapter on where the sun is."""

from collections.abc import Mapping, Sequence
from datetime import tzinfo

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle
from matplotlib.projections.polar import PolarAxes

from trough import sun
from trough.arrays import Floats, floats
from trough.plots import style
from trough.plots.flat import towards, xy
from trough.plots.sketch import EAST, NORTH, ORIGIN, UP, Scene

DAYS = np.arange(1, 366)
#: The days that bound the sun's paths, with their days of the year and colours.
SEASONS = {
    "21 June": (172, style.RED),
    "22 March": (81, style.GREEN),
    "21 December": (355, style.BLUE),
}
METHOD_COLOURS = {"Cooper": style.RED, "Spencer": style.PURPLE}


def _latitude_name(latitude: float) -> str:
    return f"{abs(latitude):g}° {'S' if latitude < 0 else 'N'}" if latitude else "Equator"


def earth(ax: Axes, declination: float, latitude: float = 55) -> None:
    """Draw the earth from the side at noon, with the sun's rays level from the right."""
    equator, site = towards(-declination), towards(latitude - declination)
    pole = towards(90 - declination)
    ax.add_patch(Circle((0, 0), 1, fc="#DCEEF9", ec=style.BLUE))
    ax.plot(*np.outer([-1.2, 1.25], pole).T, color=style.INK, linewidth=1.2)
    ax.plot(*np.outer([-1, 1], equator).T, color=style.BLUE, linewidth=1.2)
    ax.plot(*np.outer([0, 1.65], site).T, "--", color=style.GREY, linewidth=1)
    ax.plot([0, 1], [0, 0], ":", color=style.SUN)
    ax.plot(*site, "o", color=style.INK)
    for x, y in (site, towards(0), towards(-40)):
        ax.annotate("", (x, y), (2.1, y), arrowprops={"arrowstyle": "-|>", "color": style.SUN})
    angles = (
        ((0, 0), 0.7, -declination, 0, "δ"),
        ((0, 0), 0.35, -declination, latitude - declination, "φ"),
        (site, 0.45, 0, latitude - declination, "φ − δ"),
    )
    for centre, radius, first, last, name in angles:
        ax.add_patch(Arc(xy(centre), 2 * radius, 2 * radius, theta1=first, theta2=last))
        spot = centre + (radius + 0.05) * towards(max((first + last) / 2, last - 16))
        ax.text(*xy(spot), name, va="center")
    ax.text(*xy(1.3 * pole), "N", ha="center")
    ax.text(
        *xy(-0.55 * equator - (0.05, 0.2)),
        "equator",
        color=style.BLUE,
        rotation=-declination,
        ha="center",
        va="center",
    )
    ax.text(1.55, -0.3, "sunlight", ha="center", va="center")
    ax.set(xlim=(-1.1, 2.15), ylim=(-1.25, 1.45), aspect="equal")
    ax.set_axis_off()


def declination() -> None:
    """Draw the declination on the globe, and through the year."""
    _, (globe, year) = plt.subplots(2, figsize=(style.WIDTH, 5.8), height_ratios=(5, 3))
    earth(globe, float(sun.declination(172)))
    globe.set_title("Noon on 21 June")
    year.plot(DAYS, sun.declination(DAYS), color=style.SUN)
    year.axhline(0, color=style.GREY, linewidth=0.8)
    year.set(ylabel="Declination δ (°)", title="Through the year")
    style.month_axis(year, days=True)


def horizon_frame(
    scene: Scene, zenith: float, azimuth: float, *, zero: Floats = NORTH, name: str = "γ"
) -> None:
    """Draw the sun over the ground, with its azimuth running clockwise from ``zero``."""
    ray, level = sun.vector(zenith, azimuth), sun.vector(90, azimuth)
    scene.ground()
    scene.arrow(UP, "up")
    scene.line(ORIGIN, level, dashed=True)
    scene.line(ray, ray * (1, 1, 0), dashed=True)
    scene.sun(ray)
    scene.arc(UP, ray, r"$\theta_z$", radius=0.6, colour=style.RED)
    scene.arc(level, ray, "α", radius=0.5, colour=style.GREEN)
    scene.arc(zero, level, name, radius=0.33, colour=style.BLUE, about=-UP)


def frames(latitude: float, declination: float, hour_angle: float) -> None:
    """Draw one morning sun against the equator, and against the horizon."""
    _, axes = plt.subplots(2, figsize=(style.WIDTH, 6.2))
    sky, ground = Scene(axes[0], azimuth=222, elevation=28), Scene(axes[1], azimuth=195)
    # The left scene has the earth's axis upright, so it is the sky as seen from the north pole.
    ray, foot, noon = (
        sun.vector(90 - height, 180 + turn)
        for height, turn in ((declination, hour_angle), (0, hour_angle), (0, 0))
    )
    sky.plane(sun.vector(90, np.arange(0, 360, 4)), opacity=0.15)
    sky.arrow(UP, "earth's axis")
    sky.arrow(noon, "noon", colour=style.BLUE)
    sky.arrow(-EAST, "west", colour=style.BLUE)
    sky.line(ORIGIN, foot, dashed=True)
    sky.line(ray, ray * (1, 1, 0), dashed=True)
    sky.sun(ray)
    sky.arc(noon, foot, "ω", radius=0.45, colour=style.BLUE)
    sky.arc(foot, ray, "δ", radius=0.6, colour=style.RED)
    sky.label(0.75 * NORTH - 0.35 * EAST, "equator", away=-NORTH, colour=style.BLUE)
    zenith, azimuth = sun.angles(latitude, declination, hour_angle)
    horizon_frame(ground, float(zenith), float(azimuth))
    for ax, title in zip(axes, ("Against the equator", "Against the horizon"), strict=True):
        ax.set(title=title, xlim=(-1.7, 1.7), ylim=(-0.58, 1.1))


def _sky(ax: PolarAxes, latitude: float) -> None:
    """Make polar axes a map of the sky, with the zenith in the middle and the horizon round it."""
    ax.set_theta_zero_location("N")
    ax.set_theta_direction(-1)
    ax.set_thetagrids([0, 90, 180, 270], list("NESW"))
    ax.set_rgrids(
        [30, 60],
        ["60°", "30°"],
        angle=0 if latitude >= 0 else 180,
        color="#666666",
        fontsize=style.SMALL,
    )
    ax.set_rlim(0, 90)
    ax.tick_params(axis="x", pad=-2)


def _path(ax: Axes, zenith: Floats, azimuth: Floats, every: int, name: str) -> None:
    """Draw a day's path above the horizon, with a dot at each ``every`` points."""
    colour = SEASONS[name][1]
    up = np.where(zenith <= 90.5, zenith, np.nan)
    ax.plot(
        np.radians(azimuth),
        up,
        ".-",
        markevery=every,
        color=colour,
        linewidth=1.4,
        markersize=7,
        label=name,
    )


def paths(latitudes: Sequence[float]) -> None:
    """Map the sun's paths at the solstices and equinoxes, for four latitudes."""
    figure, axes = plt.subplots(2, 2, figsize=(style.WIDTH, 6.2), subplot_kw={"polar": True})
    for ax, latitude in zip(axes.flat, latitudes, strict=True):
        for name, (day, _) in SEASONS.items():
            zenith, azimuth = sun.angles(latitude, sun.declination(day), np.arange(-180, 181))
            _path(ax, zenith, azimuth, 15, name)
        _sky(ax, latitude)
        ax.set_title(_latitude_name(latitude), pad=0)
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=3)


def day_lengths(latitudes: Sequence[float]) -> None:
    """Plot the hours of daylight through the year."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.5))
    for latitude in latitudes:
        hours = 2 * sun.sunset_hour_angle(latitude, sun.declination(DAYS)) / 15
        ax.plot(DAYS, hours, label=_latitude_name(latitude))
    ax.set(ylabel="Daylight (hours)", yticks=range(0, 25, 6))
    style.month_axis(ax, days=True)
    figure.legend(loc="outside upper center", ncols=len(latitudes))


def noon_by_the_clock(noons: pd.Series) -> None:
    """Plot the equation of time, and the clock's reading at solar noon on each day of a year."""
    _, (swing, clock) = plt.subplots(2, figsize=(style.WIDTH, 5))
    swing.plot(DAYS, sun.equation_of_time(DAYS))
    swing.axhline(0, color=style.GREY, linewidth=0.8)
    swing.set(ylabel="E (minutes)", title="The equation of time")
    clock.plot(DAYS, noons, color=style.RED)
    clock.axhline(12, color=style.GREY, linewidth=0.8)
    clock.set(ylabel="Clock time", title=f"Solar noon in {noons.name}")
    clock.yaxis.set_major_formatter(lambda hours, _: f"{int(hours)}:{round(hours % 1 * 60):02d}")
    for ax in (swing, clock):
        style.month_axis(ax, days=True)


def errors(by_method: Mapping[str, pd.Series], sun_radius: float) -> None:
    """Plot each day's largest error for each method, beside the size of the sun."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.3))
    ax.axhspan(0, sun_radius, color=style.SUN, alpha=0.18, linewidth=0, label="The sun's radius")
    for name, error in by_method.items():
        daily = error.groupby(error.index.day_of_year).max()
        ax.plot(daily.index, daily, color=METHOD_COLOURS[name], label=name)
    ax.set(ylabel="Distance from SPA's sun (°)", ylim=(0, None))
    style.month_axis(ax, days=True)
    figure.legend(loc="outside lower center", ncols=3)


def site_sky(latitude: float, longitude: float, zone: tzinfo) -> None:
    """Map a site's sun paths by SPA, and plot the sun's altitude against its clock."""
    figure = plt.figure(figsize=(style.WIDTH, 3.7))
    sky, clock = figure.add_subplot(121, polar=True), figure.add_subplot(122)
    assert isinstance(sky, PolarAxes)
    hours = np.arange(289) / 12
    for name, (day, colour) in SEASONS.items():
        midnight = pd.Timestamp("2021-01-01", tz=zone) + pd.Timedelta(days=day - 1)
        seen = sun.position(midnight + pd.to_timedelta(hours, "h"), latitude, longitude)
        _path(sky, floats(seen["zenith"]), floats(seen["azimuth"]), 12, name)
        clock.plot(hours, 90 - seen["zenith"], color=colour)
    _sky(sky, latitude)
    clock.set(xlabel="Clock time (hours)", ylabel="Altitude (°)", xlim=(0, 24), ylim=(0, 90))
    clock.set_xticks(range(0, 25, 6))
    figure.legend(*sky.get_legend_handles_labels(), loc="outside lower center", ncols=3)
