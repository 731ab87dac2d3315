from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from trough.plant import Storage, store


def duty(plant, demand, hours=1.0, chill=90.0):
    ones = np.ones(len(demand))
    return store.Duty(plant, np.array(demand, float), hours * ones, hours * ones, chill * ones)


def test_a_perfect_store_by_hand(dairy):
    perfect = duty(replace(dairy, storage=Storage(u_value=0)), [2, 2, 2, 2, 2, 2])
    supply = np.array([0, 5, 6, 1, 0, 0.5])
    moved, level = perfect.follow(supply, 4)
    assert moved.tolist() == [0, 3, 1, -1, -2, -1]
    assert level.tolist() == [0, 3, 4, 3, 1, 0]
    assert perfect.delivered(supply, 4) == 9.5


def test_the_tank_by_hand(dairy):
    # Steam tables: 917 kg/m³ at 150 °C, and 170.7 kJ/kg from 110 °C.
    assert store.volume(dairy, 1000) == pytest.approx(3.6e6 / 170.7 / 917, rel=0.005)
    diameter = (4 * 23.0 / np.pi) ** (1 / 3)
    wall = np.pi * diameter**2 + 2 * np.pi * diameter**2 / 4
    assert store.conductance(dairy, 1000) == pytest.approx(0.4 * wall / 1000, rel=0.005)


def test_a_full_tank_cools_as_its_equation_says(dairy):
    supply = np.append(1e6, np.zeros(2000))
    level = duty(dairy, np.zeros(2001)).follow(supply, 1000)[1]
    leak = float(store.conductance(dairy, 1000))
    exact = solve_ivp(lambda _, e: -leak * (90 + 40 * e / 1000), (0, 2000), [1000], rtol=1e-9)
    assert level[-1] == pytest.approx(exact.y[0, -1], rel=1e-5)
    assert -1000 * 90 / 40 < level[-1] < 0  # below the inlet, but above the air


def test_a_cold_tank_gives_nothing_until_it_is_warm_again(dairy):
    demand = [0] * 500 + [0, 10]
    supply = np.array([0] * 500 + [100, 0.0])
    moved, level = duty(dairy, demand).follow(supply, 1000)
    assert level[-2] < 0
    assert moved[-2:] == pytest.approx([100, 0], abs=1e-9)


def test_all_at_once_is_each_in_turn(dairy):
    rng = np.random.default_rng(1)
    hours = rng.choice([0.5, 1.0], 2500)
    needs = store.Duty(
        dairy,
        rng.uniform(0, 50, 2500) * (rng.random(2500) < 0.7),
        hours,
        hours * rng.choice([1, 1.2], 2500),
        rng.uniform(60, 120, 2500),
    )
    per_loop = rng.uniform(0, 30, (2500, 2)) * (rng.random((2500, 1)) < 0.4)
    loops, sizes = np.array([1.0, 3, 9]), np.array([0, 0.01, 40, 900])
    in_turn = [
        [[needs.delivered(heat * n, kwh) for n in loops] for heat in per_loop.T] for kwh in sizes
    ]
    assert needs.delivered_by_all(per_loop, loops, sizes) == pytest.approx(np.array(in_turn))
