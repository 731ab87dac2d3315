import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pvlib import solarposition

from trough import InputError, sun

DAYS = np.arange(1, 366)


def random_suns(count=2000):
    rng = np.random.default_rng(3)
    return rng.uniform([-89, -23.45, -180], [89, 23.45, 180], (count, 3)).T


@pytest.mark.parametrize(
    ("latitude", "declination", "hour_angle", "zenith", "azimuth"),
    [
        (40, 20, 0, 20, 180),  # noon in the north
        (-40, 20, 0, 60, 0),  # noon in the south
        (10, 20, 0, 10, 0),  # a tropical noon, on the pole's side
        (0, 0, -30, 30, 90),  # the equator at an equinox: straight up from the east
        (55, 0, 90, 90, 270),  # an equinox sunset is due west everywhere
        (80, 20, 180, 80, 0),  # the midnight sun
        (90, 20, 45, 70, 225),  # at the pole the altitude is the declination
    ],
)
def test_angles_by_hand(latitude, declination, hour_angle, zenith, azimuth):
    assert_allclose(sun.angles(latitude, declination, hour_angle), (zenith, azimuth), atol=1e-9)


def test_angles_equal_pvlibs():
    latitude, declination, hour_angle = random_suns()
    phi, delta, omega = np.radians([latitude, declination, hour_angle])
    zenith = solarposition.solar_zenith_analytical(phi, omega, delta)
    azimuth = solarposition.solar_azimuth_analytical(phi, omega, delta, zenith)
    ours = sun.angles(latitude, declination, hour_angle)
    assert sun.separation(*ours, *np.degrees([zenith, azimuth])).max() < 0.01
    assert_allclose(ours[0], np.degrees(zenith), atol=1e-9)


def test_the_hemispheres_mirror_each_other():
    latitude, declination, hour_angle = random_suns()
    north = sun.vector(*sun.angles(latitude, declination, hour_angle))
    south = sun.vector(*sun.angles(-latitude, -declination, hour_angle))
    assert_allclose(north, south * [1, -1, 1], atol=1e-12)


def test_series_pair_up_by_position():
    zenith, _ = sun.angles(pd.Series([40, 50], index=[1, 0]), pd.Series([20, 10]), 0)
    assert_allclose(zenith, [20, 40])


def test_declinations_equal_pvlibs():
    assert_allclose(
        sun.declination(DAYS), np.degrees(solarposition.declination_cooper69(DAYS)), atol=1e-9
    )
    assert_allclose(
        sun.declination(DAYS, "spencer"), np.degrees(solarposition.declination_spencer71(DAYS))
    )


def test_the_equation_of_time_equals_pvlibs():
    assert_allclose(sun.equation_of_time(DAYS), solarposition.equation_of_time_spencer71(DAYS))


def test_the_hour_angle_is_fifteen_degrees_an_hour_from_noon():
    assert_allclose(sun.hour_angle([0, 10.5, 12, 18]), [-180, -22.5, 0, 90])


def test_the_sun_is_on_the_horizon_at_the_sunset_hour_angle():
    latitude, declination, _ = random_suns()
    sunset = sun.sunset_hour_angle(latitude, declination)
    zenith, _ = sun.angles(latitude, declination, sunset)
    sets = np.abs(latitude) + np.abs(declination) < 90
    assert_allclose(zenith[sets], 90)
    assert_allclose(sunset[~sets], np.where(latitude * declination > 0, 180, 0)[~sets])


def test_each_pole_has_one_day_and_one_night():
    assert_allclose(sun.sunset_hour_angle([[90], [-90]], [-1, 1]), [[0, 180], [180, 0]])


def test_vectors_are_east_north_up():
    assert_allclose(sun.vector([90, 90, 0], [90, 0, 123]), np.eye(3), atol=1e-12)


def test_separation_keeps_its_digits_when_tiny_and_when_opposite():
    assert sun.separation(40, 100, 40 + 1e-7, 100) == pytest.approx(1e-7, rel=1e-5)
    assert sun.separation(40, 100, 140, 280) == pytest.approx(180)


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="latitude"):
        sun.angles(123, 0, 0)
    with pytest.raises(InputError, match="latitude"):
        sun.sunset_hour_angle(-91, 0)
    with pytest.raises(InputError, match="cooper"):
        sun.declination(1, "bourges")
