"""Weather: read once, checked once, and one shape after."""

from trough.weather.download import fetch
from trough.weather.model import Weather
from trough.weather.reader import read

__all__ = ["Weather", "fetch", "read"]
