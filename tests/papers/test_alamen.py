from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from trough import InputError, orientation, papers, sites, sun, tracking
from trough.papers import alamen
from trough.papers.alamen import equations, trust
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import meanday


def test_sebhas_yields_match_an_independent_calculation():
    yields = equations.yearly(alamen.curves("Sebha"))
    assert yields.tolist() == approx([1811, 1865, 2293, 2426, 2530], rel=0.003)


@pytest.mark.parametrize(("repaired", "d"), [(False, 0.6609 + 0.23835), (True, 0.6609 - 0.23835)])
def test_an_equinox_days_shares_add_up_to_c_plus_a_quarter_pi_d(repaired, d):
    shares = equations.global_share(27, 0, np.arange(-179.5, 180), repaired=repaired)
    assert shares.sum() / 15 == approx(0.6598 + np.pi / 4 * d, abs=1e-4)


def test_the_errata_repair_only_karongas_latitude_and_a_name():
    printed, repaired = alamen.table_1(repaired=False), alamen.table_1()
    assert (printed != repaired).sum(axis=None) == 2
    assert repaired.loc["Karonga", "latitude"] == approx(-(9 + 57 / 60))


def test_karongas_winter_is_in_june():
    winter, summer = equations.seasons(alamen.curves("Karonga"), -9.95)
    assert winter["ns"] < winter["polar"] and summer["ns"] > summer["polar"]


def test_verdicts():
    card = papers.scorecard("alamen")
    verdicts = card.groupby("verdict")["item"].agg(list)
    assert "not reproduced" not in verdicts
    assert verdicts["depends on an unstated setting"] == ["Abstract, Section 3: system IV"]
    assert verdicts["reproduced after repair"] == ["Eqs 1, 3 and 4"]
    assert verdicts["cannot be checked"] == ["Eq 2"]
    assert card["kind"].value_counts().to_dict() == {"result": 4, "equation": 8, "remark": 5}
    assert card["printed"].isna().all()  # the paper prints no computed number


def test_the_printed_shares_are_those_that_the_package_uses_for_any_site():
    latitude, declination, hour = np.ogrid[-60:61:20, -23:24:11.5, -172.5:180:15]
    ours = equations.global_share(latitude, declination, hour)
    assert np.allclose(ours, meanday.global_share(latitude, declination, hour))


def test_the_noon_settings_error_is_the_vector_models():
    declination, hour = np.ogrid[-23:24:11.5, -60:61:15]
    angles = tracking.mount("ew_daily", *sun.angles(27, declination, hour), 27)
    assert np.allclose(abs(equations.noon_setting_error(declination, hour)), abs(angles.defocus))


def test_twelve_mean_days_keep_as_much_in_focus_as_a_year_of_them():
    focused, aperture = (alamen.curves("Sebha", focused=flag) for flag in (True, False))
    assert (focused == aperture).all().tolist() == [False, True, True, True, True]
    year = sites.load("sebha", method="mean-day")
    by_hour = orientation.mounts(year, focused=True)["ew_daily"].sum()
    assert equations.yearly(focused)["ew_daily"] == approx(by_hour, rel=0.08)


@pytest.mark.parametrize("name", ["greensboro", "miami", "sand-point"])
def test_the_mean_day_misses_real_years_by_what_the_chapter_says(name):
    errors = alamen.method_errors(sites.load(name))
    assert errors.loc["Global"].between(-1, 20).all()
    assert errors.loc["Sunshine hours"].between(20, 50).all()
    assert errors.loc[["DNI", "Global and DNI"]].stack().between(-7, 2).all()


def test_varied_days_do_better_from_sunshine_hours_alone():
    real = sites.load("greensboro")
    mean_day, varied = (alamen.method_errors(real, method=m) for m in ("mean-day", "varied-days"))
    assert (varied.abs() < mean_day / 2).loc["Sunshine hours"].all()


def test_the_method_gives_its_own_year_back():
    errors = alamen.method_errors(sites.load("sebha", method="mean-day"))
    assert errors.loc["Global"].to_numpy() == approx(0, abs=0.01)


def test_sunshine_is_counted_in_hours():
    weather = sites.load("0,0")
    eight = np.isin(weather.data.index.hour, range(8, 16))
    weather = replace(weather, data=weather.data.assign(dni=np.where(eight, 130.0, 110.0)))
    rebuilt = trust.rebuilt(weather, "Sunshine hours")
    march = (rebuilt.monthly(rebuilt.data["ghi"]) / MONTH_DAYS)[2]
    assert march == approx((0.25 + 0.5 * 8 / 12) * 37.9 / 3.6, rel=0.005)


def test_weather_without_global_radiation_is_tested_on_what_it_has():
    weather = sites.load("sebha", method="mean-day")
    errors = alamen.method_errors(replace(weather, data=weather.data.assign(ghi=np.nan)))
    assert list(errors.index) == ["Sunshine hours", "DNI"]


def test_a_few_gaps_in_the_global_radiation_change_little():
    weather = sites.load("sebha", method="mean-day")
    ghi = weather.data["ghi"].mask(np.arange(len(weather.data)) % 101 == 0)
    errors = alamen.method_errors(replace(weather, data=weather.data.assign(ghi=ghi)))
    assert errors.loc["Global"].to_numpy() == approx(0, abs=0.1)


def test_unknown_names_are_refused():
    with pytest.raises(InputError, match="Karonga"):
        alamen.curves("Bauchi")
    with pytest.raises(InputError, match="ew_daily"):
        alamen.cos_incidence("VI", 0, 0, 0)
