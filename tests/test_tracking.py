from dataclasses import astuple

import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from trough import InputError, sun, tracking
from trough.arrays import cosd, sind, wrap
from trough.tracking import MOUNTS

LATITUDES = [-90, -78, -34, -10, 0, 10, 23.45, 31, 66.55, 70, 90]


@pytest.fixture
def random_cases():
    """Zenith, azimuth, axis tilt and axis azimuth."""
    return np.random.default_rng(1).uniform([0, 0, -90, 0], [90, 360, 90, 360], (60, 200, 4))


def at(name, latitude, declination, hour_angle):
    return tracking.mount(name, *sun.angles(latitude, declination, hour_angle), latitude)


@pytest.mark.parametrize(
    ("zenith", "azimuth", "tilt", "heading", "rotation", "incidence", "axial"),
    [
        (0, 0, 0, 180, 0, 0, 0),
        (60, 90, 0, 180, -60, 0, 0),
        (60, 270, 0, 180, 60, 0, 0),
        (60, 270, 0, 0, -60, 0, 0),
        (40, 180, 0, 180, 0, 40, 40),
        (40, 0, 0, 180, 0, 40, -40),
        (40, 180, 30, 180, 0, 10, 10),
        (40, 180, 0, 90, 40, 0, 0),
        (90, 135, 0, 180, -90, 45, 45),
    ],
)
def test_hand_cases(zenith, azimuth, tilt, heading, rotation, incidence, axial):
    angles = tracking.single_axis(zenith, azimuth, tilt, heading)
    assert_allclose(astuple(angles), [rotation, incidence, axial, 0], atol=1e-9)


@pytest.mark.parametrize("limits", [(-180, 180), (-60, 60), (-20, 75)])
def test_equals_pvlib_for_random_suns_and_axes(random_cases, limits):
    for zenith, azimuth, tilts, headings in random_cases.transpose(0, 2, 1):
        axis = {"axis_tilt": tilts[0], "axis_azimuth": headings[0]}
        theirs = pvlib.tracking.singleaxis(
            zenith, azimuth, **axis, max_angle=limits, backtrack=False
        )
        ours = tracking.single_axis(
            zenith, azimuth, **axis, min_rotation=limits[0], max_rotation=limits[1]
        )
        assert_allclose(ours.rotation, theirs["tracker_theta"], rtol=0, atol=1e-5, equal_nan=False)
        assert_allclose(ours.incidence, theirs["aoi"], rtol=0, atol=1e-5, equal_nan=False)


def test_sine_of_incidence_is_sun_dot_axis(random_cases):
    zenith, azimuth, tilt, heading = random_cases.T
    along = (sun.vector(zenith, azimuth) * tracking.axis_vector(tilt, heading)).sum(axis=-1)
    angles = tracking.single_axis(zenith, azimuth, tilt, heading)
    assert_allclose(sind(angles.incidence), abs(along), atol=1e-12)
    assert_allclose(sind(angles.axial), along, atol=1e-12)


def test_naming_the_other_end_of_the_axis_changes_only_signs(random_cases):
    zenith, azimuth, tilt, heading = random_cases.T
    one = tracking.single_axis(zenith, azimuth, tilt, heading)
    other = tracking.single_axis(zenith, azimuth, -tilt, heading - 180)
    assert_allclose(other.incidence, one.incidence, atol=1e-9)
    assert_allclose([other.rotation, other.axial], [-one.rotation, -one.axial], atol=1e-9)


def test_finite_even_with_the_sun_on_the_horizon_overhead_or_along_the_axis():
    grid = np.ix_(*(np.arange(*span, 15) for span in [(0, 91), (0, 361), (-90, 91), (0, 361)]))
    angles = tracking.single_axis(*grid)
    assert np.isfinite(astuple(angles)).all()
    assert angles.incidence.min() >= 0
    assert angles.incidence.max() == pytest.approx(90)


@pytest.mark.parametrize("name", MOUNTS)
def test_every_mount_is_finite_by_day_and_nan_by_night(name):
    grid = np.ix_(LATITUDES, np.linspace(-23.45, 23.45, 11), np.arange(-180, 181, 2.5))
    day = sun.angles(*grid)[0] <= 90
    for angle in astuple(at(name, *grid)):
        assert_array_equal(np.isfinite(angle), day)


@pytest.mark.parametrize("name", MOUNTS)
@pytest.mark.parametrize("latitude", [-60, -23.45, -10, 0, 10, 23.45, 60])
def test_continuous_through_noon(name, latitude):
    """The declinations put the noon sun to the north, to the south and exactly overhead."""
    declination = np.array([-23.45, -10, 0, 10, 23.45])[:, None]
    angles = at(name, latitude, declination, np.linspace(-1, 1, 201))
    assert abs(np.diff([angles.rotation, angles.incidence])).max() < 0.1


@pytest.mark.parametrize(
    ("name", "sign"), [("ew_daily", -1), ("ew", -1), ("ns", 1), ("polar", -1), ("two_axis", 1)]
)
def test_hemispheres_mirror(name, sign):
    latitude, declination, hour = np.random.default_rng(2).uniform(
        [[0], [-23.45], [-180]], [[90], [23.45], [180]], (3, 2000)
    )
    north, south = at(name, latitude, declination, hour), at(name, -latitude, -declination, hour)
    assert_allclose(south.incidence, north.incidence, atol=1e-8)
    assert_allclose(south.rotation, sign * north.rotation, atol=1e-8)


