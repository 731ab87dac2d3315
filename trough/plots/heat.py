"""Figures of a loop's year."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from trough.loop import Year
from trough.plots import style

_THERMAL = ("Defocusing", "Warm-up and night cooling", "Receiver loss")


def waterfall(year: Year) -> Figure:
    """Draw a loop's steps from DNI to delivered heat."""
    colours = dict.fromkeys(_THERMAL, style.PURPLE)
    return cascade(year.waterfall, colours, "kWh/m² of aperture a year")


def cascade(steps: pd.Series, colours: Mapping[str, str], xlabel: str) -> Figure:
    """Draw DNI, each loss as a negative step, and what is left.

    A loss is blue unless ``colours`` names it, and is left out if it rounds to nothing.
    """
    dni, heat, losses = steps.iloc[0], steps.iloc[-1], steps.iloc[1:-1]
    after = dni + losses.cumsum()
    shown = losses.index[losses <= -0.05]

    figure, ax = plt.subplots(figsize=(style.WIDTH, 1.5 + 0.36 * len(shown)))
    ends = ax.barh(steps.index[0], dni, color=style.SUN)
    ax.bar_label(ends, [f"{dni:,.0f}"], padding=3)
    fills = [colours.get(name, style.SKY) for name in shown]
    bars = ax.barh(shown, -losses[shown], left=after[shown], color=fills)
    ax.bar_label(bars, [f"−{-loss:,.{int(loss > -1)}f}" for loss in losses[shown]], padding=3)
    ends = ax.barh(steps.index[-1], heat, color=style.RED)
    share = f", or {heat / dni:.0%} of DNI" if dni > 0 else ""
    ax.bar_label(ends, [f"{heat:,.0f}{share}"], padding=3)
    ax.set(xlabel=xlabel, xlim=(0, max(dni, 1) * 1.18))
    ax.locator_params(axis="x", nbins=4)
    ax.invert_yaxis()
    ax.grid(axis="y", visible=False)
    ax.tick_params(axis="y", length=0)
    return figure


def days(rows: pd.DataFrame) -> Figure:
    """Draw a few days of ``Year.hourly``: where the absorbed light goes, and how warm it is."""
    hours = ((rows.index - rows.index[0].normalize()) / pd.Timedelta(hours=1)).to_numpy()
    step = hours[1] - hours[0]
    figure, (top, bottom) = plt.subplots(
        2, sharex=True, figsize=(style.WIDTH, 4.8), height_ratios=(3, 2)
    )
    top.stackplot(
        hours,
        rows[["heat", "receiver_loss", "warm_up"]].T.to_numpy(),
        step="mid",
        colors=(style.RED, style.PURPLE, style.BLUE),
        labels=("Delivered", "Receiver loss", "Warm-up"),
    )
    top.step(hours, rows["dni"], where="mid", color=style.SUN, label="DNI")
    top.set_ylabel("Power (W/m²)")
    figure.legend(ncols=4, loc="outside upper center")
    bottom.plot(hours + step / 2, rows["t_loop"], color=style.INK)
    end = round(hours[-1] / 24) * 24
    ticks = np.arange(0, end + 1, 12)
    bottom.set_xticks(ticks, [f"{tick % 24:02d}:00" for tick in ticks])
    bottom.set(xlabel="Local standard time", ylabel="Loop's mean (°C)", xlim=(0, end))
    bottom.set_ylim(bottom=min(0, rows["t_loop"].min()))
    return figure


def by_temperature(heat: pd.DataFrame) -> Figure:
    """Draw a year's heat in kWh/m² against the outlet in °C, with a column for each collector."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.7))
    for name, colour in zip(heat, (style.INK, style.GREEN, style.PURPLE), strict=True):
        ax.plot(heat[name].dropna(), color=colour, label=name)
    ax.set(xlabel="Outlet temperature (°C)", ylabel="Heat (kWh/m² a year)", ylim=(0, None))
    ax.legend(loc="lower right")
    return figure


def months(years: Mapping[str, Year]) -> Figure:
    """Draw the heat of each month, for loops keyed by their mount."""
    figure, ax = plt.subplots(figsize=(style.WIDTH, 3.2))
    for mount, year in years.items():
        ax.plot(range(1, 13), year.monthly_kwh_m2, **style.mount_line(mount))
    style.month_axis(ax)
    ax.set(ylabel="Heat (kWh/m² a month)", ylim=(0, None))
    figure.legend(ncols=len(years), loc="outside upper center")
    return figure
