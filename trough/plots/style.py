"""One look for every figure."""

from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.rcsetup import cycler

from trough.tracking import MOUNTS
from trough.weather.model import MONTH_DAYS, MONTHS

# Okabe and Ito's palette, which is safe for colour-blind readers.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
SKY, PURPLE, INK, GREY = "#56B4E9", "#CC79A7", "#222222", "#8A8A8A"
SUN = ORANGE

WIDTH = 6.2  # inches. On a phone 390 px wide, the 11.5 pt labels are then 10 px high
SMALL = 10.5  # points: the least size for any label

MOUNT_COLOURS = {"ew_daily": SKY, "ew": BLUE, "ns": RED, "polar": GREEN, "two_axis": INK}
_MOUNT_DASHES = {"ew_daily": "--", "two_axis": ":"}


def use() -> None:
    """Make this the style of every later figure. An opaque ground keeps it legible on dark."""
    settings: dict[Any, Any] = {
        "figure.figsize": (WIDTH, 3.8),
        "figure.dpi": 135,
        "figure.facecolor": "white",
        "figure.constrained_layout.use": True,
        "font.size": 11.5,
        "axes.titlesize": 11.5,
        "axes.titleweight": "bold",
        "axes.titlelocation": "left",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, PURPLE, SKY]),
        "grid.color": "#E6E6E6",
        "lines.linewidth": 1.9,
        "lines.markersize": 5,
        "legend.frameon": False,
        "legend.fontsize": SMALL,
        "image.cmap": "viridis",
    }
    mpl.rcParams.update(settings)


def mount_line(name: str) -> dict[str, Any]:
    """Return the colour, dashes and label that a mount has throughout the book."""
    dashes = _MOUNT_DASHES.get(name, "-")
    return {"color": MOUNT_COLOURS[name], "linestyle": dashes, "label": MOUNTS[name]}


def printed_marker(colour: str = INK) -> dict[str, Any]:
    """Return the look of printed or measured values: open markers, where ours are lines."""
    return {"color": colour, "linestyle": "none", "marker": "o", "markerfacecolor": "white"}


def month_axis(ax: Axes, *, days: bool = False, short: bool = False) -> None:
    """Name the months on an x axis that runs over months 1–12, or over ``days`` 1–365."""
    ticks = MONTH_DAYS.cumsum() - MONTH_DAYS / 2 if days else range(1, 13)
    ax.set_xticks(ticks, [name[0] if short else name for name in MONTHS])
    ax.set_xlim((1, 365) if days else (0.5, 12.5))


def literal(text: str) -> str:
    """Keep a name that came from a user's file from being read as maths."""
    return text.replace("$", r"\$")
