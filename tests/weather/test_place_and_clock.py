"""A real year at the wrong place or time. The advice in each message is followed, and must work."""

import re

import numpy as np
import pandas as pd
import pvlib
import pytest

from trough import InputError, sites, weather

LIGHT = ["ghi", "dni", "dhi"]


def first_advice(message):
    flags = re.search(r"give((?: --\w+ -?[\d.]*\d)+)", message)[1].split()
    return {flag[2:]: float(value) for flag, value in zip(flags[::2], flags[1::2], strict=True)}


@pytest.mark.parametrize("kept", [LIGHT, ["dni"]])
@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"zone": 0}, "zone is wrong"),
        ({"zone": 5}, "zone's sign"),
        ({"longitude": 79.95}, "longitude's sign"),
        ({"latitude": -36.1}, "latitude's sign"),
        ({"latitude": -36.1, "longitude": 79.95}, "both signs"),
        ({"latitude": -79.95, "longitude": 36.1}, "swapped"),
    ],
)
def test_a_contradiction_is_refused_with_its_cure(wrong, cause, kept, year, plain, assert_holds):
    with pytest.raises(InputError, match=f"contradicts.*{cause}.*--force") as refusal:
        plain(year[kept], **wrong)
    cured = plain(year[kept], **wrong | first_advice(str(refusal.value)))
    assert (cured.latitude, cured.longitude, cured.warnings) == (36.1, -79.95, ())
    assert_holds(cured, year, kept)


def test_hours_that_spill_into_another_month_do_not_hide_the_cure(year, plain):
    with pytest.raises(InputError) as refusal:
        plain(year.loc["2021-06", ["dni"]], longitude=79.95)
    assert first_advice(str(refusal.value)) == {"longitude": -79.95}


def test_a_position_of_zeros_is_not_cured_by_moving_the_clock(days, save):
    zeros = "Latitude: 0\nLongitude: 0\n"
    with pytest.raises(InputError, match="stands for no position") as refusal:
        weather.read(save(days[["dni"]], zeros), zone=-5, stamp="start")
    assert "--zone" not in str(refusal.value)
    months = pd.DataFrame({"Month": range(1, 13), "DNI (kWh/m2/day)": 4})
    site = weather.read(save(months, zeros, index=False), method="mean-day")
    assert "position is 0, 0" in site.warnings[0]


def test_force_goes_on_with_the_same_words(days, plain):
    site = plain(days, longitude=79.95, force=True)
    assert site.longitude == 79.95
    assert any("contradicts" in one and "--longitude -79.95" in one for one in site.warnings)


def test_a_latitude_that_is_merely_wrong_is_found_from_the_closure(year, plain):
    with pytest.raises(InputError, match=r"closes near latitude 36\. Check --latitude"):
        plain(year, latitude=16.1)


def test_local_times_that_claim_to_be_utc_are_cured_by_a_shift(days, plain, assert_holds):
    with pytest.raises(InputError, match="give --shift 300"):
        plain(days.tz_localize("UTC"))
    assert_holds(plain(days.tz_localize("UTC"), shift=300), days)


@pytest.mark.parametrize(
    ("stamp", "kept", "minutes"), [("centre", LIGHT, 30), ("end", LIGHT, 60), ("end", ["dni"], 60)]
)
def test_a_small_shift_is_a_warning_that_says_what_to_type(
    stamp, kept, minutes, year, plain, assert_holds
):
    assert first_advice(plain(year[kept], stamp=stamp).warnings[-1]) == {"shift": minutes}
    for shift in (minutes, "auto"):
        site = plain(year[kept], stamp=stamp, shift=shift)
        assert_holds(site, year, kept)
        assert site.warnings == () and f"moved {minutes} minutes later" in site.source


def test_advice_counts_the_shift_that_was_given_and_auto_leaves_a_sound_file(days, plain):
    assert first_advice(plain(days, stamp="end", shift=30).warnings[-2]) == {"shift": 60}
    assert "moved" not in plain(days, shift="auto").source


def test_the_options_are_keys_of_a_site_file(days, tmp_path, assert_holds):
    days.to_csv(tmp_path / "log.csv")
    keys = 'version = 1\nweather = "log.csv"\nlatitude = 36.1\nlongitude = -79.95\nzone = -5\n'
    more = 'stamp = "end"\nshift = "auto"\nbeam = "normal"\nforce = true\n'
    (tmp_path / "roof.toml").write_text(keys + more)
    assert_holds(sites.load(tmp_path / "roof.toml"), days)


@pytest.fixture(scope="module")
def height(_year):
    middles = (_year.index + pd.Timedelta("30min")).tz_localize("Etc/GMT+5")
    zenith = pvlib.solarposition.spa_python(middles, 36.1, -79.95)["zenith"].to_numpy()
    return np.cos(np.radians(zenith)).clip(0)


@pytest.mark.parametrize("others", [[], ["ghi", "dhi"]])
@pytest.mark.parametrize("level", [False, True])
def test_a_column_named_direct_is_settled_by_the_data(level, others, height, year, plain):
    site = plain(year[others].assign(Direct=year["dni"] * (height if level else 1)))
    assert site.yearly(site.data["dni"]) == pytest.approx(1476.5, rel=0.015)
    assert ("as the beam on the level" if level else "as the DNI") in site.warnings[0]


def test_a_beam_that_the_data_do_not_settle_is_asked_about(days, plain):
    dull = (days[["dni"]] / 10).rename(columns={"dni": "Beam"})
    with pytest.raises(InputError, match=r"'Beam' may be the DNI or .* --beam horizontal"):
        plain(dull)
    normal, level = (plain(dull, beam=kind).data["dni"].sum() for kind in ("normal", "horizontal"))
    assert normal == pytest.approx(dull["Beam"].sum()) and level > 2 * normal


def test_a_dni_that_adds_up_only_as_the_beam_on_the_level_is_asked_about(height, year, plain):
    with pytest.raises(InputError, match="--beam horizontal"):
        plain(year.assign(dni=year["dni"] * height))


@pytest.mark.parametrize("options", [{"shift": "auto"}, {"stamp": None}])
def test_nothing_that_is_found_from_the_data_hides_a_flipped_longitude(options, days, plain):
    with pytest.raises(InputError, match=r"give --longitude -79\.95"):
        plain(days, longitude=79.95, **options)
