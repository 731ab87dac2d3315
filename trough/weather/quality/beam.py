"""Whether a column of direct sunlight is the DNI, or the beam on the level.

The thresholds are ours. Where they leave doubt, the user is asked.
"""

import numpy as np
import pandas as pd

from trough.arrays import cosd, sind
from trough.errors import InputError
from trough.weather.cells import words
from trough.weather.quality.sky import Sky
from trough.weather.quality.timing import CLOSED

_MEINEL = 0.678  # the exponent of the air mass in Meinel's clear beam, known at second hand
_BANDS = (45, 60, 73)  # degrees of zenith
_HAZIEST, _STEADY = 0.6, 0.13

_ASK = (
    "give --beam normal if it is the DNI, or --beam horizontal if it is the beam on the level "
    '(in a site file, beam = "normal" or "horizontal")'
)


def question(label: str) -> InputError:
    return InputError(
        f"the column {words.quote(label)} may be the DNI or the beam on the level: {_ASK}"
    )


def finding(label: str, kind: str) -> str:
    what = "the DNI" if kind == "normal" else "the beam on the level"
    return f"The column {words.quote(label)} behaves as {what}, and is read so. To choose, {_ASK}."


def read_as(data: pd.DataFrame, kind: str) -> pd.DataFrame:
    """Take the one column of direct sunlight as "normal" or "horizontal", whatever its name."""
    return data.rename(columns={"bhi": "dni"} if kind == "normal" else {"dni": "bhi"})


def by_closure(sky: Sky, latitude: float, longitude: float) -> str | None:
    """Say which reading of the ``dni`` column adds up with the DHI to the GHI, if only one does."""
    if (lit := sky.whole) is None:
        return None
    as_normal = sky.errors(latitude, longitude)
    as_level = np.sqrt(np.mean((lit.rows["dni"] + lit.rows["dhi"] - lit.rows["ghi"]) ** 2))
    if as_level < as_normal / 3 and as_normal > CLOSED:
        return "horizontal"
    return "normal" if as_normal < as_level / 2 else None


def by_shape(sky: Sky, latitude: float, longitude: float) -> str | None:
    """Say which the ``dni`` column is, from how its brightest rows fall off as the sun sinks.

    As a share of what falls on the level above the atmosphere, a clear sky's DNI passes 1 at a low
    sun. The beam on the level is then the air's transmittance, which falls steadily with the air
    mass. Morning and afternoon must agree, since a time shift raises one and lowers the other.
    """
    height = sky.height(latitude, longitude)
    known = (height > cosd(85)) & np.isfinite(sky.rows["dni"])
    morning = (sind(sky.rows["angle"] + longitude) < 0)[known]
    height = height[known]
    share = sky.rows["dni"][known] / (sky.rows["top"][known] * height)
    sides = (morning, ~morning)
    if all(np.mean(share[side] > 1) > 0.02 if side.any() else False for side in sides):
        return "normal"
    # The transmittance with the sun overhead that each row implies, by Meinel's power of air mass.
    overhead = share ** (height**_MEINEL)
    band = np.searchsorted(_BANDS, np.degrees(np.arccos(height.clip(0, 1))))
    groups = [side & (band == one) for side in sides for one in np.unique(band)]
    if len(np.unique(band)) < 3 or not all(group.any() for group in groups):
        return None
    clearest = [np.quantile(overhead[group], 0.95) for group in groups]
    steady = min(clearest) > _HAZIEST and np.ptp(clearest) < _STEADY
    return "horizontal" if steady and np.quantile(share, 0.99) < 0.87 else None


def settle(sky: Sky, latitude: float, longitude: float) -> str | None:
    """Return "normal" or "horizontal", or None if the data do not show which."""
    return by_closure(sky, latitude, longitude) or by_shape(sky, latitude, longitude)
