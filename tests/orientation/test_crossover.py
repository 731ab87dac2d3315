from itertools import combinations

import numpy as np
import pvlib
import pytest

from trough import InputError, collectors, sites
from trough.orientation import crossover
from trough.orientation.crossover import CAUSES, LATITUDES
from trough.papers.hegazy import yearly_efficiency

LS2 = collectors.load("ls2")


@pytest.mark.parametrize("latitude", [0, 30, 50])
def test_no_cause_is_hegazys_table(latitude):
    north_south, east_west = yearly_efficiency(latitude, [0, 90])
    lead = crossover.under_clear_sky(latitude, LS2).lead((), window=8.5)
    assert lead == pytest.approx(100 * (north_south / east_west - 1), abs=0.3)


def test_all_causes_equal_a_sum_built_on_pvlib():
    weather = sites.load("greensboro")
    zenith, azimuth = weather.sun_angles
    expected = []
    for bearing in (180, 90):
        angles = pvlib.tracking.singleaxis(zenith, azimuth, 0, bearing, 90, backtrack=False)
        theta = np.radians(angles["aoi"])
        sandia = np.cos(theta) + 0.000884 * angles["aoi"] - 0.00005369 * angles["aoi"] ** 2
        shaded = pvlib.shading.shaded_fraction1d(
            zenith, azimuth, bearing, angles["tracker_theta"], collector_width=5, pitch=15
        )
        lit = np.maximum(1 - np.tan(theta) / 40, 0)
        power = weather.data["dni"] * np.clip(sandia, 0, np.cos(theta)) * lit * (1 - shaded)
        expected.append([np.nansum(np.maximum(power - loss, 0)) / 1000 for loss in (0, 150)])
    comparison = crossover.at_site(weather, LS2)
    ours = [comparison.collected(CAUSES, loss=loss) for loss in (0, 150)]
    assert np.transpose(ours) == pytest.approx(np.array(expected), rel=1e-5)


@pytest.mark.parametrize("site", ["20,7.4", "-20,179.9"])
def test_the_window_is_in_solar_time_whatever_the_clock(site):
    weather = sites.load(site)
    hourly = crossover.at_site(weather, LS2).collected(())
    textbook = crossover.under_clear_sky(weather.latitude, LS2).collected(())
    assert hourly == pytest.approx(textbook, rel=0.005)


def test_closer_rows_cost_north_south_more():
    sky = crossover.under_clear_sky(20, LS2)
    assert sky.lead(CAUSES, pitch=2) < sky.lead(CAUSES) == sky.lead(CAUSES, pitch=3)
    assert sky.lead(CAUSES, pitch=1e6) == pytest.approx(sky.lead(CAUSES[:3]))


def test_only_the_whole_day_removes_the_crossover():
    skies = crossover.clear_skies(LS2)
    for count in range(4):
        for others in combinations(CAUSES[1:], count):
            assert 33 < crossover.crossing(crossover.leads(skies, others)) < 36
            assert crossover.leads(skies, ("Whole day", *others)).min() > 0


def test_the_mean_day_adds_up_to_the_year_and_east_west_wins_its_noon():
    sky = crossover.under_clear_sky(40, LS2)
    times, power = sky.by_time(CAUSES)
    assert np.diff(times) == pytest.approx(1 / 3, abs=1e-5)
    assert power.sum(axis=1) / 3 * 365 / 1000 == pytest.approx(sky.collected(CAUSES))
    north_south, east_west = (np.interp([7, 12], times, row) for row in power)
    assert (east_west > north_south).tolist() == [False, True]


def test_a_misspelt_cause_is_refused():
    with pytest.raises(InputError, match="unknown cause 'whole day'"):
        crossover.under_clear_sky(40, LS2).lead(["whole day"])


def test_crossing():
    assert crossover.crossing(33.3 - LATITUDES) == pytest.approx(33.3)
    assert crossover.crossing(np.cos(np.radians(6 * LATITUDES))) == pytest.approx(15)
    assert crossover.crossing(-1 - LATITUDES) == 0
    assert crossover.crossing(1 + LATITUDES) is None


@pytest.mark.parametrize(
    "name", ["daggett_psm3.csv", "colorado_psm4_30min.csv", "piedmont_pvgis.csv"]
)
def test_the_finding_holds_on_other_real_years_from_35_to_45_degrees(sample_weather, name):
    comparison = crossover.at_site(sites.load(str(sample_weather / name)), LS2)
    assert comparison.lead(CAUSES[1:]) < 0 < comparison.lead(CAUSES)
