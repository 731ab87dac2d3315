"""El-Kassaby's tables as pictures, and his Figures 5 to 11."""

from collections.abc import Callable
from functools import partial
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from trough.papers import el_kassaby
from trough.papers.el_kassaby import angles, fraction, insolation
from trough.plots import style
from trough.weather.model import MONTHS

_RATIOS = np.array([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20])
_TIMES = np.linspace(4.5, 19.5, 451)
_DATES = {"25/11": "25 November", "1/12": "1 December", "1/1": "1 January"}
_FRACTION = "Solar fraction F"
#: The chapter has many figures, and its file must stay small.
DPI = 92


def _stack(count: int, height: float, **options: Any) -> tuple[Figure, list[Axes]]:
    figure, axes = plt.subplots(count, 1, figsize=(style.WIDTH, height), dpi=DPI, **options)
    return figure, list(axes)


def _legend(figure: Figure, ax: Axes) -> None:
    handles, labels = ax.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=3 if len(labels) > 4 else 4)


def _mount_lines(ax: Axes, values: pd.DataFrame) -> None:
    for name in reversed(values.columns):
        ax.plot(values.index, values[name], **style.mount_line(name))


def _with_focus(ax: Axes, shares: Callable[..., pd.DataFrame]) -> None:
    """Draw each mount's F, and shade the part that the trough set daily keeps in focus."""
    _mount_lines(ax, shares())
    kept, colour = shares(focused=True)["ew_daily"], style.mount_line("ew_daily")["color"]
    ax.fill_between(kept.index, kept, color=colour, alpha=0.3, lw=0, label="Set daily, in focus")


def _by_length(ax: Axes, year: fraction.Sunlight, short: bool = False) -> None:
    _with_focus(ax, partial(year.by_length, _RATIOS, eight_to_four=short))
    ax.set(xlabel="Length over focal length, L/f", xlim=(0, 20), xticks=range(0, 21, 5))


def fits(hours: tuple[int, ...]) -> None:
    """Draw the measurements at some hours, with Table 1 repaired and refitted."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.7), dpi=DPI)
    month = np.linspace(1, 12, 221)
    repaired, refitted = (insolation.polynomials(month, c) for c in (None, el_kassaby.refit()))
    for hour in hours:
        column, measured = hour - insolation.HOURS[0], el_kassaby.measured_radiation()[hour]
        ax.plot(month, repaired[:, column], color=style.RED)
        ax.plot(month, refitted[:, column], color=style.BLUE, linestyle="--")
        ax.plot(range(1, 13), measured, **style.printed_marker())
        ax.text(6, measured["Jun"] + 35, f"{hour}:00", ha="center")
    style.month_axis(ax)
    ax.set(ylabel="Global radiation (W/m²)", ylim=(-30, 1020))
    labels = ["Table 1, repaired", "Our refit", "Measured (Table 2)"]
    figure.legend(ax.lines[:3], labels, loc="outside lower center", ncols=3)


def table_3(cells: pd.DataFrame) -> None:
    """Draw each of Table 3's computed cells by its gap from our value."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.2), dpi=DPI)
    tolerance, floor = angles.TABLE_3_TOLERANCE, 0.001
    columns = list(angles.table_3().columns)
    place = cells.index.get_level_values("column").map(columns.index).to_numpy()
    gap = cells["gap"].abs().clip(lower=floor)
    for agrees, colour in ((True, style.GREY), (False, style.RED)):
        chosen = cells["agrees"] == agrees
        ax.plot(gap[chosen], place[chosen], **style.printed_marker(colour), markersize=4)
    ax.axvline(tolerance, color=style.INK, linewidth=1, linestyle=":")
    ax.set_yticks(range(len(columns)), [name.replace("declination", "Eq 16") for name in columns])
    ax.set(xscale="log", xlabel="Gap from our value (°)", ylabel="Column of Table 3")
    ax.set_xticks([floor, tolerance, 10], [f"≤ {floor}", f"{tolerance}", "10"])
    ax.invert_yaxis()
    ax.minorticks_off()


