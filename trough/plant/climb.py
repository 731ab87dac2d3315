"""From a good design to one that no neighbour beats, with each tried in full."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from trough.arrays import Floats
from trough.plant.trials import Design, Rows, Trials

AXIS_STEP = 5  # degrees
# A field of one loop more or less gets its own search for the axis if it is within this share.
_NEAR = 0.01


def store_sizes(most: float) -> Floats:
    """Return no store, and every size of three figures from a thousandth of ``most`` up to it."""
    if most == 0:
        return np.zeros(1)
    top = int(np.floor(np.log10(most)))
    sizes = [float(f"{n}e{power}") for power in range(top - 5, top - 1) for n in range(100, 1000)]
    return np.array([0, *(size for size in sizes if most / 1000 <= size < most), most])


@dataclass(frozen=True, eq=False)
class Climb:
    """A local search. Neighbours differ by one loop, 5° of axis, one pitch or one store size."""

    trials: Trials
    stores: Floats
    pitches: Sequence[float]
    #: The axes to choose from, or None for any multiple of ``AXIS_STEP``.
    axes: Sequence[float] | None
    #: The most loops that are allowed, for each pitch.
    most_loops: dict[float, int]

    def best_from(self, seed: Design, among: int) -> Design:
        """Return the best design near a ``seed``, which was found with the piping of ``among``."""
        # The piping depends on the size, so a second pass starts from what the first one found.
        rough = self._rough_loops(seed, among)
        return self.settle(self._rough_loops(rough, rough.loops))

    def settle(self, design: Design) -> Design:
        """Return the first design on the way from this one that no neighbour beats."""
        best = self._lay_out(self._store(design))
        changes = [-1, 1]
        while changes:
            change = changes.pop(0)
            if (rival := self._resized(best, change)) and self.rank(rival) < self.rank(best):
                # Stride on in the same direction, and then look at both neighbours again.
                best, changes = self._lay_out(rival), [2 * change, -1, 1]
        return best

    def rank(self, design: Design, among: int | None = None) -> tuple[float, ...]:
        return self.trials.rank(design, *self.trials.result(design, among))

    def _allowed(self, design: Design) -> bool:
        return 1 <= design.loops <= self.most_loops[design.rows.pitch]

    def _store(self, design: Design, among: int | None = None) -> Design:
        """Return the design with its best store."""

        def sized(place: int) -> Design:
            return design._replace(storage_kwh=float(self.stores[place]))

        def rank(place: int) -> tuple[float, ...]:
            return self.rank(sized(place), among)

        start = int(np.searchsorted(self.stores, design.storage_kwh))
        return sized(min(_descend(rank, start, 0, len(self.stores) - 1, 64), 0, key=rank))

    def _rough_loops(self, seed: Design, among: int) -> Design:
        """Close the gaps between a large field's coarse sizes, without running the field again."""
        if seed.loops < 20:
            return seed
        found: dict[int, Design] = {}

        def rank(loops: int) -> tuple[float, ...]:
            found[loops] = self._store(seed._replace(loops=loops), among)
            return self.rank(found[loops], among)

        most = self.most_loops[seed.rows.pitch]
        return found[_descend(rank, seed.loops, 1, most, seed.loops // 20)]

    def _resized(self, best: Design, change: int) -> Design | None:
        """Return the best design with ``change`` more loops, or None if there can be no better."""
        rival = best._replace(loops=best.loops + change)
        lacking, cost, *_ = self.rank(best)
        if not self._allowed(rival) or (change > 0 and not lacking and not cost):
            return None
        rival = self._store(rival)
        its_lack, its_cost, *_ = self.rank(rival)
        near = its_lack <= lacking + _NEAR * self.trials.wanted and its_cost <= cost * (1 + _NEAR)
        return self._lay_out(rival) if near else rival

    def _lay_out(self, best: Design) -> Design:
        """Return the design with its best axis and pitch, each tried with its own best store."""
        while True:
            rivals = (best._replace(rows=rows) for rows in self._beside(best.rows))
            stored = (self._store(rival) for rival in rivals if self._allowed(rival))
            rank = self.rank(best)
            if (better := next((d for d in stored if self.rank(d) < rank), None)) is None:
                return best
            best = better

    def _beside(self, rows: Rows) -> list[Rows]:
        if self.axes is None:
            axes = [(rows.axis + turn) % 180 or 180.0 for turn in (-AXIS_STEP, AXIS_STEP)]
        else:
            axes = _either_side(self.axes, rows.axis)
        pitches = _either_side(self.pitches, rows.pitch)
        return [Rows(axis, rows.pitch) for axis in axes] + [Rows(rows.axis, p) for p in pitches]


def _either_side(values: Sequence[float], value: float) -> list[float]:
    place = values.index(value)
    return [values[other] for other in (place - 1, place + 1) if 0 <= other < len(values)]


def _descend(
    rank: Callable[[int], tuple[float, ...]], start: int, low: int, high: int, step: int
) -> int:
    """Return a whole number from ``low`` to ``high`` that ranks before both its neighbours."""
    best, best_rank, growing = start, rank(start), True
    while step:
        for place in (max(best - step, low), min(best + step, high)):
            if place != best and (its_rank := rank(place)) < best_rank:
                best, best_rank, step = place, its_rank, step * 2 if growing else step
                break
        else:
            step, growing = step // 2, False
    return best
