"""The front page's picture: when each level axis catches more of the sun."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from trough import sun, tracking
from trough.plots import style
from trough.plots.sketch import UP, Scene

#: The day and solar time at which the troughs are drawn: a May morning.
_MOMENT = (135, 8.0)
_LABELS = ((183, 17.3, "N–S wins"), (183, 6.6, "N–S wins"), (24, 12, "E–W\nwins"))


def two_axes(latitude: float) -> Figure:
    """Draw level N–S and E–W troughs, over a map of the year that shows which faces the sun."""
    figure, panels = plt.subplot_mosaic(
        [["ns", "ew"], ["map", "map"]], figsize=(style.WIDTH, 5.6), height_ratios=(2, 3)
    )
    day, hour = _MOMENT
    angles = sun.angles(latitude, sun.declination(day), sun.hour_angle(hour))
    for mount in ("ns", "ew"):
        _trough(panels[mount], mount, latitude, *map(float, angles))
    _year(panels["map"], latitude)
    return figure


def _trough(ax: Axes, mount: str, latitude: float, zenith: float, azimuth: float) -> None:
    tilt, bearing = map(float, tracking.mount_axis(mount, latitude))
    angles = tracking.single_axis(zenith, azimuth, tilt, bearing)
    scene, centre, colour = Scene(ax, 163, 24), 0.26 * UP, style.MOUNT_COLOURS[mount]
    scene.ground(0.95, compass="ESW")
    rotation = float(angles.rotation)
    scene.trough(tilt, bearing, rotation, centre=centre, length=1.25, width=0.6, colour=colour)
    scene.sun(0.95 * sun.vector(zenith, azimuth), start=centre)
    ax.set(xlim=(-1.15, 1.15), ylim=(-0.5, 1.0))
    share = float(tracking.cosine(angles.incidence))
    ax.set_title(f"{tracking.MOUNTS[mount]} catches {share:.0%}", color=colour, loc="center")


def _year(ax: Axes, latitude: float) -> None:
    days, hours = np.arange(1, 366), np.linspace(4, 20, 481)[:, None]
    angles = sun.angles(latitude, sun.declination(days), sun.hour_angle(hours))
    ns, ew = (tracking.mount(mount, *angles, latitude).incidence for mount in ("ns", "ew"))
    lead = np.where(np.isnan(ns), np.nan, tracking.cosine(ns) - tracking.cosine(ew))
    shades = LinearSegmentedColormap.from_list("lead", [style.BLUE, "white", style.RED])
    image = ax.imshow(
        100 * lead,
        cmap=shades.with_extremes(bad="#1B2233"),
        vmin=-60,
        vmax=60,
        origin="lower",
        extent=(1, 365, 4, 20),
        aspect="auto",
    )
    bar = ax.figure.colorbar(image, pad=0.02, ticks=range(-60, 61, 30), extend="max")
    bar.set_label("N–S less E–W (% of the beam)")
    for edge in (8, 16):
        ax.axhline(edge, color=style.INK, linewidth=0.9, linestyle="--")
    ax.plot(*_MOMENT, "o", color=style.SUN, markeredgecolor=style.INK, markersize=9)
    for day, hour, words in _LABELS:
        ax.text(day, hour, words, ha="center", va="center", color="white", weight="bold")
    style.month_axis(ax, days=True)
    ax.set_yticks(range(4, 21, 4), [f"{hour}:00" for hour in range(4, 21, 4)])
    ax.set_ylabel("Solar time")
    ax.grid(False)
