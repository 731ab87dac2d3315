"""Tables of months and of days, down or across."""

import io

import numpy as np
import pandas as pd
import pytest

from trough import InputError
from trough.weather.synthetic import from_monthly

MONTHS = pd.date_range("2021", periods=12, freq="MS")
DAYS = MONTHS.days_in_month.to_numpy()
NAMES = list(MONTHS.strftime("%b"))
FRENCH = "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."
SUNSHINE = np.array([5.5, 6, 7.25, 8.5, 8.75, 9.5, 9, 8.5, 7.75, 7, 6, 5.25])
GLOBAL = np.array([2.4, 3.1, 4.3, 5.4, 5.6, 6.3, 6.1, 5.6, 4.4, 3.6, 2.4, 2.2])


def down(name, values, months=NAMES):
    return pd.DataFrame({name: values}, index=pd.Index(months, name="Month"))


def line(*cells):
    return ",".join(map(str, cells)) + "\n"


def workbook(frame):
    content = io.BytesIO()
    frame.to_excel(content)
    return content.getvalue()


SUNSHINE_TABLES = {
    "names": down("Sunshine hours", SUNSHINE),
    "numbers": down("sunshine_hours", SUNSHINE, range(1, 13)),
    "French": down("Ensoleillement (h/j)", SUNSHINE, FRENCH.split()).to_csv(sep=";", decimal=","),
    "dates": down("Sunshine", SUNSHINE, MONTHS),
    "sorted by name": down("Sunshine", SUNSHINE).sort_index(),
    "monthly totals": down("Sunshine (h)", SUNSHINE * DAYS),
    "h:mm": down("Sunshine", [f"{int(h)}:{round(h % 1 * 60):02}" for h in SUNSHINE]),
    "hours": down("Hours", SUNSHINE),
    "total and footnote": down("Sunshine", SUNSHINE).to_csv() + "Year,7.4\n¹ From the airport\n",
    "workbook": workbook(down("Sunshine", SUNSHINE)),
    "across": down("Sunshine", SUNSHINE).T,
    "across, backwards": down("Sunshine", SUNSHINE)[::-1].T,
    "across, numbered": line("Month", *range(1, 13)) + line("Sunshine", *SUNSHINE),
    "across, titled": "Sunshine hours\n" + line(*NAMES, "Year") + line(*SUNSHINE, 7.4),
    "across, two years": "Sunshine hours\n"
    + line("Year", *NAMES)
    + line(2019, *SUNSHINE - 1)
    + line(2020, *SUNSHINE + 1)
    + line("Mean", *SUNSHINE),
    "across, by site": "Sunshine hours\n"
    + line("Site", *NAMES)
    + line("Hill", *SUNSHINE - 1)
    + line("Roof", *SUNSHINE),
}


@pytest.fixture(scope="module")
def from_sunshine():
    return from_monthly(36.1, -79.95, name="", sunshine_hours=SUNSHINE, angstrom=(0.2, 0.5))


@pytest.mark.parametrize("way", SUNSHINE_TABLES)
def test_ways_to_write_sunshine_hours(way, plain, from_sunshine):
    site = plain(SUNSHINE_TABLES[way], name="Roof", angstrom=(0.2, 0.5))
    pd.testing.assert_frame_equal(site.data, from_sunshine.data)
    assert site.kind == "monthly"
    assert site.warnings[way == "hours" :] == from_sunshine.warnings


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("GHI", 1),
        ("Global radiation (kWh/m²/day)", 1),
        ("Peak sun hours", 1),
        ("H (MJ/m2/day)", 3.6),
        ("GHI (kWh/m2)", DAYS),
        ("GHI (W/m2)", 1000 / 24),
        ("Global (langleys/day)", 86.042),
    ],
)
def test_units_of_global_radiation(name, factor, plain):
    site = plain(down(name, GLOBAL * factor))
    np.testing.assert_allclose(site.monthly(site.data["ghi"]), GLOBAL * DAYS, rtol=0.002)


