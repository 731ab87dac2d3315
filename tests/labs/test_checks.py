"""Work the labs as students do, rightly and wrongly, without a kernel."""

import math
import re

import numpy as np
import pytest
from nbgrader.utils import is_solution

from trough import collectors, sites
from trough.labs import answers, borrowing, check
from trough.labs.course import copies
from trough.receiver import correlations

SOUTH = "-34,18.5"
FAR = [
    pytest.param(site, marks=pytest.mark.slow) for site in ("0,0", "70,25", "-16.8,179.9", "nice")
]


@pytest.mark.parametrize("site", ["-78,166.7", "sebha", *FAR])
def test_the_solutions_pass_every_check_at_any_site(lab, stored, work, site, capsys):
    assert work(stored(lab), site, whole=True) == {}
    printed = capsys.readouterr().out
    assert "Right for your site" in printed
    assert not {"nan", "inf"} & set(printed.replace(".", " ").split())


def test_an_untouched_copy_earns_nothing_though_answers_stand_in(lab, stored, work):
    notebook = stored(lab)
    pairs = zip(notebook.cells, copies.for_student(notebook).cells, strict=True)
    blanks = [(a.source, b.source) for a, b in pairs if is_solution(a) and a.cell_type == "code"]
    checks = [copies.cell_name(cell) for cell in notebook.cells if copies.is_check(cell)]
    assert list(work(notebook, SOUTH, *blanks)) == checks


def test_each_answer_has_one_check_and_each_function_a_rule(lab, stored):
    cells = [cell for cell in stored(lab).cells if cell.cell_type == "code"]
    order = "".join("a" * is_solution(cell) + "c" * copies.is_check(cell) for cell in cells)
    assert re.fullmatch("(ac)+a?", order)
    written = "\n".join(cell.source for cell in cells if is_solution(cell))
    assert set(re.findall(r"^def (\w+)", written, re.M)) - {"suspects"} <= set(borrowing.TASKS)


# fmt: off
BORROWED = [
    (1, "declination", "declination = trough.sun.declination"),
    (1, "zenith", "zenith = lambda *a: trough.sun.angles(*a)[0]"),
    (1, "azimuth", "from trough.sun import angles as f\nazimuth = lambda *a: f(*a)[1]"),
    (1, "day-length", "day_length = lambda *a: trough.sun.sunset_hour_angle(*a) / 7.5"),
    (1, "declination", "import pvlib\ndef declination(n):\n"
     "    return np.degrees(pvlib.solarposition.declination_cooper69(n))"),
    (2, "rotation", "f = lambda *a: trough.tracking.single_axis(*a)\n"
     "rotation = lambda *a: f(*a).rotation"),
    (2, "level", "collected = lambda _, mount: trough.orientation.mounts(weather)[mount].sum()"),
    (3, "lit-share", "lit_share = trough.optics.end_loss_factor"),
    (3, "mean-path", "mean_path = np.vectorize(trough.optics.mean_focal_distance)"),
    (4, "shares", "shares = lambda *a: (meanday.diffuse_share(*a), meanday.global_share(*a))"),
    (4, "beam", "hourly_dni = check.answers.hourly_dni"),
    (5, "into-glass", "into_glass = check.answers.into_glass"),
    (5, "balance", "balance = lambda *a: check.answers.balance(*a)"),
    (7, "year", "solar_share = check.answers.solar_share"),
    (1, "site", 'longest_day = check.answers.LABS["1-sun-angles"](weather)["longest_day"]'),
]
# fmt: on


@pytest.mark.parametrize(("number", "task", "code"), BORROWED)
def test_borrowed_work_earns_no_marks_and_costs_no_others(stored, work, number, task, code):
    notebook = stored(list(answers.LABS)[number - 1])
    place = [copies.cell_name(cell) for cell in notebook.cells].index(f"{task}-check")
    answer = notebook.cells[place - 1].source
    failed = work(notebook, SOUTH, (answer, f"{answer}\n{code}"))
    assert list(failed) == [f"{task}-check"]
    assert "earns no marks" in failed[f"{task}-check"]


