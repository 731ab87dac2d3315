"""Tables that engineers make themselves: their stamps, clocks, names and units."""

import io

import numpy as np
import pandas as pd
import pytest

from trough import InputError, weather
from trough.weather.cells import pieces
from trough.weather.tables import columns

HOUR = pd.Timedelta("1h")


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%d %H:%M",
        "%Y-%m-%dT%H:%M:%S.000",
        "%Y/%m/%d %H:%M",
        "%d/%m/%Y %H:%M",
        "%d.%m.%y %H:%M",
        "%m/%d/%Y %I:%M %p",
        "%d %b %Y %H:%M",
        "%d-%b-%y %H:%M",
        "%B %d, %Y %I:%M:%S %p",
        "%a, %d %b %Y %H:%M",
        "%Y%m%d%H%M",
        "%Y%m%d%H",
        "%Y%m%d:%H%M",
    ],
)
def test_spellings_of_a_stamp(spelling, days, plain, assert_holds):
    assert_holds(plain(days, {"date_format": spelling}), days)


TIME_COLUMNS = {
    "unnamed": lambda t: {"": t},
    "serial": lambda t: {"Date": ((t - pd.Timestamp("1899-12-30")) / (24 * HOUR)).round(5)},
    "date and time": lambda t: {"Date": t.date, "Time": t.strftime("%H:%M")},
    "date and hour": lambda t: {"Datum": t.strftime("%d.%m.%Y"), "Stunde": t.hour},
    "parts": lambda t: {"YR": t.year, "MO": t.month, "DY": t.day, "HR": t.hour, "MIN": t.minute},
    "month names": lambda t: {"Month": t.month_name(), "Day": t.day, "Hour": t.hour},
    "logger": lambda t: {"Year": t.year, "DOY": t.day_of_year, "HHMM": t.hour * 100},
    "hour of year": lambda t: {"Hour": 24 * (t.day_of_year - 1) + t.hour},
}


@pytest.mark.parametrize("way", TIME_COLUMNS)
def test_ways_to_give_the_time(way, days, plain, assert_holds):
    table = pd.DataFrame(TIME_COLUMNS[way](days.index), index=days.index).join(days)
    assert_holds(plain(table, {"index": False}), days)


def test_one_named_column_beside_unnamed_times(days, plain, assert_holds):
    assert_holds(plain(days[["dni"]].rename_axis(None)), days, ["dni"])


@pytest.mark.parametrize(("stamp", "hours"), [("start", 0), ("center", 0.5), ("end", 1)])
def test_the_place_of_the_stamp(stamp, hours, days, plain, assert_holds):
    moved = days.shift(freq=hours * HOUR)
    assert_holds(plain(moved, stamp=stamp), days)
    found = plain(moved, stamp=None)
    assert_holds(found, days)
    assert any("--stamp" in warning for warning in found.warnings) == (hours != 0.5)


def test_hours_that_run_to_24_end_their_intervals(days, plain, assert_holds):
    clock = [f"{hour + 1:02}:00" for hour in days.index.hour]
    table = days.assign(Date=days.index.date, Time=clock)
    assert_holds(plain(table, {"index": False}, stamp=None), days)


def test_a_column_name_can_state_the_zone_and_the_stamp(days, plain, assert_holds):
    table = days[["dni"]].shift(freq=6 * HOUR).rename_axis("period_end (UTC)")
    assert_holds(plain(table, zone=None, stamp=None), days, ["dni"])


def test_all_that_is_lacking_is_asked_for_at_once(days, save):
    with pytest.raises(InputError, match=r"--latitude, --longitude, --zone .* and --stamp"):
        weather.read(save(days[["dni"]]))


def test_day_against_month_is_never_guessed(days, plain, assert_holds):
    doubtful, csv = days[:48], {"date_format": "%d/%m/%Y %H:%M"}
    with pytest.raises(InputError, match=r"line 2: 11/01 may be day/month or month/day"):
        plain(doubtful, csv)
    assert_holds(plain(doubtful, csv, date_order="dmy"), doubtful)
    assert plain(doubtful, csv, date_order="mdy").data.index[0].month == 11


@pytest.mark.parametrize("zone", ["UTC", "Etc/GMT+5", "America/New_York", "Asia/Kathmandu"])
def test_stamps_with_offsets_need_no_zone(zone, year, plain, assert_holds):
    spring = year.loc["2021-03-12":"2021-03-16"]
    site = plain(spring.tz_localize("Etc/GMT+5").tz_convert(zone), zone=None)
    assert_holds(site, spring)
    assert site.data.index[0].utcoffset() == -5 * HOUR


@pytest.mark.parametrize("unit", ["s", "ms"])
def test_unix_times(unit, days, plain, assert_holds):
    counts = pd.Index((days.index + 5 * HOUR).as_unit(unit).asi8, name="timestamp")
    assert_holds(plain(days.set_axis(counts), zone=None), days)


