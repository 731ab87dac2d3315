from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from trough import InputError, orientation, sites, tracking
from trough.orientation import optimum, search, yields
from trough.weather.model import MONTH_DAYS

load = cache(sites.load)

EVERY_AXIS = tracking.axis_vector(np.arange(0, 91, 2)[:, None], np.arange(0, 360, 4)).reshape(-1, 3)
LEVEL_AXES = tracking.axis_vector(0, np.arange(0, 180, 0.5))


def vector(axis):
    return tracking.axis_vector(axis.axis_tilt, axis.axis_azimuth)


@pytest.mark.parametrize("site", ["0,0", "-2,30", "-34,18.5", "sand-point", "87,0", "-90,0"])
def test_no_axis_beats_the_best(site):
    weather = load(site)
    for level, rivals in ((False, EVERY_AXIS), (True, LEVEL_AXES)):
        best = orientation.best_axis(weather, level=level)
        most = yields.beam_on_axes(*yields.sunbeams(weather), rivals).max()
        assert most * (1 - 1e-6) <= best.beam_kwh_m2 <= most * 1.001


@pytest.mark.parametrize(("site", "azimuth"), [("34,18.5", 180), ("-34,18.5", 0), ("87,0", 180)])
def test_the_low_end_points_to_the_equator(site, azimuth):
    best = orientation.best_axis(load(site))
    assert np.cos(np.radians(best.axis_azimuth - azimuth)) > 0.99
    assert best.axis_tilt == pytest.approx(abs(load(site).latitude), abs=4)


def test_the_search_finds_any_direction_to_a_tenth_of_a_degree():
    rng = np.random.default_rng(1)
    targets = [(88.7, 203), (90, 0), (0, 44), (0.3, 359.97), *rng.uniform(0, [90, 360], (12, 2))]
    for target in (tracking.axis_vector(*angles) for angles in targets):
        tilt, azimuth = search.highest(lambda axes, t=target: (axes @ t) ** 2, level=False)
        assert tilt >= 0 and 0 <= azimuth < 360
        assert abs(tracking.axis_vector(tilt, azimuth) @ target) > np.cos(np.radians(0.1))


def test_a_higher_peak_between_grid_points_wins():
    on_grid, between = tracking.axis_vector(0, [180, 92.5])

    def score(axes):
        return (axes @ on_grid) ** 20 + 1.005 * (axes @ between) ** 20

    assert search.highest(score, level=True) == (0, 92.5)


def test_seasons_swap_between_the_hemispheres():
    for site, winter, summer in (("34,0", 12, 6), ("-34,0", 6, 12)):
        bearings = [
            orientation.best_axis(load(site), level=True, months=[month]).axis_azimuth
            for month in (winter, summer)
        ]
        assert bearings == pytest.approx([90, 180], abs=1)


def test_a_seasons_axis_still_reports_the_whole_year():
    weather = load("greensboro")
    axis = orientation.best_axis(weather, months=range(6, 9))
    yearly = orientation.sweep(weather, axis.axis_azimuth, axis.axis_tilt).iloc[0, 0]
    assert axis.beam_kwh_m2 == pytest.approx(yearly)


@pytest.mark.parametrize("site", ["greensboro", "0,0", "-78,166.7"])
def test_no_axis_is_more_even(site):
    by_month = yields.monthly_beam(load(site))
    for level, rivals in ((False, EVERY_AXIS), (True, LEVEL_AXES)):
        found = optimum.unevenness(
            by_month(vector(orientation.most_even_axis(load(site), level=level)))
        )
        assert found <= optimum.unevenness(by_month(rivals)).min() + 1e-4


def test_unevenness_is_of_days_and_not_of_months():
    assert optimum.unevenness(5.0 * MONTH_DAYS) == 0
    assert optimum.unevenness(np.tile([1.0, 3.0], 6) * MONTH_DAYS) == pytest.approx(0.5)


def test_a_demand_that_is_never_met_asks_for_the_most_beam():
    weather = load("greensboro")
    assert orientation.best_axis(weather, demand=1e4) == orientation.best_axis(weather)
    june = 1e4 * (np.arange(1, 13) == 6)[:, None]
    assert orientation.best_axis(weather, demand=june) == orientation.best_axis(weather, months=[6])


def test_demand_met_equals_an_hourly_sum():
    weather = load("greensboro")
    demand = np.random.default_rng(2).uniform(0, 800, (12, 24))
    wanted = np.array([demand[time.month - 1, time.hour] for time in weather.data.index])
    incidence = tracking.single_axis(*weather.sun_angles, 20, 150).incidence
    used = np.minimum(weather.data["dni"] * tracking.cosine(incidence), wanted)
    met = optimum.demand_met(weather, demand, tracking.axis_vector([20], 150))
    assert met == pytest.approx([used.sum() / wanted.sum()])


def test_an_afternoon_demand_turns_the_axis_across_the_south_west_sun():
    weather, demand = load("greensboro"), 500 * (np.arange(24) >= 13)
    axis = orientation.best_axis(weather, level=True, demand=demand)
    assert 110 < axis.axis_azimuth < 170
    met = optimum.demand_met(weather, demand, np.vstack([vector(axis), LEVEL_AXES]))
    assert met[0] >= met.max() - 1e-6


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"months": [0, 1]}, "months must be"),
        ({"months": []}, "months must be"),
        ({"months": 6}, "months must be"),
        ({"months": "Jun"}, "months must be"),
        ({"demand": np.ones(12)}, "12 rows of 24"),
        ({"demand": np.ones((24, 12))}, "12 rows of 24"),
        ({"demand": "high"}, "12 rows of 24"),
        ({"demand": -1}, "at least 0"),
        ({"demand": np.nan}, "at least 0"),
        ({"demand": np.arange(24) < 3}, "no beam at the times"),
    ],
)
def test_bad_aims_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        orientation.best_axis(load("greensboro"), **options)


def test_darkness_has_no_best_axis():
    with pytest.raises(InputError, match="no beam"):
        orientation.best_axis(load("-78,166.7"), months=[6])
    dark = replace(load("greensboro"), data=load("greensboro").data.assign(dni=0.0))
    for job in (orientation.best_axis, orientation.most_even_axis):
        with pytest.raises(InputError, match="no beam"):
            job(dark)
