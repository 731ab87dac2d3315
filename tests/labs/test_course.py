"""What ``trough labs`` writes, and what it leaves alone."""

import ast
import csv
import shutil
from itertools import islice
from pathlib import Path

import pvlib
import pytest

from trough import InputError, sites
from trough.labs import answers
from trough.labs.course import copies, handout, places
from trough.publish import notebooks

FIRST = Path("1-sun-angles", "1-sun-angles.ipynb")
TMY3 = Path(pvlib.__file__).parent / "data" / "703165TY.csv"


def write(folder, text):
    (folder / "roster.csv").write_bytes(text.encode() if isinstance(text, str) else text)
    return handout.write(folder / "course", folder / "roster.csv")


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def key(folder):
    with (folder / "course-lecturer" / "answer-key.csv").open(encoding="utf-8-sig") as stream:
        return {row["id"]: row for row in csv.DictReader(stream)}


def site_in(path):
    (cell,) = notebooks.tagged(notebooks.read(path), "injected-parameters")
    (statement,) = ast.parse(cell.source).body
    return ast.literal_eval(statement.value)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    write(folder, 'id,name,site\na,=1+1,\nb,Two,Alexandria\n../c,"\'); x(""","-30,20"\n')
    return folder


@pytest.fixture
def term(written, tmp_path):
    """A class of three, whose labs have been handed out."""
    return Path(shutil.copytree(written, tmp_path / "term"))


def test_without_a_roster_there_is_one_blank_set(tmp_path, stored):
    assert "Wrote 7 notebooks" in handout.write(tmp_path / "course")
    paths = {lab: tmp_path / "course" / lab / f"{lab}.ipynb" for lab in answers.LABS}
    assert set(files(tmp_path / "course")) == set(paths.values())
    for lab, path in paths.items():
        assert notebooks.read(path) == copies.for_student(stored(lab))
    assert key(tmp_path)["everyone"]["site"] == "greensboro"


def test_each_student_has_one_site_and_nobody_shares_it(written):
    found = {
        folder.name: {site_in(path) for path in files(folder)}
        for folder in (written / "course").iterdir()
    }
    assert found == {"a": {"bauchi"}, "b": {"alexandria"}, "c": {"-30,20"}}


def test_students_receive_blank_notebooks_and_nothing_else(written, stored):
    handed_out = files(written / "course")
    assert len(handed_out) == 21
    for path in handed_out:
        cells = [cell for cell in notebooks.read(path).cells if cell.id != "your-site"]
        blank = copies.for_student(stored(path.stem)).cells
        assert [cell.source for cell in cells] == [cell.source for cell in blank]
        assert not any(cell.get("outputs") for cell in cells)


def test_the_key_has_each_sites_own_answers(written):
    row = key(written)["c"]
    assert float(row["lab1_lowest_noon"]) == pytest.approx(90 - 30 - 23.45, abs=0.01)
    assert float(row["lab1_longest_day"]) == pytest.approx(13.93, abs=0.01)
    assert "upper bound" in row["warnings"]
    assert len({row["lab2_beam_ns"] for row in key(written).values()}) == 3


def test_awkward_names_stay_text(written):
    rows = key(written)
    assert [row["name"] for row in rows.values()] == ["'=1+1", "Two", "'); x(\""]
    assert rows["c"]["site"] == "'-30,20"
    assert {path.name for path in written.iterdir()} == {"course", "course-lecturer", "roster.csv"}


def test_a_large_class_has_different_sites_on_land_in_both_hemispheres():
    chosen = list(islice(places.endless(), 100))
    assert len(set(chosen)) == 100
    latitudes = [sites.coordinates(site)[0] for site in chosen if "," in site]
    assert all(8 <= abs(latitude) <= 48 for latitude in latitudes)
    assert min(latitudes) < 0 < max(latitudes)


def test_a_second_run_keeps_all_work_and_sites_and_fills_the_gaps(term):
    (term / "course" / "a" / FIRST).write_text("a week's work")
    before = files(term / "course")
    (term / "course" / "b" / FIRST).unlink()
    summary = write(term, "id\nlate\nB\na\n")
    after = files(term / "course")
    assert {path: after[path] for path in before} == before
    assert "Wrote 8 notebooks" in summary and "untouched: 13 notebooks" in summary
    assert [row["site"] for row in key(term).values()][:2] == ["bauchi", "alexandria"]
    assert list(key(term)) == ["a", "b", "c", "late"]
    assert site_in(term / "course" / "late" / FIRST) == "greensboro"


def test_a_lecturers_change_to_a_lab_is_kept_and_handed_out(term):
    source = term / "course-lecturer" / "source" / FIRST
    source.write_bytes(source.read_bytes().replace(b"Lab 1: Sun", b"Week 1: Sun"))
    write(term, "id\nlate\n")
    assert b"Week 1: Sun" in (term / "course" / "late" / FIRST).read_bytes()


def test_a_weather_file_goes_with_its_student(tmp_path):
    shutil.copy(TMY3, tmp_path / "it's; $(x).csv")
    write(tmp_path, "id,site\na,it's; $(x).csv\n")
    notebook = tmp_path / "course" / "a" / FIRST
    assert sites.load(notebook.parent / site_in(notebook)).latitude == pytest.approx(55.317)
    assert key(tmp_path)["a"]["latitude"] == "55.317"


def test_a_guessed_code_page_is_reported(term):
    assert "not UTF-8" in write(term, "id,name\na,Zoë\n".encode("cp1252"))
    assert "not UTF-8" not in write(term, "id,name\na,Zoë\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,site\nd,atlantis\n", "site of d cannot be used: unknown site"),
        ('id,site\nd,"123,0"\n', "site of d cannot be used: .*latitude"),
        ("id,site\nd,weather/none.epw\n", "does not exist"),
        ("id,site\nd,roster.csv\n", "site of d cannot be used"),
        (f"id,site\nd,{'x' * 300}\n", "site of d cannot be used"),
        ("id,site\nb,nice\n", "b already has the site 'alexandria'"),
    ],
    ids=["unknown", "latitude", "missing", "not weather", "long", "moved"],
)
def test_a_bad_site_is_refused_before_anything_is_written(term, text, cause):
    (term / "roster.csv").write_text(text)
    before = files(term)
    with pytest.raises(InputError, match=cause):
        handout.write(term / "course", term / "roster.csv")
    assert files(term) == before


def test_solutions_are_never_written_inside_the_students_folder(term):
    with pytest.raises(InputError, match="students would see the solutions"):
        handout.write(term / "course" / "a")


def test_other_peoples_files_are_left_alone(tmp_path):
    (tmp_path / "course-lecturer").mkdir()
    (tmp_path / "course-lecturer" / "answer-key.csv").write_text("mine")
    (tmp_path / "file").write_text("mine")
    for name, cause in (("course", "other files"), ("file", "is a file"), ("file/x", "cannot")):
        with pytest.raises(InputError, match=cause):
            handout.write(tmp_path / name)
    assert list(files(tmp_path).values()) == [b"mine"] * 2


def test_sites_are_not_dealt_again_when_the_record_is_damaged_or_lost(term):
    (term / "course-lecturer" / "students.json").write_text('{"version": 1, "students": [7]}')
    with pytest.raises(InputError, match="damaged"):
        write(term, "id\na\n")
    shutil.rmtree(term / "course-lecturer")
    with pytest.raises(InputError, match="does not say for which site"):
        write(term, "id\na\n")
