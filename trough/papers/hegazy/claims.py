"""What the paper says, in its order."""

from collections.abc import Callable
from functools import partial

import numpy as np

from trough.papers.claims import Check, Claim, Wrong
from trough.papers.hegazy import efficiency, measures, table
from trough.papers.hegazy.daily_claims import DAILY_CLAIMS
from trough.papers.hegazy.efficiency import ALL_DAY, RECOVERED, Settings
from trough.papers.hegazy.equation_claims import EQUATION_CLAIMS
from trough.papers.hegazy.measures import PANEL_LATITUDE, PANEL_PSI

_WHOLE_POINTS = "The paper gives whole percentages, which it may cut short rather than round."
_FROM_EAST = "Ψ is counted from east"
_WHOLE_DAY = "The whole day is counted"


def _least_turning(origin: float = 0) -> float:
    return min(PANEL_PSI, key=lambda psi: measures.travel(psi + origin).max())


def _peaks(choose: Callable[..., float], *axes: float) -> dict[str, Check]:
    """How far the peaks of Figure 5 are from noon. The paper does not say which hours it drew."""

    def distance(hours: float) -> float:
        return choose([measures.peak_from_noon(psi, hours) for psi in axes])

    return {"8:00–16:00": partial(distance, 4), "All day": partial(distance, 12)}


def _noon_incidence(psi: float) -> float:
    return float(efficiency.day_angles(PANEL_LATITUDE, psi, 12).incidence.max())


def _range_along_rows(first: int, last: int) -> float:
    return float(100 * np.ptp(table.computed().loc[first:last].to_numpy(), axis=1).max())


def _flattest_column(settings: Settings = RECOVERED) -> float:
    return min(table.printed().columns, key=lambda latitude: table.spread(latitude, settings))


def _spread(latitudes: tuple[int, ...], points: float, wrong: Wrong) -> Claim:
    def furthest() -> float:
        return max(map(table.spread, latitudes), key=lambda spread: abs(spread - points))

    where = " and at ".join(f"{latitude}°" for latitude in latitudes)
    return Claim(
        item="Table 1",
        statement=f"The best and the worst axis differ by this much at latitude {where}.",
        printed=points,
        unit="points",
        tolerance=1,
        reason=_WHOLE_POINTS + " We give the worse of the two." * (len(latitudes) > 1),
        compute=furthest,
        wrong=wrong,
    )


_FIGURES = (
    Claim(
        item="Figure 3",
        statement="Of the four axes, this Ψ turns least in the six hours round noon.",
        printed=90,
        unit="°",
        reason="A choice among four, each judged by the day on which it turns most.",
        compute=_least_turning,
        wrong=Wrong(_FROM_EAST, partial(_least_turning, 90)),
    ),
    Claim(
        item="Figure 4",
        statement="Efficiency falls faster past 30°: its fall to 60°, over its fall up to 30°.",
        wording="markedly faster",
        threshold=1.5,
        relation="at least",
        reason="We ask for half as fast again, on every curve.",
        compute=measures.steepening,
        wrong=Wrong(
            "The incidence is counted from the aperture, not from its normal",
            partial(measures.steepening, (90, 60, 30)),
        ),
    ),
    Claim(
        item="Figure 5",
        statement="N–S incidence peaks at noon: the furthest that a day’s peak is from noon.",
        wording="at noon",
        threshold=0,
        unit="h",
        tolerance=0.25,
        reason="Half of Table 1’s time step. In summer the incidence is larger at dawn.",
        readings=_peaks(np.max, 0),
        wrong=Wrong(_FROM_EAST, _peaks(np.max, 90)),
    ),
    Claim(
        item="Figure 5",
        statement="The peak leaves noon as Ψ grows: its nearest approach at 30°, 60° and 90°.",
        wording="away from noon",
        threshold=0.5,
        unit="h",
        relation="at least",
        reason="One of Table 1’s time steps.",
        readings=_peaks(np.min, *PANEL_PSI[1:]),
        wrong=Wrong(_FROM_EAST, _peaks(np.min, *(psi + 90 for psi in PANEL_PSI[1:]))),
    ),
    Claim(
        item="Figure 5",
        statement="E–W incidence at noon: its largest value on any day.",
        printed=0,
        unit="°",
        tolerance=1e-9,
        reason="It should be exact.",
        compute=partial(_noon_incidence, 90),
        wrong=Wrong(_FROM_EAST, partial(_noon_incidence, 180)),
    ),
)

_YEARLY = (
    Claim(
        item="Table 1",
        statement="The yearly efficiencies: how many of them ours meet within 0.005.",
        wording="133 values",
        threshold=133,
        reason="The text discusses whole percentages. The settings are inferred from this table.",
        compute=lambda: table.cells_within(table.legible()),
        repaired=lambda: table.cells_within(table.repaired()),
        wrong=Wrong(_WHOLE_DAY, lambda: table.cells_within(table.repaired(), ALL_DAY)),
    ),
    _spread((0, 60), 13, Wrong("Latitude 60° is left out", partial(table.spread, 0))),
    _spread((40,), 2, Wrong(_WHOLE_DAY, partial(table.spread, 40, ALL_DAY))),
    Claim(
        item="Table 1",
        statement="Past Ψ = 75°, latitude hardly matters: the largest range along a row.",
        wording="almost no change",
        threshold=2,
        unit="points",
        relation="at most",
        reason="The paper calls 2 points small.",
        compute=partial(_range_along_rows, 80, 90),
        wrong=Wrong(_FROM_EAST, partial(_range_along_rows, 0, 10)),
    ),
    Claim(
        item="Table 1, Conclusion 4",
        statement="N–S has the best year up to this latitude, and E–W beyond it.",
        printed=30,
        unit="°",
        tolerance=5,
        reason="Half the table’s step in latitude. The printed rows also cross at 38°.",
        compute=table.crossover,
        wrong=Wrong(
            "The day is half an hour shorter than Table 1’s",
            partial(table.crossover, table.EIGHT_HOURS),
        ),
    ),
    Claim(
        item="Abstract, Table 1, Conclusion 5",
        statement="The latitude at which the axis matters least: the column with the least range.",
        wording="30° to 40°",
        threshold=35,
        unit="°",
        tolerance=5,
        reason="The range that the paper gives.",
        compute=_flattest_column,
        wrong=Wrong(_WHOLE_DAY, partial(_flattest_column, ALL_DAY)),
    ),
)

_REMARKS = (
    Claim(
        kind="remark",
        item="Figures 1 and 2",
        statement="Drawings of the trough’s angles, and of its unlit length.",
        reason="Our copy has no pictures. We draw them from the text, and score their equations.",
    ),
    Claim(
        kind="remark",
        item="Results",
        statement="A focal length of a quarter of the width gives the highest concentration.",
        reason="It is the known reason for an input, and not something that the paper computes.",
    ),
    Claim(
        kind="remark",
        item="Figure 4",
        statement="The end loss all but vanishes once a trough is five widths long.",
        reason="No number is given. Eq 11 itself keeps that loss below 5 points.",
    ),
)

#: Every claim of the paper, for ``trough.papers.scorecard``.
CLAIMS: tuple[Claim, ...] = (
    *EQUATION_CLAIMS,
    *_FIGURES,
    *DAILY_CLAIMS.values(),
    *_YEARLY,
    *_REMARKS,
)
