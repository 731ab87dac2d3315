"""Tables that pvlib has read, several years, and part of a year."""

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools

from trough import InputError, weather

PLACE = (36.1, -79.95)


@pytest.mark.parametrize(
    ("name", "reader", "stamp"),
    [
        ("723170TYA.CSV", iotools.read_tmy3, "end"),
        ("723170TYA.CSV", lambda path: iotools.read_tmy3(path, map_variables=False), "end"),
        ("12839.tm2", None, "start"),
    ],
)
def test_what_pvlib_reads_is_the_same_weather(name, reader, stamp, pvlib_data, pvlibs_tmy2):
    result = reader(pvlib_data / name) if reader else pvlibs_tmy2
    direct = weather.read(pvlib_data / name)
    before = result[0].copy()
    site = weather.from_frame(result, direct.latitude, direct.longitude, stamp=stamp)
    np.testing.assert_allclose(site.data, direct.data)
    for part in ("month", "day", "hour", "minute"):
        assert getattr(site.data.index, part).equals(getattr(direct.data.index, part))
    assert site.data.index[0].utcoffset() == direct.data.index[0].utcoffset()
    assert site.warnings == ()
    pd.testing.assert_frame_equal(result[0], before)


def test_a_frame_goes_through_the_same_checks(days, assert_holds):
    zoned = days.tz_localize("Etc/GMT+5")
    assert_holds(weather.from_frame(zoned.tz_convert("UTC"), *PLACE, "start"), days)
    assert_holds(weather.from_frame(days, *PLACE, "start", zone=-5), days)
    for data, place, cause in [
        (days, PLACE, "--zone"),
        (zoned, (36.1, 79.95), "longitude's sign"),
        (zoned[["temp_air"]], PLACE, "no irradiance"),
        (zoned.reset_index(), PLACE, "indexed by times"),
    ]:
        with pytest.raises(InputError, match=cause):
            weather.from_frame(data, *place, stamp="start")


def test_each_whole_year_stands_alone(year):
    shares = {2017: 1, 2018: 0.9, 2019: 0.8}
    parts = [
        (year * share).set_axis(pd.date_range(str(number), periods=8760, freq="h"))
        for number, share in shares.items()
    ]
    site = weather.from_frame(pd.concat(parts)[:"2019-09"], *PLACE, "start", zone=-5)
    each = {number: one.yearly(one.data["dni"]) for number, one in site.years().items()}
    assert each == pytest.approx({2017: 1476.5, 2018: 0.9 * 1476.5}, abs=0.1)
    assert site.years()[2017].years() == {}


def test_part_of_a_year_is_totalled_over_its_own_rows(year):
    rows = year["2021-06-10":"2021-07-20"]
    site = weather.from_frame(rows, *PLACE, "start", zone=-5)
    assert site.total(site.data["dni"]) == pytest.approx(rows["dni"].sum() / 1000)
    assert "from 10 Jun 2021 to 20 Jul 2021" in site.warnings[-1]


def test_nine_new_years_in_ten_pass_the_p90_whatever_their_distribution():
    samples = np.random.default_rng(0).lognormal(size=(2000, 20))
    passed = [years[-1] > weather.spread(years[:-1]).p90 for years in samples]
    assert np.mean(passed) == pytest.approx(0.9, abs=0.02)


def test_few_years_have_a_spread_and_no_p90():
    assert weather.spread([90, 100, 110]) == weather.Spread(3, 100, 10, 90, 110, None, None)
    with pytest.raises(InputError, match="two years"):
        weather.spread([100])
