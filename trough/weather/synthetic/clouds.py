"""How open the sky is in each hour of a year: one fixed sequence, used at every site."""

import hashlib
from functools import lru_cache
from itertools import accumulate
from statistics import NormalDist

import numpy as np

from trough.arrays import Floats, floats
from trough.weather.model import MONTH_DAYS

_HOURS = 24 * 365
_GOLDEN = 0.6180339887498949  # its multiples fill the range from 0 to 1 evenly


@lru_cache(maxsize=32)
def openness(day_share: float, day_memory: float, hour_memory: float, midnight: int = 0) -> Floats:
    """Return a standard normal score for each hour: the higher, the clearer.

    A score is its day's part, which has ``day_share`` of the variance, plus its hour's. Each part
    is correlated with the one before, by ``day_memory`` and ``hour_memory``. The day's part
    changes at the clock hour ``midnight``.

    Only the order of the scores is kept. In each month, every hour of the clock then gets the same
    evenly spaced quantiles, so that chance favours neither mornings nor afternoons.
    """
    days = np.roll(np.repeat(_wandering("days", 365, day_memory), 24), midnight)
    hours = _wandering("hours", _HOURS, hour_memory)
    table = (np.sqrt(day_share) * days + np.sqrt(1 - day_share) * hours).reshape(365, 24)
    offsets = 0.25 + 0.5 * (_GOLDEN * np.arange(24) % 1)  # so that no two hours tie
    quantiles = [
        (month.argsort(axis=0).argsort(axis=0) + offsets) / len(month)
        for month in np.split(table, MONTH_DAYS.cumsum()[:-1])
    ]
    scores = _normal(np.concatenate(quantiles).ravel())
    scores.flags.writeable = False
    return scores


def _wandering(name: str, count: int, memory: float) -> Floats:
    """Return standard normal numbers, each correlated with the one before by ``memory``."""
    # A hash is fixed by its standard (FIPS 202). A library's random stream may change.
    words = np.frombuffer(hashlib.shake_128(name.encode()).digest(4 * count), "<u4")
    fresh = np.sqrt(1 - memory**2)
    noise = _normal((words + 0.5) / 2**32).tolist()
    return floats(list(accumulate(noise, lambda last, new: memory * last + fresh * new)))


def _normal(quantiles: Floats) -> Floats:
    return floats(list(map(NormalDist().inv_cdf, quantiles.tolist())))
