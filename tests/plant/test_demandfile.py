"""One known demand, saved in the many ways that people save it."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from trough import InputError
from trough.plant import Demand, demandfile
from trough.weather import Weather

HOURS = pd.date_range("2023", periods=8760, freq="h")
SHIFT = np.where((HOURS.hour >= 8) & (HOURS.hour < 18), 1200.5, 300.0)
KW = SHIFT + HOURS.day_of_year.to_numpy()
QUARTERS = pd.date_range("2023", periods=4 * 8760, freq="15min")


def weather(step="h", year="2021", days=365):
    length = pd.Timedelta(1, step) if step == "h" else pd.Timedelta(step)
    count = int(pd.Timedelta(days=days) / length)
    index = pd.date_range(year, periods=count, freq=step, tz="+01:00") + length / 2
    columns = dict.fromkeys(("dni", "ghi", "dhi", "temp_air", "wind_speed"), 0.0)
    return Weather("x", 45, 8, pd.DataFrame(columns | {"hours": length.seconds / 3600}, index))


WEATHER = weather()


def saved(columns, **options):
    return pd.DataFrame(columns).to_csv(index=False, lineterminator="\n", **options)


@pytest.fixture
def read(tmp_path):
    def run(text, encode="utf-8", **options):
        (tmp_path / "demand.csv").write_bytes(text.encode(encode))
        return demandfile.read(tmp_path / "demand.csv", **options)

    return run


def across():
    days = pd.DataFrame(KW.reshape(365, 24), columns=[f"{hour:02}:00" for hour in range(24)])
    days.insert(0, "Date", HOURS[::24].strftime("%d/%m/%Y"))
    return "Heat in kWh\n" + days.to_csv(index=False)


SAVED = {
    "plain": lambda: saved({"time": HOURS, "demand_kw": KW}),
    "bare": lambda: saved({"Heat demand (kW)": KW}),
    "counted": lambda: saved({"Hour": range(1, 8761), "Load [MW]": KW / 1000}, float_format="%.4f"),
    "German": lambda: saved(
        {"Datum": HOURS.strftime("%d.%m.%Y"), "Uhrzeit": HOURS.strftime("%H:%M"), "Wärme kW": KW},
        sep=";",
        decimal=",",
    ),
    "American": lambda: saved(
        {"Timestamp": HOURS.strftime("%m/%d/%Y %I:%M %p"), "kW": [f"{kw:,.1f}" for kw in KW]}
    ),
    "kWh by the quarter": lambda: saved(
        {"time": QUARTERS, "kWh": np.repeat(KW, 4) / 4}, float_format="%.4f"
    ),
    "ends": lambda: saved({"time": HOURS + pd.Timedelta("1h"), "kW": KW}),
    "hours 1 to 24": lambda: saved(
        {"Month": HOURS.month, "Day": HOURS.day, "Hour": HOURS.hour + 1, "MMBtu/h": KW / 293.07107}
    ),
    "UTC": lambda: saved({"time": HOURS.tz_localize("+01:00").tz_convert("UTC"), "kW": KW}),
    "UTC in the heading": lambda: saved({"Time (UTC)": HOURS - pd.Timedelta("1h"), "kW": KW}),
    "a zone in the heading": lambda: saved(
        {"Time GMT-4:30": HOURS - pd.Timedelta("330min"), "kW": KW}
    ),
    "MBH": lambda: saved({"time": HOURS, "Load (MBH)": KW * 3.4121416}),
    "summer time": lambda: saved(
        {"time": HOURS.tz_localize("+01:00").tz_convert("Europe/Rome").tz_localize(None), "kW": KW}
    ),
    "newest first": lambda: saved({"time": HOURS[::-1], "kW": KW[::-1]}),
    "from July": lambda: saved(
        {"time": pd.date_range("2022-07-01", periods=8760, freq="h"), "kW": np.roll(KW, -181 * 24)}
    ),
    "title and total": lambda: (
        "Boiler house\n\n"
        + saved({"time": HOURS, "Supply °C": 150, "Heat (kW)": KW})
        + "Total,,123456\n"
    ),
    "units under the headings": lambda: (
        "time,heat\n,MW\n"
        + saved({"time": HOURS, "heat": KW / 1000}, header=False, float_format="%.4f")
    ),
    "a day across": across,
}


@pytest.mark.parametrize("way", SAVED)
def test_it_reads_alike_however_it_was_saved(read, way):
    log = read(SAVED[way](), "cp1252" if way == "German" else "utf-8-sig")
    assert_allclose(log.kw(WEATHER), KW, rtol=1e-6)
    assert len(log.warnings) == (way == "summer time")


def test_a_workbook_with_two_sheets_of_numbers_is_asked_about(tmp_path):
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        for name, scale in (("Steam", 1), ("Hot water", 2)):
            day = pd.DataFrame({"Time": HOURS.time[:24], "kW": scale * SHIFT[:24]})
            day.to_excel(book, sheet_name=name, index=False, startrow=2, startcol=1)
    with pytest.raises(InputError, match="'Steam', 'Hot water'"):
        demandfile.read(tmp_path / "a.xlsx")
    assert_allclose(demandfile.read(tmp_path / "a.xlsx", sheet="Hot water").kw(WEATHER), 2 * SHIFT)


def test_energy_is_kept_at_any_step_and_a_leap_day_repeats_the_28th(read):
    log = read(SAVED["plain"]())
    assert log.kw(weather("10min")).sum() / 6 == pytest.approx(KW.sum())
    assert log.kw(weather("3h")).sum() * 3 == pytest.approx(KW.sum())
    leap = log.kw(weather(year="2020", days=366)).reshape(366, 24)
    assert_allclose(leap[59], leap[58])
    assert_allclose(np.delete(leap, 59, axis=0).ravel(), KW)


@pytest.mark.parametrize(
    "months",
    [
        HOURS.month_name().unique(),
        range(1, 13),
        [f"01/{m:02}/2023" for m in range(1, 13)],
        HOURS[HOURS.is_month_end][::24],
    ],
)
def test_monthly_totals_are_spread_over_their_months(read, months):
    kw = read(saved({"Month": list(months), "MWh": range(100, 112)})).kw(WEATHER)
    assert_allclose(np.bincount(WEATHER.month - 1, kw) / 1000, range(100, 112))


@pytest.mark.parametrize("corner", ["", "Month,"])
def test_monthly_totals_may_run_across_the_sheet(read, corner):
    totals = "Heat (MWh)," * bool(corner) + ",".join(map(str, range(100, 112)))
    text = f"{corner}{','.join(HOURS.month_name().unique())}\n{totals}\n"
    kw = read(text, units=None if corner else "MWh").kw(WEATHER)
    assert_allclose(np.bincount(WEATHER.month - 1, kw) / 1000, range(100, 112))


def test_totals_are_used_within_the_shifts(tmp_path, greensboro):
    (file := tmp_path / "bills.csv").write_text(
        saved({"Month": range(1, 13), "MWh": range(20, 32)})
    )
    assert "evenly over day and night" in Demand(file=file).warnings[0]
    shift = {"hours": (22, 6), "weekdays": ("mon", "tue", "fri")}
    demand = Demand(file=file, **shift)
    assert not demand.warnings
    for year in (WEATHER, greensboro):
        kw = demand.profile(year)
        assert_allclose(np.bincount(year.month - 1, kw) / 1000, range(20, 32), rtol=1e-6)
        assert ((kw > 0) == (Demand(kw=1, **shift).profile(year) > 0)).all()

    file.write_text(saved({"Date": HOURS[::24], "kWh": 1000}))
    day = Demand(file=file, hours=(8, 18)).profile(WEATHER)[:24]
    assert_allclose(day, [0] * 8 + [100] * 10 + [0] * 6, rtol=1e-6)
    with pytest.raises(InputError, match="leave out weekdays"):
        Demand(file=file, **shift).profile(WEATHER)
    file.write_text(DAY)
    with pytest.raises(InputError, match="leave out hours"):
        Demand(file=file, hours=(8, 18)).profile(WEATHER)


def test_a_log_that_stops_before_the_holidays_is_filled(read):
    log = read(saved({"time": HOURS[:-120], "kW": KW[:-120]}))
    assert_allclose(log.kw(WEATHER)[-120:], KW[-120:] - 7)
    assert "lacks 120 hours" in log.warnings[0]


def test_a_code_for_missing_data_is_pointed_out(read):
    log = read(saved({"time": HOURS, "kW": np.where(HOURS[99] == HOURS, 99999, KW)}))
    assert "reaches 99,999 kW" in log.warnings[0]


def test_a_week_is_laid_on_its_own_weekdays(read):
    week = HOURS[:168]  # from a Sunday
    log = read(saved({"time": week, "kW": 100.0 * (week.day_of_week < 5)}))
    assert list(log.kw(WEATHER)[12 : 8 * 24 : 24]) == [100, 0, 0, *[100] * 5]  # from a Friday
    assert "one week" in log.warnings[0]


def test_a_short_gap_is_filled_from_the_week_before_and_told(read):
    kw = KW.copy()
    kw[1000:1030] = np.nan
    log = read(saved({"time": HOURS, "kW": kw}))
    assert_allclose(log.kw(WEATHER)[1000:1030], KW[1000:1030] - 7)
    assert "lacks 30 hours" in log.warnings[0]


def test_options_settle_what_the_file_leaves_open(read):
    text = saved({"time": HOURS, "gas": KW, "steam": 2 * KW})
    assert "read in kW" in read(text, column="steam").warnings[0]
    assert_allclose(read(text, column="Gas", units="MW").kw(WEATHER), 1000 * KW)
    assert_allclose(read(text, column="gas", stamp="end").kw(WEATHER), np.roll(KW, -1))


DAY = saved({"time": HOURS[:24], "kW": SHIFT[:24]})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (DAY.replace("kW", "Steam (kg/h)"), "not one unit of heat"),
        (DAY.replace("kW", "Boiler (BHP)"), "not one unit of heat"),
        (DAY.replace("kW", "MBtu/h"), "a thousand Btu or a million"),
        (saved({"time": HOURS[:168], "kWh": KW[:168].cumsum()}), "running total"),
        (saved({"Month": range(1, 13), "Demand": 90_000}), "totals or mean powers"),
        (DAY.replace("kW", "kWh/m2"), "not one unit of heat"),
        (DAY.replace("1200.5", "-999", 1), "line 10: the demand '-999' is negative"),
        (DAY.replace("1200.5", "about 5", 1), "line 10: .* is not a number"),
        (DAY.replace("1200.5", '"1,200"').replace(".0", ""), "decimal mark or a thousands"),
        (DAY.replace("1200.5", "1200,5"), "more cells than the headings"),
        (DAY.replace("09:00", "08:00"), "lines 10 and 11 have the same time"),
        (DAY.replace("2023-01-01", "03/04/2023"), "date_order"),
        (DAY.replace("2023-01-01 09", "2023-02-30 09"), "line 11: .* is not a date"),
        (saved({"time": HOURS[:24], "Heat kW": 1, "Electric kW": 2}), "set column to one of"),
        (saved({"kW": KW[:8000]}), "8,000 values and no dates"),
        (saved({"time": HOURS[:240], "kW": KW[:240]}), "nothing for 11 January"),
        (saved({"time": HOURS[SHIFT > 999][:99], "kW": 5}), "write 0"),
        (saved({"time": HOURS[:24], "kW": 0}), "zero throughout"),
        ("time,kW\n", "no rows of numbers"),
    ],
    ids=lambda value: value if len(value) < 45 else "",
)
def test_a_refusal_names_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text).kw(WEATHER)
