import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.special import erf

from trough import InputError, optics, tracking
from trough.optics import MRAD

LS2 = {"focal_length": 1.84, "width": 5, "absorber_diameter": 0.07}

FACTORS = {
    "end loss": lambda angle: optics.end_loss_factor(angle, 1.84, 7.8),
    "exact end loss": lambda angle: optics.end_loss_factor(angle, 1.84, 7.8, width=5),
    "end gain": lambda angle: optics.end_gain_factor(angle, 1.84, 7.8, 0.5),
    "exact end gain": lambda angle: optics.end_gain_factor(angle, 1.84, 7.8, 0.5, width=5),
    "efficiency": lambda angle: optics.collection_efficiency(angle, 1.84, 7.8),
    "modifier": lambda angle: optics.incidence_modifier(angle, (1, 0.05, -0.18)),
    "shading": lambda angle: optics.row_shading_factor(angle, 15, 5),
    "intercept": lambda angle: optics.intercept_factor(angle, **LS2, slope_error=3 * MRAD),
    "focus": optics.focus_factor,
}


@pytest.fixture
def collectors():
    """Incidence, focal length, length, gap and width."""
    return np.random.default_rng(3).uniform([0, 0.2, 1, 0, 0.5], [89, 3, 15, 3, 9], (400, 5)).T


@pytest.mark.parametrize("factor", FACTORS.values(), ids=FACTORS)
class TestEveryFactor:
    def test_is_a_share_and_even_in_its_angle(self, factor):
        angle = np.append(np.random.default_rng(4).uniform(0, 180, 300), [0, 89.999999, 90, 180])
        share = factor(angle)
        assert ((share >= 0) & (share <= 1)).all()
        assert share.any()
        assert_allclose(factor(-angle), share, atol=1e-12)

    def test_is_zero_with_the_sun_down(self, factor):
        assert factor(np.nan) == 0

    def test_takes_scalars_arrays_and_series_alike(self, factor):
        angles = [0, 0.7, 30, 75, np.nan, 100]
        one_by_one = [factor(angle) for angle in angles]
        assert_allclose(factor(pd.Series(angles, index=list("fedcba"))), one_by_one, atol=1e-12)
        assert_allclose(factor(np.reshape(angles, (2, 3))).ravel(), one_by_one, atol=1e-12)
        assert factor([]).shape == (0,)


@pytest.mark.parametrize("name", sorted(FACTORS.keys() - {"shading"}))
def test_nothing_is_collected_with_the_sun_behind(name):
    assert not FACTORS[name]([90, 120, 175, 180]).any()


def test_end_loss_by_hand():
    assert_allclose(optics.end_loss_factor([0, 45, 60, 85], 2, 10), [1, 0.8, 1 - 0.2 * 3**0.5, 0])
    assert optics.end_loss_factor(80, 2, np.inf, width=5) == 1
    assert optics.collection_efficiency(45, 2, 10, 0.9) == pytest.approx(0.9 * 0.8 / 2**0.5)


def test_end_gain_by_hand():
    drift = np.array([0.5, 1, 3, 11, 16, 21, 40])
    gain = optics.end_gain_factor(np.degrees(np.arctan(drift / 2)), 2, length=10, gap=1)
    assert_allclose(gain, [0, 0, 0.2, 1, 0.5, 0, 0], atol=1e-12)
    assert optics.end_gain_factor(60, 2, np.inf, 1) == 0


def test_mean_focal_distance_is_the_mean_of_the_distances():
    total, _ = quad(lambda x: np.hypot(x, 1.84 - x**2 / (4 * 1.84)), -2.5, 2.5)
    assert optics.mean_focal_distance(1.84, 5) == pytest.approx(total / 5)


def test_exact_end_loss_and_gain_equal_a_sum_over_strips(collectors):
    theta, focal, length, gap, width = collectors
    x = width * (np.arange(2000)[:, None] + 0.5) / 4000
    drift = np.hypot(x, focal - x**2 / (4 * focal)) * np.tan(np.radians(theta))

    def overlap(start):
        shared = np.minimum(drift + length, start + length) - np.maximum(drift, start)
        return shared.clip(0).mean(axis=0) / length

    assert ((drift.min(axis=0) < length) & (drift.max(axis=0) > length)).sum() > 20
    kept = optics.end_loss_factor(theta, focal, length, width=width)
    gained = optics.end_gain_factor(theta, focal, length, gap, width=width)
    assert_allclose(kept, overlap(0), atol=1e-5)
    assert_allclose(gained, overlap(length + gap), atol=1e-5)
    assert (kept + gained <= 1 + 1e-12).all()


def test_the_exact_end_loss_lies_between_the_mean_distance_and_the_papers(collectors):
    theta, focal, length, _, width = collectors
    exact = optics.end_loss_factor(theta, focal, length, width=width)
    by_mean = optics.end_loss_factor(theta, optics.mean_focal_distance(focal, width), length)
    rim_lands = optics.unlit_length(theta, focal + width**2 / (16 * focal)) < length
    assert_allclose(exact[rim_lands], by_mean[rim_lands])
    assert (by_mean <= exact + 1e-12).all()
    assert (exact <= optics.end_loss_factor(theta, focal, length)).all()


