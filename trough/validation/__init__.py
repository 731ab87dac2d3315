"""The package against measurements and other people's programs.

Each module holds one source, and its ``checks()`` returns that source's rows of the book's table.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.resources import DATA

MEASUREMENTS = DATA / "measurements"


@dataclass(frozen=True)
class Check:
    """One comparison with the outside world, in words that go on the page."""

    #: The source, such as "Aste 1B, six months of logs".
    against: str
    #: What is compared, such as "Heat in each month".
    quantity: str
    #: The computed miss with its unit, such as "1.3 points rms".
    miss: str
    #: What was fitted to these same data, and by whom; or "Nothing".
    fitted: str
    #: What agreement shows.
    tests: str
    #: What it leaves open.
    does_not_test: str


def rms(misses: ArrayLike) -> float:
    """Return the root of the mean square."""
    return float(np.sqrt(np.mean(np.square(misses))))
