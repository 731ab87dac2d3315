"""The tracer against hand cases, and the formulae against the tracer, to four standard errors."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from trough import InputError, optics, sun, tracking
from trough.optics import MRAD
from trough.raytrace import Trough, trace

LS2 = Trough(focal_length=1.84, width=5, length=7.8, absorber_diameter=0.07)
THIN = replace(LS2, absorber_diameter=1e-4, gap=0.5)
UP, NORTH = [0, 0, 1], [0, 1, 0]

SKIES = {
    "sun south of a N–S row": (50, 150, 0, 180),
    "sun north of a N–S row": (50, 30, 0, 180),
    "sun south of an E–W row": (60, 235, 0, 90),
    "sun north of an E–W row": (60, 305, 0, 90),
    "sun behind a tilted, skewed row": (75, 70, 35, 200),
    "rim light overshoots the whole collector": (74, 180, 0, 180),
    "light overshoots the neighbour": (81, 0, 0, 180),
}


def traced(trough, sky, **options):
    return trace(trough, sun.vector(*sky[:2]), tracking.axis_vector(*sky[2:]), **options)


def assert_agrees(estimate, formula):
    assert estimate.error < 0.004
    assert abs(estimate.value - formula) <= 4 * estimate.error + 1e-4


@pytest.mark.parametrize("sky", SKIES.values(), ids=SKIES)
def test_cosine_end_loss_and_end_gain_agree(sky):
    theta = tracking.single_axis(*sky).incidence
    result = traced(THIN, sky, sun_radius=0)
    assert result.intercept.value == 1
    assert_agrees(result.cosine, tracking.cosine(theta))
    assert_agrees(result.end_loss, optics.end_loss_factor(theta, 1.84, 7.8, width=5))
    assert_agrees(result.end_gain, optics.end_gain_factor(theta, 1.84, 7.8, 0.5, width=5))


@pytest.mark.parametrize("azimuth", [0, 180])
def test_the_rays_refute_the_papers_end_loss(azimuth):
    result = traced(LS2, (50, azimuth, 0, 180))
    assert (
        optics.end_loss_factor(50, 1.84, 7.8) - result.end_loss.value > 15 * result.end_loss.error
    )


@pytest.mark.parametrize("azimuth", [20, 160])
def test_a_real_tube_under_the_real_sun_shortens_the_drift_by_its_radius(azimuth):
    theta = tracking.single_axis(55, azimuth).incidence
    to_surface = optics.mean_focal_distance(1.84, 5) - 0.035
    result = traced(LS2, (55, azimuth, 0, 180), rays=300_000)
    assert_agrees(result.end_loss, optics.end_loss_factor(theta, to_surface, 7.8))


@pytest.mark.parametrize(("azimuth", "northwards"), [(180, 1), (0, -1)])
def test_light_drifts_away_from_the_sun_by_the_distance_to_the_tube(azimuth, northwards):
    result = traced(LS2, (45, azimuth, 0, 180), sun_radius=0)
    drift = ((result.landing - result.mirror) @ result.frame)[:, 1].mean()
    assert drift == pytest.approx(northwards * (optics.mean_focal_distance(1.84, 5) - 0.035), 2e-3)


@pytest.mark.parametrize("sky", list(SKIES.values())[:5], ids=list(SKIES)[:5])
@pytest.mark.parametrize(
    "errors",
    [
        {"slope_error": 6 * MRAD},
        {"tracking_error": 14 * MRAD},
        {"sun_radius": 0, "sun_spread": 8 * MRAD},
        {"slope_error": 3 * MRAD, "tracking_error": -9 * MRAD, "sun_spread": 2 * MRAD},
    ],
    ids=["slope", "tracking", "sun", "all"],
)
def test_intercept_agrees(sky, errors):
    formula = optics.intercept_factor(tracking.single_axis(*sky).incidence, 1.84, 5, 0.07, **errors)
    assert formula < 0.97
    assert_agrees(traced(LS2, sky, **errors).intercept, formula)


def test_a_lengthwise_slope_error_counts_in_a_deep_trough_under_a_slanting_sun():
    result = traced(Trough(1, 5, 50, 0.05), (70, 180, 0, 180), slope_error=3 * MRAD, sun_radius=0)
    square, slanting = optics.intercept_factor(
        [0, 70], 1, 5, 0.05, slope_error=3 * MRAD, sun_radius=0
    )
    assert square - slanting > 0.1
    assert_agrees(result.intercept, slanting)


@pytest.mark.parametrize("seed", range(12))
def test_random_troughs_under_random_suns_agree(seed):
    rng = np.random.default_rng(seed)
    sky = rng.uniform([30, 0, -40, 0], [88, 360, 40, 360])
    focal, width, length, gap = rng.uniform([0.8, 2, 4, 0], [2.5, 7, 30, 1])
    trough = Trough(focal, width, length, 1e-4, gap, pitch=1.3 * width)
    result, angles = traced(trough, sky, sun_radius=0, seed=seed), tracking.single_axis(*sky)
    assert_agrees(
        result.row_shading, optics.row_shading_factor(angles.rotation, 1.3 * width, width)
    )
    alone = traced(replace(trough, pitch=np.inf), sky, sun_radius=0, seed=seed)
    theta = angles.incidence
    assert_agrees(alone.end_loss, optics.end_loss_factor(theta, focal, length, width=width))
    assert_agrees(alone.end_gain, optics.end_gain_factor(theta, focal, length, gap, width=width))


def test_the_error_bar_is_the_scatter_between_seeds():
    runs = [trace(LS2, [0, 1, 1], NORTH, rays=2000, seed=seed) for seed in range(100)]
    for name in ("cosine", "end_loss"):
        values, errors = np.transpose([getattr(run, name) for run in runs])
        assert values.std() == pytest.approx(errors.mean(), rel=0.25)


def test_a_seed_repeats_its_rays():
    first, again, other = (trace(LS2, UP, NORTH, rays=500, seed=seed) for seed in (1, 1, 2))
    assert_array_equal(first.landing, again.landing)
    assert not np.array_equal(first.flux, other.flux)


def test_the_flux_holds_all_the_beam_and_the_top_sees_one_sun():
    result = trace(LS2, UP, NORTH, sun_radius=0, rays=200_000)
    assert result.flux.mean() * np.pi * 0.07 == pytest.approx(5, rel=1e-9)
    rim_angle = 2 * np.degrees(np.arctan(5 / (4 * 1.84)))
    assert result.flux[abs(result.flux_angle) > rim_angle + 5].max() < 1.5
    assert result.flux[abs(result.flux_angle) > 160].mean() == pytest.approx(1, abs=0.12)


def test_a_perfect_mirror_gives_the_flux_of_its_geometry():
    """A strip dx = r dψ lights an arc R dψ, so the flux is r / R with r = f / cos²(ψ / 2)."""
    result = trace(LS2, UP, NORTH, sun_radius=0, rays=200_000)
    lit = (abs(result.flux_angle) > 5) & (abs(result.flux_angle) < 65)
    distance = 1.84 / np.cos(np.radians(result.flux_angle[lit] / 2)) ** 2
    assert_allclose(result.flux[lit], distance / 0.035, rtol=0.05)
    assert result.flux[abs(result.flux_angle) < 5].mean() < 0.85 * 1.84 / 0.035  # its own shadow


def test_the_tracer_turns_the_trough_as_the_tracking_model_does():
    sky = SKIES["sun behind a tilted, skewed row"]
    rotation = tracking.single_axis(*sky).rotation
    held = tracking.single_axis(*sky, min_rotation=rotation + 20, max_rotation=rotation + 20)
    result = traced(LS2, sky, tracking_error=20)
    assert result.frame[2, 2] == pytest.approx(np.cos(np.radians([35, held.rotation])).prod())
    assert_agrees(result.cosine, tracking.cosine(held.incidence))
    assert result.intercept.value == 0
    assert np.isnan(result.end_loss.value)


def test_a_trough_with_its_back_to_the_sun_collects_nothing():
    result = trace(LS2, UP, NORTH, tracking_error=180, sun_radius=0, rays=5000)
    assert result.cosine.value == 0
    assert not result.flux.any()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: trace(LS2, [0, 1, -1], NORTH), "below the horizon"),
        (lambda: trace(LS2, NORTH, NORTH), "along the axis"),
        (lambda: trace(LS2, [30, 180], NORTH), "sun must be one vector"),
        (lambda: trace(LS2, UP, [0, 0, 0]), "axis must be one vector"),
        (lambda: trace(LS2, [np.nan, 0, 1], NORTH), "sun must be a finite number"),
        (lambda: trace(LS2, UP, NORTH, rays=10**9), "rays must be between"),
        (lambda: trace(LS2, UP, NORTH, slope_error=3), "multiply .* by MRAD"),
        (lambda: trace(replace(LS2, pitch=15), NORTH, UP, rays=10), "upright axis"),
        (lambda: replace(LS2, length=np.inf), "length must be"),
        (lambda: replace(LS2, absorber_diameter=70), "absorber_diameter must be below"),
        (lambda: replace(LS2, gap=-1), "gap must be at least 0"),
        (lambda: replace(LS2, pitch=4), "pitch must be at least the width"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("sizes", [(1.84, 5, 0.07), (0.5, 2, 0.03), (0.3, 2, 0.05)])
def test_light_starts_to_miss_at_the_acceptance_angle_less_the_suns_radius(sizes):
    focal_length, width, diameter = sizes
    to_rim = focal_length + width**2 / (16 * focal_length)
    spare = np.degrees(np.arcsin(diameter / (2 * to_rim))) - optics.SUN_RADIUS
    trough = Trough(focal_length, width, 10, diameter)
    inside, outside = (
        trace(trough, [0, 0, 1], [0, 1, 0], tracking_error=spare + more, rays=20_000).intercept
        for more in (-0.005, 0.1)
    )
    assert inside.value == 1 > outside.value