def test_with_no_gap_a_neighbour_returns_all_that_is_lost():
    theta = np.arange(0, 70)
    kept = optics.end_loss_factor(theta, 1.84, 7.8, width=5)
    assert_allclose(kept + optics.end_gain_factor(theta, 1.84, 7.8, 0, width=5), 1)


def test_the_modifier_is_sandias_fit_without_its_cosine():
    theta = np.array([30, 45, 60])
    cosine = np.cos(np.radians(theta))
    per_radian = (1, 0.000884 * 180 / np.pi, -0.00005369 * (180 / np.pi) ** 2)
    fit = cosine + 0.000884 * theta - 0.00005369 * theta**2
    assert_allclose(optics.incidence_modifier(theta, per_radian) * cosine, fit)
    assert_allclose(optics.incidence_modifier([5, 85], per_radian), [1, 0])


@pytest.mark.parametrize("heading", [90, 130, 180])
def test_row_shading_equals_pvlib(heading):
    zenith, azimuth = np.random.default_rng(5).uniform([[40], [0]], [[89], [360]], (2, 300))
    rotation = tracking.single_axis(zenith, azimuth, 0, heading).rotation
    shaded = pvlib.shading.shaded_fraction1d(
        zenith, azimuth, heading, rotation, collector_width=5, pitch=12
    )
    assert_allclose(optics.row_shading_factor(rotation, 12, 5), 1 - shaded, atol=1e-9)


def test_a_nearly_flat_mirror_intercepts_a_normal_distribution():
    """The beam's deviation is √(3² + (2 × 2)²) = 5 mrad, and the tube accepts ±5 mrad."""
    errors = {"sun_radius": 0, "sun_spread": 3 * MRAD, "slope_error": 2 * MRAD}
    share = optics.intercept_factor(0, 1, 0.001, 0.01, **errors)
    assert share == pytest.approx(erf(0.5**0.5), abs=1e-5)


def test_a_perfect_mirror_needs_a_tube_as_wide_as_the_suns_image_from_the_rim():
    image = 2 * (1.84 + 25 / (16 * 1.84)) * 0.00465
    shares = optics.intercept_factor([0, 0, 60, 60], 1.84, 5, image * np.array([1, 0.8, 2, 1.6]))
    assert_allclose(shares[::2], 1, atol=1e-5)
    assert (shares[1::2] < 0.998).all()


@pytest.mark.parametrize("error", ["slope_error", "tracking_error", "sun_radius", "sun_spread"])
def test_every_error_lowers_the_intercept(error):
    errors = {"slope_error": 3 * MRAD, error: np.linspace(2, 16, 300) * MRAD}
    assert (np.diff(optics.intercept_factor(30, **LS2, **errors)) < 0).all()


def test_focus_is_lost_between_the_acceptance_angles_of_the_rim_and_the_vertex():
    rim, vertex = np.degrees(0.035 / np.array([1.84 + 25 / (16 * 1.84), 1.84]))
    margin = optics.SUN_RADIUS + 0.03
    share = optics.focus_factor([0, rim - margin, rim, vertex, vertex + margin], slope_error=0)
    assert_allclose(share[[0, 1, 4]], [1, 1, 0], atol=1e-6)
    assert 1 > share[2] > 0.5 > share[3] > 0


def test_the_focus_table_follows_the_intercept_factor():
    defocus = np.linspace(0, 5, 77)
    direct = optics.intercept_factor(0, 1, 3, 0.05, slope_error=4 * MRAD, tracking_error=defocus)
    share = optics.focus_factor(defocus, 1, 3, 0.05, slope_error=4 * MRAD)
    assert_allclose(share, direct / direct[0], atol=1e-3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: optics.end_loss_factor(30, 0, 10), "focal_distance must be above 0"),
        (lambda: optics.end_loss_factor(30, 1, -1), "length must be above 0"),
        (lambda: optics.end_loss_factor(30, 1, 10, width=-1), "width must be at least 0"),
        (lambda: optics.end_gain_factor(30, 1, 10, -1), "gap must be at least 0"),
        (lambda: optics.collection_efficiency(30, 1, 10, 94), "reflectance must be between"),
        (lambda: optics.row_shading_factor(30, 0, 5), "pitch must be above 0"),
        (lambda: optics.intercept_factor(0, 1.84, 5, 70), "absorber's radius"),
        (lambda: optics.intercept_factor(0, **LS2, slope_error=-1), "slope_error must be between"),
        (lambda: optics.intercept_factor(0, **LS2, slope_error=3), "multiply .* by MRAD"),
        (lambda: optics.intercept_factor(0, **LS2, sun_radius=4.65), "multiply .* by MRAD"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_settled_names_and_the_released_ones_are_the_same_arguments():
    for name in ("row_pitch", "pitch"):
        assert optics.row_shading_factor(60, width=5, **{name: 8}) == pytest.approx(0.8)
    stopped = tracking.single_axis(zenith=61, azimuth=270, max_rotation=60)
    assert_allclose([stopped.tracking_error, stopped.defocus], 1)
    for name in ("tracking_error", "defocus"):
        assert optics.focus_factor(**{name: 1}) == optics.focus_factor(1) < 0.5
