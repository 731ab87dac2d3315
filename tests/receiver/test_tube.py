from dataclasses import astuple, replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from trough import InputError, collectors, fluids
from trough.receiver import heat_loss, radial, steady_state

MODULE = collectors.load("ls2-test")
TUBES = [name for name in collectors.names() if not collectors.load(name).rating]
USUAL = {"dni": 900, "t_in": 300, "mass_flow": 0.6, "t_ambient": 25, "wind_speed": 2}
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)


def run(collector=MODULE, fluid="syltherm-800", **changes):
    return steady_state(collector, fluid, **USUAL | changes)


@st.composite
def cases(draw):
    fluid = fluids.get(draw(st.sampled_from(fluids.NAMES)))
    collector = collectors.load(
        draw(st.sampled_from(TUBES)), annulus=draw(st.sampled_from(["vacuum", "air"]))
    )
    return {
        "collector": collector,
        "fluid": fluid,
        "dni": draw(st.floats(0, 1100)),
        "t_in": draw(st.floats(fluid.t_min + 5, fluid.t_max - 5)),
        "mass_flow": collector.aperture_area * 10 ** draw(st.floats(-3, -0.5)),
        "t_ambient": draw(st.floats(-50, 50)),
        "wind_speed": draw(st.floats(0, 30)),
    }


def solved(case, **changes):
    try:
        return steady_state(**case | changes)
    except InputError as refusal:
        assert "the outlet would be too" in str(refusal)
        reject()


def test_a_tube_that_hardly_loses_warms_water_by_hand():
    perfect = replace(MODULE, emittance_coefficients=(0.01,), support_conductance=0)
    state = run(perfect, "water", dni=1000, t_in=20, mass_flow=1)
    assert state.absorbed == approx(1000 * 39.2 * 0.733 / 7.8)
    assert state.efficiency == approx(0.733, abs=1e-4)
    assert state.t_out == approx(20 + 1000 * 39.2 * 0.733 / 4177, abs=0.01)


def test_a_slanting_sun_brings_sandias_incidence_factor_and_the_end_loss():
    factor = 0.5 + 0.000884 * 60 - 0.00005369 * 60**2
    end = 1 - (1.84 + 5**2 / (48 * 1.84)) * np.sqrt(3) / 7.8
    assert run(incidence=60).absorbed == approx(run().absorbed * factor * end, rel=1e-5)


@pytest.mark.parametrize("incidence", [90, 135, np.nan])
def test_a_sun_that_is_down_or_behind_brings_no_light(incidence):
    state = run(incidence=incidence)
    assert state.absorbed == 0 and state.t_out == run(dni=0).t_out


@pytest.mark.parametrize(
    ("name", "annulus", "fluid", "dni", "t_in", "flow"),
    [
        ("ls2-test", "vacuum", "syltherm-800", 900, 300, 0.6),
        ("sam-default", "vacuum", "therminol-vp1", 950, 100, 1.7),
        ("ls2", "air", "syltherm-800", 900, 60, 0.4),  # laminar at the inlet, turbulent later
        ("ls2", "air", "water", 0, 200, 0.02),
    ],
)
def test_the_march_matches_scipys_integration(name, annulus, fluid, dni, t_in, flow):
    collector, liquid = collectors.load(name, annulus=annulus), fluids.get(fluid)
    state = run(collector, fluid, dni=dni, t_in=t_in, mass_flow=flow)

    def rates(_, values):
        resistance = radial.fluid_resistance(collector, liquid, values[0], flow)
        cell = radial.solve(collector, values[0], resistance, state.absorbed, 25, 2)
        warming = (state.absorbed - cell.loss) / (flow * fluids.specific_heat(liquid, values[0]))
        return [warming, cell.loss, cell.t_absorber, cell.t_glass]

    t_out, *sums = solve_ivp(rates, (0, collector.length), [t_in, 0, 0, 0], rtol=1e-6).y[:, -1]
    loss, t_absorber, t_glass = np.array(sums) / collector.length
    assert state.t_out - t_in == approx(t_out - t_in, rel=1e-3)
    assert state.heat_loss == approx(loss, abs=1e-3 * max(state.absorbed, loss))
    assert (state.t_absorber, state.t_glass) == approx((t_absorber, t_glass), abs=1.5)


@pytest.mark.parametrize("dni", [0, 40])
def test_a_trickle_settles_at_the_stagnation_temperature(dni):
    tube = replace(MODULE, glass_absorption=0)
    state = run(tube, dni=dni, t_in=150, mass_flow=1e-6)
    stagnation = brentq(lambda t: heat_loss(tube, t, 25, 2) - state.absorbed, 0, 400)
    assert state.t_out == approx(stagnation, abs=0.05)


@seeded
@given(cases())
def test_energy_closes_and_stays_within_bounds(case):
    state, collector = solved(case), case["collector"]
    assert np.isfinite(astuple(state)[:-1]).all()
    rise = np.diff(case["fluid"].to_enthalpy([case["t_in"], state.t_out]))[0]
    beam = case["dni"] * collector.aperture_area
    lost = state.heat_loss * collector.length
    assert case["mass_flow"] * rise == approx(state.heat, abs=1e-3)
    assert state.heat + lost == approx(beam * collector.optical_efficiency, abs=1e-3)
    assert state.efficiency == approx(state.heat / beam if beam > 1e-9 else 0)
    assert min(state.t_out, state.t_glass) >= min(case["t_in"], case["t_ambient"] - 8)
    if min(case["t_in"], state.t_out) > case["t_ambient"] + 25:
        assert state.heat_loss > 0 and state.t_absorber > state.t_glass


