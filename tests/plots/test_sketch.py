"""The drawings show the geometry that the package computes."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

from trough import optics, sun, tracking
from trough.plots import optics_rays
from trough.plots.sketch import EAST, NORTH, UP, Scene, aperture_normal
from trough.raytrace import Trough


def test_a_drawn_normal_makes_the_computed_incidence_with_the_sun():
    cases = np.random.default_rng(8).uniform([0, 0, -90, 0], [90, 360, 90, 360], (50, 4))
    for zenith, azimuth, *axis in cases:
        angles = tracking.single_axis(zenith, azimuth, *axis, min_rotation=-50, max_rotation=50)
        cosine = aperture_normal(*axis, angles.rotation) @ sun.vector(zenith, azimuth)
        assert cosine == pytest.approx(np.cos(np.radians(angles.incidence)))


def test_from_the_south_east_is_to_the_right_and_north_is_further_up_the_page():
    scene = Scene(Figure().subplots(), azimuth=180, elevation=30)
    assert_allclose(scene.project([EAST, NORTH, UP]), [[1, 0], [0, 0.5], [0, 0.75**0.5]], atol=1e-9)


@pytest.mark.parametrize("rotation", [40, 75, 85])
def test_the_drawn_sunlit_band_is_the_shading_factor(rotation):
    ax = Figure().subplots()
    optics_rays.rows(ax, Trough(1.84, 5, 7.8, 0.07, pitch=15), rotation)
    first, second = ax.patches[0].get_xy()[:2]
    assert np.hypot(*second - first) / 5 == pytest.approx(
        optics.row_shading_factor(rotation, 15, 5)
    )
