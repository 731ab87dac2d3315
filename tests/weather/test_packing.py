"""Packed files, and the two ways in which rows are split."""

import gzip
import io
import zipfile

import pandas as pd
import pytest

from trough import InputError, weather
from trough.weather.cells import grid, packing, pieces


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


@pytest.mark.parametrize("form", ["EPW", "TMY2", "PVGIS JSON"])
def test_a_packed_file_reads_as_itself(form, formats, save):
    text, summary = formats[form], "month,ghi\n1,2\n2,3\n"
    others = {"__MACOSX/._a": b"\0\5", "licence": "Terms", "summary": summary}
    for packed in (gzip.compress(text.encode()), zipped(a=text), zipped(a=text, **others)):
        pd.testing.assert_frame_equal(
            weather.read(save(packed)).data, weather.read(save(text)).data
        )


def test_an_archive_with_several_or_no_weather_files(formats, save):
    with pytest.raises(InputError, match=r"several weather files \('a', 'b'\)"):
        weather.read(save(zipped(a=formats["EPW"], b=formats["NSRDB"])))
    with pytest.raises(InputError, match=r"largest file, 'a', this EPW file is cut off"):
        weather.read(save(zipped(a=formats["EPW"][:100], b="Terms")))


def test_air_that_is_left_in_another_table_of_an_archive_is_mentioned(days, plain):
    tables = {"sun.csv": days[["dni"]].to_csv(), "air.csv": days[["temp_air"]].to_csv()}
    assert "Only 'sun.csv' in the archive" in plain(zipped(**tables)).warnings[0]


def test_the_limit_is_on_what_is_unpacked(save, monkeypatch):
    monkeypatch.setattr(packing, "SIZE_LIMIT", 100_000)
    for packed in (gzip.compress(b"0" * 100_001), zipped(a=b"0" * 100_001)):
        with pytest.raises(InputError, match=r"too large.*0\.1 MB"):
            weather.read(save(packed))


@pytest.mark.parametrize(
    "odd",
    [
        "2021-01-13 12:00:00,,,,,",
        '"2021-01-13 12:00:00","1,5",n/a,-999,0.12345678901, 3',
        '"2021-01-13 12:00:00","500","700",9,1,2',
        "2021-01-13 12:00:00,−1,700,9,1,2",
        "2021-01-13 12:00:00,500,700",
        "2021-01-13 12:00:00,500,700,9,1,2,,",
        "1) Checked against the airport,,,,,",
        "time,ghi,dni,dhi,temp_air,wind_speed",
        "",
    ],
)
def test_rows_split_at_once_are_those_split_one_by_one(odd, days, plain, monkeypatch):
    lines = days.to_csv().splitlines()
    text = "\n".join([*lines[:61], odd, *lines[62:], ""])
    monkeypatch.setattr(pieces, "_BLOCK", 500)
    fast = plain(text)
    monkeypatch.setattr(grid, "count_while", lambda _: 0)
    slow = plain(text)
    pd.testing.assert_frame_equal(fast.data, slow.data)
    assert fast.warnings == slow.warnings


def test_a_short_last_row_is_cut_off_only_if_its_line_has_no_end(days, plain):
    text = days.to_csv() + "2021-01-15 00:00:00,0"
    with pytest.raises(InputError, match="cut off in line 98"):
        plain(text)
    assert "line 98, lacks cells" in plain(text + "\n").warnings[0]
