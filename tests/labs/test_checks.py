"""Work the labs as students do, rightly and wrongly, without a kernel."""

import math

import numpy as np
import pytest
from nbgrader.utils import is_grade

from trough import collectors
from trough.labs import answers, check
from trough.labs.course import copies
from trough.receiver import correlations

SOUTH = "-34,18.5"


def work(notebook, site, change=None):
    """Run the cells that are not pictures, up to the first failed check. Return its words."""
    cells = [c for c in notebook.cells if c.cell_type == "code" and "plt.show()" not in c.source]
    if change:
        assert sum(cell.source.count(change[0]) for cell in cells) == 1
    names = {}
    for cell in cells:
        source = cell.source.replace("show.setup()", "")
        source = source.replace('site = "greensboro"', f"site = {site!r}")
        name = cell.metadata.get("nbgrader", {}).get("grade_id")
        if name == "working" and change:
            continue
        if name == "working":  # it may use what a picture's cell sets
            source = "\n".join([*map(without_drawing, notebook.cells), source])
        try:
            with np.errstate(all="ignore" if change else "warn"):
                exec(source.replace(*change) if change else source, names)
        except check.NotYet as error:
            return {name: str(error)}
    return {}


def without_drawing(cell):
    lines = cell.source.split("\n") if "plt.show()" in cell.source else []
    return "\n".join(line for line in lines if not line.startswith(("draw.", "plt.")))


@pytest.mark.parametrize("site", ["0,0", "70,25", "-78,166.7", "-16.8,179.9", "sand-point", "nice"])
def test_the_solutions_pass_every_check_at_any_site(lab, stored, site, capsys):
    assert work(stored(lab), site) == {}
    printed = capsys.readouterr().out
    assert "Right for your site" in printed
    assert not {"nan", "inf"} & set(printed.replace(".", " ").split())


def test_no_check_passes_in_an_untouched_copy(lab, stored):
    notebook, names = stored(lab), {}
    for cell, blank in zip(notebook.cells, copies.for_student(notebook).cells, strict=True):
        if cell.cell_type == "code" and "plt.show()" not in cell.source:
            try:
                exec(blank.source.replace("show.setup()", ""), names)
            except (check.NotYet, NotImplementedError, NameError):
                continue
            assert not is_grade(cell)


# The lab, the right code, what a student writes, the first check to fail, and what it says.
MISTAKES = [
    (1, "np.radians(360 * (284 + day) / 365)", "360 * (284 + day) / 365", "declination", "radians"),
    (1, "np.degrees(np.arccos(np.clip(up, -1, 1)))", "np.arccos(up)", "zenith", "np.degrees"),
    (1, "np.arccos(np.clip(up", "np.arcsin(np.clip(up", "zenith", "90° minus"),
    (1, "arctan2(east, north)", "arctan2(north, east)", "azimuth", "swap"),
    (1, "(east, north)) % 360", "(east, north))", "azimuth", "% 360"),
    (1, "cos_sunset = -np", "cos_sunset = np", "day-length", "minus sign"),
    (1, "np.clip(cos_sunset, -1, 1)", "cos_sunset", "day-length", "does not set"),
    (1, "np.clip(cos_sunset, -1, 1)", "min(max(cos_sunset, -1), 1)", "day-length", "arrays"),
    (1, "4 * (longitude -", "-4 * (longitude -", "solar-time", "sign"),
    (1, "day_length(latitude, year).max()", "day_length(latitude, 23.45)", "site", "in June"),
    (2, "direction(90 + axis_tilt", "direction(90 - axis_tilt", "incidence", "lowers"),
    (2, "axis_azimuth + 90", "axis_azimuth - 90", "rotation", "sign is flipped"),
    (2, "(incidence)) * hours) / 1000", "(incidence)) * hours)", "energy", "1000 times"),
    (2, "180 if weather.latitude >= 0 else 0", "180", "polar", "towards the equator"),
    (3, "np.tan(np.radians(incidence))", "np.tan(incidence)", "lit-share", "take radians"),
    (3, "np.maximum(1 - dark / length, 0)", "np.minimum(dark / length, 1)", "lit-share", "1 minus"),
    (3, "(48 * focal", "(12 * focal", "mean-path", "limits"),
    (3, "dni * np.cos(np.radians(incidence)) * hours", "dni * hours", "yearly-loss", "cosine"),
    (3, '["hours"], distance,', '["hours"], module.focal_length,', "one-module", "mean_path"),
    (4, "+ sunset * level", "+ np.degrees(sunset) * level", "overhead-hours", "radians"),
    (4, "np.maximum(day_length, 1e-9)", "day_length", "clearness", "Polar night"),
    (4, "short_days, long_days)", "long_days, short_days)", "diffuse-fraction", "long days"),
    (4, "0.6609 - 0.4767", "0.6609 + 0.4767", "shares", "wrong sign"),
    (4, "dni = level_beam /", "dni = level_beam *", "beam", "divide by cos z"),
    (5, "(t_absorber + 273.15) ** 4 - (t_glass + 273.15)",
     "t_absorber**4 - t_glass", "into-glass", "273.15"),
    (5, "t_air - 8 +", "t_air + 8 +", "out-of-glass", "sky"),
    (5, "emittance) > out_of", "emittance) < out_of", "balance", "glass"),
    (5, "[1] * module.length", "[1]", "outlet", "each metre"),
    (5, "np.maximum(module.optical_efficiency * beam - lost, 0)",
     "(module.optical_efficiency * beam - lost)", "heat", "pump stops"),
    (5, "area_per_length / module.optical_efficiency", "area_per_length", "threshold", "absorbed"),
    (6, "(-sizes).to_dict()", "sizes.to_dict()", "settings", "negative"),
    (6, "(noon - sizes).mean()", "31.2", "settings", "Eq 15"),
    (6, "computed).abs().stack()", "computed).stack()", "suspects", "abs"),
    (6, "= refit[wrong_power]", "= -refit[wrong_power]", "repair", "sign"),
    (6, "np.abs(level - hour_angle)", "np.abs(level + hour_angle)", "largest-gap", "west"),
]  # fmt: skip


@pytest.mark.parametrize(("number", "right", "wrong", "where", "advice"), MISTAKES)
def test_a_usual_mistake_is_caught_and_named(stored, number, right, wrong, where, advice):
    said = work(stored(list(answers.LABS)[number - 1]), SOUTH, (right, wrong))
    ((name, message),) = said.items()
    assert name == f"{where}-check"
    assert advice in message


@pytest.mark.parametrize(
    ("lab", "ours", "theirs"),
    [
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
def test_another_right_answer_passes(stored, lab, ours, theirs):
    assert work(stored(lab), SOUTH, (ours, theirs)) == {}


def test_hidden_tests_catch_a_function_that_only_knows_the_cases(stored):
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
