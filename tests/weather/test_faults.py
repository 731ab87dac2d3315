"""A real year, broken on purpose. Each fault draws its own warning, or one clear refusal."""

import io
import zipfile

import numpy as np
import pandas as pd
import pvlib
import pytest

from trough import InputError, weather
from trough.weather.cells import packing, table

LIGHT = ["ghi", "dni", "dhi"]
WEEK = slice("2021-06-10", "2021-06-16")


def assert_warns(site, *phrases):
    assert len(site.warnings) == len(phrases), site.warnings
    for warning, phrase in zip(site.warnings, phrases, strict=True):
        assert phrase in warning


def yearly_dni(site):
    return site.yearly(site.data["dni"])


def with_june_from_its_other_days(year):
    june = year.loc["2021-06", "dni"]
    rest = june.drop(june[WEEK].index)
    return (year["dni"].sum() - june.sum() + rest.sum() * 30 / 23) / 1000


@pytest.mark.parametrize("kept", [LIGHT, ["dni"], ["dni", "ghi"]])
def test_a_sound_year_draws_no_warning(kept, year, plain):
    assert_warns(plain(year[kept]))


@pytest.mark.parametrize("code", [-999, -9900, 9999, np.nan])
def test_codes_for_missing_are_not_summed(code, year, plain):
    expected = with_june_from_its_other_days(year)
    year.loc[WEEK, LIGHT] = code
    site = plain(year)
    assert_warns(site, "DNI in 168 rows (line 3842", "left out")
    assert yearly_dni(site) == pytest.approx(expected, rel=0.001)


def test_a_logger_that_writes_zeros_while_it_is_out(year, plain):
    expected = with_june_from_its_other_days(year)
    year.loc[WEEK, LIGHT] = 0
    site = plain(year)
    assert_warns(site, "zero from sunrise to sunset on 7 of the days", "left out")
    assert yearly_dni(site) == pytest.approx(expected, rel=0.001)


@pytest.mark.parametrize(
    ("code", "phrase"), [(9999, "codes for missing"), (999, "999 at night"), (0, "show sunshine")]
)
def test_a_lost_dni_is_rebuilt_from_the_other_two(code, phrase, year, plain):
    year.loc[WEEK, "dni"] = code
    site = plain(year)
    assert_warns(site, phrase, "from GHI less DHI")
    assert yearly_dni(site) == pytest.approx(1476.5, rel=0.002)


def test_999_by_day_is_an_irradiance(days, plain):
    days.loc["2021-01-11 12:00", "dni"] = 999
    assert plain(days).data["dni"].max() == 999


def test_a_long_run_of_zero_dni(year, plain):
    year.loc["2021-07-01":, "dni"] = 0
    assert_warns(plain(year[["dni"]]), "zero for 184 days, weeks on end, from 1 Jul 2021")


def test_a_gap_is_filled_from_its_month(year, plain):
    site = plain(year.drop(year[WEEK].index))
    assert_warns(site, "gaps: 1, of 168.0 hours in all. The longest follows 9 Jun")
    assert yearly_dni(site) == pytest.approx(with_june_from_its_other_days(year))


def test_a_year_that_ends_early_says_so(year, plain):
    assert_warns(plain(year[:"2021-12-21"]), "short of a whole year by 10 of its days")


@pytest.mark.parametrize("filler", [None, np.nan, 0, -999])
def test_half_a_year_gives_no_yearly_figure(filler, year, plain):
    year.loc["2021-07-01":] = filler
    site = plain(year.dropna() if filler is None else year)
    assert "only part of a year" in site.warnings[-1]
    assert list(np.isnan(site.monthly(site.data["dni"]))) == [False] * 6 + [True] * 6
    with pytest.raises(InputError, match="too little of Jul, Aug"):
        yearly_dni(site)


def test_duplicates_count_once(year, plain, assert_holds):
    site = plain(pd.concat([year, year[WEEK]]))
    assert_warns(site, "Duplicate times were left out: 168, from line 8762")
    assert_holds(site, year)


def test_impossible_dni_is_reported_and_kept(year, plain):
    year.loc["2021-06-10 12:00", "dni"] = 1400  # the sun gives about 1325 in June
    site = plain(year)
    assert_warns(site, "impossible in 1 of the rows: it reaches 1400 W/m² on 10 Jun")
    assert site.data["dni"].max() == 1400


def test_beam_at_night(year, plain):
    year.loc["2021-06-10 01:00", "dni"] = 300
    assert_warns(plain(year), "beam at night in 1 of the rows, first on 10 Jun")


