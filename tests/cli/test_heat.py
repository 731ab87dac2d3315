import json
import re
from pathlib import Path

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from trough import sites

WATER = ("--fluid", "water", "--inlet", 120, "--outlet", 230)
PLACE = ("--latitude", 36.1, "--longitude", -79.95, "--stamp", "centre")


def write_years(sunshine, hours=8760):
    data = sites.load("greensboro").data[["dni", "temp_air", "wind_speed"]].iloc[:hours]
    years = [
        data.assign(dni=data["dni"] * share).set_axis(
            pd.date_range(f"{year}-01-01 00:30-05:00", periods=hours, freq="h")
        )
        for year, share in sunshine.items()
    ]
    pd.concat(years).to_csv("site.csv", index_label="time")


def test_the_hourly_file_closes_and_is_never_overwritten(trough):
    result = json.loads(trough("heat", "greensboro", "--json", "--hourly", "rows.csv").out)
    rows, before = pd.read_csv("rows.csv", index_col="time"), Path("rows.csv").read_bytes()
    losses = rows.loc[:, "cosine":"receiver_loss"].sum(axis=1)
    assert_allclose(rows["dni"] - losses, rows["heat"], atol=1e-6)
    assert rows["heat"].sum() / 1000 == pytest.approx(result["heat_kwh_m2"], abs=1e-3)
    again = trough("heat", "miami", "--hourly", "rows.csv")
    assert again.status == 2 and "exists already" in again.err
    assert Path("rows.csv").read_bytes() == before


def test_the_pressure_that_a_refusal_asks_for_works(trough):
    refused = trough("heat", "greensboro", *WATER, "--hourly", "rows.csv")
    bar = re.search(r"Give a --pressure of more than ([\d.]+) bar", refused.err)[1]
    assert refused.status == 2 and not Path("rows.csv").exists()
    result = json.loads(trough("heat", "greensboro", *WATER, "--pressure", bar, "--json").out)
    assert result["loop"]["pressure"] == float(bar)
    assert "raise --pressure or --min-flow" in result["warnings"][0]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--fluid", "water", "--outlet", 150], "Unless you give it, --inlet is 293 °C"),
        (["--fluid", "water", "--inlet", 90], "Unless you give it, --outlet is 391 °C"),
        (["--row-pitch", 2], "--row-pitch must be at least"),
        (["--min-flow", 5, "--max-flow", 4], "--min-flow, 5 kg/s, is above --max-flow"),
        (["--max-rotation", 200], "--max-rotation must be"),
        (["--axis-tilt", 100], "--axis-tilt must be"),
        (["--pressure", 30], "only for water"),
        (["--fluid", "water", "--pressure", 2000], "between 0.5 and 160 bar"),
    ],
)
def test_a_refusal_names_its_cause_and_only_flags_that_exist(trough, options, words):
    run = trough("heat", "greensboro", *options)
    assert run.status == 2 and words in run.err and "_" not in run.err
    flags = re.findall(r"--[a-z-]+", trough("heat", "--help").out)
    assert set(re.findall(r"--[a-z-]+", run.err)) <= set(flags)


def test_each_of_several_years_is_given(trough):
    write_years({2021: 1, 2022: 0.6})
    result = json.loads(trough("heat", "site.csv", *PLACE, "--json").out)
    typical = json.loads(trough("heat", "greensboro", "--json").out)["heat_kwh_m2"]
    first, second = (year["heat_kwh_m2"] for year in result["years"].values())
    assert first == pytest.approx(typical, rel=2e-3) and second < 0.6 * first
    assert result["spread"]["heat_kwh_m2"]["mean"] == pytest.approx(result["heat_kwh_m2"], abs=0.01)
    assert re.search(rf"2022 +{second:.0f}", trough("heat", "site.csv", *PLACE).out)


def test_part_of_a_year_gives_its_own_total_and_no_yearly_figure(trough):
    write_years({2021: 1}, hours=24 * 70)
    result = json.loads(trough("heat", "site.csv", *PLACE, "--json", "--hourly", "rows.csv").out)
    period, total = result["period"], pd.read_csv("rows.csv")["heat"].sum() / 1000
    assert (
        result["heat_kwh_m2"] is result["waterfall_kwh_m2"] is result["monthly_kwh_m2"][2] is None
    )
    assert (period["hours"], period["heat_kwh_m2"]) == (1680, pytest.approx(total, abs=1e-3))
    assert "no yearly figure" in trough("heat", "site.csv", *PLACE).out
