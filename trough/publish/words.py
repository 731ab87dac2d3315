"""Users' words and places, made safe for a page."""

import re
from collections.abc import Mapping
from typing import Any


def text(words: str) -> str:
    """Return words that Markdown, MyST, MathJax and HTML will all show just as they are."""
    one_line = " ".join(words.split())
    return re.sub(r"[!-&*+/:<=>@\[-`{-~]|^-", lambda mark: f"&#{ord(mark[0])};", one_line)


def coordinates(latitude: float, longitude: float) -> str:
    north, east = "S" if latitude < 0 else "N", "W" if longitude < 0 else "E"
    return f"{abs(latitude):.1f}° {north}, {abs(longitude):.1f}° {east}"


def title(site: Mapping[str, Any], plant: str | None) -> str:
    """Return a report's title. The theme pastes titles into HTML unescaped, so markup stays out."""
    place = site["name"]
    if _is_markup(place) or not re.search(r"[^\d\s.,°+\-NSEW]", place):
        place = coordinates(site["latitude"], site["longitude"])
    if plant is None:
        return f"A trough at {place}"
    return f"Solar heat at {place}" if _is_markup(plant) else f"Solar heat at {place}: {plant}"


def _is_markup(name: str) -> bool:
    return bool(re.search(r"[<>\\]|&\S", name))