def test_unmarked_daylight_saving(year, plain):
    wall = year.tz_localize("Etc/GMT+5").tz_convert("America/New_York").tz_localize(None)
    assert any("daylight saving" in warning for warning in plain(wall).warnings)


@pytest.mark.parametrize("factor", [0.001, 0.0036, 3.6, 3600])
def test_wrong_units(factor, year, plain):
    assert_warns(plain(year[LIGHT] * factor), "units are likely wrong")


def test_swapped_columns(year, plain):
    swapped = plain(year.rename(columns={"ghi": "dni", "dni": "ghi"}))
    assert "do not add up" in swapped.warnings[-1]


def test_dni_from_ghi_alone_is_erbs_and_says_so(year, plain):
    site = plain(year[["ghi"]])
    assert_warns(site, "estimated from GHI alone")
    times = site.data.index
    zenith = pvlib.solarposition.spa_python(times, 36.1, -79.95)["zenith"]
    expected = (
        pvlib.irradiance.erbs(site.data["ghi"], zenith, times.day_of_year.to_numpy())["dni"].sum()
        / 1000
    )
    assert yearly_dni(site) == pytest.approx(expected, rel=0.001)


def archive():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as files:
        files.writestr("weather.csv", "time,dni")
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (" \n\n", "is empty"),
        (b"\x89PNG\0\0\0\1" + bytes(range(256)), "not a text file"),
        (b"\x1f\x8b\x08\0", "archive is cut off"),
        (archive(), "no rows"),
        ('{"rows": [1, 2]}', "no provider's format"),
        ('{"inputs": {}, "outputs": {}}', "PVGIS JSON lacks"),
        (b"PK\x03\x04 and no more", "cut off or damaged"),
        ("<!DOCTYPE html><p>Too many requests", "web page"),
        ('{"message": "Location over the sea"}', "message, and no weather: .Location over"),
        ("time,dni\n", "cut off"),
        ("time,dni\n2021-06-01 12:00,800\n", "only one time"),
        ("time,dni,ghi\n2021-06-01 12:00,800,700\n2021-06-01 13:00,8", "cut off in line 3"),
        ("time,temp\n2021-06-01 12:00,20\n2021-06-01 13:00,21\n", "no irradiance"),
        ("time,dni\n2021-06-01 12:00,0\n2021-06-01 13:00,0\n", "no irradiance"),
        ("time,dni\n2021-06-01 12:00,1\n2021-06-31 13:00,2\n", "line 3: there is no such time"),
        ("time,dni\n2021-06-01 12:00,1\n2021-06-01 25:00,2\n", "line 3: .* cannot be read"),
        ("time,dni\n2021-06-01 12:00,1\n2021-06-01 13:00,2,5\n", "line 3 has 3 cells"),
        ("time,dni\n2021-06-01 12:00Z,1\n2021-06-01 13:00,2\n", "others have none"),
        ("time,dni\n2021-06-01 06:00,1\n2021-06-01 12:00,2\n", "too coarse"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_refusals_name_the_file_and_the_cause(content, cause, plain):
    with pytest.raises(InputError, match=rf"site0\.dat.*{cause}"):
        plain(content)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("latitude", 123),
        ("latitude", "36"),
        ("longitude", np.nan),
        ("zone", "Mars/Olympus"),
        ("zone", 5.3),
        ("stamp", "later"),
        ("units", "lux"),
        ("shift", "soon"),
        ("shift", 2000),
        ("beam", "bent"),
        ("force", "no"),
        ("encoding", "morse"),
    ],
)
def test_a_bad_option_is_named(key, value, days, plain):
    with pytest.raises(InputError, match=key):
        plain(days, **{key: value})


def test_a_file_past_the_limit_is_refused_by_its_size_alone(tmp_path):
    path = tmp_path / "huge.csv"
    with path.open("wb") as file:
        file.truncate(packing.SIZE_LIMIT + 1)
    with pytest.raises(InputError, match=r"too large.*limit is 1,000 MB"):
        weather.read(path)


def test_too_many_rows_are_refused_before_any_is_read(days, plain, monkeypatch):
    assert table.ROW_LIMIT > 10 * 366 * 1440
    monkeypatch.setattr(table, "ROW_LIMIT", 90)
    with pytest.raises(InputError, match="more than 90 rows"):
        plain(days.to_csv().replace("2021-01-11 01", "2021-01-11 61"))
