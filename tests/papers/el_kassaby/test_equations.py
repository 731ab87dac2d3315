import numpy as np
import pytest
import sympy as sp

from trough import sun, tracking
from trough.arrays import cosd, sind, tand
from trough.papers import symbolic
from trough.papers.el_kassaby import angles, appendix, equations


@pytest.mark.parametrize(
    ("forms", "repaired", "false"),
    [
        (equations.identities, {"Eq 3", "Eq 4", "Eq 9"}, {"Eq 5"}),
        (appendix.relations, {"A-16", "A-17", "A-18"}, set()),
    ],
)
def test_sympy_proves_each_form_or_its_repair(forms, repaired, false):
    failing = {name: form for name, form in forms().items() if not form.proved()}
    assert set(failing) == repaired | false
    assert {name for name, form in failing.items() if form.proved(repaired=True)} == repaired


def test_the_appendix_is_complete_and_its_rotation_has_a_short_form():
    assert list(appendix.relations()) == [f"A-{number}" for number in range(1, 24)]
    assert appendix.short_form().proved()


def test_a_wrong_relation_is_caught():
    x1, x9, beta = sp.symbols("x1 x9 beta")
    wrong = appendix.Relation(x9 - x1 * sp.sin(beta))
    assert not wrong.proved()
    assert wrong.residual() > 0.1


def test_a_ray_off_the_vertex_drifts_by_its_distance_from_the_focus():
    x = sp.Symbol("x")
    drift = (1 + x**2 / 4) * sp.tan(equations.alpha)
    assert symbolic.identical(equations.unlit_length(x), drift)


def test_the_appendix_chain_gives_the_vector_models_angles():
    """Run A-12 to A-23 forwards in numbers, as the paper's program would have."""
    alpha, phi, beta = np.random.default_rng(0).uniform(5, 80, (3, 200))

    def arc(function, value):
        return np.degrees(function(value))

    rise = sind(alpha) + cosd(alpha) * cosd(phi) * tand(beta)
    gamma = arc(np.arctan, cosd(alpha) * sind(phi) / rise)
    phi2 = arc(np.arctan, tand(beta) * tand(gamma))
    top = cosd(beta) ** 2 + cosd(phi2) ** 2 - (sind(beta) * cosd(phi2) / cosd(gamma)) ** 2
    phi1 = arc(np.arccos, top / (2 * cosd(phi2) * cosd(beta)))
    phi3 = arc(np.arccos, (1 / cosd(beta) - cosd(phi1) / cosd(phi2)) * cosd(gamma) / tand(beta))
    second = 1 / (sind(beta) * cosd(beta) * tand(phi1))
    last = 1 / (tand(beta) * sind(phi1) * cosd(phi1)) - 2 * cosd(phi2) / (sind(beta) * sind(phi1))
    printed = ((tand(phi1) + tand(beta)) / tand(beta) + second - last) / 2
    repaired = (tand(phi1) / tand(beta) + tand(beta) / tand(phi1) - second - last) / 2

    ours = tracking.single_axis(90 - alpha, 180 - phi, beta, 180)
    assert repaired == pytest.approx(cosd(ours.rotation))
    assert rise * sind(phi3) / cosd(gamma) == pytest.approx(cosd(ours.incidence))
    assert (printed > 1).mean() > 0.5


@pytest.mark.parametrize("declination", [-23, 0, 15])
def test_equation_4_is_the_tilt_that_a_search_finds(declination):
    sunset = float(sun.sunset_hour_angle(31, declination))
    hour_angle = (np.arange(500) + 0.5) / 500 * sunset
    _, north, up = sun.vector(*sun.angles(31, declination, hour_angle)).mean(axis=0)
    tilts = np.arange(-30, 80, 0.01)
    best = tilts[(up * cosd(tilts) - north * sind(tilts)).argmax()]
    assert angles.daily_tilt(31, declination) == pytest.approx(best, abs=0.01)


def test_the_unlit_length_at_an_equinox_by_hand():
    mounts = angles.mounts(0, 9)  # both E–W mounts are in focus, and θ is the hour angle
    ratios = [angles.unlit_ratio(mounts[name]) for name in ("ew_daily", "ew", "polar")]
    assert ratios == pytest.approx([1, 1, 0], abs=1e-9)
    assert np.isnan(angles.unlit_ratio(angles.mounts(0, 3)["ew"]))
