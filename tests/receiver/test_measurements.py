"""The receiver against Sandia's and NREL's measurements, with nothing fitted to them."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from trough import collectors, fluids, receiver
from trough.receiver import radial
from trough.resources import DATA
from trough.validation import receivers

SUNNY = pd.read_csv(DATA / "measurements" / "ls2_efficiency_tests.csv")
SHADED = pd.read_csv(DATA / "measurements" / "ls2_heat_loss_tests.csv")
LABORATORY = pd.read_csv(DATA / "measurements" / "ptr70_heat_loss.csv")


def rerun(tests, coating="cermet"):
    states = [
        receiver.steady_state(
            collectors.load("ls2-test", coating=coating, annulus=test.annulus),
            fluid="syltherm-800",
            dni=getattr(test, "dni_W_m2", 0),
            t_in=test.t_in_C,
            mass_flow=test.flow_L_min / 60_000 * fluids.density("syltherm-800", test.t_in_C),
            t_ambient=test.t_amb_C,
            wind_speed=test.wind_m_s,
        )
        for test in tests.itertuples()
    ]
    return pd.DataFrame(states)


def rms(misses):
    return np.sqrt(np.mean(misses**2))


@pytest.fixture(scope="module")
def ptr70():
    return receivers.ptr70()


def test_efficiency_is_within_1_6_points_of_sandias_18_tests():
    ours = rerun(SUNNY)
    assert len(ours) == 18
    assert rms(100 * ours["efficiency"] - SUNNY["efficiency_pct"]) < 1.6
    assert_allclose(ours["t_out"], SUNNY["t_out_C"], atol=1)


def test_loss_off_sun_is_within_7_watts_of_sandias_for_each_annulus():
    misses = rerun(SHADED)["heat_loss"] * 7.8 / 39.2 - SHADED["heat_loss_W_per_m2_aperture"]
    by_annulus = misses.groupby(SHADED["annulus"]).agg(rms)
    assert by_annulus["vacuum"] < 7 and by_annulus["air"] < 7


def test_black_chrome_loses_more_in_every_test_and_none_is_refused():
    cermet, chrome = rerun(SUNNY), rerun(SUNNY, "black-chrome")
    assert (chrome["heat_loss"] > cermet["heat_loss"]).all()
    # In a hot vacuum, what the supports do not take is radiation, which follows the emittance.
    hot = (SUNNY["annulus"] == "vacuum") & (SUNNY["t_in_C"] > 340)
    kelvin = chrome["t_absorber"] + 273.15
    emittance = 1 / (1 / (0.0005333 * kelvin - 0.0856) + 70 / 109 * (1 / 0.86 - 1))
    radiation = emittance * 5.67e-8 * np.pi * 0.07 * (kelvin**4 - (chrome["t_glass"] + 273.15) ** 4)
    supports = 0.04 * (chrome["t_absorber"] - SUNNY["t_amb_C"])
    assert_allclose(chrome["heat_loss"][hot], (radiation + supports)[hot], rtol=0.01)


def test_ptr70_loss_is_within_10_watts_or_5_percent(ptr70):
    measured = LABORATORY["heat_loss_W_m"]
    ours = receiver.heat_loss(ptr70, LABORATORY["t_absorber_C"], t_ambient=23)
    assert len(ours) == 5
    assert (abs(ours - measured) <= np.maximum(10, 0.05 * measured)).all()


def test_ptr70_glass_rises_over_the_air_about_as_measured(ptr70):
    # The room is not recorded, and has no cold sky: the sky's 8 K is the allowance.
    tests = LABORATORY.dropna()
    ours = radial.solve(ptr70, tests["t_absorber_C"], 0, 0, 23, 0).t_glass
    assert_allclose(ours, tests["t_glass_C"], atol=8)
