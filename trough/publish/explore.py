"""The markup and data of the interactive figures. ``book/_static/explore*.js`` draws them."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import matplotlib as mpl
import numpy as np

from trough import orientation, sun
from trough.hardware import Collector
from trough.plots import style
from trough.publish import show
from trough.tracking import MOUNTS
from trough.weather import Weather

MAP_STEP = 5  # degrees
MAP_LEVELS = (0, 60, 70, 80, 85, 90, 95, 99)  # per cent of the best axis

_STILL = "This figure moves in the built book, in a browser with JavaScript."


def follow_the_sun(latitude: float) -> show.Output:
    """A trough on any mount under the textbook sun, starting on a spring morning."""
    controls = [
        menu("mount", "Mount", MOUNTS.items(), "ns"),
        _slider("latitude", "Latitude", -90, 90, 1, round(latitude)),
        _slider("day", "Day", 1, 365, 1, 135 if latitude >= 0 else 319),
        _slider("hour", "Solar time", 0, 24, 0.25, 8.5),
    ]
    data = {
        "declination": sun.declination(np.arange(1, 366)).round(4).tolist(),
        "names": MOUNTS,
        "colours": style.MOUNT_COLOURS | {"two_axis": "currentColor"},
    }
    return explorer("follow", "A trough following the sun", controls, data)


def orientation_map(weathers: Sequence[Weather]) -> show.Output:
    """A year's beam on every axis, for each site. It starts at the first, with a level N–S axis."""
    places = [_mapped(weather) for weather in weathers]
    controls = [
        menu("site", "Site", enumerate(place["name"] for place in places), 0),
        _slider("azimuth", "Axis azimuth", 0, 360, MAP_STEP, 180),
        _slider("tilt", "Axis tilt", 0, 90, MAP_STEP, 0),
    ]
    shades = mpl.colormaps["viridis"](np.linspace(0, 1, len(MAP_LEVELS)))
    data = {
        "step": MAP_STEP,
        "levels": MAP_LEVELS,
        "colours": [mpl.colors.to_hex(shade) for shade in shades],
        "sites": places,
    }
    return explorer("map", "The orientation map", controls, data)


def _mapped(weather: Weather) -> dict[str, Any]:
    beam = orientation.sweep(weather, np.arange(0, 361, MAP_STEP), np.arange(0, 91, MAP_STEP))
    best = orientation.best_axis(weather)
    basis = {
        "series": "from weather records",
        "monthly": "estimated from monthly means",
        "clear-sky": "a clear sky, which is an upper bound",
    }
    return {
        "name": weather.name,
        "about": f"{show.coordinates(weather.latitude, weather.longitude)}; {basis[weather.kind]}",
        "best": [round(best.axis_azimuth) % 360, round(best.axis_tilt), round(best.beam_kwh_m2, 1)],
        "beam": beam.to_numpy().round(1).tolist(),
    }


def end_loss(collector: Collector) -> show.Output:
    """End loss against length for a collector's width, exactly and from the vertex alone."""
    focal_length = round(collector.focal_length, 2)
    shortest, longest = round(focal_length / 6, 2), round(focal_length * 2, 2)
    controls = [
        _slider("length", "Length", 1, 100, 0.5, 8),
        _slider("incidence", "Incidence", 0, 85, 1, 45),
        _slider("focal", "Focal length", shortest, longest, 0.01, focal_length),
    ]
    data = {"width": collector.aperture_width, "exact": style.RED, "papers": style.GREEN}
    return explorer("end-loss", "End loss against length", controls, data)


def _slider(name: str, label: str, low: float, high: float, step: float, start: float) -> str:
    limits = f'min="{low:g}" max="{high:g}" step="{step:g}" value="{start:g}"'
    slider = f'<input type="range" name="{name}" {limits} autocomplete="off">'
    shown = '<span class="explorer-value" aria-hidden="true"></span>'
    return f"<label><span>{label}</span>{slider}{shown}</label>"


def menu(name: str, label: str, choices: Iterable[tuple[Any, str]], start: Any) -> str:
    options = "".join(
        f'<option value="{key}"{" selected" * (key == start)}>{escape(words)}</option>'
        for key, words in choices
    )
    select = f'<select name="{name}" aria-label="{label}" autocomplete="off">{options}</select>'
    return f"<label><span>{label}</span>{select}</label>"


def explorer(kind: str, title: str, controls: list[str], data: dict[str, Any]) -> show.Output:
    """The controls stay hidden until the script takes over, so no page shows dead sliders."""
    packed = escape(json.dumps(data, separators=(",", ":"), allow_nan=False))
    markup = (
        f'<div role="group" aria-label="{title}" data-explorer="{kind}" data-model="{packed}">\n'
        f'<p class="explorer-still"><em>{_STILL}</em></p>\n'
        '<div class="explorer-panels"></div>\n'
        f'<div class="explorer-controls" hidden>{"".join(controls)}</div>\n'
        '<p class="explorer-readout" role="status"></p></div>'
    )
    return show.block(markup, "explorer")
