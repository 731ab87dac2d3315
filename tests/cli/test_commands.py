import io
import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pvlib
import pytest

from trough import papers

GREENSBORO = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"


def test_help_loads_no_heavy_library():
    code = "import sys, trough.cli; print({'numpy', 'pandas', 'pvlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_compare_gives_pvlibs_yields_for_a_real_file(trough):
    run = trough("compare", GREENSBORO, "--json")
    result = json.loads(run.out)
    assert (run.status, run.err, result["warnings"]) == (0, "", [])
    assert result["site"]["latitude"] == 36.1
    assert result["dni_kwh_m2"] == pytest.approx(1476.5, abs=0.1)
    assert list(result["mounts"]) == ["ew_daily", "ew", "ns", "polar", "two_axis"]
    assert result["mounts"]["ns"]["beam_kwh_m2"] == pytest.approx(1277.2, abs=0.1)
    assert sum(result["mounts"]["ew"]["monthly_kwh_m2"]) == pytest.approx(1138.7, abs=0.1)
    focused = {name: mount["focused_kwh_m2"] for name, mount in result["mounts"].items()}
    assert focused["ns"] == result["mounts"]["ns"]["beam_kwh_m2"]
    assert focused["ew_daily"] < 0.5 * result["mounts"]["ew_daily"]["beam_kwh_m2"]
    assert "1277" in trough("compare", GREENSBORO).out


def test_a_southern_position_is_no_option_and_is_an_upper_bound(trough):
    run = trough("compare", "-33.9,18.4")
    assert run.status == 0
    assert "upper bound" in run.out and "upper bound" in run.err
    assert "low end to the north" in run.out


def test_a_position_is_set_beside_its_nearest_station(trough):
    result = json.loads(trough("compare", "-35.3,149.1", "--json").out)
    station = result["nearest_station"]
    assert station["name"] == "Canberra" and station["distance_km"] < 20
    assert station["mounts"]["ns"]["beam_kwh_m2"] < result["mounts"]["ns"]["beam_kwh_m2"]
    assert "Canberra" in trough("compare", "-35.3,149.1").out


def test_part_of_a_year_is_never_a_year(trough):
    rows, _ = pvlib.iotools.read_tmy3(GREENSBORO, coerce_year=2021)
    rows[["dni", "ghi", "dhi"]].iloc[: 24 * 90].to_csv("winter.csv", index_label="time")
    site = ["winter.csv", "--latitude", "36.1", "--longitude", "-79.95", "--stamp", "end"]
    result = json.loads(trough("compare", *site, "--json").out)
    months = result["mounts"]["ns"]["monthly_kwh_m2"]
    assert [month is not None for month in months] == [True] * 3 + [False] * 9
    assert result["dni_kwh_m2"] is result["mounts"]["ns"]["beam_kwh_m2"] is None
    assert "no yearly figure" in trough("compare", *site).out
    assert result["period"]["dni_kwh_m2"] == pytest.approx(rows["dni"].iloc[: 24 * 90].sum() / 1000)
    assert result["period"]["mounts"]["ns"]["beam_kwh_m2"] == pytest.approx(
        sum(months[:3]), abs=0.01
    )
    assert json.loads(trough("heat", *site, "--json").out)["heat_kwh_m2"] is None
    run = trough("report", *site)
    assert run.status == 2 and "part of a year" in run.err


def test_several_years_are_given_one_by_one(trough):
    rows, _ = pvlib.iotools.read_tmy3(GREENSBORO, coerce_year=2021)
    first = rows[["dni"]]
    second = (0.8 * first).shift(freq="365D")
    pd.concat([first, second]).to_csv("two.csv", index_label="time")
    site = ["two.csv", "--latitude", "36.1", "--longitude", "-79.95", "--stamp", "end"]
    result = json.loads(trough("compare", *site, "--json").out)
    dni = {year: figures["dni_kwh_m2"] for year, figures in result["years"].items()}
    assert dni == pytest.approx({"2021": 1476.5, "2022": 0.8 * 1476.5}, abs=0.5)
    assert result["spread"]["dni_kwh_m2"]["mean"] == pytest.approx(result["dni_kwh_m2"], abs=0.01)
    assert result["spread"]["mounts"]["ns"]["p90"] is None
    assert "too few years" in trough("compare", *site).out


