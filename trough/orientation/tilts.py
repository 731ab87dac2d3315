"""A N–S trough whose tilt is reset through the year."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import sun, tracking
from trough.arrays import Floats, floats
from trough.orientation.yields import monthly_beam
from trough.weather import Weather
from trough.weather.model import MONTH_DAYS, MONTHS

_TILTS = np.arange(-60.0, 91)


def monthly_tilts(weather: Weather) -> pd.DataFrame:
    """Return each month's best ``tilt`` of a N–S axis, and the ``beam_kwh_m2`` that it receives.

    Tilts are whole degrees from −60 to 90. A positive one lowers the end nearer the equator, in
    either hemisphere. A month with no beam keeps the polar tilt.

    >>> from trough import sites
    >>> print(monthly_tilts(sites.load("greensboro"))["tilt"][["Jun", "Dec"]].tolist())
    [8.0, 62.0]
    """
    beam = tilted_beam(weather, _TILTS)
    most = beam.max(axis=0)
    tilt = np.where(most > 0, _TILTS[beam.argmax(axis=0)], round(abs(weather.latitude)))
    return pd.DataFrame({"tilt": tilt, "beam_kwh_m2": most}, index=pd.Index(MONTHS, name="month"))


def tilted_beam(weather: Weather, tilt: ArrayLike) -> Floats:
    """Return kWh/m² on N–S axes tilted towards the equator, with the months in a last dimension."""
    _, azimuth = tracking.mount_axis("polar", weather.latitude)
    return monthly_beam(weather)(tracking.axis_vector(tilt, azimuth))


def schedules(weather: Weather) -> pd.DataFrame:
    """Return kWh/m² by month for four ways to tilt a N–S trough.

    "Polar or level" takes whichever of the two is better in each month.
    """
    level, polar = tilted_beam(weather, [0, abs(weather.latitude)])
    best = monthly_tilts(weather)
    either = np.maximum(level, polar)
    columns = {
        "Level": level,
        "Polar": polar,
        "Polar or level": either,
        # The polar tilt is not a whole degree, and can fall between two that were tried.
        "Monthly tilt": np.maximum(floats(best["beam_kwh_m2"]), either),
    }
    return pd.DataFrame(columns, index=best.index)


def monthly_declination(latitude: float) -> Floats:
    """Return the declination in the middle of each month, positive in the site's summer."""
    declination = sun.declination(MONTH_DAYS.cumsum() - (MONTH_DAYS - 1) / 2)
    return -declination if latitude < 0 else declination


def beam_on_schedule(weather: Weather, tilt: ArrayLike) -> float:
    """Return a year's kWh/m² for twelve monthly tilts."""
    return float(np.trace(tilted_beam(weather, tilt)))
