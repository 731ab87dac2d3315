"""What a loop needs from weather that may lack it: air, wind, and an unbroken run of time."""

import numpy as np

from trough.arrays import Floats, floats
from trough.receiver.radial import AIR_RANGE, WIND_RANGE
from trough.weather import Weather

# Our round figures, for weather that has none.
ASSUMED_AIR = 20.0  # °C
ASSUMED_WIND = 3.0  # m/s


def air(weather: Weather) -> tuple[Floats, Floats, tuple[str, ...]]:
    """Return every row's air temperature in °C and wind in m/s, and what had to be assumed."""
    t_air, first = _filled(weather, "temp_air", "air temperature", AIR_RANGE, ASSUMED_AIR, "°C")
    wind, second = _filled(weather, "wind_speed", "wind speed", WIND_RANGE, ASSUMED_WIND, "m/s")
    return t_air, wind, first + second


def missing_night(weather: Weather) -> Floats:
    """Return the seconds of unrecorded dark before each row, in which the loop cools.

    Only the time of day counts, so months from different years join up, and whole missing days
    are left to the weather's weights. A gap with the sun up at both ends is stepped over.
    """
    index, hours = weather.data.index, floats(weather.data["hours"])
    step = (hours[1:] + hours[:-1]) * 1800
    gap = np.diff(index.tz_convert(None).to_numpy()) / np.timedelta64(1, "s") - step
    gap = (gap + step / 2) % 86_400 - step / 2
    dark = weather.sun_angles[0] > 90
    return floats(np.append(0, np.where((gap > step / 2) & (dark[1:] | dark[:-1]), gap, 0)))


def _filled(
    weather: Weather, column: str, what: str, limits: tuple[float, float], assumed: float, unit: str
) -> tuple[Floats, tuple[str, ...]]:
    values = floats(weather.data[column])
    known = (values >= limits[0]) & (values <= limits[1])
    if known.all():
        return values, ()
    if not known.any():
        warning = f"the weather has no {what}, so {assumed:g} {unit} is assumed"
        return np.full_like(values, assumed), (warning,)
    rows = np.arange(len(values))
    warning = (
        f"the {what} is missing or impossible in {(~known).sum():,} of {len(rows):,} rows, "
        "and was interpolated"
    )
    return floats(np.interp(rows, rows[known], values[known])), (warning,)
