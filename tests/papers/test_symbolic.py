import numpy as np
import pytest
import sympy as sp
from sympy import cos, sin, tan

from trough import sun, tracking
from trough.papers import symbolic

a, b = sp.symbols("a b")


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (sin(a) ** 2 + cos(a) ** 2, 1),
        (tan(a + b), (tan(a) + tan(b)) / (1 - tan(a) * tan(b))),
        (cos(3 * a), 4 * cos(a) ** 3 - 3 * cos(a)),
        (1 / tan(a), tan(sp.pi / 2 - a)),
    ],
)
def test_true_identities_are_proved(left, right):
    assert symbolic.identical(left, right)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (sin(a) ** 2 + cos(b) ** 2, 1),
        (sin(a - b), sin(b - a)),
        (sin(a), a),
        (cos(a), sp.sqrt(1 - sin(a) ** 2)),  # true only where the cosine is positive
        (cos(a), cos(a) * (1 + sp.Rational(1, 10**30))),
        (tan(sp.pi / 2), 0),
        (sp.nan, sp.nan),
    ],
)
def test_false_identities_are_refuted(left, right):
    assert not symbolic.identical(left, right)


def numbers(vector):
    return np.array(vector, dtype=float).ravel()


@pytest.mark.parametrize("seed", range(8))
def test_it_is_the_same_model_as_the_numerical_one(seed):
    low, high = [-50, -23, -45, -40, 0], [50, 23, 45, 40, 360]
    degrees = np.random.default_rng(seed).uniform(low, high)
    latitude, declination, hour_angle, tilt, bearing = np.radians(degrees)
    zenith, azimuth = sun.angles(*degrees[:3])
    angles = tracking.single_axis(zenith, azimuth, *degrees[3:])
    rotation = np.radians(angles.rotation)

    ray = symbolic.sun_from_time(latitude, declination, hour_angle)
    by_angles = symbolic.sun_from_angles(*np.radians([90 - zenith, azimuth]))
    assert numbers(ray) == pytest.approx(sun.vector(zenith, azimuth))
    assert numbers(by_angles) == pytest.approx(numbers(ray))
    assert numbers(symbolic.axis(tilt, bearing)) == pytest.approx(
        tracking.axis_vector(*degrees[3:])
    )
    assert float(symbolic.tan_rotation(ray, tilt, bearing)) == pytest.approx(np.tan(rotation))
    facing = float(ray.dot(symbolic.normal(tilt, bearing, rotation)))
    assert facing == pytest.approx(np.cos(np.radians(angles.incidence)))
