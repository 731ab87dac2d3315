"""What the paper says, in its order. Daily figures use the flux that it names for Figure 6."""

from functools import partial

import numpy as np

from trough.papers.claims import Claim
from trough.papers.hegazy import efficiency, measures, table
from trough.papers.hegazy.efficiency import DECLINATIONS
from trough.papers.hegazy.equation_claims import EQUATION_CLAIMS
from trough.papers.hegazy.measures import LATITUDES, PANEL_LATITUDE, PANEL_PSI, SUMMER, WINTER

_NO_PICTURE = "Our copy has no pictures. We redraw it from the text, and check its equations."
_RANKING = "A ranking, to half a point: the precision of a graph."
_WHOLE_POINTS = "The paper gives whole percentages, which may be cut short rather than rounded."
_SWING = "Whole percentages. We read the variation as the range over the year."
_SLIGHT = "The paper gives no number. It calls a variation of 5 points nearly constant."

_points = partial(Claim, unit="points")
_no_shortfall = partial(_points, printed=0, relation="at most", tolerance=0.5, reason=_RANKING)

_FIGURES = (
    Claim(item="Figure 1", statement="The trough, its frame and its angles.", reason=_NO_PICTURE),
    Claim(item="Figure 2", statement="The absorber’s unlit length.", reason=_NO_PICTURE),
    Claim(
        item="Results",
        statement="Concentration is highest at this f/w.",
        printed=0.25,
        tolerance=0.005,
        reason="Two decimals are printed. We take a tube that just catches the rim’s rays.",
        compute=measures.best_focal_ratio,
    ),
    Claim(
        item="Figure 3",
        statement="Of the four axes, this Ψ turns least in the six hours round noon.",
        printed=90,
        unit="°",
        reason="A choice among four, by the day of most travel.",
        compute=lambda: min(PANEL_PSI, key=lambda psi: measures.travel(psi).max()),
    ),
    Claim(
        item="Figure 4",
        statement="Efficiency falls much faster past 30°: fall over the next 30° ÷ over the first.",
        printed=1.5,
        relation="at least",
        reason="The paper gives no number. We ask for half as fast again, on every curve.",
        compute=measures.steepening,
    ),
    _points(
        item="Figure 4",
        statement="The end loss all but vanishes beyond l/w = 5: its largest value there.",
        printed=5,
        relation="at most",
        reason=f"{_SLIGHT} The loss tends to just that, so this is marginal.",
        compute=lambda: measures.end_loss(5),
    ),
    Claim(
        item="Figure 5",
        statement="N–S incidence peaks at noon: the peak’s furthest distance from noon.",
        printed=0,
        unit="h",
        tolerance=0.25,
        reason="Half of Table 1’s step. We look from 8:00 to 16:00: a summer dawn is higher still.",
        compute=lambda: measures.peak_from_noon(0).max(),
    ),
    Claim(
        item="Figure 5",
        statement="The peak leaves noon as Ψ grows: its nearest approach at 30°, 60° and 90°.",
        printed=0.5,
        unit="h",
        relation="at least",
        reason="One of Table 1’s time steps.",
        compute=lambda: min(measures.peak_from_noon(psi).min() for psi in PANEL_PSI[1:]),
    ),
    Claim(
        item="Figure 5",
        statement="E–W incidence is zero at noon on every day: its largest value.",
        printed=0,
        unit="°",
        tolerance=1e-9,
        reason="An identity holds to rounding.",
        compute=lambda: efficiency.day_angles(PANEL_LATITUDE, 90, 12).incidence.max(),
    ),
    _points(
        item="Figure 5",
        statement="N–S does better in summer than in winter: the least lead, at 30° and 45°.",
        printed=0,
        relation="at least",
        reason="A ranking.",
        compute=lambda: measures.summer_lead(0).min(),
    ),
    _no_shortfall(
        item="Figure 6",
        statement="N–S is best on summer days at 30° and 45°: its largest shortfall.",
        compute=lambda: measures.short_of_best([30, 45], SUMMER, 0),
    ),
    _no_shortfall(
        item="Figure 6",
        statement="N–S is worst on winter days at 30° and 45°: its largest lead over the worst.",
        compute=measures.winter_above_worst,
    ),
    _no_shortfall(
        item="Figure 6",
        statement="E–W is best on winter days at 30° and 45°: its largest shortfall.",
        compute=lambda: measures.short_of_best([30, 45], WINTER, 90),
    ),
    _no_shortfall(
        item="Figure 6",
        statement="Past Ψ = 70°, winter days beat summer days: summer’s largest lead.",
        compute=lambda: measures.summer_lead(measures.PAST_70).max(),
    ),
    _points(
        item="Figure 6",
        statement="Turning from E–W to Ψ = 70° costs little: the largest loss on any day.",
        printed=5,
        relation="at most",
        reason=_SLIGHT,
        compute=lambda: np.diff(measures.daily(LATITUDES, DECLINATIONS, [70, 90]), axis=1).max(),
    ),
    _points(
        item="Figure 6",
        statement="The steady daily efficiency between Ψ = 60° and 70°: mean of the curves.",
        printed=82,
        tolerance=1,
        reason=_WHOLE_POINTS,
        compute=measures.steady_level,
    ),
    _points(
        item="Figure 6",
        statement="At the equator, Ψ = 65° has no variation over the year.",
        printed=0,
        tolerance=1,
        reason=_SWING,
        compute=lambda: measures.swing(0, 65),
    ),
    _points(
        item="Figure 6",
        statement="At 45°, Ψ = 65° varies by almost this much over the year.",
        printed=5,
        tolerance=1,
        reason=_SWING,
        compute=lambda: measures.swing(45, 65),
    ),
    _points(
        item="Abstract",
        statement="Ψ = 70° holds 82% all year: the largest departure at Figure 6’s latitudes.",
        printed=5,
        relation="at most",
        reason=_SLIGHT,
        compute=lambda: np.abs(measures.daily(LATITUDES, DECLINATIONS, 70) - 82).max(),
    ),
)

