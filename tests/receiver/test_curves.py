import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import CubicSpline

from trough import collectors
from trough.receiver import curves, radial


@pytest.mark.parametrize(
    ("choice", "rtol", "atol"),
    [
        (("sam-default",), 2e-3, 0.1),
        (("ls2",), 1e-3, 0.1),
        (("ls2", "black-chrome", "air"), 3e-3, 1.5),
    ],
)
def test_the_curves_match_the_balance_in_any_weather(choice, rtol, atol):
    collector, rng = collectors.load(*choice), np.random.default_rng(0)
    t_air, wind = rng.uniform(-40, 55, 2000), rng.uniform(0, 5.5, 2000) ** 2
    t_absorber, rows = rng.uniform(t_air + 30, 620), np.arange(2000)
    sun = rng.uniform(0, 1000, 2000) * collector.area_per_length * collector.optical_efficiency
    found = curves.for_rows(collector, t_air, wind, sun)
    loss, slope = found.at(t_absorber, rows)
    assert_allclose(loss, radial.solve(collector, t_absorber, 0, sun, t_air, wind).loss, rtol, atol)
    assert_allclose(slope, (found.at(t_absorber + 1e-3, rows)[0] - loss) / 1e-3, rtol=1e-3)


def test_the_ends_of_the_weathers_range_are_on_the_grid():
    collector = collectors.load("sam-default")
    t_air, wind = np.array([*radial.AIR_RANGE]), np.array([*radial.WIND_RANGE])
    loss = curves.for_rows(collector, t_air, wind).at(t_air + 340, np.arange(2))[0]
    assert_allclose(loss, radial.solve(collector, t_air + 340, 0, 0, t_air, wind).loss, rtol=1e-5)


def test_the_spline_is_scipys():
    values = np.random.default_rng(0).normal(size=len(curves.KNOTS))
    ours = np.tensordot(values, curves._spline(curves.KNOTS), 1)
    assert_allclose(ours, CubicSpline(curves.KNOTS, values).c.T, rtol=1e-5, atol=1e-9)
