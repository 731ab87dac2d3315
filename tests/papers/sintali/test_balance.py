from dataclasses import replace
from functools import cache, partial

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from scipy.constants import sigma
from scipy.integrate import simpson

from trough import InputError, collectors, receiver
from trough.papers.sintali import days, sunlight, trials
from trough.papers.sintali.balance import Drivers, Printed, Repaired
from trough.papers.sintali.transient import integrate
from trough.receiver.correlations import outside_conductance

# The LS-2 module in the paper's symbols, typed here so that the checks share no code with it.
W, L, D, r, r1, plug = 5.0, 7.8, 0.115, 0.035, 0.033, 0.0508
A_g, A_t, A_in = np.pi * D * L, 2 * np.pi * r * L, 2 * np.pi * r1 * L
A_c = np.pi * (r1**2 - plug**2 / 4)
GLASS = 2230 * 800 * np.pi / 4 * (D**2 - 0.109**2) * L
K = 273.15


@cache
def as_printed():
    return integrate(Printed(), trials.bauchi_day())


@cache
def repaired():
    return integrate(Repaired(), trials.bauchi_day())


def oil(key, t):
    return PropsSI(key, "T", t + K, "P", 3e6, "INCOMP::S800")


def glass_loss(t_glass, t_air, wind):
    """Eq 29's last two terms in W, with the sky 8 K below the air."""
    h_c = outside_conductance(t_glass, t_air, wind, D) / (np.pi * D)
    to_sky = sigma * 0.86 * A_g * ((t_glass + K) ** 4 - (t_air - 8 + K) ** 4)
    return to_sky + A_g * h_c * (t_glass - t_air)


def test_the_printed_balance_is_equations_29_31_and_32_letter_for_letter():
    balance, beam, diffuse, t_air, wind = Printed(), 700.0, 150.0, 30.0, 3.0
    t_g, t_t, t_f = 60.0, 250.0, 200.0
    rho_c, alpha_g, alpha_tau = 0.85, 0.017 / 0.85, 0.733 / 0.85
    e_t, steel = 0.000327 * (t_t + K) - 0.065971, 14.775 + 0.0153 * 150
    h_c, h_f = outside_conductance(t_g, t_air, wind, D) / (np.pi * D), balance.h_fluid

    across = (
        A_t * sigma * ((t_t + K) ** 4 - (t_g + K) ** 4) / (1 / e_t + A_t / A_g * (1 / 0.86 - 1))
    )
    inwards = A_in * (t_t - t_f) / (1 / h_f + A_in * np.log(r / r1) / (2 * np.pi * steel * L))
    eq_29 = alpha_g * D * L * (beam + diffuse) + rho_c * alpha_g * (W - D) * L / np.pi * beam
    eq_29 += across - glass_loss(t_g, t_air, wind)
    eq_31 = alpha_tau * D * L / np.pi * (beam + diffuse)
    eq_31 += alpha_tau * rho_c * (W - D) * L / np.pi**2 * beam - across - inwards
    eq_32 = inwards - 2 * A_c * (t_f - t_air) / (1 / h_c + 1 / h_f)

    light = balance.sunlight(days.constant(beam, t_air, wind).assign(dhi=diffuse)).iloc[0]
    state, now = np.array([[t_g], [t_t], [t_f]]), Drivers(t_air, wind, np.nan, np.nan)
    rates = balance.warming(state, light["glass"], light["absorber"], now).ravel()
    fluid = oil("D", 150) * A_c * L * oil("C", 150)
    assert rates[[0, 2]] == approx([eq_29 / GLASS, eq_32 / fluid], rel=1e-6)
    assert rates[1] == approx(eq_31 / (4e6 * np.pi * (r**2 - r1**2) * L), rel=1e-6)