def test_pvgis_months_have_their_unit_in_a_legend_below(plain):
    rows = [
        f"2020\t\t{name}\t\t{sum_:.2f}\n" for name, sum_ in zip(NAMES, GLOBAL * DAYS, strict=True)
    ]
    legend = "\nH(h)_m: Irradiation on horizontal plane (kWh/m2/mo)\n"
    site = plain("year\t\tmonth\t\tH(h)_m\n" + "".join(rows) + legend)
    np.testing.assert_allclose(site.monthly(site.data["ghi"]), GLOBAL * DAYS, rtol=0.002)


def test_daily_sums_become_monthly_means(year, plain):
    daily = year[["dni"]].resample("D").sum().rename(columns={"dni": "DNI (Wh/m2)"})
    site = plain(daily)
    expected = year["dni"].groupby(year.index.month).sum() / 1000
    np.testing.assert_allclose(site.monthly(site.data["dni"]), expected, rtol=1e-6)
    part = plain(daily[:340])
    assert part.missing_months == ("Dec",)
    assert part.total(part.data["dni"]) == pytest.approx(expected[:11].sum())


def test_some_dated_months_are_part_of_a_year(plain):
    months = pd.date_range("2019-11", periods=4, freq="MS")
    site = plain(down("DNI (kWh/m2/month)", [100, 90, 95, 110], months))
    assert [str(day) for day in site.period] == ["2019-11-01", "2020-02-28"]
    assert site.total(site.data["dni"]) == pytest.approx(395)
    assert "only part of a year" in site.warnings[-1]


def test_a_table_of_several_years_gives_each(plain):
    rows = line(2019, *GLOBAL) + line(2020, *GLOBAL * 0.9) + line(2021, *GLOBAL[:6], *[""] * 6)
    site = plain("DNI (kWh/m2/day)\n" + line("Year", *NAMES) + rows, method="mean-day")
    each = {number: one.yearly(one.data["dni"]) for number, one in site.years().items()}
    assert each == pytest.approx({2019: GLOBAL @ DAYS, 2020: 0.9 * GLOBAL @ DAYS})


def test_months_of_direct_radiation_are_the_dni_only_if_they_pass_the_global(plain):
    table = down("Global (kWh/m2/day)", GLOBAL).assign(Direct=GLOBAL * 0.6)
    with pytest.raises(InputError, match="--beam normal"):
        plain(table)
    assert "of global radiation" in plain(table, beam="horizontal").source
    assert "of DNI" in plain(table.assign(Direct=3.5)).source


def test_a_missing_code_leaves_the_other_years(plain):
    text = (
        line("PARAMETER", "YEAR", *NAMES, "ANN", "Note")
        + line("ALLSKY_SFC_SW_DWN", 2020.0, *GLOBAL, 4.3, "checked")
        + line("ALLSKY_SFC_SW_DWN", 2021.0, *GLOBAL[:11], -999, -999, "")
    )
    site = plain(text)
    np.testing.assert_allclose(site.monthly(site.data["ghi"]), GLOBAL * DAYS, rtol=0.002)
    assert "are missing: 1" in site.warnings[0]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (down("Sunshine", SUNSHINE)[:11], "part of a year.*Dec"),
        (down("Sunshine", SUNSHINE, [*NAMES[:11], "Jan"]), "Jan comes twice"),
        (down("Sunshine", SUNSHINE, range(2, 14)), "no month 13"),
        (down("Sunshine", SUNSHINE * 8), "hours a month or a percentage"),
        (down("GHI", GLOBAL * 3.6), "--units"),
        (line("", *NAMES) + line("Sunshine", *SUNSHINE[:7]), "line 2 is cut off"),
        (line("", *NAMES) + 2 * line("Sunshine", *SUNSHINE), "line 3 repeats"),
        (line("", *NAMES) + line("GHI, A", *GLOBAL), "more cells"),
        (line("", *NAMES) + line("GHI A", *GLOBAL) + line("GHI B", *GLOBAL), "several rows"),
        (SUNSHINE_TABLES["across, by site"], "choose one with --name"),
    ],
    ids=range(10),
)
def test_refusals(table, cause, plain):
    with pytest.raises(InputError, match=cause):
        plain(table)
