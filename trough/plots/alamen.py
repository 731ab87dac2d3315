"""Figures for the study of Alamen's five mounts."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from trough import orientation, sun
from trough.arrays import floats
from trough.papers.alamen import equations, trust
from trough.plots import style
from trough.tracking import MOUNTS
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import meanday

_DAILY = "Beam on the aperture\n(kWh/m² a day)"
_MONTHS = np.arange(1, 13)
_SIGNS = ((False, "Equation 4 as printed", style.PURPLE), (True, "Repaired", style.INK))


def system_label(mount: str) -> str:
    return f"{equations.SYSTEMS[mount]}: {MOUNTS[mount]}"


def _line(mount: str) -> dict[str, Any]:
    return style.mount_line(mount) | {"label": system_label(mount)}


def _mount_lines(ax: Axes, daily: pd.DataFrame) -> None:
    for mount in reversed(daily.columns):
        ax.plot(_MONTHS, daily[mount], **_line(mount), zorder=2 + (mount == "two_axis"))
    style.month_axis(ax, short=True)


def incidence(latitude: float) -> None:
    """Draw Equations 7–11 through the two solstice days."""
    figure, axes = plt.subplots(1, 2, sharey=True, figsize=(style.WIDTH, 3.6))
    for ax, (title, day) in zip(axes, (("21 December", 355), ("21 June", 172)), strict=True):
        declination = sun.declination(day)
        angle = np.linspace(-1, 1, 121) * sun.sunset_hour_angle(latitude, declination)
        for mount in reversed(MOUNTS):
            cosine = np.maximum(equations.cos_incidence(mount, latitude, declination, angle), 0)
            ax.plot(12 + angle / 15, cosine, **_line(mount))
        ax.set(title=title, xlabel="Solar time (h)", xlim=(4.5, 19.5), xticks=range(6, 19, 3))
    axes[0].set(ylabel="cos θ", ylim=(0, 1.04))
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)


def shares(latitude: float) -> None:
    """Draw an equinox day's hourly shares, and each day's sum, with both signs in Equation 4."""
    figure, (day, sums) = plt.subplots(1, 2, figsize=(style.WIDTH, 3.4))
    angle = np.linspace(-90, 90, 121)
    declination = np.linspace(-23.45, 23.45, 61)
    fine = np.arange(-179.5, 180)
    for repaired, label, colour in _SIGNS:
        hourly = equations.global_share(latitude, 0, angle, repaired=repaired)
        day.plot(12 + angle / 15, 100 * hourly, color=colour, label=label)
        each = equations.global_share(latitude, declination[:, None], fine, repaired=repaired)
        sums.plot(declination, 100 * each.sum(axis=1) / 15, color=colour)
    day.set(title="An equinox day", xlabel="Solar time (h)", xticks=range(6, 19, 3))
    day.set(ylabel="Share of the day in an hour (%)", ylim=(0, None))
    sums.set(title="Every day's sum", xlabel="Declination (°)", ylabel="Sum of the shares (%)")
    sums.set_ylim(0, 160)
    figure.legend(loc="outside lower center", ncols=2)


def curves(daily: Mapping[str, pd.DataFrame]) -> None:
    """Draw the paper's five curves, with the key in the sixth place."""
    _, grid = plt.subplots(3, 2, sharey=True, figsize=(style.WIDTH, 6.8))
    *axes, key = grid.flat
    latitudes = equations.table_1()["latitude"]
    for number, (ax, city) in enumerate(zip(axes, daily, strict=True), start=1):
        _mount_lines(ax, daily[city])
        side = "S" if latitudes[city] < 0 else "N"
        ax.set(title=f"{number}. {city}, {abs(latitudes[city]):.0f}° {side}", ylim=(0, 9))
    for ax in grid[:, 0]:
        ax.set_ylabel(_DAILY)
    key.axis("off")
    key.legend(*axes[0].get_legend_handles_labels(), loc="center", title="System")


def hemispheres(north: pd.DataFrame, south: pd.DataFrame) -> None:
    """Draw what putting Karonga north of the equator does to each month's beam."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.4))
    ax.axhline(0, color=style.GREY, linewidth=0.8)
    _mount_lines(ax, 100 * (north / south - 1))
    style.month_axis(ax)
    ax.set_ylabel("Error in the beam (%)")
    figure.legend(loc="outside lower center", ncols=3)


def correlations() -> None:
    """Draw the four diffuse correlations over the clearness of real months."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.4))
    clearness = np.linspace(*meanday.FITTED_CLEARNESS, 51)
    looks = ((style.INK, "-"), (style.PURPLE, "--"), (style.ORANGE, "-."), (style.GREY, ":"))
    for (key, name), (colour, dashes) in zip(meanday.CORRELATIONS.items(), looks, strict=True):
        fraction = meanday.diffuse_fraction(clearness, 90, key)
        ax.plot(clearness, fraction, color=colour, linestyle=dashes, label=name)
    ax.set(xlabel="Clearness index of the month", ylabel="Diffuse fraction", ylim=(0, 0.75))
    ax.legend()


def errors(by_site: Mapping[str, pd.DataFrame]) -> None:
    """Draw the method's error for each site and mount, a panel for each kind of input."""
    figure, grid = plt.subplots(2, 2, sharey=True, figsize=(style.WIDTH, 5))
    places = np.arange(len(by_site))
    for ax, given in zip(grid.flat, trust.INPUTS, strict=True):
        for position, mount in enumerate(MOUNTS):
            heights = [table.loc[given, mount] for table in by_site.values()]
            look = {"color": style.MOUNT_COLOURS[mount], "label": system_label(mount)}
            ax.bar(places + 0.16 * (position - 2), heights, 0.15, **look)
        ax.axhline(0, color=style.INK, linewidth=0.8)
        ax.set_xticks(places, list(by_site))
        ax.set_title(f"Given: {given}")
        ax.grid(axis="x", visible=False)
    for ax in grid[:, 0]:
        ax.set_ylabel("Error in the\nyearly beam (%)")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)


def duration(real: Weather, modelled: Weather) -> None:
    """Draw how many hours of the year pass each DNI, in a real year and in its average days."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.4))
    for weather, label, colour in (
        (real, "The real year", style.INK),
        (modelled, "Average days with the same monthly sums", style.SUN),
    ):
        dni = floats(weather.data["dni"])
        levels = np.arange(1, dni.max() + 10, 10)
        hours = [weather.weight[dni > level].sum() for level in levels]
        ax.plot(hours, levels, color=colour, label=label)
    ax.set(xlabel="Hours a year above this DNI", ylabel="DNI (W/m²)")
    ax.set(xlim=(0, None), ylim=(0, None))
    ax.legend()


def site_curve(weather: Weather) -> None:
    """Draw the paper's curve for any weather."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.8))
    _mount_lines(ax, orientation.mounts(weather).div(MONTH_DAYS, axis=0))
    style.month_axis(ax)
    ax.set(title=style.literal(weather.name[:60]), ylabel=_DAILY, ylim=(0, None))
    figure.legend(loc="outside lower center", ncols=3)
