"""The intercept factor against NREL's ray tracer, SolTrace."""

import pandas as pd

from trough import optics
from trough.validation import MEASUREMENTS, Check

_FOCAL_LENGTH, _WIDTH, _ABSORBER = 1.84, 5.0, 0.07  # metres, as they were traced


def intercepts() -> pd.DataFrame:
    """Return SolTrace's cases, with its ``intercept`` and our ``computed`` one."""
    cases = pd.read_csv(MEASUREMENTS / "soltrace_intercept.csv")
    ours = optics.intercept_factor(
        cases["incidence"],
        _FOCAL_LENGTH,
        _WIDTH,
        _ABSORBER,
        slope_error=cases["slope_error_mrad"] * optics.MRAD,
        tracking_error=cases["tracking_error_mrad"] * optics.MRAD,
    )
    return cases.assign(computed=ours)


def worst() -> float:
    """Return the largest difference in the intercept factor."""
    cases = intercepts()
    return float((cases["computed"] - cases["intercept"]).abs().max())


def checks() -> list[Check]:
    """Return SolTrace's row of the table of outside checks."""
    return [
        Check(
            against=f"SolTrace, a program: {len(intercepts())} cases",
            quantity="The share of reflected light that meets the tube",
            miss=f"{worst():.3f} at most",
            fitted="Nothing",
            tests="The geometry of slope error, tracking error and a slanting sun",
            does_not_test="A real mirror, whose errors are not random",
        )
    ]
