"""The labs and the course folder of version 0.1.0 still run, and can still be marked."""

import csv
import runpy

import nbformat
import pytest
from nbgrader.utils import is_solution
from traitlets.config import Config

from trough.labs import answers
from trough.labs.course import handout, marking
from trough.labs.course.lab import site_options

FIRST_SIX = list(answers.LABS)[:6]


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def source(released, lab):
    return released / "source" / lab / f"{lab}.ipynb"


@pytest.mark.parametrize("lab", FIRST_SIX)
def test_every_cell_runs_and_every_hidden_test_passes(released, work, lab):
    assert work(nbformat.read(source(released, lab), 4), "sebha", whole=True) == {}


def test_a_number_typed_from_the_old_weather_is_still_right(released, work):
    path, key = source(released, "3-end-loss"), table(released / "answer-key.csv")[1]
    typed = ('loss("ns", module.length), loss', f"{key['lab3_loss_ns']}, loss")
    assert work(nbformat.read(path, 4), key["site"], typed, **site_options(path)) == {}


def test_its_settings_load(released):
    config = Config()
    runpy.run_path(str(released / "nbgrader_config.py"), {"get_config": lambda: config})
    assert config.CourseDirectory.root == str(released.resolve())


def test_handing_out_again_keeps_its_labs_and_its_key(released):
    before, lab = table(released / "answer-key.csv"), source(released, "4-sunshine-hours")
    content = lab.read_bytes()
    handout.write(released.with_name("course"), released.with_name("roster.csv"))
    assert lab.read_bytes() == content and source(released, "7-sizing").exists()
    for old, new in zip(before, table(released / "answer-key.csv"), strict=True):
        new["lab1_timer_error"] = new["lab1_timer_error_degrees"]
        for name in (name for name in old if name.startswith("lab")):
            assert float(new[name]) == pytest.approx(float(old[name]), rel=0.002), name


@pytest.mark.parametrize("labs", [[], pytest.param(FIRST_SIX, marks=pytest.mark.slow)])
def test_it_is_marked_and_keeps_the_mark_given_by_hand(released, labs, request):
    if not labs:
        request.getfixturevalue("no_kernel")
    for lab in labs:
        notebook = nbformat.read(released.parent / "course" / "s2" / lab / f"{lab}.ipynb", 4)
        solved = {cell.id: cell.source for cell in nbformat.read(source(released, lab), 4).cells}
        for cell in filter(is_solution, notebook.cells):
            cell.source = solved[cell.id]
        (released / "submitted" / "s2" / lab).mkdir(parents=True)
        nbformat.write(notebook, released / "submitted" / "s2" / lab / f"{lab}.ipynb")
    assert marking.mark(released).run == 1 + len(labs)
    rows = [row for row in table(released / "grades.csv") if not row["notes"]]
    scores = {(row["student_id"], row["assignment"]): float(row["score"]) for row in rows}
    assert scores == {("s1", "1-sun-angles"): 18.5} | {("s2", lab): 16 for lab in labs}


def test_borrowed_work_earns_nothing_there_either(released, work):
    lab = nbformat.read(source(released, "3-end-loss"), 4)
    borrowed = "trough.optics.mean_focal_distance(focal_length, width)"
    failed = work(lab, "sebha", ("focal_length + width**2 / (48 * focal_length)", borrowed))
    assert list(failed) == ["mean-path-check"]