@pytest.mark.parametrize("latitude", LATITUDES[1:-1])
def test_mounts_equal_the_textbook_closed_forms(latitude):
    declination, hour = np.meshgrid([-23, -8, 0.5, 15, 23], np.arange(-177, 180, 7))
    zenith, _ = sun.angles(latitude, declination, hour)
    east = cosd(declination) * sind(hour)
    forms = {
        "ew_daily": sind(declination) ** 2 + cosd(declination) ** 2 * cosd(hour),
        "ew": np.sqrt(1 - east**2),
        "ns": np.hypot(cosd(zenith), east),
        "polar": cosd(declination),
        "two_axis": np.ones_like(east),
    }
    for name, form in forms.items():
        ours = cosd(at(name, latitude, declination, hour).incidence)
        assert_allclose(ours, np.where(zenith <= 90, form, np.nan), atol=1e-9, err_msg=name)


def test_in_the_tropics_the_noon_sun_changes_side():
    assert_allclose(at("ew", 10, [-20, 10, 20], 0).rotation, [30, 0, -10], atol=1e-9)
    assert_allclose(at("ns", 10, [-20, 10, 20], 0).axial, [30, 0, -10], atol=1e-9)


@pytest.mark.parametrize("side", [1, -1])
def test_in_polar_day_a_polar_trough_turns_right_round(side):
    hour = np.arange(-179, 180)
    angles = at("polar", side * 78, side * 20, hour)
    assert_allclose(angles.rotation, side * hour, atol=1e-9)
    assert_allclose(angles.incidence, 20)


@pytest.mark.parametrize("name", MOUNTS)
def test_polar_night_gives_no_angles_and_no_energy(name):
    angles = at(name, 78, -20, np.arange(-180, 180))
    assert np.isnan(astuple(angles)).all()
    assert not tracking.cosine(angles.incidence).any()


def test_a_trough_set_daily_keeps_its_noon_rotation_and_leaves_focus():
    hour = np.arange(-75, 76, 15)
    summer, equinox = at("ew_daily", 31, 20, hour), at("ew_daily", 31, 0, hour)
    assert_allclose(summer.rotation, 11)
    assert_allclose(summer.defocus, at("ew", 31, 20, hour).rotation - 11, atol=1e-9)
    assert_allclose(equinox.defocus, 0, atol=1e-9)


def test_the_sun_behind_the_aperture_gives_no_energy():
    midnight = at("ew_daily", 78, 20, 180)
    assert midnight.incidence == pytest.approx(140)
    assert tracking.cosine(midnight.incidence) == 0


def test_a_free_trough_turns_past_upright_to_reach_a_sun_behind_it():
    angles = at("polar", 50, 23, -110)
    assert_allclose([angles.rotation, angles.incidence], [-110, 23])


def test_a_limit_stops_the_trough_and_the_rest_is_defocus():
    angles = tracking.single_axis([80, 30, 80], [90, 90, 270], min_rotation=-60, max_rotation=70)
    assert_allclose(angles.rotation, [-60, -30, 70])
    assert_allclose(angles.defocus, [-20, 0, 10], atol=1e-9)
    assert_allclose(angles.incidence, [20, 0, 10], atol=1e-9)


def test_a_limit_only_ever_costs_beam(random_cases):
    free = tracking.single_axis(*random_cases.T)
    held = tracking.single_axis(*random_cases.T, min_rotation=-45, max_rotation=45)
    assert_allclose(wrap(held.rotation + held.defocus - free.rotation), 0, atol=1e-9)
    assert_allclose(cosd(held.incidence), cosd(free.incidence) * cosd(held.defocus), atol=1e-12)


@pytest.mark.parametrize("name", MOUNTS)
def test_scalars_lists_arrays_and_series_agree(name):
    zenith, azimuth = [10, 50, 95, np.nan, 89, 40], [100, 200, 300, 10, 45, np.nan]
    one_by_one = [astuple(tracking.mount(name, *s, 31)) for s in zip(zenith, azimuth, strict=True)]
    assert np.isnan(one_by_one).all(axis=1).tolist() == [False, False, True, True, False, True]
    for kind in (list, np.array, lambda values: pd.Series(values, index=list("fedcba"))):
        together = astuple(tracking.mount(name, kind(zenith), kind(azimuth), 31))
        assert_allclose(together, np.transpose(one_by_one), atol=1e-12)


def test_all_four_arguments_broadcast():
    angles = tracking.single_axis(*np.ix_([10, 20], [0, 90, 180], [0, 10, 20, 30], [90] * 5))
    assert {angle.shape for angle in astuple(angles)} == {(2, 3, 4, 5)}
    assert tracking.single_axis([], []).rotation.shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"zenith": -5}, "zenith must be between 0 and 180"),
        ({"zenith": np.inf}, "zenith must be between 0 and 180"),
        ({"azimuth": np.inf}, "azimuth must be a finite number"),
        ({"axis_tilt": 91}, "axis_tilt must be between"),
        ({"axis_azimuth": np.nan}, "axis_azimuth must be between"),
        ({"max_rotation": 200}, "max_rotation must be between"),
        ({"min_rotation": 10, "max_rotation": -10}, "must not be above"),
    ],
)
def test_bad_angles_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        tracking.single_axis(**{"zenith": 30, "azimuth": 100} | arguments)


def test_bad_mounts_are_refused():
    with pytest.raises(InputError, match="unknown mount 'north'"):
        tracking.mount("north", 30, 100, 31)
    with pytest.raises(InputError, match="latitude"):
        tracking.mount("two_axis", 30, 100, 123)
    with pytest.raises(InputError, match="no fixed axis"):
        tracking.mount_axis("two_axis", 31)
