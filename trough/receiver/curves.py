"""A receiver's heat loss as a curve in temperature, for many rows of weather at once.

The radial balance is costly and smooth. So it is solved once for each collector, on a grid of
temperature, air, wind and sun, and a year's rows are read from that. Flows are in W/m.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from trough.arrays import Floats, floats
from trough.hardware import Collector
from trough.receiver import radial

#: A curve is a cubic spline through these excesses of the absorber over the air, in K. They span
#: every fluid in every climate, and crowd near zero, where buoyancy sets in.
KNOTS = (-120, -40, -10, 0, 5, 15, 40, 85, 145, 210, 275, 340, 410, 500, 600, 720)
_PIECES = len(KNOTS) - 1

# The balance is solved on a coarse grid, which splines fill in so that straight lines will do.
_AIR = tuple(np.linspace(*radial.AIR_RANGE, 9))  # °C
_ROOT_WIND = (0, 0.1, 0.2, 0.3, 0.4, 0.55, 0.75, 1, 1.4, 2, 2.8, 4, 5.5, 7.5, 10)  # √(m/s)
_AIR_STEP, _ROOT_WIND_STEP = 2.5, 0.05
_SUN = 700.0  # W/m² on the aperture: the glass's warming is in proportion to its value here


@dataclass(frozen=True)
class Curves:
    """One curve of loss against the absorber's temperature for each row."""

    t_air: Floats
    #: By row, piece and power, the highest power first.
    cubics: Floats

    def at(self, t_absorber: Floats, rows: NDArray[np.intp]) -> tuple[Floats, Floats]:
        """Return the loss in W/m and its slope in W/(m K). ``rows`` runs along the last axis."""
        excess = np.clip(t_absorber - self.t_air[rows], KNOTS[0], KNOTS[-1])
        piece = np.searchsorted(KNOTS[1:-1], excess)
        x = excess - np.take(floats(KNOTS), piece)
        chosen = self.cubics.reshape(-1, 4).take(rows * _PIECES + piece, axis=0)
        a, b, c, d = np.moveaxis(chosen, -1, 0)
        return ((a * x + b) * x + c) * x + d, (3 * a * x + 2 * b) * x + c


def for_rows(
    collector: Collector, t_air: Floats, wind: Floats, absorbed: Floats | None = None
) -> Curves:
    """Return each row's curve, for air in °C and wind in m/s.

    ``absorbed`` is the sunlight that the absorber takes up, in W/m. The glass takes up a little
    too, which lessens the loss.
    """
    if collector.rating:
        one = collector.rating.loss(KNOTS) * collector.area_per_length
        loss = np.broadcast_to(one, (len(t_air), len(KNOTS)))
    else:
        dark, change = _grids(collector)
        place = (t_air - _AIR[0]) / _AIR_STEP, np.sqrt(wind) / _ROOT_WIND_STEP
        loss = _bilinear(dark, *place)
        if absorbed is not None:
            loss += _bilinear(change, *place) * absorbed[:, None]
    return Curves(t_air, (loss @ _spline(KNOTS).reshape(len(KNOTS), -1)).reshape(-1, _PIECES, 4))


@lru_cache(maxsize=8)
def _grids(collector: Collector) -> tuple[Floats, Floats]:
    """Return the loss in the dark, and its change for each W/m absorbed, by air, wind and knot."""
    absorbed = _SUN * collector.area_per_length * collector.optical_efficiency
    sun, air, root_wind, excess = np.ix_(*map(floats, ([0, absorbed], _AIR, _ROOT_WIND, KNOTS)))
    dark, lit = radial.solve(collector, air + excess, 0, sun, air, root_wind**2).loss
    by_air, by_wind = _filling(_AIR, _AIR_STEP), _filling(_ROOT_WIND, _ROOT_WIND_STEP)

    def filled(coarse: Floats) -> Floats:
        return floats(by_wind @ np.tensordot(by_air, coarse, 1))

    return filled(dark), filled((lit - dark) / absorbed)


def _bilinear(grid: Floats, first: Floats, second: Floats) -> Floats:
    """Interpolate between a grid's curves, at places that are counted in its steps."""
    rows, columns = grid.shape[:2]
    i, j = np.minimum(first.astype(int), rows - 2), np.minimum(second.astype(int), columns - 2)
    u, v = first - i, second - j
    corners = (i * columns + j)[:, None] + [0, 1, columns, columns + 1]
    weights = np.stack([(1 - u) * (1 - v), (1 - u) * v, u * (1 - v), u * v], axis=-1)
    values = grid.reshape(rows * columns, -1).take(corners, axis=0)
    return floats(np.einsum("rc,rck->rk", weights, values))


def _filling(knots: tuple[float, ...], step: float) -> Floats:
    """Return the matrix that takes values at the knots to a spline's values at even steps."""
    x = np.arange(knots[0], knots[-1] + step / 2, step)
    piece = np.searchsorted(knots[1:-1], x)
    powers = np.vander(x - floats(knots)[piece], 4)
    return floats(np.einsum("kxp,xp->xk", _spline(knots)[:, piece], powers))


@cache
def _spline(knots: tuple[float, ...]) -> Floats:
    """Return a not-a-knot spline's cubics for a value of 1 at each knot, by knot, piece and power.

    SciPy has this, but takes longer to import than a year takes to run.
    """
    x = floats(knots)
    # The spline is a cubic, plus (x − k)³ from each inner knot k but the first and the last.
    starts = np.append(x[0], x[2:-2])
    past = x[:, None] - starts
    cubes = (past >= 0) * np.stack([past**0, 3 * past, 3 * past**2, past**3])
    u, zero, one = x - x[0], np.zeros_like(x), np.ones_like(x)
    lower = [[zero, zero, zero], [one, zero, zero], [2 * u, one, zero], [u**2, u, one]]
    basis = np.concatenate([cubes, np.swapaxes(lower, 1, 2)], axis=2)
    return floats(np.ascontiguousarray((basis[:, :-1] @ np.linalg.inv(basis[3])).T))
