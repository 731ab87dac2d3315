"""What the paper says of the heat: Equations 29–35, and the conclusion that they lead to."""

from functools import cache, partial

import numpy as np

from trough import tracking
from trough.arrays import cosd
from trough.papers.claims import Claim, Wrong
from trough.papers.sintali import accuracy, days, faults, sunlight, trials
from trough.papers.sintali.balance import Balance, Printed, Repaired
from trough.papers.sintali.transient import Run, integrate

_AUDIT = (
    "Energy is conserved, and the tolerance is for the numerical integration. The run is the "
    "first five minutes of an LS-2 module under 900 W/m², square to the aperture."
)
_UNDIVIDED = partial(sunlight.printed, divisor=1)
#: The paper does not define Eq 30's ρ. Each reading names the mount whose angle it would be.
_SLOPES = {
    "ρ is the tracking angle of Eq 28's N–S trough": "ns",
    "ρ is the slope of an E–W trough": "ew",
}


def _run(balance: Balance) -> Run:
    return integrate(balance, days.constant(900, 25, 2, hours=1 / 12))


def _per_cent(share: float) -> float:
    return round(100 * share, 2)  # the rest is the solver's noise


def _plate_error(mount: str, sign: int = 1) -> float:
    steps = accuracy.by_day()
    zenith, _, azimuth = steps.angles()
    true = tracking.mount(mount, zenith, azimuth, accuracy.BAUCHI[0])
    return np.nanmax(
        np.abs(accuracy.plate_cosine(steps, sign * true.rotation) - cosd(true.incidence))
    )


@cache
def _missing_from_the_fluid(*, flow: bool) -> float:
    run = _run(Repaired())
    explained = run.stored["Fluid"].iloc[-1] + (run.useful_heat if flow else 0)
    return _per_cent(abs(1 - explained / run.total(run.into_fluid)))


CLAIMS = (
    Claim(
        kind="equation",
        item="Eqs 29 and 31",
        statement="The balances of the glass and the absorber. Share of the sunlight that they "
        "cannot account for.",
        threshold=0,
        unit="%",
        tolerance=0.1,
        reason=f"{_AUDIT} The repair only takes out the factors of π.",
        compute=lambda: _per_cent(_run(Printed()).gap),
        repaired=lambda: _per_cent(_run(Printed(light=_UNDIVIDED)).gap),
        wrong=Wrong(
            "The absorber's radiation never reaches the glass",
            lambda: _per_cent(_run(faults.GlassNotWarmed(light=_UNDIVIDED)).gap),
        ),
    ),
    Claim(
        kind="equation",
        item="Eq 30",
        statement="It gives the beam on the aperture. Largest error in cos θ at Bauchi.",
        threshold=0,
        tolerance=1e-6,
        reason="It is an identity for the right trough, and the paper does not define its angle ρ.",
        readings={name: partial(_plate_error, mount) for name, mount in _SLOPES.items()},
        wrong=Wrong(
            "ρ has the wrong sign",
            {name: partial(_plate_error, mount, -1) for name, mount in _SLOPES.items()},
        ),
    ),
    Claim(
        kind="equation",
        item="Eq 32",
        statement="The balance of the fluid, which the text says flows. Share of the fluid's gain "
        "that it cannot account for.",
        threshold=0,
        unit="%",
        tolerance=0.1,
        reason=f"{_AUDIT} The equation is right for a standing fluid. A term for the flow makes "
        "another model, so it is not scored as a repair.",
        compute=partial(_missing_from_the_fluid, flow=False),
        wrong=Wrong("A term for the flow is added", partial(_missing_from_the_fluid, flow=True)),
    ),
    Claim(
        kind="equation",
        item="Eqs 33–35, Abstract, Conclusion",
        statement="They predict any trough's efficiency. Root-mean-square miss of Sandia's tests "
        "of an evacuated LS-2.",
        wording="no number",
        threshold=0,
        unit="points",
        tolerance=2,
        reason="The paper states no accuracy, and we ask for a fifth of the tests' range. Its "
        "balance has no inlet, so the heat losses come from ours. Counting the optical loss makes "
        "another definition, so it is not scored as a repair.",
        compute=partial(trials.sandia_miss, "Eq 33"),
        wrong=Wrong(
            "The light that is never absorbed is counted as lost",
            partial(trials.sandia_miss, "Eq 33 less the optical loss"),
        ),
    ),
)
