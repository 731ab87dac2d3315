"""Weather: read once, checked once, and one shape after."""

from trough.weather.model import Weather

__all__ = ["Weather"]
