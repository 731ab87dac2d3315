"""Collectors that are known by a test rating: their files, and their curve given back."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx

from trough import InputError, collectors, fluids, loop, receiver, sites

LEAST = """version = 2
[rating]
eta0 = 0.7
a1 = 0.4
a2 = 0.002
heat_capacity = 4000
angles = [20, 40, 60]
modifiers = [0.99, 0.95, 0.8]
"""
# As printed: η₀, a₁, a₂, and the modifier at 30° and 60°.
PRINTED = {
    "polytrough-1800": (0.689, 0.36, 0.0011, 0.98, 0.88),
    "absolicon-t160": (0.766, 0.368, 0.00322, 0.98, 0.77),
}


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    path = tmp_path_factory.mktemp("rated") / "mine.toml"

    def edited(top="", **values):
        text = LEAST.replace("[rating]", f"{top}\n[rating]")
        for key, value in values.items():
            text = re.sub(rf"^{key} = .*\n", "", text, flags=re.MULTILINE)
            text += "" if value is None else f"{key} = {value}\n"
        path.write_text(text, "utf-8")
        return collectors.load(path)

    return edited


@pytest.fixture(scope="module")
def greensboro():
    return sites.load("greensboro")


@pytest.mark.parametrize("name", PRINTED)
def test_a_test_stand_gives_the_curve_back(name):
    collector, (eta0, a1, a2, *modifiers) = collectors.load(name), PRINTED[name]
    t_in, incidence = np.array([[10], [25], [80], [150]]), np.array([0, 30, 60])
    flow = 0.02 * collector.aperture_area
    state = receiver.steady_state(
        collector, "water", dni=900, t_in=t_in, mass_flow=flow, t_ambient=20, incidence=incidence
    )
    beam, excess = 900 * np.cos(np.radians(incidence)), (t_in + state.t_out) / 2 - 20
    curve = eta0 * np.array([1, *modifiers]) - (a1 * excess + a2 * excess * abs(excess)) / beam
    assert_allclose(state.heat / (beam * collector.aperture_area), curve, atol=1e-4)
    assert np.isnan(state.t_glass).all() and not state.warnings


@pytest.mark.parametrize("name", PRINTED)
def test_a_loop_gives_the_curve_back_in_every_warm_hour(name, greensboro):
    eta0, a1, a2, *_ = PRINTED[name]
    year = loop.simulate(greensboro, name, "water", 115, 125, row_pitch=np.inf, min_flow=1e-4)
    rows = year.hourly.join(greensboro.data["temp_air"]).query("running == 1")
    light = rows["dni"] - rows["cosine"] - rows["incidence_modifier"]
    excess = 120 - rows["temp_air"]
    assert len(rows) > 1500 and year.waterfall["End loss"] == 0
    # Only where it barely runs does the loop's length lie mostly at its hot end.
    curve = eta0 * light - a1 * excess - a2 * excess**2
    assert_allclose(rows["heat"][curve > 50], curve[curve > 50], atol=0.3)
    assert any("second-hand" in warning for warning in year.warnings)


def test_an_idle_loop_cools_by_its_rated_loss_and_capacity(load, greensboro):
    still = replace(greensboro, data=greensboro.data.assign(temp_air=20.0))
    rows = loop.simulate(still, load(a2=0), "water", 90, 150).hourly
    dark = rows["dni"] == 0
    expected = 20 + (rows["t_loop"].shift(fill_value=20) - 20) * np.exp(-0.4 * 3600 / 4000)
    assert_allclose(rows["t_loop"][dark], expected[dark], atol=1e-6)


def test_the_yield_does_not_depend_on_a_size_that_was_assumed(load, greensboro):
    small, large = (
        loop.simulate(greensboro, load(top), "therminol-66", 100, 180, max_rotation=70)
        for top in ("", "aperture_area = 300")
    )
    assert small.heat_kwh_m2 == approx(large.heat_kwh_m2, rel=1e-4)
    assert large.aperture_area == 1200 and "2 m × 10 m is assumed" in small.warnings[0]


@pytest.mark.parametrize(
    ("top", "size", "assumed"),
    [
        ("aperture_width = 3\nlength = 8", (3, 8, 24), False),
        ("aperture_area = 24\nlength = 8", (3, 8, 24), False),
        ("aperture_area = 24\naperture_width = 3", (3, 8, 24), False),
        ("aperture_area = 27\naperture_width = 3\nlength = 8", (3, 8, 27), False),
        ("aperture_width = 3", (3, 15, 45), True),
        ("length = 15", (3, 15, 45), True),
        ("aperture_area = 45", (3, 15, 45), True),
    ],
)
def test_any_two_sizes_give_the_third(load, top, size, assumed):
    found = load(top)
    assert (found.aperture_width, found.length, found.aperture_area) == approx(size)
    assert (found.row_pitch, bool(found.cautions)) == (approx(9), assumed)


def test_the_modifier_runs_from_one_to_nothing_through_the_table(load):
    modifier = load().incidence_modifier([0, 10, -50, 75, 90, 120, np.nan])
    assert_allclose(modifier, [1, 0.995, 0.875, 0.4, 0, 0, 0])


def test_a_fourth_power_term_is_counted(load):
    collector = load(a8=1e-8)
    assert receiver.heat_loss(collector, 220, 20) == approx(2 * (80 + 80 + 16))


def test_what_a_rating_leaves_open_is_said(load, greensboro):
    assert "5000 J/(m² K) is assumed" in load(heat_capacity=None).cautions[0]
    year = loop.simulate(greensboro, "absolicon-t160", "water", 120, 180)
    assert any("above the 160 °C up to which" in warning for warning in year.warnings)
    with pytest.raises(InputError, match="no coating or annulus can be chosen"):
        collectors.load("absolicon-t160", annulus="air")
    with pytest.raises(InputError, match="has no emittance"):
        load().emittance(100)


def test_a_known_bore_keeps_the_flow_turbulent(load, greensboro):
    year = loop.simulate(
        greensboro, load("absorber_inner_diameter = 0.03"), "therminol-66", 60, 200
    )
    viscosity = fluids.get("therminol-66").properties(60).viscosity
    assert 4 * year.min_flow / (np.pi * 0.03 * viscosity) == approx(4000)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"eta0": 68.9}, "eta0 must be between 0.01 and 1, not 68.9"),
        ({"a1": -0.4}, "a1 must be between 0 and 10"),
        ({"a1": 0.002, "a2": 0.4}, "a2 must be between"),
        ({"a1": 0, "a2": 0}, "every collector loses heat"),
        ({"a2": None}, "no value under .rating. for a2"),
        ({"heat_capacity": 5.2}, "looks like kJ"),
        ({"angles": "[20, 40]"}, "there are 3 for 2"),
        ({"angles": "[20, 60, 40]"}, "angles must rise"),
        ({"angles": "[0.35, 0.7, 1.05]"}, "must be in degrees"),
        ({"angles": "[0, 40, 60]", "modifiers": "[0.7, 0.6, 0.5]"}, "must be 1 at an angle of 0"),
        ({"modifiers": "[99, 95, 80]"}, "modifiers must be between"),
        ({"modifiers": "[0,99, 0,95, 0,8]"}, "there are 6 for 3"),
        ({"a5": 4000}, "write it as heat_capacity"),
        ({"kd": 0.08}, "not modelled"),
        ({"length": 10}, "move it above the .rating. heading"),
        ({"top": "a1 = 0.4"}, "belongs under the heading .rating."),
        ({"top": "annulus = 'air'"}, "has no use for it"),
        ({"top": "aperture_width = 1845"}, "aperture_width must be between"),
        ({"top": "focal_length = -1"}, "focal_length must be between"),
        ({"top": "cautions = 'dirty'"}, "cautions must be a list of texts"),
        ({"top": "cleanliness = 0.6"}, "cleanliness must be above the optical efficiency"),
        ({"top": "header_heat_capacity = 9"}, "at most fittings_heat_capacity"),
    ],
)
def test_a_likely_mistake_is_named(load, changes, words):
    with pytest.raises(InputError, match=f"mine.toml: .*{words}"):
        load(**changes)


NUMERALS = st.one_of(st.floats(), st.floats(0, 1), st.floats(0, 90), st.integers()).map(str)
VALUES = NUMERALS | st.lists(NUMERALS, max_size=3).map(lambda row: f"[{', '.join(row)}]")
TOP = ("aperture_width", "length", "aperture_area", "focal_length", "absorber_outer_diameter")


@settings(derandomize=True, database=None, deadline=None, max_examples=100)
@given(
    st.dictionaries(st.sampled_from(TOP), NUMERALS, max_size=2),
    st.dictionaries(st.sampled_from(re.findall(r"(\w+) =", LEAST)[1:]), VALUES, max_size=1),
)
def test_fuzzed_values_load_and_run_or_are_refused(load, top, rated):
    try:
        collector = load("\n".join(f"{key} = {value}" for key, value in top.items()), **rated)
    except InputError as refusal:
        assert "mine.toml" in str(refusal)
    else:
        assert 0 <= receiver.heat_loss(collector, 100) < np.inf
