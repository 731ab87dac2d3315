"""Each correlation against a case worked by hand, with air from a printed table."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from trough.fluids import Properties
from trough.receiver import correlations as heat


def test_a_black_square_metre_at_1000_kelvin_radiates_56_7_kilowatts():
    conductance = heat.radiation_conductance(726.85, -273.15, 1 / np.pi, 1)
    assert conductance * 1000 == approx(56_703.74)


def test_grey_cylinders_tend_to_parallel_plates_and_to_a_wire_in_a_room():
    assert heat.annulus_emittance(0.5, 0.25, 1, 1) == approx(1 / (2 + 4 - 1))
    assert heat.annulus_emittance(0.5, 0.25, 1e-9, 1) == approx(0.5)


def test_a_wall_conducts_by_the_logarithm():
    assert heat.wall_resistance(1, np.e, 2) == approx(1 / (4 * np.pi))


def test_a_thin_cylinder_in_a_strong_wind():
    # Re = 6,070 and Pr = 0.70 give Nu = 40.6, and h = 96 W/(m² K).
    conductance = heat.outside_conductance(128.4, 26.2, 10, 0.0127)
    assert conductance / (np.pi * 0.0127) == approx(96, rel=0.015)


def test_a_steam_pipe_in_a_still_room():
    # Ra = 5.07e6 gives Nu = 23.3, and 325 W/m.
    assert heat.outside_conductance(165, 23, 0, 0.1) * 142 == approx(325, rel=0.015)


def test_air_between_cylinders():
    # Air that stirs in a 10 mm gap conducts as 0.0343 W/(m K), which gives 100 W/m.
    assert heat.annulus_conductance(120, 35, 0.1, 0.12) * 85 == approx(100, rel=0.015)


def test_air_that_does_not_stir_still_conducts():
    expected = 2 * np.pi * 0.0264 / np.log(1.2)
    assert heat.annulus_conductance(27, 27, 0.1, 0.12) == approx(expected, rel=0.005)


def test_developed_laminar_flow_in_a_tube_and_a_slot():
    assert heat.tube_nusselt(1000, 5) == approx(48 / 11, rel=1e-3)
    assert heat.tube_nusselt(1000, 5, plug_ratio=1) == approx(70 / 13, rel=1e-3)
    assert heat.tube_nusselt(1000, 5, plug_ratio=0.6) == approx(5.099, rel=0.005)


def test_a_short_laminar_tube_tends_to_leveques_solution():
    assert heat.tube_nusselt(2000, 500, slenderness=1) == approx(195.3, rel=0.005)
    assert heat.tube_nusselt(1000, 10, slenderness=80) == approx(9.492, rel=1e-3)


def test_turbulent_flow():
    # With Pr = 1 it is Reynolds's analogy, and f is 0.0180 in a smooth tube at Re = 1e5.
    assert heat.tube_nusselt(1e5, 1) == approx(0.0180 / 8 * 99_000, rel=1e-3)
    assert heat.tube_nusselt(1e4, 7) == approx(79.5, rel=1e-3)


def test_the_transition_is_a_straight_line_from_2300_to_4000():
    laminar, low, middle, high = heat.tube_nusselt([2000, 2300, 3150, 4000], 7)
    assert (low, middle, high) == approx((laminar, (low + high) / 2, 31.71), rel=1e-3)
    assert (np.diff(heat.tube_nusselt(np.geomspace(10, 1e6, 500), 7, 100)) > 0).all()


@pytest.mark.parametrize("plug", [0, 0.05])
def test_a_plug_acts_through_the_hydraulic_diameter(plug):
    liquid = Properties(*np.array([800, 1400, 5e-4, 0.1]))  # Pr = 7
    area, hydraulic = np.pi / 4 * (0.066**2 - plug**2), 0.066 - plug
    for reynolds in (1e3, 1e4):
        flow = reynolds * 5e-4 * area / hydraulic
        film = heat.tube_nusselt(reynolds, 7, 8 / hydraulic, plug / 0.066) * 0.1 / hydraulic
        assert_allclose(heat.tube_conductance(liquid, flow, 0.066, plug, 8), film * np.pi * 0.066)
