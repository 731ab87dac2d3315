"""What a plant adds to a loop: piping, light factors, a sliding outlet and freeze heat."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from trough import InputError, collectors, fluids, receiver
from trough.loop import design, rows

LS2 = collectors.load("ls2")
OIL = fluids.get("therminol-vp1")


@pytest.fixture(scope="module")
def run(greensboro):
    spring = replace(greensboro, data=greensboro.data.iloc[1000:3000])

    def table(factors=None, max_rotation=180, **settings):
        circuit = design.circuit(LS2, OIL, 293, 391, 4, **settings)
        layout = design.layout(LS2, max_rotation=max_rotation)
        [(_, block)] = rows.Run(spring, circuit, layout, factors or {})
        return pd.DataFrame(block), circuit

    return table


@pytest.mark.parametrize("max_rotation", [180, 50])
def test_every_row_closes_with_all_of_them_at_once(run, max_rotation):
    factors = {"dirt": 0.9, "stow": np.arange(2000) % 7 > 0}
    piping = {"piping_conductance": 40, "piping_heat_capacity": 2e6}
    table, circuit = run(
        factors, max_rotation, lowest_outlet=330, t_freeze=100, max_flow=1.5, **piping
    )
    losses = table.loc[:, "cosine":"piping_loss"]
    assert_allclose(table["dni"] - losses.sum(axis=1), table["heat"], atol=1e-9)
    assert (losses > -1e-9).all(axis=None) and (losses.loc[:, "dirt":].sum() > 0).all()
    supplied = table["warm_up"] + table["freeze_protection"]
    assert_allclose(supplied, table["cooling"] + table["stored"], atol=1e-9)
    warming = circuit.heat_capacity * circuit.length * table["t_loop"].diff() / 3600
    assert_allclose(table["stored"][1:] * circuit.aperture_area, warming[1:], atol=1e-6)
    assert table["t_loop"].min() == approx(100) and table["freeze_protection"].max() > 0
    assert_allclose(
        table["dirt"], 0.1 * (table["dni"] - losses.loc[:, :"optical_loss"].sum(axis=1)), atol=1e-9
    )
    assert (table["heat"][::7] == 0).all()


def test_piping_loses_its_conductance_times_the_excess(run):
    bare, piped = run()[0], run(piping_conductance=40)[0]
    full = (piped["running"] == 1) & (bare["running"] == 1) & (piped["mass_flow"] > 1)
    watts = 40 * (342 - piped["t_air"][full])
    assert_allclose(piped["piping_loss"][full] * 940.8, watts)
    assert_allclose((bare["heat"] - piped["heat"])[full] * 940.8, watts, rtol=0.03)


def test_piping_joins_the_idle_lump(run):
    table, circuit = run(piping_conductance=40, piping_heat_capacity=2e6)
    extra = (circuit.heat_capacity - run()[1].heat_capacity) * circuit.length
    assert extra == approx(2e6)
    middle = (table["t_loop"] + table["t_loop"].shift()) / 2
    dark = table[(table["dni"] == 0) & (middle > 100)]
    t = middle[dark.index]
    tube = receiver.heat_loss(LS2, t, dark["t_air"], dark["wind"]) * circuit.length
    assert_allclose(dark["cooling"] * 940.8, tube + 40 * (t - dark["t_air"]), rtol=0.01)


def test_a_weak_sun_lets_the_outlet_sink_before_any_is_led_back(run):
    table, circuit = run(lowest_outlet=330, min_flow=2)
    full = table[table["running"] == 1]
    once_through = OIL.to_temperature(
        OIL.to_enthalpy(293) + full["heat"] * 940.8 / full["mass_flow"]
    )
    assert_allclose(full["t_out"], np.maximum(once_through, 330), atol=1e-6)
    assert full["t_out"].between(335, 385).sum() > 50 and full["t_out"].max() == approx(391)
    assert table["heat"].sum() > run(min_flow=2)[0]["heat"].sum()

    sliding = full[full["t_out"].between(335, 385)]
    t = 293
    for _ in range(4):
        t = receiver.steady_state(
            LS2,
            OIL,
            dni=(sliding["heat"] + sliding["receiver_loss"]) / LS2.optical_efficiency,
            t_in=t,
            mass_flow=circuit.min_flow,
            t_ambient=sliding["t_air"],
            wind_speed=sliding["wind"],
        ).t_out
    assert_allclose(t, sliding["t_out"], atol=0.1)


def test_a_loop_may_start_cooler_than_its_inlet(run):
    table = run(t_warm=210)[0]
    assert table["t_loop"][table["running"] > 0].min() == approx(210)
    assert table["running"].sum() > run()[0]["running"].sum()


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"lowest_outlet": 400}, "lowest_outlet must be between 294 and 391"),
        ({"t_freeze": 5}, "against freezing must be between 12 and 293"),
        ({"t_warm": 380}, "starts must be between 12 and 342"),
        ({"piping_conductance": -1}, "piping_conductance must be at least 0"),
        ({"factors": {"dirt": 97}}, "dirt must be between 0 and 1"),
    ],
)
def test_bad_settings_are_refused_by_name(run, settings, words):
    with pytest.raises(InputError, match=words):
        run(**settings)
