"""Each provider's layout: clean, as people save it, and cut off."""

import csv
import io
import json
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

from trough import InputError, weather

TABLES = ["TMY3", "EPW", "NSRDB", "SAM CSV", "PVGIS", "NASA POWER"]
ALL = [*TABLES, "TMY2", "PVGIS JSON"]


def cells(text):
    return list(csv.reader(io.StringIO(text)))


def rewritten(text, change=str, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows([map(change, row) for row in cells(text)])
    return out.getvalue()


def workbook(text):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes on the next sheet"])
    sheet = book.create_sheet()
    for row in cells(text):
        sheet.append([float(c) if re.fullmatch(r"-?\d+\.?\d*", c) else c for c in row])
    book.save(out)
    return out.getvalue()


def padded(text):
    width = max(map(len, cells(text))) + 1
    return "".join(",".join(row + [""] * (width - len(row))) + "\n" for row in cells(text))


ANY_TEXT = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows lines": lambda text: text.replace("\n", "\r\n"),
    "mac lines": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "empty rows": lambda text: text.replace("\n", "\n\n"),
}
ANY_TABLE = {
    "decimal commas": lambda text: rewritten(text, lambda c: c.replace(".", ","), delimiter=";"),
    "tabs": lambda text: rewritten(text, delimiter="\t").encode("utf-16"),
    "quotes": lambda text: rewritten(text, quoting=csv.QUOTE_ALL),
    "capitals": str.upper,
    "small letters": str.lower,
    "title": lambda text: f"Données météo\n\n{text}".encode("cp1252"),
    "footnote": lambda text: f"{text}\n1) Checked against the airport\n",
    "padded": padded,
    "workbook": workbook,
}


@pytest.mark.parametrize("form", [form for form in ALL if form != "TMY2"])
def test_each_layout_gives_the_same_instants_and_values(form, formats, save, year):
    site = weather.read(save(formats[form]))
    assert (site.latitude, site.longitude, site.elevation) == (36.1, -79.95, 273)
    assert form.removesuffix(" JSON") in site.source
    day = site.data[(site.data.index.month == 1) & (site.data.index.day == 11)]
    assert list(day.index.strftime("%H:%M%z")) == [f"{hour:02}:30-0500" for hour in range(24)]
    np.testing.assert_allclose(day[list(year)], year.loc["2021-01-11"])
    assert ["part of a year" in warning for warning in site.warnings] == [True]


@pytest.mark.parametrize(
    ("form", "way"),
    [(form, way) for form in ALL for way in ANY_TEXT]
    + [(form, way) for form in TABLES for way in ANY_TABLE],
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(form, way, formats, save):
    clean = weather.read(save(formats[form]))
    saved = weather.read(save((ANY_TEXT | ANY_TABLE)[way](formats[form])))
    pd.testing.assert_frame_equal(saved.data, clean.data)
    for fact in ("latitude", "longitude", "elevation", "warnings"):
        assert getattr(saved, fact) == getattr(clean, fact)


@pytest.mark.parametrize("form", ["TMY3", "TMY2", "EPW", "NSRDB", "PVGIS", "PVGIS JSON"])
def test_a_format_of_fixed_length_is_refused_wherever_it_is_cut(form, formats, save):
    text = formats[form]
    line_ends = [match.end() for match in re.finditer("\n", text)]
    inside = np.geomspace(60, 0.9 * len(text), 25).astype(int)
    for size in [*inside, *line_ends[:4], *line_ends[4:-4:15]]:
        with pytest.raises(InputError, match="cut off"):
            weather.read(save(text[:size]))


def test_an_nsrdb_file_in_utc_comes_out_in_local_time(formats, save):
    local = weather.read(save(formats["NSRDB"]))
    utc = weather.read(save(formats["NSRDB"].replace("-79.95,-5,", "-79.95,0,")), force=True)
    assert (local.data.index - utc.data.index == pd.Timedelta("5h")).all()
    assert utc.data.index[0].utcoffset() == pd.Timedelta("-5h")


def test_nasa_power_in_utc(formats, save):
    local = weather.read(save(formats["NASA POWER"]))
    utc = weather.read(save(formats["NASA POWER"].replace("in LST", "in UTC")), force=True)
    assert (local.data.index - utc.data.index == pd.Timedelta("5h")).all()


def test_nasa_power_json(days, save, assert_holds):
    names = {"ALLSKY_SFC_SW_DNI": "dni", "ALLSKY_SFC_SW_DWN": "ghi"}
    rows = days.set_axis(days.index.strftime("%Y%m%d%H"))
    document = {
        "geometry": {"coordinates": [-79.95, 36.1, 273]},
        "properties": {"parameter": {key: rows[role].to_dict() for key, role in names.items()}},
        "header": {"time_standard": "LST"},
        "parameters": {key: {"units": "Wh/m^2"} for key in names},
    }
    assert_holds(weather.read(save(json.dumps(document))), days, ["dni", "ghi"])


def test_an_epw_with_two_records_an_hour(formats, save):
    head, rows = formats["EPW"].replace("PERIODS,1,1", "PERIODS,1,2").split("12/31\n")
    halves = [row.replace(",60,?", f",{m},?") for row in rows.splitlines() for m in (30, 60)]
    data = weather.read(save(head + "12/31\n" + "\n".join(halves))).data
    assert list(data.index[:3].strftime("%H:%M")) == ["00:15", "00:45", "01:15"]
    assert (data["hours"] == 0.5).all()


def test_a_pvgis_series_must_be_level(days, save):
    rows = pd.DataFrame({"Gb(i)": days["ghi"] - days["dhi"], "Gd(i)": days["dhi"]})
    rows.index = (rows.index + pd.Timedelta("330min")).strftime("%Y%m%d:%H%M")
    above = (
        "Latitude (decimal degrees):\t36.1\nLongitude (decimal degrees):\t-79.95\nSlope: {} deg.\n"
    )
    level = weather.read(save(rows, above.format(0)))
    assert level.data["dni"].sum() == pytest.approx(days["dni"].sum(), rel=0.03)
    with pytest.raises(InputError, match="tilted"):
        weather.read(save(rows, above.format(35)))


def test_an_option_wins_over_the_file_with_a_warning(formats, save):
    site = weather.read(save(formats["EPW"]), latitude=36.5, name="Roof")
    assert (site.latitude, site.name) == (36.5, "Roof")
    assert "latitude is 36.1, but 36.5 was given" in site.warnings[0]


def test_a_name_in_a_code_page(formats, save):
    path = save(formats["EPW"].replace("Greensboro", "Сочи").encode("cp1251"))
    assert weather.read(path, encoding="cp1251").name == "Сочи"
    assert "--encoding" in weather.read(path).warnings[0]