@pytest.mark.parametrize("until", [9, 13, 24])
def test_the_repaired_day_closes_by_a_count_of_its_own(until):
    """From the temperatures alone: Simpson's rule, CoolProp's specific heat and Sandia's optics."""
    run, end = repaired(), 60 * until + 1
    day, (glass, absorber, fluid) = run.day.iloc[:end], run.state[..., :end]
    theta = day["incidence"].to_numpy()
    # Sandia's fit passes cos θ at small angles, and the book's optics allow no such gain.
    slant = np.cos(np.radians(theta)) + np.minimum(0.000884 * theta - 0.00005369 * theta**2, 0)
    path = 1.84 * (1 + W**2 / (48 * 1.84**2))
    lit = 1 - path * np.tan(np.radians(theta)) / L
    absorbed = (0.733 + 0.017) * 39.2 * day["dni"].to_numpy() * slant * lit

    def above_the_inlet(t):
        return (t - 150) * oil("C", (t + 150) / 2)

    lost = glass_loss(glass, day["temp_air"].to_numpy(), day["wind_speed"].to_numpy()).mean(axis=0)
    net = simpson(absorbed - lost - 0.65 * above_the_inlet(fluid[-1]), dx=60)
    stored = (
        GLASS * (glass[:, -1] - glass[:, 0]).mean()
        + 4e6 * np.pi * (r**2 - r1**2) * L * (absorber[:, -1] - 150).mean()
        + oil("D", 150) * A_c * L * above_the_inlet(fluid[:, -1]).mean()
    )
    assert abs(net - stored) < 1e-3 * simpson(absorbed, dx=60)


def test_the_printed_gap_is_what_the_divisors_take():
    run = as_printed()
    beam = run.total(run.day["dni"] * run.day["plate_cosine"]) / 1000
    diffuse = run.total(run.day["dhi"]) / 1000
    taken = (W - D) * L * beam * (0.017 * (1 - 1 / np.pi) + 0.733 * (1 - 1 / np.pi**2))
    taken += D * L * (beam + diffuse) * 0.733 / 0.85 * (1 - 1 / np.pi)
    assert run.audit["Unaccounted for"].iloc[-1] == approx(taken, rel=1e-3)
    assert run.gap == approx(taken / ((beam + diffuse) * W * L), rel=1e-3)
    assert run.gap > 0.3


def test_the_audit_notices_temperatures_that_do_not_solve_the_balance():
    run = repaired()
    assert run.gap < 1e-4
    assert replace(run, state=run.state + 0.02).gap > 1e-3


@pytest.mark.parametrize(
    ("t_in", "dni", "wind", "incidence"), [(50, 900, 0, 0), (300, 700, 8, 40), (350, 0, 2, 0)]
)
def test_it_settles_to_the_steady_receiver_without_supports(t_in, dni, wind, incidence):
    module = replace(collectors.load("ls2-test"), support_conductance=0)
    balance = Repaired(collector=module, t_in=t_in, cells=48)
    run = integrate(balance, days.constant(dni, 10, wind, incidence=incidence))
    steady = receiver.steady_state(
        module,
        dni=dni,
        t_in=t_in,
        mass_flow=0.65,
        t_ambient=10,
        wind_speed=wind,
        incidence=incidence,
    )
    assert 1000 * run.delivered == approx(steady.heat, abs=15)  # W, of up to 26,000
    assert run.temperatures["Fluid"].iloc[-1] == approx(steady.t_out, abs=0.02)
    assert run.state[0, :, -1].mean() == approx(steady.t_glass, abs=0.5)


def test_finer_cells_close_on_the_steady_state_and_the_supports_are_the_rest():
    heat = trials.steps_to_steady_state(Repaired(t_in=300), 900, 25, 2)
    assert heat.iloc[:4].is_monotonic_increasing
    assert heat.iloc[2] == approx(heat["Steady, without supports"], rel=5e-4)
    assert heat["Transient, 8 cells"] == approx(heat["Steady"], rel=5e-3)


def test_the_glass_starts_to_warm_at_its_sunlight_over_its_heat_capacity():
    still = days.constant(1000, 25, 0, hours=0.01)
    lit, dark = (integrate(Repaired(t_in=25), still.assign(dni=dni)) for dni in (1000, 0))
    rise = lit.temperatures["Glass"].iloc[1] - dark.temperatures["Glass"].iloc[1]
    assert rise == approx(0.017 * 39_200 / GLASS * still.index[1] * 3600, rel=0.02)


