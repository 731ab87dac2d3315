"""The receiver against Sandia's tests of an LS-2 module and NREL's of a PTR70 tube."""

from dataclasses import replace
from functools import cache

import pandas as pd

from trough import collectors, fluids, receiver
from trough.validation import MEASUREMENTS, Check, rms

#: The start of the name of each coating's files.
COATINGS = {"cermet": "ls2", "black-chrome": "ls2_black_chrome"}
_ROOM = 23  # °C; the laboratory's air is not recorded


def _rerun(coating: str, campaign: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    tests = pd.read_csv(MEASUREMENTS / f"{COATINGS[coating]}_{campaign}_tests.csv")
    states = []
    for annulus, some in tests.groupby("annulus"):
        module = collectors.load("ls2-test", coating=coating, annulus=str(annulus))
        state = receiver.steady_state(
            module,
            fluid="syltherm-800",
            dni=some.get("dni_W_m2", 0),
            t_in=some["t_in_C"],
            mass_flow=some["flow_L_min"] / 60_000 * fluids.density("syltherm-800", some["t_in_C"]),
            t_ambient=some["t_amb_C"],
            wind_speed=some["wind_m_s"],
        )
        figures = {
            "efficiency": 100 * state.efficiency,
            "loss": state.heat_loss * module.length / module.aperture_area,
        }
        states.append(pd.DataFrame(figures, index=some.index))
    return tests, pd.concat(states).sort_index()


@cache
def efficiencies(coating: str) -> pd.DataFrame:
    """Return the tests in the sun, with the ``measured`` and ``computed`` efficiency in %."""
    tests, ours = _rerun(coating, "efficiency")
    return tests.assign(measured=tests["efficiency_pct"], computed=ours["efficiency"])


@cache
def losses(coating: str) -> pd.DataFrame:
    """Return the tests off the sun, with the heat loss in W for each m² of aperture."""
    tests, ours = _rerun(coating, "heat_loss")
    return tests.assign(measured=tests["heat_loss_W_per_m2_aperture"], computed=ours["loss"])


def ptr70() -> collectors.Collector:
    """Return a collector that holds the laboratory's tube, with no supports."""
    return replace(
        collectors.load("ls2"),
        glass_inner_diameter=0.114,
        glass_outer_diameter=0.120,
        glass_emittance=0.89,
        emittance_coefficients=(0.062, 0, 2e-7),
        support_conductance=0,
    )


def laboratory() -> pd.DataFrame:
    """Return the PTR70's tests, with the heat loss in W for each metre of tube."""
    tests = pd.read_csv(MEASUREMENTS / "ptr70_heat_loss.csv")
    ours = receiver.heat_loss(ptr70(), tests["t_absorber_C"], t_ambient=_ROOM)
    return tests.assign(measured=tests["heat_loss_W_m"], computed=ours)


def miss(tests: pd.DataFrame) -> float:
    """Return the rms of computed less measured."""
    return rms(tests["computed"] - tests["measured"])


def checks() -> list[Check]:
    """Return the receivers' rows of the table of outside checks."""
    sandia = [
        Check(
            against=f"Sandia's LS-2, {coating.replace('-', ' ')} coating: "
            f"{len(efficiencies(coating))} tests in the sun, {len(losses(coating))} off it",
            quantity="Efficiency, and heat loss for each m² of aperture",
            miss=(
                f"{miss(efficiencies(coating)):.1f} points rms; {miss(losses(coating)):.0f} W/m² "
                "rms"
            ),
            fitted=f"The optical efficiency, by Sandia. {seen}",
            tests="How the loss grows with temperature, in a vacuum and in air",
            does_not_test="The optical efficiency, a slanting sun, or a long row",
        )
        for coating, seen in (
            ("cermet", "We had these tests while we wrote the model"),
            ("black-chrome", "We had not seen these tests when we wrote the model"),
        )
    ]
    schott = Check(
        against=f"A Schott PTR70 in NREL's laboratory, {len(laboratory())} points",
        quantity="Heat loss for each metre of tube",
        miss=f"{miss(laboratory()):.0f} W/m rms",
        fitted="The coating's emittance, by NREL",
        tests="The arithmetic of radiation across the vacuum",
        does_not_test="The emittance, or sun, wind and supports",
    )
    return [*sandia, schott]
