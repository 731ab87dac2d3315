import json
import shlex

import pandas as pd
import pytest

from trough import sites
from trough.resources import DATA

QUICK = ("--solar-fraction", 0.4, "--axis-azimuth", 180)


def write_weather(path, times):
    rows = sites.load("greensboro").data[["dni", "temp_air", "wind_speed"]]
    rows = rows.iloc[pd.RangeIndex(len(times)) % 8760].set_axis(times.strftime("%Y-%m-%dT%H:%M"))
    rows.to_csv(path, index_label="time")
    return path, "--latitude", 36.1, "--longitude", -79.95, "--zone", "-5", "--stamp", "start"


def test_plant_gives_json_and_rows_that_agree(trough, tmp_path):
    run = trough("plant", "greensboro", "dairy", "--json", "--hourly", "rows.csv")
    result, rows = json.loads(run.out), pd.read_csv(tmp_path / "rows.csv")
    assert result["aperture_area"] == 1476
    assert result["demand_mwh"] == 313 * 12 * 0.5
    delivered = pytest.approx(result["delivered_mwh"])
    assert rows["delivered"].sum() / 1000 == delivered
    assert sum(result["monthly_mwh"]) == delivered
    assert sum(list(result["waterfall_mwh"].values())[:-1]) == delivered
    assert result["solar_fraction"] * result["demand_mwh"] == delivered
    assert all(warning in run.err for warning in result["warnings"])
    again = trough("plant", "greensboro", "dairy", "--hourly", "rows.csv")
    assert (again.status != 0, "exists already" in again.err) == (True, True)


def test_the_answer_of_size_runs_as_saved_and_as_printed(trough):
    found = json.loads(
        trough("size", "greensboro", "dairy", *QUICK, "--json", "--save", "a.toml").out
    )
    printed = trough("size", "greensboro", "dairy", *QUICK).out
    options = shlex.split(next(line for line in printed.splitlines() if "--loops" in line))
    for plant in (["a.toml"], ["dairy", *options]):
        year = json.loads(trough("plant", "greensboro", *plant, "--json").out)
        assert year["solar_fraction"] == found["best"]["solar_fraction"] >= 0.4


def test_size_says_when_the_share_is_out_of_reach(trough):
    run = trough("size", "greensboro", "dairy", *QUICK, "--max-land", 1000)
    assert "none covers 40% of the demand" in run.out
    assert "cannot be reached with up to 2 loops" in run.err


def test_prices_give_the_cost_in_the_users_currency(trough, tmp_path):
    text = (DATA / "plants" / "dairy.toml").read_text(encoding="utf-8")
    prices = '[prices]\ncurrency = "₦"\nfield = 1000\nstorage = 0\ncharge_rate = 0.1\nfuel = 0'
    (tmp_path / "priced.toml").write_text(text + prices, encoding="utf-8")
    out = trough("plant", "greensboro", "priced.toml").out
    assert "It costs 1,476,000 ₦ to build" in out
    assert "It never pays for itself" in out


def test_part_of_a_year_has_its_own_totals_and_no_yearly_ones(trough):
    path, *options = write_weather("part.csv", pd.date_range("2021", periods=24 * 40, freq="h"))
    result = json.loads(trough("plant", path, "dairy", *options, "--json").out)
    assert (result["delivered_mwh"], result["solar_fraction"]) == (None, None)
    assert result["period"]["demand_mwh"] == 34 * 12 * 0.5
    assert "960 hours from 2021-01-01 to 2021-02-09" in trough("plant", path, "dairy", *options).out
    assert "only part of a year" in trough("size", path, "dairy", *options, *QUICK).err


def test_several_years_are_each_given(trough):
    path, *options = write_weather("two.csv", pd.date_range("2021", periods=2 * 8760, freq="h"))
    result = json.loads(trough("plant", path, "dairy", *options, "--json").out)
    assert list(result["years"]) == ["2021", "2022"]
    assert result["spread"]["mean"] == pytest.approx(result["delivered_mwh"])