def test_each_repair_does_its_own_work():
    sky = days.constant(900, 25, 2, incidence=30, hours=0.25).assign(plate_cosine=0.5)
    undivided = partial(sunlight.printed, divisor=1)
    lights = (sunlight.printed, undivided, partial(undivided, tracker=True), sunlight.focused)
    runs = [integrate(Repaired(light=light), sky) for light in lights]
    flow, whole, tracker, slant = (run.delivered for run in runs)
    assert [run.gap > 1e-3 for run in runs] == [True, False, False, False]
    assert flow < whole / np.pi**2 and whole < slant < tracker
    assert tracker / whole == approx(np.cos(np.radians(30)) / 0.5, rel=0.02)
    assert all(run.papers_efficiency > 0.9 for run in runs)


def test_the_settled_state_is_where_a_long_run_ends():
    balance = Repaired(t_in=300)
    long = integrate(balance, days.constant(900, 25, 2))
    assert trials.settle(balance, 900, 25, 2).state[..., -1] == approx(
        long.state[..., -1], abs=0.01
    )


def test_the_audit_closes_while_the_inlet_and_the_flow_change():
    ramp = days.constant(900, 25, 2, hours=0.25)
    ramp = ramp.assign(t_in=50 + 1000 * ramp.index, mass_flow=1 - 2 * ramp.index)
    assert integrate(Repaired(), ramp, step=20).gap < 1e-3


@pytest.mark.parametrize("column", ["wind_speed", "mass_flow", "temp_air"])
@pytest.mark.parametrize("value", [-100, np.nan])
def test_impossible_conditions_are_refused_by_name(column, value):
    with pytest.raises(InputError, match=column):
        integrate(Repaired(), days.constant(900, 25, 2).assign(**{column: value}))


def test_equation_33_praises_a_trough_with_a_black_mirror():
    def black(collector, day):
        return sunlight.printed(collector, day).assign(glass=0.0, absorber=0.0)

    run = integrate(Printed(light=black), days.constant(900, 25, 2))
    assert run.papers_efficiency > 0.99 and run.efficiency == approx(0, abs=1e-6)


def test_the_repaired_balance_follows_sandias_tests_and_equation_33_does_not():
    assert len(trials.sandia()) == 8
    assert trials.sandia_miss("Useful") < 1.6
    assert (trials.sandia()["Eq 33"] > trials.sandia()["Measured"] + 20).all()


def test_a_flow_too_small_for_the_sun_is_refused_and_a_standing_oil_is_warned_of():
    noon = days.constant(1000, 25, 2)
    with pytest.raises(InputError, match="too hot"):
        integrate(Repaired(mass_flow=0.01, cells=2), noon)
    assert "398 °C" in integrate(Printed(), noon).warnings[0]


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ({"mass_flow": 0}, "mass_flow"),
        ({"cells": 0}, "cells"),
        ({"collector": collectors.load("absolicon-t160")}, "rating"),
        ({"t_in": 500}, "inlet"),
        ({"collector": collectors.load("ls2-test", annulus="air")}, "annulus"),
    ],
)
def test_a_balance_that_the_equations_cannot_describe_is_refused(setting, cause):
    with pytest.raises(InputError, match=cause):
        Repaired(**setting)


def test_sound_sunlight_adds_up_at_every_incidence():
    module = collectors.load("ls2-test")
    day = pd.DataFrame({"incidence": np.arange(91.0), "dni": 800, "dhi": 90, "plate_cosine": 0.5})
    for light in (sunlight.focused(module, day), sunlight.printed(module, day, divisor=1)):
        assert light.drop(columns="counted").sum(axis=1).tolist() == approx(light["counted"])
        assert (light >= 0).all(axis=None)


def test_the_solver_does_not_amplify_rounding_errors():
    day = trials.bauchi_day()
    nudged = integrate(Repaired(), day.assign(dni=day["dni"] * (1 + 1e-14)))
    assert np.abs(nudged.state - repaired().state).max() < 1e-9
