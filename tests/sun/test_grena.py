import numpy as np
import pandas as pd
import pytest
from pvlib.solarposition import spa_python

from trough import sun

YEARS = pd.date_range("2003-01-01", "2022-12-31 23:00", freq="4177min", tz="UTC")
SITES = {
    "Bauchi": (10.48, 9.74),
    "Daggett": (34.85, -116.8),
    "Atacama": (-24.6, -70.4),
    "Alice Springs": (-23.8, 133.9),
    "Dunhuang": (40.1, 94.7),
    "Tromsø": (69.7, 18.9),
    "South Pole": (-90, 180),
}


def error(ours, theirs, zenith="zenith"):
    return sun.separation(ours[zenith], ours["azimuth"], theirs[zenith], theirs["azimuth"])


@pytest.mark.parametrize("site", SITES)
def test_it_is_within_four_thousandths_of_a_degree_of_spa_for_its_twenty_years(site):
    ours = sun.position(YEARS, *SITES[site], "grena2008")
    theirs = spa_python(YEARS, *SITES[site], delta_t=67)
    assert error(ours, theirs).max() < 0.004
    assert error(ours, theirs, "apparent_zenith")[theirs["zenith"] < 90.8].max() < 0.004
    assert ours["azimuth"].between(0, 360, inclusive="left").all()


def test_it_has_no_bias_or_scatter_to_spare():
    """The largest error hides a wrong small term, which the root mean square shows."""
    ours, theirs = sun.position(YEARS, 45, 0, "grena2008"), spa_python(YEARS, 45, 0, delta_t=67)
    assert np.sqrt(np.mean(error(ours, theirs) ** 2)) < 0.0011


def test_refraction_follows_the_air_as_in_spa():
    sunrise = pd.date_range("2014-03-20 05:30Z", periods=200, freq="min")
    air = {"pressure": 70000, "temperature": -25}
    ours, theirs = sun.position(sunrise, 0, 0, "grena2008", **air), spa_python(sunrise, 0, 0, **air)
    lifts = [result["zenith"] - result["apparent_zenith"] for result in (ours, theirs)]
    np.testing.assert_allclose(*lifts, rtol=2e-3)


def test_delta_t_moves_the_sun_along_its_orbit_as_in_spa():
    ours = sun.position(YEARS[:200], 10, 10, "grena2008", delta_t=3600)
    assert error(ours, spa_python(YEARS[:200], 10, 10, delta_t=3600)).max() < 0.004


def test_a_long_series_is_joined_in_order():
    minutes = pd.date_range("2014-01-01", periods=40_000, freq="min", tz="UTC")
    ours = sun.position(minutes, 10, 10, "grena2008")
    assert error(ours, sun.position(minutes, 10, 10)).max() < 0.004


@pytest.mark.parametrize("time", ["2002-12-31 23:00Z", "2023-01-01 00:00Z", "2050-06-01 12:00Z"])
def test_it_warns_outside_its_years_and_still_answers(time):
    with pytest.warns(UserWarning, match=f"2003 to 2022, and these times reach {time[:4]}") as said:
        result = sun.position(["2010-01-01 12:00Z", time, None], 10, 10, "grena2008")
    assert said[0].filename == __file__
    assert result.iloc[:2].notna().all(axis=None)


@pytest.mark.parametrize("time", ["2003-01-01 00:00+12:00", "2022-12-31 23:59-10:00"])
def test_it_is_silent_to_the_very_ends_of_its_years(time, recwarn):
    sun.position(time, 10, 10, "grena2008")
    assert not recwarn
