"""Made-up clear days in providers' layouts. The expected sums are from pvlib's sun and tracker."""

import csv
import io
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest

from trough import InputError, tracking, weather
from trough.weather import providers
from trough.weather.model import MONTHS

CASES = Path(__file__).with_name("cases")
EXPECTED = pd.read_csv(CASES / "expected.csv", index_col="file")
HOUR = pd.Timedelta("1h")


def text(name):
    return (CASES / name).read_text("utf-8")


def options(name):
    return json.loads(EXPECTED.loc[name, "options"])


def original(name):
    return weather.read(CASES / name, **options(name))


def assert_alike(found, name, columns=("dni",)):
    expected = original(name).data
    assert list(found.data.index) == list(expected.index)
    np.testing.assert_allclose(found.data[list(columns)], expected[list(columns)], atol=0.01)


@pytest.mark.parametrize("name", EXPECTED.dropna().index)
def test_a_case_gives_its_position_instants_and_sums(name):
    site, case = original(name), EXPECTED.loc[name]
    assert (site.latitude, site.longitude) == (case["latitude"], case["longitude"])
    assert site.data.index[0] == pd.Timestamp(case["first_instant"])
    angles = (tracking.single_axis(*site.sun_angles, axis_azimuth=axis) for axis in (180, 90))
    shares = [1, *(tracking.cosine(one.incidence) for one in angles)]
    found = [site.total(site.data["dni"] * share) for share in shares]
    assert found == pytest.approx(list(case[["dni", "ns", "ew"]]), rel=0.005)
    expected = "part of a year|from the beam on a horizontal|was given and is used"
    assert all(re.search(expected, warning) for warning in site.warnings)


