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