@pytest.mark.parametrize(
    ("lab", "ours", "theirs"),
    [
        ("1-sun-angles", "np.sin(np.radians(360 * (284", "trough.arrays.sind((360 * (284"),
        (
            "2-tracking",
            "dot(direction(zenith, azimuth)",
            "dot(trough.sun.vector(zenith, azimuth).T",
        ),
        (
            "4-sunshine-hours",
            "sunshine / np.maximum(day_length, 1e-9)",
            "np.where(day_length > 0, sunshine / day_length, 0)",
        ),
        (
            "5-receiver",
            "(t_absorber + 273.15) ** 4 - (t_glass + 273.15)",
            "(t_absorber + 273) ** 4 - (t_glass + 273)",
        ),
        ("5-receiver", "range(40)", "range(20)"),
        ("6-audit", "(noon - sizes).mean()", "31"),
    ],
)
def test_another_right_answer_passes(stored, work, lab, ours, theirs):
    assert work(stored(lab), SOUTH, (ours, theirs)) == {}


def test_two_slips_cost_two_tasks(stored, work):
    slips = [("+ sunset * level", "+ np.degrees(sunset) * level"), ("<= 81.4", "> 81.4")]
    failed = work(stored("4-sunshine-hours"), SOUTH, *slips)
    assert list(failed) == ["overhead-hours-check", "diffuse-fraction-check"]


def test_a_task_that_makes_up_for_an_earlier_slip_keeps_its_marks(stored, work):
    slip = ("np.degrees(np.arccos(np.clip(up, -1, 1)))", "np.arccos(np.clip(up, -1, 1))")
    amends = ("zenith(latitude, year, 0).max()", "np.degrees(zenith(latitude, year, 0).max())")
    assert list(work(stored("1-sun-angles"), SOUTH, slip, amends)) == ["zenith-check"]


def test_a_student_is_sent_back_to_the_function_that_is_wrong():
    def double(x):
        return 3 * x

    with pytest.raises(check.NotYet):
        check.cases(double, ((1,), 2, ""))
    with pytest.raises(check.NotYet, match="uses double, which has not passed"):
        check.cases(lambda x: double(x) + 1, ((1,), 3, ""))


def test_hidden_tests_catch_a_function_that_only_knows_the_cases(stored, work):
    formula = "23.45 * np.sin(np.radians(360 * (284 + day) / 365))"
    table = "np.interp(day, [81, 172, 355], [0, 23.45, -23.45])"
    said = work(stored("1-sun-angles"), SOUTH, (formula, table))
    assert "wider range" in said["declination-check"]


@pytest.mark.parametrize(
    ("function", "advice"),
    [
        (lambda x: None, "return missing"),
        (lambda x: "one", "not a str"),
        (lambda x: x * np.nan, "gave nan"),
        (lambda x: math.sqrt(x), "not for arrays"),
    ],
)
def test_a_slip_of_python_is_named(function, advice):
    with pytest.raises(check.NotYet, match=advice):
        check.cases(function, ((4,), 2, ""), ((9,), 3, ""))


@pytest.mark.parametrize("wind", [1, 3, 8])
def test_the_simple_fit_for_wind_is_near_the_full_correlation(wind):
    diameter = collectors.load("ls2-test").glass_outer_diameter
    by_wind = answers.out_of_glass(50, 25, wind) - answers.out_of_glass(50, 25, 0)
    full = 25 * correlations.outside_conductance(50, 25, wind, diameter)
    assert by_wind == pytest.approx(full, rel=0.1)


def test_the_simple_store_is_near_the_plant_model():
    from trough import plant
    from trough.labs import given

    weather, design = sites.load("miami"), given.plant().with_design(loops=9, storage_kwh=60_000)
    ours = answers.solar_share(given.field_heat(weather), 6000, design.aperture_area, 60_000)
    assert ours == pytest.approx(plant.simulate(weather, design).solar_fraction, abs=0.01)