@seeded
@given(cases())
def test_more_sun_warmer_air_and_a_warmer_inlet_each_warm_the_outlet(case):
    steps = np.vstack([np.zeros(3), np.diag([50, 5, 3])]).T
    keys = ("dni", "t_ambient", "t_in")
    state = solved(case, **{key: case[key] + step for key, step in zip(keys, steps, strict=True)})
    assert (state.t_out[1:] > state.t_out[0]).all()
    assert state.absorbed[0] == state.absorbed[2] == state.absorbed[3]


@settings(seeded, max_examples=15)
@given(cases())
def test_two_halves_in_series_are_the_whole(case):
    collector = case["collector"]
    # Only laminar flow remembers where the tube began.
    case["mass_flow"], case["fluid"] = max(case["mass_flow"], 3), "therminol-vp1"
    case["t_in"] = np.clip(case["t_in"], 20, 390)
    half = replace(
        collector, length=collector.length / 2, aperture_area=collector.aperture_area / 2
    )
    whole, first = solved(case), solved(case, collector=half)
    second = solved(case, collector=half, t_in=first.t_out)
    assert second.t_out == approx(whole.t_out, abs=0.01)


def test_scalars_arrays_and_series_agree():
    dni, t_in = [0, 400, 1000], [[50], [350]]
    grid = run(dni=pd.Series(dni, index=[9, 1, 4]), t_in=t_in, wind_speed=np.zeros((1, 1)))
    for row, column in np.ndindex(2, 3):
        alone = run(dni=dni[column], t_in=t_in[row][0], wind_speed=0)
        for many, one in zip(astuple(grid)[:-1], astuple(alone)[:-1], strict=True):
            assert isinstance(one, float)
            assert many[row, column] == approx(one, rel=1e-5, abs=1e-3)
    assert run(dni=[]).t_out.shape == (0,)
    assert_allclose(heat_loss(MODULE, pd.Series([100, 300]))[1], heat_loss(MODULE, 300), rtol=1e-5)


def test_with_no_sun_the_fluid_cools_and_the_efficiency_is_zero():
    state = run(dni=0, wind_speed=0)
    assert state.t_out < 300 and state.efficiency == 0 and not state.warnings
    assert state.heat_loss == approx(heat_loss(MODULE, state.t_absorber), rel=1e-4)


@pytest.mark.parametrize("annulus", ["vacuum", "air"])
@pytest.mark.parametrize("coating", ["cermet", "black-chrome"])
def test_a_test_near_400_degrees_runs_and_says_what_was_extrapolated(coating, annulus):
    module = collectors.load("ls2-test", coating, annulus)
    state = run(module, dni=1000, t_in=385, mass_flow=0.53)
    assert 398 < state.t_out < 408 and 0.45 < state.efficiency < 0.68
    assert len(state.warnings) == 1 and "extrapolated" in state.warnings[0]
    assert "the inlet reaches 400.0 °C" in run(module, dni=0, t_in=400).warnings[0]


def test_a_wall_above_the_boiling_point_draws_a_warning():
    assert "may boil at the wall" in run(fluid="water", t_in=200).warnings[0]
    assert not run(fluid="water", t_in=150).warnings


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"t_in": 573.15}, "the inlet is too hot at 573.15 °C"),
        ({"t_in": 5, "fluid": "therminol-vp1"}, "the inlet is too cold at 5 °C"),
        ({"t_in": [300, 400]}, "the outlet would be too hot at this flow.*-40 to 398 °C"),
        ({"mass_flow": 1e-6}, "the outlet would be too hot at this flow"),
        ({"t_in": 205, "fluid": "water"}, "the outlet would be too hot.*boils at 212.4 °C"),
        (
            {"t_in": 2, "fluid": "water", "dni": 0, "t_ambient": -30, "mass_flow": 1e-4},
            "the outlet would be too cold",
        ),
        ({"mass_flow": 0}, "mass_flow must be"),
        ({"dni": -1}, "dni must be"),
        ({"dni": [900, np.nan]}, "dni must be .* not nan"),
        ({"t_in": np.inf}, "the inlet must be a finite number"),
        ({"t_ambient": 298}, "t_ambient must be between -90 and 70 °C"),
        ({"wind_speed": -1}, "wind_speed must be"),
        ({"incidence": -5}, "incidence must be"),
        ({"dni": [1, 2], "t_in": [1, 2, 3]}, r"broadcast together: dni \(2,\), t_in \(3,\)"),
    ],
)
def test_bad_input_is_refused_by_name(changes, words):
    with pytest.raises(InputError, match=words):
        run(**changes)


def test_a_held_absorber_is_checked_too():
    with pytest.raises(InputError, match="t_absorber must be"):
        heat_loss(MODULE, 2000)
