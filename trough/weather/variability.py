"""How much a yearly figure changes from one year to the next."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from trough.arrays import within
from trough.errors import InputError

#: The fewest years that give a P50 and a P90. The rule is ours: with fewer, the figure that nine
#: years in ten exceed would lie at or below the worst year seen.
LEAST_YEARS = 10


@dataclass(frozen=True)
class Spread:
    """Some years' figures in brief. All but ``count`` are in the figures' own unit."""

    count: int
    mean: float
    #: The standard deviation of a sample.
    std: float
    lowest: float
    highest: float
    #: What one year in two exceeds, or None with fewer than ten years.
    p50: float | None
    #: What nine years in ten exceed, or None with fewer than ten years.
    p90: float | None


def spread(figures: Iterable[float]) -> Spread:
    """Return the spread of ``figures``, one for each of two or more years, in any unit.

    P50 and P90 are read off the sorted years and assume no distribution: a new year falls below
    the i-th lowest of n with probability i / (n + 1). They hold the weather's variation from
    year to year, and none of the error of the data or of a model.

    >>> found = spread(range(1910, 2100, 10))
    >>> found.count, found.lowest, found.p50, found.p90
    (19, 1910.0, 2000.0, 1920.0)
    """
    values = within("each year's figure", list(figures), -np.inf, np.inf)
    if len(values) < 2:
        raise InputError("a spread needs the figures of at least two years")
    p50 = p90 = None
    if len(values) >= LEAST_YEARS:
        p50, p90 = np.quantile(values, [0.5, 0.1], method="weibull").tolist()
    mean, std = float(values.mean()), float(values.std(ddof=1))
    return Spread(len(values), mean, std, float(values.min()), float(values.max()), p50, p90)