_TABLE = (
    Claim(
        item="Table 1",
        statement="Yearly efficiencies: cells that we meet within 0.005.",
        printed=133,
        unit="cells",
        reason="The text discusses whole percentages. The settings are inferred from this table.",
        compute=lambda: table.cells_within(table.printed()),
        repaired=lambda: table.cells_within(table.repaired()),
    ),
    *(
        _points(
            item="Table 1",
            statement=f"The best and worst axes differ by this much at latitude {latitude}°.",
            printed=points,
            tolerance=1,
            reason=_WHOLE_POINTS,
            compute=partial(measures.spread, latitude),
        )
        for latitude, points in ((0, 13), (40, 2), (60, 13))
    ),
    _points(
        item="Table 1",
        statement="Past Ψ = 75°, latitude hardly matters: the largest range along a row.",
        printed=2,
        relation="at most",
        reason="The paper gives no number. It calls 2 points small.",
        compute=lambda: 100 * np.ptp(table.computed().loc[80:].to_numpy(), axis=1).max(),
    ),
)

_CONCLUSIONS = (
    Claim(
        item="Conclusion 1",
        statement="N–S is the best axis on every day up to this latitude.",
        printed=15,
        unit="°",
        relation="at least",
        tolerance=2.5,
        reason="We read the latitude as rounded to 5°.",
        compute=measures.north_south_limit,
    ),
    _points(
        item="Conclusion 2",
        statement="Ψ of 70° to 90° beats N–S on winter days at 30° and 45°: the least lead.",
        printed=0,
        relation="at least",
        reason="A ranking.",
        compute=lambda: np.min(
            measures.daily([30, 45], WINTER, [70, 80, 90]) - measures.daily([30, 45], WINTER, 0)
        ),
    ),
    _points(
        item="Conclusion 3",
        statement="Each latitude has a nearly steady Ψ in 60° to 70°: the largest yearly range.",
        printed=5,
        relation="at most",
        reason=_SLIGHT,
        compute=lambda: max(min(measures.swing(x, psi) for psi in (60, 65, 70)) for x in LATITUDES),
    ),
    Claim(
        item="Conclusion 3",
        statement="The steadiest Ψ is 60° to 70°: its furthest from 65°, at Figure 6’s latitudes.",
        printed=5,
        unit="°",
        relation="at most",
        tolerance=2.5,
        reason="Half the paper’s step in Ψ.",
        compute=lambda: max(abs(measures.steadiest_psi(latitude) - 65) for latitude in LATITUDES),
    ),
    _no_shortfall(
        item="Conclusion 4",
        statement="N–S has the best year up to latitude 30°: its largest shortfall.",
        compute=lambda: 100 * (table.computed().max() - table.computed().loc[0]).loc[:30].max(),
    ),
    Claim(
        item="Conclusion 4",
        statement="E–W has the best year beyond this latitude.",
        printed=30,
        unit="°",
        tolerance=5,
        reason="Half the table’s step in latitude.",
        compute=table.crossover,
    ),
    Claim(
        item="Conclusion 5",
        statement="Orientation matters least at 30° to 40°: the column with the least range.",
        printed=35,
        unit="°",
        tolerance=5,
        reason="The range that the paper gives.",
        compute=lambda: min(table.computed().columns, key=measures.spread),
    ),
)

#: Every claim of the paper, for ``trough.papers.scorecard``.
CLAIMS: tuple[Claim, ...] = (*EQUATION_CLAIMS, *_FIGURES, *_TABLE, *_CONCLUSIONS)
