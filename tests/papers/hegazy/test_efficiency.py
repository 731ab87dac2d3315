import numpy as np
import pandas as pd
import pvlib
import pytest

from trough import InputError, orientation, sites
from trough.papers.el_kassaby import radiation
from trough.papers.hegazy import efficiency, table, yearly_efficiency
from trough.papers.hegazy.efficiency import DAILY, RECOVERED


def by_pvlib(latitude, psi):
    day, hour = (x.ravel() for x in np.meshgrid(np.arange(1, 366), np.linspace(8, 16, 17)))
    solar = pvlib.solarposition
    angles = np.radians(latitude), np.radians(15 * (hour - 12)), solar.declination_cooper69(day)
    zenith = solar.solar_zenith_analytical(*angles)
    # pvlib's analytical azimuth takes its side from the hour angle's sign, which noon lacks.
    azimuth = solar.solar_azimuth_analytical(angles[0], angles[1] + 1e-9, angles[2], zenith)
    tracker = pvlib.tracking.singleaxis(
        np.degrees(zenith), np.degrees(azimuth), 0, 180 - psi, backtrack=False
    )
    theta = np.radians(tracker["aoi"])
    flux = pvlib.irradiance.get_extra_radiation(day, method="asce") * (zenith < np.pi / 2)
    return np.nansum(flux * np.maximum(np.cos(theta) - np.sin(theta) / 40, 0)) / flux.sum()


@pytest.mark.parametrize(("latitude", "psi"), [(33, 17), (-33, 17), (-8, 130), (72, 55), (-72, 0)])
def test_places_that_the_table_lacks_equal_pvlib(latitude, psi):
    assert yearly_efficiency(latitude, psi) == pytest.approx(by_pvlib(latitude, psi), abs=1e-4)


def test_arguments_broadcast():
    grid = yearly_efficiency([50, -10, 50], np.arange(0, 181, 15)[:, None])
    assert grid.shape == (13, 3)
    assert grid[11, 1] == pytest.approx(yearly_efficiency(-10, 165))
    series = yearly_efficiency(pd.Series([50, -10], index=[7, 3]), pd.Series([30, 45]))
    assert series == pytest.approx([grid[2, 0], grid[3, 1]])
    assert yearly_efficiency([], 0).shape == (0,)


def test_an_axis_has_two_ends_and_the_day_two_like_halves():
    assert np.ptp(yearly_efficiency(40, [25, -25, 155, 205, 745])) < 1e-12


def test_the_hemispheres_differ_only_by_the_distance_to_the_sun():
    latitudes = np.array([[15], [45], [65], [90]])
    north, south = (
        efficiency.over_year(s * latitudes, [0, 60], table.CONSTANT_FLUX) for s in (1, -1)
    )
    assert north == pytest.approx(south, abs=1e-3)
    gain = yearly_efficiency(-latitudes, 0) - yearly_efficiency(latitudes, 0)
    assert ((gain > 0) & (gain < 0.008)).all()


def test_the_poles_are_finite():
    values = yearly_efficiency([[90], [-90]], [0, 45, 90])
    assert ((values > 0.5) & (values < 0.9)).all()


@pytest.mark.parametrize(("latitude", "psi"), [(123, 0), (np.nan, 0), (30, np.nan), (30, np.inf)])
def test_bad_angles_are_refused(latitude, psi):
    with pytest.raises(InputError, match=r"latitude|psi"):
        yearly_efficiency(latitude, psi)


def test_an_equinox_at_the_equator_by_hand():
    hour_angle = np.radians(np.linspace(-60, 60, 17))  # which is also the E–W incidence
    east_west = np.mean(np.cos(hour_angle) - np.abs(np.sin(hour_angle)) / 40)
    assert efficiency.daily_efficiency(0, 0, [0, 90], RECOVERED)[:, 0] == pytest.approx(
        [1, east_west]
    )


def test_figure_6_weights_the_whole_day_by_el_kassabys_radiation():
    time = np.arange(6.25, 18, 0.5)
    hour_angle = np.radians(15 * (time - 12))
    east_west = np.maximum(np.cos(hour_angle) - np.abs(np.sin(hour_angle)) / 40, 0)
    expected = np.average(east_west, weights=radiation(81, time))  # the equinox
    assert efficiency.daily_efficiency(30, 0, 90, DAILY)[0, 0] == pytest.approx(expected)


def test_polar_night_has_no_daily_efficiency():
    assert np.isnan(efficiency.daily_efficiency(80, [-23, 23], 0, RECOVERED)[0]).tolist() == [
        True,
        False,
    ]


def test_psi_turns_towards_the_east():
    # On a winter morning the sun is in the south-east, along an axis turned that way.
    turned, mirrored = (efficiency.day_angles(30, psi, 9).incidence[0, 0] for psi in (45, -45))
    assert turned > 60 and mirrored < 5


def test_on_weather_is_the_beam_less_a_small_end_loss():
    weather = sites.load("greensboro")
    yearly = orientation.mounts(weather).sum()
    loss = yearly[["ns", "ew"]] / yearly["two_axis"] - efficiency.on_weather(weather, [0, 90])
    assert loss.between(0.005, 0.025).all()
