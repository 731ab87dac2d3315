"""Our arrangement of SPA against pvlib's, which evaluates every term at every instant."""

import numpy as np
import pandas as pd
import pytest
from pvlib.solarposition import spa_python

from trough import sun

LIMIT = 0.0003  # degrees: SPA's own stated uncertainty
YEAR = pd.date_range("2020-01-01", "2021-01-01", freq="317min", tz="UTC")


def assert_matches_pvlib(times, latitude, longitude, elevation=0.0, **options):
    ours = sun.position(times, latitude, longitude, elevation=elevation, **options)
    assert ours.index.equals(times)
    assert ours[times.isna()].isna().all(axis=None)
    ours, times = ours[times.notna()], times[times.notna()]
    theirs = spa_python(times, latitude, longitude, elevation, **{"delta_t": 67.0, **options})
    for zenith in ("zenith", "apparent_zenith"):
        error = sun.separation(ours[zenith], ours["azimuth"], theirs[zenith], theirs["azimuth"])
        assert error.max() < LIMIT
    assert ours["azimuth"].between(0, 360, inclusive="left").all()


def test_the_worked_example_of_reda_and_andreas():
    site = {"elevation": 1830.14, "pressure": 82000, "temperature": 11}
    result = sun.position("2003-10-17 12:30:30-07:00", 39.742476, -105.1786, **site).iloc[0]
    assert result["apparent_zenith"] == pytest.approx(50.11162, abs=1e-5)
    assert result["azimuth"] == pytest.approx(194.34024, abs=1e-5)


@pytest.mark.parametrize(
    "site",
    [(36.1, -79.95), (-34, 18.5), (0, 0), (90, 0), (-90, 45), (-16.8, 180), (65, -180)],
    ids=["north", "south", "equator", "north pole", "south pole", "date line", "date line west"],
)
def test_a_dense_year(site):
    assert_matches_pvlib(YEAR, *site)


def test_minutes_across_several_blocks():
    assert_matches_pvlib(pd.date_range("2021-03-14", periods=17_000, freq="min", tz="UTC"), 1, 104)


def test_a_dense_series_across_the_start_of_1970():
    assert_matches_pvlib(pd.date_range("1969-12-28", periods=200, freq="h", tz="UTC"), 52, 0)


def test_a_single_instant():
    assert_matches_pvlib(YEAR[[700]], 10.5, 9.7)


def test_sparse_times_over_three_centuries():
    seconds = np.random.default_rng(1).integers(-3e9, 6e9, 300)
    assert_matches_pvlib(pd.to_datetime(seconds, unit="s", utc=True), -23.5, 133.9)


def test_unsorted_and_repeated_times():
    assert_matches_pvlib(YEAR[np.random.default_rng(2).integers(0, len(YEAR), 2000)], 27, 14.5)


def test_months_from_different_years():
    months = [pd.date_range(f"{1980 + 3 * m}-{m}-1", periods=72, freq="h") for m in range(1, 13)]
    assert_matches_pvlib(months[0].append(months[1:]).tz_localize("Etc/GMT+5"), 36.1, -79.95)


def test_missing_times():
    assert_matches_pvlib(YEAR.where(np.arange(len(YEAR)) % 7 > 0), 27, 14.5)


def test_elevation_air_and_delta_t():
    assert_matches_pvlib(YEAR, -24.6, -70.4, 5000, pressure=55000, temperature=-20, delta_t=200)


def test_height_adds_to_the_parallax_as_in_pvlib():
    ours = [sun.position(YEAR, 40, 0, elevation=metres)["zenith"] for metres in (0, 9000)]
    theirs = [spa_python(YEAR, 40, 0, metres, delta_t=67)["zenith"] for metres in (0, 9000)]
    np.testing.assert_allclose(ours[1] - ours[0], theirs[1] - theirs[0], atol=1e-8)
