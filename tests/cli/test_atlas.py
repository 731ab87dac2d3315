import shutil

import pandas as pd
import pytest
from pytest import approx

from trough import atlas, orientation, sites


@pytest.fixture
def folder(tmp_path, pvlib_data):
    (tmp_path / "years").mkdir()
    shutil.copy(pvlib_data / "723170TYA.CSV", tmp_path / "years/USA_NC_Greensboro.723170_TMY3.csv")
    return tmp_path / "years"


def test_a_folder_becomes_an_atlas_and_what_is_left_out_is_named(trough, folder):
    lines = next(folder.iterdir()).read_text().splitlines(keepends=True)
    (folder / "half.csv").write_text("".join(lines[:4000]))
    (folder / "notes.txt").write_text("Ask about the logger.\n")
    (folder / "README.md").write_text("Our years.\n")
    done = trough("atlas", "years")
    assert done.status == 0 and "at 1 of its 1 stations" in done.out
    assert "half.csv is left out" in done.err and "notes.txt is left out" in done.err
    assert "README" not in done.err
    table = pd.read_csv("atlas.csv")
    assert list(table) == list(atlas.load())
    assert table.loc[0, ["country", "source", "latitude"]].tolist() == ["USA", "TMY3", 36.1]
    for mount, beam in orientation.mounts(sites.load("greensboro")).sum().items():
        assert table.loc[0, f"{mount}_kwh_m2"] == approx(beam, abs=0.05)


def test_only_an_atlas_is_written_over_and_only_when_asked(trough, folder):
    old, other = folder.with_name("atlas.csv"), folder.with_name("accounts.csv")
    shutil.copy(atlas.table.FILE, old)
    other.write_text("money\n")
    assert "add --replace" in trough("atlas", "years").err
    assert "not an atlas" in trough("atlas", "years", "-o", "accounts.csv", "--replace").err
    assert (len(pd.read_csv(old)), other.read_text()) == (371, "money\n")
    assert trough("atlas", "years", "--replace").status == 0 and len(pd.read_csv(old)) == 1


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("gone", "does not exist"),
        ("junk/notes.txt", "is not a folder"),
        ("empty", "holds no weather files"),
        ("junk", "no file in junk holds a year"),
    ],
)
def test_a_folder_with_no_station_is_refused(trough, folder, name, message):
    folder.with_name("empty").mkdir()
    folder.with_name("junk").mkdir()
    (folder.with_name("junk") / "notes.txt").write_text("Ask about the logger.\n")
    done = trough("atlas", name)
    assert done.status != 0 and message in done.err and not folder.with_name("atlas.csv").exists()
