import numpy as np
import pytest
from pvlib import irradiance
from pytest import approx

from trough import InputError, sun
from trough.weather import meanday

FINE = np.arange(-179.95, 180, 0.1)  # hour angles, 150 to the hour


def test_extraterrestrial_matches_duffie_and_beckman():
    # Example 1.10.1: 43° N on 15 April has 33.8 MJ/m².
    assert 3.6 * meanday.extraterrestrial(43, sun.declination(105), 105) == approx(33.8, abs=0.05)


def test_beam_above_the_atmosphere_follows_the_earths_distance():
    days = np.arange(1, 366)
    theirs = irradiance.get_extra_radiation(days, 1367, method="spencer")
    assert meanday.above_atmosphere(days) == approx(theirs, rel=0.004)


def test_day_length():
    assert meanday.day_length([0, 45, 80, -80], [20, 0, 20, 20]) == approx([12, 12, 24, 0])


def test_clearness_runs_from_a_to_a_plus_b():
    clearness = meanday.clearness_index([0, 5, 10, 10.3, 0], [10, 10, 10, 10, 0], 0.2, 0.5)
    assert clearness == approx([0.2, 0.45, 0.7, 0.7, 0.2])


@pytest.mark.parametrize(
    ("correlation", "sunset", "by_hand"),
    [
        ("erbs", 81, 0.3911),
        ("erbs", 82, 0.4291),
        ("liu-jordan", 90, 0.3708),
        ("page", 90, 0.435),
        ("collares-pereira", 90, 0.4210),
        ("collares-pereira", 100, 0.4497),
    ],
)
def test_diffuse_fraction_at_half_clearness(correlation, sunset, by_hand):
    assert meanday.diffuse_fraction(0.5, sunset, correlation) == approx(by_hand, abs=1e-4)


@pytest.mark.parametrize("correlation", meanday.CORRELATIONS)
def test_diffuse_fraction_is_a_share_that_falls_as_the_sky_clears(correlation):
    fraction = meanday.diffuse_fraction(np.linspace(0, 1, 50), 90, correlation)
    assert (np.diff(fraction) <= 0).all() and fraction[0] <= 1 and fraction[-1] > 0.05


def test_unknown_correlation_is_refused():
    with pytest.raises(InputError, match="erbs"):
        meanday.diffuse_fraction(0.5, 90, "guess")


def test_shares_at_equinox_noon_by_hand():
    assert meanday.diffuse_share(30, 0, 0) == approx(np.pi / 24)
    assert meanday.global_share(30, 0, 0) == approx(np.pi / 24 * (0.6598 + 0.42255))


def test_diffuse_share_is_the_textbook_form_where_the_sun_sets():
    sunset, angle = np.radians(sun.sunset_hour_angle(43, 20)), np.radians(50)
    textbook = (np.cos(angle) - np.cos(sunset)) / (np.sin(sunset) - sunset * np.cos(sunset))
    assert meanday.diffuse_share(43, 20, 50) == approx(np.pi / 24 * textbook)


@pytest.mark.parametrize("declination", [-23.45, -10, 0, 15, 23.45])
@pytest.mark.parametrize("latitude", [-55, -30, 0, 27, 55])
def test_a_days_shares_add_up_to_one(latitude, declination):
    assert meanday.diffuse_share(latitude, declination, FINE).sum() / 150 == approx(1, abs=1e-4)
    assert meanday.global_share(latitude, declination, FINE).sum() / 150 == approx(1, abs=0.02)


def test_polar_day_has_midnight_sun_and_polar_night_nothing():
    assert meanday.diffuse_share(80, 20, FINE).sum() / 150 == approx(1)
    assert meanday.global_share(80, 20, 180) > 0.01
    assert np.ptp(meanday.global_share(90, 20, FINE)) < 1e-12
    assert not meanday.global_share(80, -20, FINE).any()


def test_beam_normal():
    assert meanday.beam_normal([500, 50, 10], [100, 60, 0], [60, 60, 95]) == approx([800, 0, 0])