def measured_tilts() -> None:
    """Draw Table 3's measured tilts on Equation 6."""
    _, ax = plt.subplots(figsize=(style.WIDTH, 3.2), dpi=DPI)
    suns, printed = angles.table_3_suns(), el_kassaby.table(3)
    time = np.linspace(8.25, 12, 46)
    # Markers shrink from date to date, so that equal readings nest.
    looks = (style.BLUE, 9), (style.ORANGE, 6), (style.PURPLE, 3)
    for date, (colour, size) in zip(angles.STATED_DAYS, looks, strict=True):
        rows = suns.loc[date]
        tilt = angles.mounts(rows["declination"].iloc[0], time)["ew"].rotation
        ax.plot(time, tilt, color=colour, linewidth=1.4, label=_DATES[date], zorder=3)
        marker = style.printed_marker(colour)
        ax.plot(rows["solar_time"], printed.loc[date, "measured"], **marker, markersize=size)
    ax.set(xlabel="Solar time (h)", ylabel="Tilt of the E–W trough (°)", yticks=range(52, 69, 4))
    ax.legend()


def by_length() -> None:
    """Draw Figures 5 and 6."""
    figure, axes = _stack(2, 6.2, sharex=True)
    for ax, (title, short) in zip(
        axes, {"All day": False, "8:00 to 16:00": True}.items(), strict=True
    ):
        _by_length(ax, fraction.alexandria(), short)
        ax.set(title=title, ylabel=_FRACTION, ylim=(0, 1))
        ax.label_outer()
    _legend(figure, axes[0])


def by_day(length_ratio: float) -> None:
    """Draw Figure 7, in our reading and as worded."""
    figure, axes = _stack(2, 6.2, sharex=True)
    for ax, reading in zip(axes, (fraction.BOTH, fraction.AS_WORDED), strict=True):
        year = fraction.alexandria(reading)
        _with_focus(ax, partial(year.by_period, length_ratio, eight_to_four=True))
        style.month_axis(ax, days=True, short=True)
        ax.set(title=reading, ylabel=_FRACTION, ylim=(0, None))
    _legend(figure, axes[0])


def rotations() -> None:
    """Draw Figures 8 to 10."""
    figure, axes = _stack(3, 7, sharex=True)
    for ax, (title, day) in zip(axes, angles.DRAWN_DAYS.items(), strict=True):
        turns = {name: mount.rotation for name, mount in angles.on_day(day, _TIMES).items()}
        _mount_lines(ax, pd.DataFrame(turns, index=_TIMES))
        ax.set(title=title, ylabel="Rotation R (°)", ylim=(-110, 110), yticks=range(-90, 91, 45))
    axes[-1].set(xlabel="Solar time (h)", xlim=(4.5, 19.5), xticks=range(6, 19, 2))
    _legend(figure, axes[0])


def unlit_length() -> None:
    """Draw Figure 11."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.3), dpi=DPI)
    mounts = angles.on_day(angles.JUNE_30, _TIMES)
    ratios = {name: angles.unlit_ratio(mount) for name, mount in mounts.items()}
    _mount_lines(ax, pd.DataFrame(ratios, index=_TIMES))
    ax.axvspan(8, 16, color=style.GREY, alpha=0.1, linewidth=0)
    ax.set(xlabel="Solar time (h)", ylabel="Unlit length, X/f", ylim=(0, 5), xlim=(4.5, 19.5))
    ax.text(12, 4.5, "8:00 to 16:00", ha="center")
    _legend(figure, ax)


def at_site(year: fraction.Sunlight, length_ratio: float) -> None:
    """Draw Figures 5 and 7 for a site's own beam, over the whole day."""
    figure, (top, bottom) = _stack(2, 6.2, sharey=True)
    _by_length(top, year)
    top.set(title="The year", ylabel=_FRACTION, ylim=(0, 1.02))
    months = range(1, len(MONTHS) + 1)
    _with_focus(bottom, lambda **focus: year.by_period(length_ratio, **focus).reindex(months))
    style.month_axis(bottom, short=True)
    bottom.set(title=f"By month, at L/f = {length_ratio:g}", ylabel=_FRACTION)
    _legend(figure, top)
