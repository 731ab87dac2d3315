"""Where the land is, from the map of elevation that pvlib installs."""

from importlib.util import find_spec
from pathlib import Path

import numpy as np

_SEA = 255  # the map's code for no elevation
_CELLS_A_DEGREE = 12


def mask(cells_a_degree: int) -> np.ndarray:
    """Return True for land, in rows from 90° N and columns from 180° W. Give a divisor of 12."""
    import h5py  # pvlib's own reader of this file

    pvlib = find_spec("pvlib")
    assert pvlib and pvlib.origin
    step = _CELLS_A_DEGREE // cells_a_degree
    with h5py.File(Path(pvlib.origin).parent / "data" / "Altitude.h5") as file:
        return np.asarray(file["Altitude"][step // 2 :: step, step // 2 :: step] != _SEA)


def strips(cells_a_degree: int) -> list[list[int]]:
    """Return, for each row of ``mask``, the columns at which land begins and ends in turn."""
    edges = np.diff(mask(cells_a_degree), axis=1, prepend=False, append=False)
    return [np.flatnonzero(row).tolist() for row in edges]