@pytest.mark.parametrize("order", [1, -1])
def test_a_wall_clock_across_both_changes(order, year, plain, assert_holds):
    wall = year.tz_localize("Etc/GMT+5").tz_convert("America/New_York").tz_localize(None)
    site = plain(wall[::order], zone="America/New_York")
    assert_holds(site, year)
    assert site.warnings == ()


def test_a_named_zone_whose_logger_keeps_standard_time(year, plain, assert_holds):
    site = plain(year, zone="America/New_York")
    assert_holds(site, year)
    assert "standard time" in site.warnings[0]


@pytest.mark.parametrize("zone", [5.75, "5.75", "+05:45", "UTC+5:45", "Asia/Kathmandu"])
def test_a_fractional_zone(zone, days, plain):
    site = plain(days, zone=zone, longitude=81.3)
    assert site.data.index[0].isoformat() == "2021-01-11T00:30:00+05:45"
    assert not any("shift" in warning for warning in site.warnings)


def test_lines_above_the_table_give_the_place(days, save, assert_holds):
    above = "# Site: Roof\n# Lat: 36°06' N\n# Long: 79.95 W\n# Elevation: 896 ft\n# TZ: UTC-5\n"
    site = weather.read(save(days, above), stamp="start")
    assert (site.name, site.latitude, site.longitude) == ("Roof", 36.1, -79.95)
    assert site.elevation == pytest.approx(273.1, abs=0.1)
    assert_holds(site, days)


def test_a_step_that_changes(days, plain):
    fine = days[48:].reindex(pd.date_range("2021-01-13", periods=288, freq="10min"), method="ffill")
    data = plain(pd.concat([days[:48], fine])).data
    assert data["hours"].sum() == pytest.approx(96)
    assert data["dni"] @ data["hours"] == pytest.approx(days["dni"].sum())
    assert data.index[48].strftime("%H:%M") == "00:05"


def test_a_logger_that_writes_some_seconds_late(year, plain, assert_holds):
    delay = pd.to_timedelta(np.random.default_rng(0).integers(0, 20, len(year)), "s")
    assert_holds(plain(year.set_axis(year.index + delay)), year)


@pytest.mark.parametrize("step", ["3601s", "45min", "90min", "3h"])
def test_an_odd_step_still_adds_up_to_the_year(step, year, plain):
    site = plain(year[["dni"]].resample("15min").ffill().resample(step).mean())
    assert site.yearly(site.data["dni"]) == pytest.approx(year["dni"].sum() / 1000, rel=0.005)


@pytest.mark.parametrize(
    ("header", "phrase"),
    [
        ("time,Radiation,other", "'Radiation' is taken to be GHI"),
        ("time,GHI_1,GHI_2", "'GHI_1' is used, and not 'GHI_2'"),
        ("Solar time,GHI,other", "not as solar time"),
    ],
)
def test_a_doubtful_name_is_reported(header, phrase, days, plain):
    text = header + "\n" + days[["ghi", "dhi"]].to_csv(header=False)
    assert phrase in plain(text).warnings[0]


def test_a_leap_year_keeps_its_extra_day(year, plain):
    rows = pd.concat([year[: 59 * 24], year[58 * 24 :]])
    site = plain(rows.set_axis(pd.date_range("2020", periods=8784, freq="h")))
    assert site.yearly(site.data["dni"]) == pytest.approx(rows["dni"].sum() / 1000)
    assert site.warnings == ()


def test_several_years_are_averaged_month_by_month(year, plain):
    later = (year[:"2021-06-30"] * 0.8).rename(lambda time: time.replace(year=2022))
    site = plain(pd.concat([year, later]))
    months = year["dni"].groupby(year.index.month).sum() / 1000
    np.testing.assert_allclose(site.monthly(site.data["dni"]), months * np.repeat([0.9, 1], 6))
    assert site.warnings == ()


def test_a_year_from_july_to_june(year, plain):
    spring = year[:"2021-06-30"].rename(lambda time: time.replace(year=2022))
    site = plain(pd.concat([year["2021-07-01":], spring]))
    assert site.yearly(site.data["dni"]) == pytest.approx(year["dni"].sum() / 1000)
    assert site.warnings == ()


def test_daytime_rows_alone_are_a_whole_year(year, plain):
    site = plain(year[year["ghi"] > 0])
    assert site.yearly(site.data["dni"]) == pytest.approx(year["dni"].sum() / 1000, rel=0.001)


