import os
import stat
import sys
from pathlib import Path

import pytest

from trough import InputError
from trough.publish.folder import MANIFEST, replacing


def write(target, **files):
    with replacing(target) as fresh:
        for name, text in files.items():
            (fresh / name).write_text(text)


def contents(target):
    return {path.name: path.read_text() for path in target.iterdir() if path.name != MANIFEST}


@pytest.fixture
def target(tmp_path):
    write(tmp_path / "report", a="old", b="old")
    return tmp_path / "report"


def test_a_rerun_replaces_its_own_files_and_keeps_the_users(target):
    (target / "notes").write_text("mine")
    write(target, a="new")
    write(target, a="newer")
    assert contents(target) == {"a": "newer", "notes": "mine"}
    assert list(target.parent.iterdir()) == [target]


def test_an_interruption_leaves_the_previous_result(target):
    with pytest.raises(KeyboardInterrupt), replacing(target) as fresh:
        (fresh / "a").write_text("half")
        raise KeyboardInterrupt
    assert contents(target) == {"a": "old", "b": "old"}
    assert list(target.parent.iterdir()) == [target]


def test_an_interruption_in_the_swap_puts_the_previous_result_back(target, monkeypatch):
    rename = type(target).rename

    def interrupted(self, to):
        if self.name == "new":
            raise KeyboardInterrupt
        return rename(self, to)

    monkeypatch.setattr(type(target), "rename", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write(target, a="new")
    assert contents(target) == {"a": "old", "b": "old"}


def test_an_edited_file_is_not_overwritten(target):
    (target / "a").write_text("edited")
    with pytest.raises(InputError, match="was edited"):
        write(target, a="new")
    assert contents(target)["a"] == "edited"


def test_a_users_file_is_not_overwritten_by_a_new_one_of_its_name(target):
    (target / "c").write_text("mine")
    with pytest.raises(InputError, match="in the way"):
        write(target, c="new")
    assert contents(target) == {"a": "old", "b": "old", "c": "mine"}


def test_a_strangers_folder_a_file_and_the_current_folder_are_refused(tmp_path, monkeypatch):
    (tmp_path / "thesis").write_text("mine")
    with pytest.raises(InputError, match="did not write"):
        write(tmp_path, thesis="new")
    with pytest.raises(InputError, match="is a file"):
        write(tmp_path / "thesis", a="new")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="current folder"):
        write(tmp_path, a="new")
    assert contents(tmp_path) == {"thesis": "mine"}


@pytest.mark.parametrize("locked", ["rename", "read_bytes"])
def test_a_file_that_is_open_on_windows_costs_neither_result(target, monkeypatch, locked):
    """Windows will not rename a folder with an open file, and may not let the file be read."""
    act = getattr(Path, locked)

    def refuse(path, *arguments):
        if path.is_relative_to(target):
            raise PermissionError(13, "The process cannot access the file")
        return act(path, *arguments)

    monkeypatch.setattr(Path, locked, refuse)
    for number in (2, 3):
        with pytest.raises(InputError, match=f"open in another program.*report-{number}$"):
            write(target, a=f"new {number}")
    monkeypatch.undo()
    assert contents(target) == {"a": "old", "b": "old"}
    assert contents(target.with_name("report-2")) == {"a": "new 2"}
    assert {path.name for path in target.parent.iterdir()} == {"report", "report-2", "report-3"}
    write(target.with_name("report-3"), a="and it can be replaced in its turn")


def test_a_file_that_is_saved_during_the_work_costs_neither_result(target):
    with pytest.raises(InputError, match=r"was edited.*report-2"), replacing(target) as fresh:
        (fresh / "a").write_text("new")
        (target / "a").write_text("edited")
    assert contents(target)["a"] == "edited"
    assert contents(target.with_name("report-2")) == {"a": "new"}


@pytest.mark.skipif(sys.platform == "win32", reason="reads POSIX modes")
def test_no_folder_on_the_way_is_private(tmp_path):
    """On Windows a result inherits the rights of the folder that it was made in."""
    before = os.umask(0o002)
    try:
        with replacing(tmp_path / "out") as fresh:
            made_in = [stat.S_IMODE(path.stat().st_mode) for path in (fresh, fresh.parent)]
    finally:
        os.umask(before)
    assert made_in == [0o775, 0o775]
    assert stat.S_IMODE((tmp_path / "out" / MANIFEST).stat().st_mode) == 0o664
