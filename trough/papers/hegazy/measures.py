"""The numbers behind what the paper says of Figures 3 to 5. Efficiencies are in points."""

import numpy as np
from numpy.typing import ArrayLike

from trough import optics
from trough.arrays import Floats, floats
from trough.papers.hegazy import efficiency
from trough.papers.hegazy.efficiency import FOCAL_RATIO

#: The axes of Figures 3 and 5, and their latitude.
PANEL_PSI, PANEL_LATITUDE = (0, 30, 60, 90), 30


def travel(psi: float) -> Floats:
    """Return the degrees turned from 9:00 to 15:00 on each of Figure 3's days."""
    rotation = efficiency.day_angles(PANEL_LATITUDE, psi, np.linspace(9, 15, 73)).rotation
    return floats(np.abs(np.diff(rotation)).sum(axis=1))


def by_incidence(incidence: ArrayLike, length_ratio: float) -> Floats:
    """Return a curve of Figure 4."""
    return 100 * optics.collection_efficiency(incidence, FOCAL_RATIO, length_ratio)


def steepening(incidence: ArrayLike = (0, 30, 60)) -> float:
    """Return the second fall between three angles over the first, for the mildest curve."""
    falls = np.diff([by_incidence(incidence, ratio) for ratio in (1, 5, np.inf)])
    return float((falls[:, 1] / falls[:, 0]).min())


def peak_from_noon(psi: float, hours: float) -> Floats:
    """Return the hours between noon and each day's largest incidence, within ``hours`` of noon."""
    offsets = np.arange(-hours, hours + 0.01, 1 / 12)
    incidence = efficiency.day_angles(PANEL_LATITUDE, psi, 12 + offsets).incidence
    return floats(np.abs(offsets[np.nanargmax(incidence, axis=1)]))
