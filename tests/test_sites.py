import shutil
import subprocess
import sys
from pathlib import Path

import pvlib
import pytest
from pytest import approx

from trough import InputError, orientation, sites
from trough.papers import alamen
from trough.papers.claims import read_table
from trough.resources import DATA
from trough.weather.model import MONTH_DAYS

KEYS = "alexandria bauchi greensboro karonga miami nice sanaa sand-point sebha sirte"
TMY3 = Path(pvlib.__file__).parent / "data" / "703165TY.csv"


def test_the_list_needs_no_pvlib():
    code = "import sys, trough; print(*trough.sites.builtin().index, 'pvlib' in sys.modules)"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.stdout.strip() == f"{KEYS} False"


@pytest.mark.parametrize("key", KEYS.split())
def test_a_built_in_site_is_what_the_list_says(key):
    row, weather = sites.builtin().loc[key], sites.load(key)
    assert (weather.name, weather.latitude, weather.longitude, weather.kind) == tuple(row[:4])
    assert weather.source.startswith(row["source"]) and len(row["source"]) > 80
    assert weather.data.notna().all(axis=None) and not weather.missing_months
    assert any("an estimate" in words for words in weather.warnings) == (weather.kind == "monthly")


@pytest.mark.parametrize("city", alamen.table_1().index)
def test_alamens_towns_agree_with_his_mean_days(city):
    by_hand = alamen.curves(city).mul(MONTH_DAYS, axis=0).sum()
    weather = sites.load(city, method="mean-day")
    assert orientation.mounts(weather).sum().to_numpy() == approx(by_hand, rel=0.015)


def test_alexandria_has_el_kassabys_measured_radiation():
    table = read_table("el_kassaby", "table2").query("row == 'measured'")
    weather = sites.load("alexandria")
    daily = weather.monthly(weather.data["ghi"]) / MONTH_DAYS
    assert 1000 * daily == approx(table.filter(like=" h").sum(axis=1).to_numpy())


@pytest.mark.parametrize("name", ["SAND-POINT", "Sand Point", " sand_point "])
def test_a_name_may_be_typed_freely(name):
    assert sites.load(name).name == "Sand Point"


@pytest.mark.parametrize(
    "text", ["-34,-18.5", " -34.0 , -18.5 ", "−34,−18.5", "34S,18.5w", "34° S, 18.5° W"]
)
def test_a_position_gives_a_clear_sky(text):
    weather = sites.load(text)
    assert (weather.latitude, weather.longitude, weather.kind) == (-34, -18.5, "clear-sky")


def test_a_position_takes_a_name_an_elevation_and_a_zone():
    weather = sites.load("28,77", name="Delhi", elevation=216, zone=5.5, stamp=None)
    assert (weather.name, weather.elevation) == ("Delhi", 216)
    assert weather.data.index[0].isoformat().endswith("+05:30")


def test_angstrom_coefficients_change_sunshine_and_are_never_ignored_silently():
    brighter = sites.load("sebha", angstrom=(0.33, 0.473))
    assert brighter.data["ghi"].sum() == approx(1.1 * sites.load("sebha").data["ghi"].sum())
    assert brighter.data["dni"].sum() > 1.05 * sites.load("sebha").data["dni"].sum()
    assert "not used" in sites.load("alexandria", angstrom=(0.3, 0.4)).warnings[-1]


def test_the_method_is_a_key_that_an_option_overrides(tmp_path):
    text = (DATA / "sites" / "sebha.toml").read_text("utf-8")
    file = tmp_path / "sebha.toml"
    file.write_text(text.replace("version = 1", 'version = 1\nmethod = "mean-day"'), "utf-8")
    assert sites.load(file).data.equals(sites.load("sebha", method="mean-day").data)
    assert sites.load(file, method="varied-days").data.equals(sites.load("sebha").data)
    assert not sites.load(file).data.equals(sites.load("sebha").data)


@pytest.mark.parametrize("site", ["sand-point", "27,14"])
def test_the_method_leaves_other_kinds_of_site_alone(site):
    assert sites.load(site, method="mean-day").data.equals(sites.load(site).data)


def test_a_weather_file_by_any_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("download", "sebha", "1,2.csv"):
        shutil.copy(TMY3, name)
    for site in ("download", "./sebha", Path("sebha"), "1,2.csv"):
        assert sites.load(site).latitude == 55.317
    assert sites.load("sebha").name == "Sebha"


@pytest.mark.parametrize(
    ("site", "options", "message"),
    [
        ("sebah", {}, "did you mean 'sebha'"),
        ("atlantis", {}, "alexandria, bauchi, .* LAT,LON"),
        ("", {}, "unknown site"),
        ("123,10", {}, "latitude must be between -90 and 90°, not 123"),
        ("10,200", {}, "longitude"),
        ("-34S,18E", {}, "both a minus sign and S"),
        ("33,9,18,4", {}, "decimal points"),
        ("33.9", {}, "LAT,LON"),
        ("nan,nan", {}, "unknown site"),
        ("gone.epw", {}, "does not exist"),
        ("gone.toml", {}, "does not exist"),
        (".", {}, "folder"),
        ((27, 14), {}, "LAT,LON"),
        ("sebha", {"lattitude": 3}, "did you mean 'latitude'"),
        ("sebha", {"stamp": "end"}, "site sebha: stamp cannot be set"),
        ("sebha", {"latitude": "north"}, "latitude must be a number"),
        ("27,14", {"latitude": 3}, "latitude cannot be set"),
    ],
)
def test_a_bad_site_gets_a_helpful_message(site, options, message):
    with pytest.raises(InputError, match=message):
        sites.load(site, **options)