@pytest.mark.parametrize("command", ["compare", "report", "heat"])
@pytest.mark.parametrize(
    ("site", "cause"),
    [
        ("atlantis", "unknown site"),
        ("123,0", "latitude"),
        ("empty.csv", "empty"),
        ("cut.csv", "cut"),
        ("folder.d", "folder"),
        ("dark.csv", "irradiance"),
        ("absent.epw", "absent.epw"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(trough, command, site, cause):
    Path("empty.csv").touch()
    Path("cut.csv").write_bytes(GREENSBORO.read_bytes()[:50_000])
    Path("folder.d").mkdir()
    Path("dark.csv").write_text("time,temp_air\n2021-01-01T00:00Z,3\n2021-01-01T01:00Z,4\n")
    before = set(Path().iterdir())
    run = trough(command, site)
    assert (run.status, run.out) == (2, "")
    assert run.err.startswith("error: ") and run.err.count("\n") == 1
    assert cause in run.err.replace(site, "") or cause == site
    assert set(Path().iterdir()) == before


def test_track_agrees_with_pvlib_and_keeps_to_its_limits(trough):
    axis = ["--axis-azimuth", "200", "--axis-tilt", "10", "--max-rotation", "60"]
    run = trough("track", "greensboro", "--date", "2027-06-21", *axis)
    rows = pd.read_csv(io.StringIO(run.out), index_col="time", parse_dates=True)
    assert str(rows.index[0]) == "2027-06-21 00:00:00-05:00" and len(rows) == 96
    sun = pvlib.solarposition.spa_python(rows.index, 36.1, -79.95)
    peer = pvlib.tracking.singleaxis(sun.apparent_zenith, sun.azimuth, 10, 200, 60, False)
    for ours, theirs in (("rotation", "tracker_theta"), ("incidence", "aoi")):
        assert list(rows[ours]) == pytest.approx(list(peer[theirs]), abs=0.001, nan_ok=True)
    assert rows["defocus"].abs().max() > 10


def test_track_follows_a_clock_that_skips_midnight(trough):
    day = ["--date", "2018-11-04", "--clock", "America/Sao_Paulo", "--step", "60"]
    lines = trough("track", "-23.5,-46.6", *day).out.splitlines()
    assert len(lines) == 1 + 23
    assert lines[1] == "2018-11-04T01:00:00-02:00,,,"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["track", "0,0", "--date", "2027-02-30"], "--date"),
        (["track", "0,0", "--date", "0001-01-01"], "--date"),
        (["track", "0,0", "--date", "2027-02-01", "--clock", "Mars/Olympus"], "--clock"),
        (["track", "0,0", "--date", "2027-02-01", "--axis-tilt", "nan"], "axis_tilt"),
        (["heat", "greensboro", "--fluid", "soup"], "soup"),
        (["heat", "greensboro", "--collector", "ls9"], "ls9"),
        (["heat", "greensboro", "--outlet", "600"], "600"),
        (["fetch", "sebha", "--url", "http://127.0.0.1:9/"], "LAT,LON"),
    ],
)
def test_a_bad_option_is_named(trough, arguments, cause):
    run = trough(*arguments)
    assert run.status == 2 and cause in run.err and run.err.count("\n") == 1


def test_heat_adds_up_and_follows_its_options(trough):
    north_south = json.loads(trough("heat", "greensboro", "--json").out)
    east_west = json.loads(trough("heat", "greensboro", "--axis-azimuth", "90", "--json").out)
    assert sum(north_south["monthly_kwh_m2"]) == pytest.approx(north_south["heat_kwh_m2"], abs=0.01)
    assert north_south["monthly_kwh_m2"][5] > east_west["monthly_kwh_m2"][5]
    assert north_south["monthly_kwh_m2"][11] < east_west["monthly_kwh_m2"][11]
    assert f"{north_south['heat_kwh_m2']:.0f} kWh" in trough("heat", "greensboro").out


def test_heat_takes_a_layout_and_limits(trough):
    def run(*options):
        result = json.loads(trough("heat", "greensboro", "--json", *options).out)
        return result["loop"], result["waterfall_kwh_m2"]

    loop, steps = run("--row-pitch", "inf")
    assert loop["row_pitch"] is None
    assert steps["Row shading"] == steps["Rotation limit"] == steps["Defocusing"] == 0
    loop, steps = run("--max-rotation", "45", "--min-flow", "0.5", "--max-flow", "1")
    assert (loop["row_pitch"], loop["min_flow"], loop["max_flow"]) == (15, 0.5, 1)
    assert steps["Rotation limit"] < -100 and steps["Defocusing"] < -100


def test_verify_shows_every_verdict_for_at_least_sixty_claims(trough):
    claims = json.loads(trough("verify", "--json").out)
    assert len(claims) >= 60
    assert {claim["paper"] for claim in claims} == set(papers.PAPERS)
    assert {claim["verdict"] for claim in claims} == set(papers.Verdict)
    assert f"{sum(claim['kind'] == 'result' for claim in claims)} results" in trough("verify").out


def test_sites_lists_the_built_in_ones(trough):
    assert {"karonga", "sand-point", "bauchi"} <= set(trough("sites").out.split())
