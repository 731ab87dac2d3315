"""El-Kassaby's tables as pictures, and his Figures 5 to 11."""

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
_READINGS = {"As worded: over the horizontal": True, "Repaired: over the beam": False}
_FRACTION = "Solar fraction F"
#: The chapter has eleven figures, and its file must stay small.
DPI = 100


def _pair(height: float = 3.4, *, sharey: bool = False) -> tuple[Figure, list[Axes]]:
    figure, axes = plt.subplots(
        1, 2, figsize=(style.WIDTH, height), dpi=DPI, sharey=sharey, gridspec_kw={"wspace": 0.06}
    )
    return figure, list(axes)


def _legend(figure: Figure, ax: Axes, columns: int = 4) -> None:
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=columns)


def _mount_lines(ax: Axes, values: pd.DataFrame) -> None:
    for name in reversed(values.columns):
        ax.plot(values.index, values[name], **style.mount_line(name))


def _by_length(ax: Axes, values: pd.DataFrame) -> None:
    _mount_lines(ax, values)
    ax.set(xlabel="Length over focal length, L/f", xlim=(0, 20))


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
        ax.text(6, measured["Jun"] + 35, f"{hour} h", ha="center")
    style.month_axis(ax)
    ax.set(ylabel="Global radiation (W/m²)", ylim=(-30, 1020))
    labels = ["Table 1, repaired", "Our refit", "Measured (Table 2)"]
    figure.legend(ax.lines[:3], labels, loc="outside lower center", ncols=3)


def table_3(cells: pd.DataFrame) -> None:
    """Draw every cell's gap from our value, and the tilts of Table 3."""
    figure, (left, right) = _pair(3.5)
    tolerance, floor = angles.TABLE_3_TOLERANCE, 0.001
    columns = list(angles.table_3().columns)
    place = cells.index.get_level_values("column").map(columns.index).to_numpy()
    gap = cells["gap"].abs().clip(lower=floor)
    for agrees, colour in ((True, style.GREY), (False, style.RED)):
        chosen = cells["agrees"] == agrees
        left.plot(gap[chosen], place[chosen], **style.printed_marker(colour), markersize=4)
    left.axvline(tolerance, color=style.INK, linewidth=1, linestyle=":")
    left.set_yticks(range(len(columns)), [name.replace("declination", "Eq 16") for name in columns])
    left.set(xscale="log", xlabel="Gap from our value (°)", title="Computed cells")
    left.set_xticks([floor, tolerance, 10], [f"≤ {floor}", f"{tolerance}", "10"])
    left.invert_yaxis()
    left.minorticks_off()

    suns, printed = angles.table_3_suns(), el_kassaby.table(3)
    time = np.linspace(8.25, 12, 46)
    # Markers shrink from date to date, so that equal readings nest.
    looks = (style.BLUE, 9), (style.ORANGE, 6), (style.PURPLE, 3)
    for date, (colour, size) in zip(angles.STATED_DAYS, looks, strict=True):
        rows = suns.loc[date]
        tilt = angles.mounts(rows["declination"].iloc[0], time)["ew"].rotation
        right.plot(time, tilt, color=colour, linewidth=1.4, label=date, zorder=3)
        marker = style.printed_marker(colour)
        right.plot(rows["solar_time"], printed.loc[date, "measured"], **marker, markersize=size)
    right.set(xlabel="Solar time (h)", ylabel="E–W tilt β (°)", title="Measured tilts")
    right.legend(title="Day/month")
    figure.align_xlabels()


def by_length(*, eight_to_four: bool) -> None:
    """Draw Figure 5 or 6, in both readings."""
    figure, axes = _pair()
    for ax, (title, literal) in zip(axes, _READINGS.items(), strict=True):
        year = fraction.alexandria()
        _by_length(ax, year.by_length(_RATIOS, eight_to_four=eight_to_four, literal=literal))
        ax.axhline(1, color=style.GREY, linewidth=0.8)
        ax.set(title=title, ylim=(0.3, 1.7) if literal else (0.3, 1.02))
    axes[0].set_ylabel(_FRACTION)
    _legend(figure, axes[0])


def by_day(length_ratio: float) -> None:
    """Draw Figure 7, in both readings."""
    figure, axes = _pair()
    for ax, (title, literal) in zip(axes, _READINGS.items(), strict=True):
        daily = fraction.alexandria().by_period(length_ratio, eight_to_four=True, literal=literal)
        _mount_lines(ax, daily)
        style.month_axis(ax, days=True, short=True)
        ax.set_title(title)
    axes[0].set_ylabel(_FRACTION)
    _legend(figure, axes[0])


def rotations() -> None:
    """Draw Figures 8 to 10, with the legend in the fourth panel."""
    _, axes = plt.subplots(2, 2, figsize=(style.WIDTH, 5.4), dpi=DPI, gridspec_kw={"hspace": 0.08})
    days = {
        "Figure 8: 1 January": angles.JANUARY_1,
        "Figure 9: 21 March": angles.MARCH_21,
        "Figure 10: 30 June": angles.JUNE_30,
    }
    for ax, (title, day) in zip(axes.flat, days.items(), strict=False):
        mounts = angles.on_day(day, _TIMES)
        turns = {
            name: mount.rotation * (1 if name.startswith("ew") else -1)
            for name, mount in mounts.items()
        }
        _mount_lines(ax, pd.DataFrame(turns, index=_TIMES))
        ax.set(title=title, xlabel="Solar time (h)", ylabel="Tilt or rotation (°)")
        ax.set(
            xlim=(4.5, 19.5), xticks=range(6, 19, 2), ylim=(-110, 110), yticks=range(-90, 91, 45)
        )
    lines, names = axes[0, 0].get_legend_handles_labels()
    labels = [f"{name}, {symbol}" for name, symbol in zip(names, "ωγββ", strict=True)]
    axes[1, 1].legend(lines, labels, loc="center")
    axes[1, 1].set_axis_off()


def unlit_length() -> None:
    """Draw Figure 11."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.3), dpi=DPI)
    mounts = angles.on_day(angles.JUNE_30, _TIMES)
    ratios = {name: angles.unlit_ratio(mount) for name, mount in mounts.items()}
    _mount_lines(ax, pd.DataFrame(ratios, index=_TIMES))
    ax.axvspan(8, 16, color=style.GREY, alpha=0.1, linewidth=0)
    ax.set(xlabel="Solar time (h)", ylabel="Unlit length, X/f", ylim=(0, 5), xlim=(4.5, 19.5))
    ax.text(12, 4.5, "8 h to 16 h", ha="center")
    _legend(figure, ax)


def at_site(year: fraction.Sunlight, length_ratio: float) -> None:
    """Draw Figures 5 and 7 for a site's own beam, over the whole day."""
    figure, (left, right) = _pair(sharey=True)
    _by_length(left, year.by_length(_RATIOS))
    left.set(title="The year", ylabel=_FRACTION, ylim=(0, 1.02))
    _mount_lines(right, year.by_period(length_ratio).reindex(range(1, len(MONTHS) + 1)))
    style.month_axis(right, short=True)
    right.set_title(f"By month, at L/f = {length_ratio:g}")
    _legend(figure, left)
