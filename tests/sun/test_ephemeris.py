"""What `position` accepts and refuses, whichever algorithm is behind it."""

import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
from dateutil import tz
from numpy.testing import assert_allclose

from trough import InputError, sun

both_methods = pytest.mark.parametrize("method", ["spa", "grena2008"])
SITE = (31.2, 29.95)
NOON = "2014-06-21 12:00+02:00"


@both_methods
@pytest.mark.parametrize("unit", ["s", "ms", "us"])
def test_the_resolution_of_the_index_does_not_matter(method, unit):
    times = pd.date_range("2014-03-01", periods=500, freq="1037s", tz="Africa/Cairo")
    coarse = sun.position(times.as_unit(unit), *SITE, method)
    assert_allclose(coarse, sun.position(times.as_unit("ns"), *SITE, method), rtol=0, atol=1e-7)


@both_methods
def test_fractions_of_a_second_count(method):
    times = pd.date_range("2014-03-20 09:00Z", periods=2, freq="500ms")
    zenith = sun.position(times, 0, 0, method)["zenith"]
    assert zenith.iloc[0] - zenith.iloc[1] == pytest.approx(15 / 3600 / 2, rel=1e-2)


@both_methods
@pytest.mark.parametrize(
    ("zone", "day"),
    [
        ("America/Sao_Paulo", "2017-10-14"),  # midnight is skipped
        ("America/Sao_Paulo", "2018-02-17"),  # the hour before midnight comes twice
        ("America/Havana", "2019-11-02"),  # midnight comes twice
        ("Pacific/Apia", "2011-12-29"),  # a whole day is skipped
    ],
)
def test_a_clock_change_at_midnight_does_not_move_the_sun(method, zone, day):
    utc = pd.date_range(day, periods=288, freq="10min", tz="UTC")
    local = utc.tz_convert(zone)
    assert len({time.utcoffset() for time in local}) == 2
    expected = sun.position(utc, *SITE, method).to_numpy()
    for times in (local, list(local), [time.isoformat() for time in local]):
        assert_allclose(sun.position(times, *SITE, method), expected, rtol=0, atol=1e-9)


@both_methods
@pytest.mark.parametrize(
    "time",
    [
        "2014-06-21T10:00:00Z",
        "2014-06-21 10:00 UTC",
        "2014-06-21 15:45+05:45",
        np.array([NOON]),
        pd.Series([NOON]),
        pd.Series(pd.to_datetime([NOON]), index=[7]),
        (pd.Timestamp(NOON),),
        datetime.datetime(2014, 6, 21, 12, tzinfo=ZoneInfo("Europe/Paris")),
        datetime.datetime(2014, 6, 21, 12, tzinfo=tz.tzoffset(None, 7200)),
        datetime.datetime(2014, 6, 21, 12, tzinfo=tz.gettz("Europe/Paris")),
    ],
)
def test_every_spelling_of_an_instant_gives_the_same_sun(method, time):
    result = sun.position(time, *SITE, method)
    assert list(result.index) == [pd.Timestamp(NOON)]
    assert_allclose(result, sun.position(NOON, *SITE, method), rtol=0, atol=1e-9)


def test_a_shared_zone_is_kept_and_mixed_zones_become_utc():
    assert list(sun.position([NOON, None], *SITE).index.hour[:1]) == [12]
    assert list(sun.position([NOON, "2014-06-21 12:00-03:00"], *SITE).index.hour) == [10, 15]


@both_methods
@pytest.mark.parametrize("missing", [None, pd.NaT, pd.NA, float("nan"), "NaT", ""])
def test_a_missing_time_gives_nan_in_its_own_row(method, missing):
    result = sun.position([missing, NOON], *SITE, method)
    assert result.iloc[0].isna().all()
    assert_allclose(result.iloc[[1]], sun.position(NOON, *SITE, method))
    assert sun.position([missing], *SITE, method).isna().all(axis=None)


@both_methods
@pytest.mark.parametrize("times", [[], pd.DatetimeIndex([], tz="UTC")])
def test_no_times_give_no_rows(method, times):
    result = sun.position(times, *SITE, method)
    assert result.empty
    assert list(result.columns) == ["zenith", "apparent_zenith", "azimuth"]


@both_methods
@pytest.mark.parametrize(
    "times",
    [
        "2014-06-21 12:00",
        datetime.datetime(2014, 6, 21, 12),
        datetime.date(2014, 6, 21),
        np.datetime64("2014-06-21T12:00"),
        np.array(["2014-06-21T12:00"], dtype="datetime64[s]"),
        pd.date_range("2014-06-21", periods=3, freq="h"),
        pd.Series(pd.date_range("2014-06-21", periods=3, freq="h")),
        [NOON, "2014-06-21 13:00"],
    ],
)
def test_a_time_with_no_zone_is_refused(method, times):
    with pytest.raises(InputError, match="no time zone"):
        sun.position(times, *SITE, method)


@pytest.mark.parametrize(
    "times",
    [12, 12.5, True, [1_403_344_800], np.arange(3.0), pd.RangeIndex(3), [NOON, 5], [[NOON]]],
)
def test_numbers_are_not_times(times):
    with pytest.raises(InputError, match="not times"):
        sun.position(times, *SITE)


@pytest.mark.parametrize(
    "text", ["01/02/2014 12:00+02:00", "12:00+02:00", "2014-06-21 12:00 UTC+2", "now", "noon"]
)
def test_text_that_a_parser_would_guess_at_is_refused(text):
    with pytest.raises(InputError, match="in the form"):
        sun.position(text, *SITE)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("latitude", 123),
        ("latitude", float("nan")),
        ("latitude", [10, 20]),
        ("latitude", "north"),
        ("longitude", 181),
        ("longitude", None),
        ("elevation", float("nan")),
        ("pressure", 1013.25),  # hectopascals
        ("temperature", 288),  # kelvin
        ("delta_t", float("inf")),
        ("method", "psa"),
    ],
)
def test_a_bad_argument_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=name):
        sun.position(NOON, **{"latitude": 31.2, "longitude": 29.95, name: value})


@pytest.mark.parametrize(
    ("longitude", "zone"),
    [(-3.7, "Europe/Madrid"), (85.3, "Asia/Kathmandu"), (-171.8, "Pacific/Apia")],
)
def test_solar_time_is_twelve_when_spa_has_the_sun_on_the_meridian(longitude, zone):
    times = pd.date_range("2021-01-01", "2022-01-01", freq="317min", tz=zone)
    # Seen from the north pole, the azimuth is the hour angle plus 180°.
    true_time = sun.position(times, 90, longitude)["azimuth"] / 15
    minutes = ((sun.solar_time(times, longitude) - true_time + 12) % 24 - 12) * 60
    assert np.abs(minutes).max() < 1.1


def test_solar_time_needs_a_zone_and_passes_a_missing_time_through():
    assert list(np.isnan(sun.solar_time([None, NOON], 30))) == [True, False]
    with pytest.raises(InputError, match="no time zone"):
        sun.solar_time("2014-06-21 12:00", 30)
