"""Weather: read once, checked once, and one shape after."""

from trough.weather.download import fetch
from trough.weather.model import Weather
from trough.weather.reader import read
from trough.weather.synthetic import meanday as meanday  # labs in students' hands import it here

__all__ = ["Weather", "fetch", "read"]