@pytest.mark.parametrize("name", [n for n in EXPECTED.index if n.endswith((".csv", ".epw"))])
def test_a_case_reads_alike_from_a_spreadsheet_with_decimal_commas(name, save):
    delimiter = ";" if text(name).count(";") > 100 else ","
    rows = list(csv.reader(io.StringIO(text(name)), delimiter=delimiter))
    width, out = max(map(len, rows)), io.StringIO()
    cells = [[re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows]
    csv.writer(out, delimiter=";").writerows(row + [""] * (width - len(row)) for row in cells)
    site = weather.read(save(out.getvalue().encode("utf-8-sig")), **options(name))
    assert_alike(site, name, ["dni", "temp_air"])


@pytest.mark.parametrize("name", ["solargis_ts60.csv", "cams_hourly.csv", "dwd_try.dat"])
def test_a_sheet_that_holds_each_row_in_one_cell(name, save):
    book = io.BytesIO()
    rows = map(pd.Series, csv.reader(io.StringIO(text(name))))
    pd.DataFrame(list(rows)).to_excel(book, header=False, index=False)
    assert_alike(weather.read(save(book.getvalue()), **options(name)), name)


@pytest.mark.parametrize("form", ['"{}"', "{},,,"])
def test_rows_of_semicolons_that_were_saved_again_as_one_cell(form, save):
    name = "solargis_ts60.csv"
    assert_alike(weather.read(save("\n".join(map(form.format, text(name).splitlines())))), name)


@pytest.mark.parametrize("name", ["era5_ssrd_fdir.csv", "midc_raw_doy_hhmm.csv"])
def test_thousands_marks_in_joules_years_and_hhmm(name, save):
    table = pd.read_csv(CASES / name).map(lambda v: f"{v:,}" if isinstance(v, int) else v)
    assert_alike(weather.read(save(table, index=False), **options(name)), name)


def test_a_new_module_is_found_by_itself(tmp_path, monkeypatch, save):
    (tmp_path / "acme.py").write_text(
        "from trough.errors import InputError\nNAME = 'Acme'\n"
        "def layout(table): raise InputError('Acme was asked')"
    )
    monkeypatch.setattr(providers, "__path__", [str(tmp_path)])
    monkeypatch.setattr(providers, "modules", providers.modules.__wrapped__)
    with pytest.raises(InputError, match="Acme was asked"):
        weather.read(save("anything"))


def test_solargis_states_its_code_its_zone_and_its_stamp(save):
    site = original("solargis_no_data_minus9.csv")
    assert len(site.data) == 42 and "DNI in 6 rows (line 46 is -9)" in site.warnings[0]
    moved = text("solargis_ts60.csv").replace("UTC+0", "UTC+0.5").replace("center", "start")
    assert_alike(weather.read(save(moved)), "solargis_ts60.csv")


def test_solaranywhere_may_stamp_the_middle(save):
    middle = text("solaranywhere_native.csv").replace("End of", "Middle of")
    assert weather.read(save(middle)).data.index[0].minute == 0


@pytest.mark.parametrize("minutes", [(30, 60), (30, 0), (0, 0)])
def test_an_epw_may_number_its_minutes_in_other_ways(minutes, save):
    name = "epw_30min_minutes_0_30.epw"
    changed = re.sub(r",(0|30),\?", lambda m: f",{minutes[m[1] == '30']},?", text(name))
    assert_alike(weather.read(save(changed)), name)


@pytest.mark.parametrize(
    ("old", "new"),
    [("Example,CA", "Example, East,CA"), (" 6/20, 6/21", "20-Jun,21-Jun"), (",400,Csb", ",")],
)
def test_an_epw_with_an_untidy_header(old, new, save):
    name = "epw_extra_location_cell_west.epw"
    site = weather.read(save(text(name).replace(old, new)))
    assert (site.latitude, site.longitude) == (34.5, -117.5)
    assert_alike(site, name)


def test_solcast_in_its_older_names_and_as_json(save):
    name = "solcast_new.csv"
    table = pd.read_csv(CASES / name)
    older = table.rename(columns=lambda name: name.title().replace("_", "")).to_csv(index=False)
    for content in (older, json.dumps({"estimated_actuals": table.to_dict("records")})):
        site = weather.read(save(content), **options(name))
        assert_alike(site, name, ["dni", "temp_air"])
        assert (site.data["wind_speed"] == 3).all()


def test_cams_in_true_solar_time(save):
    solar = text("cams_hourly.csv").replace("Universal time (UT)", "True solar time (TST)")
    middles = weather.read(save(solar)).data.index
    angles = pvlib.solarposition.spa_python(middles, 37.5, -3.5)
    hours = pvlib.solarposition.hour_angle(middles, -3.5, angles["equation_of_time"]) / 15 + 12
    np.testing.assert_allclose(hours % 24, np.arange(48) % 24 + 0.5, atol=0.02)


def test_open_meteo_keeps_its_offset_and_gives_standard_time(save):
    name = "openmeteo_summer_download.csv"
    days = "\ntime,shortwave_radiation_sum (MJ/m²)\n2021-01-20,12\n2021-01-21,12\n"
    site = weather.read(save(text(name) + days), zone="Europe/Madrid")
    assert_alike(site, name)
    assert site.data.index[0].utcoffset() == HOUR and len(site.warnings) == 1


def test_open_meteos_instants_are_not_moved(save):
    instants = text("openmeteo.json").replace("irradiance", "irradiance_instant")
    first = weather.read(save(instants)).data.index[0]
    assert first - original("openmeteo.json").data.index[0] == HOUR / 2


@pytest.mark.parametrize("summed", [False, True])
def test_era5_needs_no_option(summed, save):
    table = pd.read_csv(CASES / "era5_ssrd_fdir.csv").assign(u10=3, v10=-4, longitude=356.5)
    if summed:  # from midnight, as ERA5-Land's maps are
        table[["ssrd", "fdir"]] = table[["ssrd", "fdir"]].groupby(table.index // 24).cumsum()
    site = weather.read(save(table, index=False))
    assert_alike(site, "era5_ssrd_fdir.csv", ["dni", "ghi", "temp_air"])
    assert site.longitude == -3.5 and (site.data["wind_speed"] == 5).all()


@pytest.mark.parametrize(("step", "order"), [(1, -1), (3, 1)])
def test_era5_lands_running_sums_at_any_step_and_with_a_gap(step, order, save):
    table = pd.read_csv(CASES / "era5_ssrd_fdir.csv").drop(columns="fdir")
    means = table["ssrd"].groupby(table.index // step).mean() / 3600
    table["ssrd"] = table["ssrd"].groupby(table.index // 24).cumsum()
    ghi = weather.read(save(table[step - 1 :: step].drop(11)[::order], index=False)).data["ghi"]
    start = pd.Timestamp("2021-06-20", tz="UTC")
    means.index = start + (means.index + 0.5) * step * HOUR
    # The row after the gap holds two steps' light, so it is unknown too.
    known = means.drop(means.index[[11 // step, 11 // step + 1]])
    assert list(ghi.dropna().index) == list(known.index)
    np.testing.assert_allclose(ghi.dropna(), known)


def test_dwds_years_of_2010_keep_solar_time_if_measured_and_are_centred_if_computed(save):
    above = "Lage: 50°30'N <- B.   7°30'O <- L.\nRG IS MM DD HH B D IK\n***\n"
    rows = "".join(
        f"1 1 2 {day} {hour} {max(0, 90 - 20 * abs(hour - 12.5)):.0f} 0 {origin}\n"
        for day, origin in ((10, 1), (11, 9))
        for hour in range(1, 25)
    )
    site = weather.read(save(above + rows))
    measured, computed = site.data.index[:24], site.data.index[24:]
    equation = pvlib.solarposition.spa_python(measured, 50.5, 7.5)["equation_of_time"]
    solar = pvlib.solarposition.hour_angle(measured, 7.5, equation) / 15 + 12
    np.testing.assert_allclose(solar % 24, np.arange(24) + 0.5, atol=0.02)
    assert list(computed.round("min").hour) == [*range(1, 24), 0]
    assert not computed.round("min").minute.any() and "true solar time" in site.warnings[0]


def test_open_meteos_table_of_sunshine_is_chosen_over_one_without(save):
    days = list(pd.date_range("2021", periods=365).strftime("%Y-%m-%d"))
    document = {"latitude": 30, "longitude": 0, "utc_offset_seconds": 0}
    document["hourly"] = {"time": ["2021-01-01T00:00"], "terrestrial_radiation": [0]}
    document["daily"] = {"time": days, "sunshine_duration": [8 * 3600] * 365}
    document["daily_units"] = {"sunshine_duration": "s"}
    assert "sunshine" in weather.read(save(json.dumps(document)), method="mean-day").warnings[0]


@pytest.mark.parametrize("gap", ["\t", "\t\t"])
def test_pvgis_months_as_text_with_any_run_of_tabs(gap, save):
    above = "Latitude (decimal degrees):\t10.0\nLongitude (decimal degrees):\t8.0\n\n"
    names = gap.join(["year", "month", "H(i_opt)_m", "Hb(n)_m", "T2m"])
    rows = "".join(f"\n2020\t\t{month}\t\t190\t\t150\t\t25" for month in MONTHS)
    site = weather.read(save(above + names + rows + "\n"), method="mean-day")
    np.testing.assert_allclose(site.monthly(site.data["dni"]), 150)


def test_pvwatts_in_version_8s_layout(save):
    name = "pvwatts_v6.csv"
    above = '"PVWatts Hourly PV Performance Data"\n"Location","TAOS, NM"\n"Latitude (DD)","36.5"\n'
    above += '"Longitude (DD)","-106.5"\n"Monthly Irradiance Loss (%)",""\n"","Jan","0"\n\n'
    site = weather.read(save(above + text(name).split("\n\n")[1].replace("^", "")), zone=-7)
    assert (site.latitude, site.longitude) == (36.5, -106.5)
    assert_alike(site, name)


def test_dwds_older_years_give_their_station_in_degrees(save):
    above = "Station: Musterstadt   WMO-Nummer: 10000\n"
    above += "Lage: 50°30'N <- B.   7°30'O <- L.    70 Meter über NN\n"
    site = weather.read(save((above + text("dwd_try.dat").replace("RW", "RG")).encode("cp1252")))
    assert (site.name, site.latitude, site.longitude, site.elevation) == (
        "Musterstadt",
        50.5,
        7.5,
        70,
    )


def test_pvwatts_without_its_signed_pair_and_as_json(save, year, assert_holds):
    name = "pvwatts_v6.csv"
    site = weather.read(save(re.sub("Location.*", "Location:,TAOS", text(name))), zone=-7)
    assert site.longitude == -106.5
    assert_alike(site, name)
    keys = {"dni": "dn", "dhi": "df", "temp_air": "tamb", "wind_speed": "wspd"}
    station = {"lat": 36.1, "lon": -79.95, "tz": -5, "elev": 273}
    document = {"station_info": station, "outputs": year.rename(columns=keys).to_dict("list")}
    assert_holds(weather.read(save(json.dumps(document))), year, list(keys))


def test_midc_names_its_zone_and_may_have_unnamed_cells(save):
    name = "midc_raw_doy_hhmm.csv"
    longer = re.sub(r"(?m)(\d)$", r"\1,-7999", text(name))
    assert_alike(weather.read(save(longer), **options(name) | {"zone": None}), name)


def test_pvgis_months_as_json(save):
    sums = np.array([60, 80, 120, 150, 190, 200, 210, 190, 140, 100, 70, 55])
    months = [
        {"year": year, "month": month, "H(h)_m": int(sum_), "Hb(n)_m": sum_ * share, "T2m": 12}
        for year, share in ((2019, 0.9), (2020, 1.1))
        for month, sum_ in enumerate(sums, 1)
    ]
    place = {"location": {"latitude": 40.0, "longitude": 8.0, "elevation": 250.0}}
    path = save(json.dumps({"inputs": place, "outputs": {"monthly": months}}))
    site = weather.read(path, method="mean-day")
    np.testing.assert_allclose(site.monthly(site.data["dni"]), sums, rtol=1e-6)
    assert (site.latitude, site.elevation, site.kind) == (40, 250, "monthly")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text("nasa_power_no_irradiance.csv"), "no irradiance in this NASA POWER file"),
        (re.sub(";(GHI|BHI|DHI|BNI)", ";x", text("cams_hourly.csv")), "only a clear sky"),
        (
            "PVWatts: Monthly PV Performance Data\nMonth,Solar Radiation (kWh/m^2/day)\n1,4.3\n",
            "tilted array",
        ),
        ("year\tmonth\tH(i_opt)_m\n2020\tJan\t90\n", "tilted"),
        (f"[{text('openmeteo.json')},{text('openmeteo.json')}]", "several places"),
        (text("openmeteo_summer_download.csv").replace("\n\n", "\n1,2,3,0,GMT,GMT\n\n"), "several"),
        (text("openmeteo_summer_download.csv").replace(" (W", "_era5 (W"), "several models"),
        ('{"errors": ["No data here"], "station_info": {}, "outputs": {}}', "No data here"),
        (
            "latitude,longitude,utc_offset_seconds\n30,0,0\n\ntime,temperature_2m (°C)\n"
            + "2021-01-01T00:00,9\n" * 400
            + "\ntime,shortwave_radiation_sum (MJ/m²)\n2021-01-01,12\n",
            "later table, from line 406",
        ),
    ],
    ids=range(9),
)
def test_a_whole_file_that_cannot_serve_is_refused_for_its_true_cause(content, cause, save):
    with pytest.raises(InputError, match=cause):
        weather.read(save(content))
