"""Weather: read once, checked once, and one shape after."""

from trough.weather.download import fetch
from trough.weather.frame import from_frame
from trough.weather.model import Weather
from trough.weather.reader import read
from trough.weather.synthetic import from_monthly
from trough.weather.synthetic import meanday as meanday  # the labs import it from here
from trough.weather.variability import Spread, spread

__all__ = ["Spread", "Weather", "fetch", "from_frame", "from_monthly", "read", "spread"]
