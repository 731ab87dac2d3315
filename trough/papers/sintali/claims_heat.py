"""What the paper says of the heat: Figures 9 and 10, Equations 29–35 and the conclusion."""

from functools import partial

from trough.papers.claims import Claim
from trough.papers.sintali import accuracy, trials
from trough.papers.sintali.claims_sun import drawing
from trough.papers.sintali.transient import HEAT_LOSSES

_AUDIT = "Energy is conserved. The tolerance is for the numerical integration."
_EFFICIENCY_TOLERANCE = 2
_EFFICIENCY = "The paper states no accuracy. We ask for a fifth of the range of Sandia's tests."


def _per_cent(share: float) -> float:
    return round(100 * share, 2)  # the rest is the solver's noise


def _missing_from_the_fluid(*, flow: bool) -> float:
    run = trials.repaired()
    gained = run.total(run.into_fluid)
    explained = run.stored["Fluid"].iloc[-1] + (run.useful_heat if flow else 0)
    return _per_cent(abs(1 - explained / gained))


def _diffuse_share() -> float:
    run = trials.repaired()
    return _per_cent(1 - run.total(run.beam) / run.total(run.supplied))


def _left_out_of_the_losses() -> float:
    day = trials.repaired().audit.iloc[-1]
    return _per_cent(day["Optical loss"] / day[["Optical loss", *HEAT_LOSSES]].sum())


def _overstatement() -> float:
    run = trials.as_printed()
    return _per_cent(run.papers_efficiency - run.efficiency)


CLAIMS = (
    drawing("Figures 9 and 10", "the heat that the glass and the absorber gain and lose"),
    Claim(
        item="Eqs 29 and 31",
        statement="The glass and absorber balance: share of a day's light that is unaccounted for.",
        printed=0,
        unit="%",
        tolerance=0.1,
        reason=_AUDIT,
        compute=lambda: _per_cent(trials.as_printed().gap),
        repaired=lambda: _per_cent(trials.repaired().gap),
    ),
    Claim(
        item="Eq 30",
        statement="It gives the beam on the aperture: largest error in the incidence at Bauchi.",
        printed=0,
        unit="°",
        tolerance=1e-5,
        reason="It is an identity. We take its ρ for the tracking angle, and repair it by Eq 27.",
        compute=lambda: accuracy.aiming_errors().loc["Eq 30", "printed"],
        repaired=lambda: accuracy.aiming_errors().loc["Eq 27", "repaired"],
    ),
    Claim(
        item="Eq 32",
        statement="It balances a fluid that flows: share of the heat gained that it cannot place.",
        printed=0,
        unit="%",
        tolerance=0.1,
        reason=f"{_AUDIT} The day is that of the repaired balance.",
        compute=partial(_missing_from_the_fluid, flow=False),
        repaired=partial(_missing_from_the_fluid, flow=True),
    ),
    Claim(
        item="Eq 33",
        statement="It is the thermal efficiency: rms miss of Sandia's tests with a vacuum.",
        printed=0,
        unit="points",
        tolerance=_EFFICIENCY_TOLERANCE,
        reason=f"{_EFFICIENCY} Both values use the repaired balance's temperatures, since the "
        "printed one has no inlet. The repair is that of Eqs 34 and 35.",
        compute=partial(trials.sandia_miss, "Eq 33"),
        repaired=partial(trials.sandia_miss, "Useful"),
    ),
    Claim(
        item="Eq 34",
        statement="It is the heat supplied to the receiver: diffuse light's share of it at Bauchi.",
        printed=0,
        unit="%",
        tolerance=2.3,
        reason="Diffuse light counts only where it falls on the glass, which is 2.3% of the width.",
        compute=_diffuse_share,
    ),
    Claim(
        item="Eq 35",
        statement="Its three terms are all the losses: share that it omits in a day at Bauchi.",
        printed=0,
        unit="%",
        tolerance=0.1,
        reason=f"{_AUDIT} The flows are those of the repaired balance.",
        compute=_left_out_of_the_losses,
    ),
    Claim(
        item="Conclusion, the efficiency",
        statement="The equations predict any trough's efficiency: their answer at Bauchi, less the "
        "useful heat over beam in the same run.",
        printed=0,
        unit="points",
        tolerance=_EFFICIENCY_TOLERANCE,
        reason=f"{_EFFICIENCY} No repair is scored: with a flow, other optics and another "
        "efficiency, the model is no longer the paper's.",
        compute=_overstatement,
    ),
)