@pytest.mark.parametrize(
    ("names", "role"),
    [
        ("DNI_Avg|Direct Normal|beam_normal|Gb(n)|G_Bn|Direct NIP [W/m^2]|Pyrheliometer", "dni"),
        ("GHI|Global Horizontal|GlobHor|Globalstrahlung|SlrW_Avg|shortwave_radiation", "ghi"),
        ("DHI|Diffuse|DiffHor|ALLSKY_SFC_SW_DIFF", "dhi"),
        ("Direct horizontal|BHI|E_dir_hor|fdir|BeamHor", "bhi"),
        ("Tamb (C)|Dry-bulb|AirTC_Avg|temperature_2m", "temp_air"),
        ("Clearsky DNI|DNI flag|DNI_Max|POA|Global Normal|DNI cos|Module temp|Wind dir", None),
        ("wind_speed_100m|Temperature 80 m", None),
    ],
)
def test_names_of_columns(names, role):
    assert {(columns.role(name) or [None])[0] for name in names.split("|")} == {role}


@pytest.mark.parametrize(
    ("unit", "factor"),
    [
        ("W m⁻²", 1),
        ("Wh/m2", 1),
        ("kW/m²", 1e-3),
        ("kWh/m^2", 1e-3),
        ("kJ/m2", 3.6),
        ("MJ/m2", 0.0036),
        ("J/cm2", 0.36),
        ("Btu/h ft2", 0.3169983),
    ],
)
def test_units_in_a_name_in_a_row_below_it_and_as_an_option(unit, factor, days, plain):
    text = (days[["dni"]] * factor).to_csv(header=False, float_format="%.6f")
    for site in (
        plain(f"time,DNI ({unit})\n{text}"),
        plain(f"time,DNI\n,{unit}\n{text}"),
        plain(f"time,DNI\n{text}", units=unit),
    ):
        np.testing.assert_allclose(site.data["dni"], days["dni"], atol=0.01)


def test_energy_in_a_quarter_of_an_hour(plain):
    rows = "".join(f"2021-06-01 12:{minute:02},200\n" for minute in range(0, 60, 15))
    assert list(plain("time,DNI (Wh/m2)\n" + rows).data["dni"]) == [800] * 4


def test_other_units_of_air_and_wind(days, plain, assert_holds):
    table = days[["dni"]].copy()
    table["Temp (°F)"], table["Wind (km/h)"] = days["temp_air"] * 1.8 + 32, days["wind_speed"] * 3.6
    assert_holds(plain(table), days, ["temp_air", "wind_speed"])


def test_a_mark_that_may_be_thousands_is_never_guessed(plain):
    text = "time;DNI\n2021-06-01 11:00;998\n2021-06-01 12:00;1,005\n"
    with pytest.raises(InputError, match=r"line 3: '1,005' .* --decimal"):
        plain(text)
    assert list(plain(text, decimal="point").data["dni"]) == [998, 1005]


def test_a_workbook_with_real_dates(days, plain, assert_holds):
    book = io.BytesIO()
    days.to_excel(book, startrow=2, startcol=1)
    assert_holds(plain(book.getvalue()), days)


def test_one_site_is_chosen_from_a_long_table(days, plain, assert_holds, monkeypatch):
    monkeypatch.setattr(pieces, "_PIECE", 50)
    table = pd.concat([(days / 2).assign(site="Hill"), days.assign(site="Roof")])
    assert_holds(plain(table, name="roof"), days)
    with pytest.raises(InputError, match=r"several places .*--name"):
        plain(table)


@pytest.mark.parametrize(
    ("above", "known"),
    [
        ("Lat, Lon: 36.1, -79.95", True),
        ('"Lon/Lat: -79.95/36.1"', True),
        ("Position (lat, lon) = 36.1N 79.95W", True),
        ("Lat,Lon\n36.1,-79.95", True),
        ("Latitude (deg N),Longitude (deg W)\n36.1,79.95", True),
        ("Long term means\nLatitude 36:06:00 Longitude 79d57m W", True),
        ("Coordinates: 36.1, -79.95", False),
        ("Lat, Lon: 36,1, -79,95", False),
        ("Latitude: 36,1\nLongitude: -79,95", False),
        ("Latitude: 36.1\nLongitude: 79.95 O", False),
        ("Latitude: 36.1\nLongitude: -79.95\nLatitude: 48", False),
    ],
)
def test_a_position_is_read_or_asked_for_and_never_guessed(above, known, days, save):
    path = save(days, above + "\n")
    if known:
        site = weather.read(path, zone=-5, stamp="start")
        assert (site.latitude, site.longitude) == (36.1, -79.95)
    else:
        with pytest.raises(InputError, match="does not state its l"):
            weather.read(path, zone=-5, stamp="start")


def test_a_code_that_the_table_declares_is_missing_light_but_may_be_a_temperature(days, plain):
    days.loc["2021-01-12 12:00", ["dni", "temp_air"]] = -9
    site = plain("No data value: -9\n" + days.to_csv())
    assert "DNI in 1 row (line 39 is -9)." in site.warnings[0]
    assert site.data["temp_air"].iloc[36] == -9


def test_hours_under_an_unknown_name_are_not_taken_for_days(year, plain):
    table = year[["dni"]].assign(when=year.index.hour).set_axis(year.index.date)
    with pytest.raises(InputError, match="no time of day was found"):
        plain(table)
