import codecs

import pandas as pd
import pytest

from trough import InputError
from trough.publish import tables

TIMES = pd.date_range("2021-06-01 00:30", periods=5, freq="h", tz="-05:00")
ROWS = pd.DataFrame({"heat_kw": [0, 1.5, 12345.678901, 2, 0]}, index=TIMES)


def test_excel_is_told_the_encoding_and_pandas_still_finds_the_first_column(tmp_path):
    tables.write_csv(tmp_path / "a.csv", pd.DataFrame({"name": ["Ñuble N–S", "=1+1"]}))
    assert (tmp_path / "a.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert list(pd.read_csv(tmp_path / "a.csv")["name"]) == ["Ñuble N–S", "'=1+1"]


def test_rows_written_in_pieces_come_back_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "_ROWS_AT_ONCE", 2)
    tables.write_rows(tmp_path / "rows.csv", ROWS)
    back = pd.read_csv(tmp_path / "rows.csv", index_col="time", parse_dates=True)
    assert list(back.index) == list(TIMES)
    assert list(back["heat_kw"]) == pytest.approx(list(ROWS["heat_kw"]), rel=1e-9)


@pytest.mark.parametrize(
    ("name", "cause"), [("mine.csv", "exists"), (".", "is a folder"), ("no/a.csv", "no folder")]
)
def test_rows_overwrite_nothing(tmp_path, name, cause):
    (tmp_path / "mine.csv").write_text("mine")
    with pytest.raises(InputError, match=cause):
        tables.write_rows(tmp_path / name, ROWS)
    assert (tmp_path / "mine.csv").read_text() == "mine"


def test_an_interruption_leaves_no_half_file(tmp_path, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(pd.DataFrame, "to_csv", interrupted)
    with pytest.raises(KeyboardInterrupt):
        tables.write_rows(tmp_path / "rows.csv", ROWS)
    assert not list(tmp_path.iterdir())
