"""Each usual mistake, made in a lab's own solution, is named and costs one task's marks."""

import pytest

from trough.labs import answers, hints
from trough.labs.course.copies import cell_name

SOUTH = "-34,18.5"
UP = "up = np.sin(phi) * np.sin(delta) +"
SUNSET = "np.radians(trough.sun.sunset_hour_angle(latitude, declination))"
OVERHEAD = "swing * np.sin(sunset) + sunset * level"
WEIGHTS = "dni * np.cos(np.radians(incidence)) * hours\n"
DIVIDE = "level_beam / np.maximum(np.cos(np.radians(zenith)), 1e-9)"
STORE = "np.minimum(level + supply - delivered, capacity)"

# For each lab and task: the right code, what a student writes, and what the check says.
# fmt: off
MISTAKES = {
    (1, "declination"): [
        ("np.radians(360 * (284 + day) / 365)", "360 * (284 + day) / 365", "take radians"),
        ("(284 + day)", "day", "284 is missing"),
        ("(284 + day)", "284 + day", "brackets"),
    ],
    (1, "zenith"): [
        ("np.degrees(np.arccos(np.clip(up, -1, 1)))", "np.arccos(up)", "np.degrees"),
        ("np.arccos(np.clip(up", "np.arcsin(np.clip(up", "90° minus"),
        (UP, UP.replace("= ", "= -"), "sin φ sin δ"),
        (UP, UP.replace("(phi)", "(abs(phi))"), "latitude's sign"),
        ("np.clip(up, -1, 1)", "np.clip(up, 0, 1)", "do not cut"),
        ("* np.cos(omega)\n    return np.degrees(np.arccos",
         "* np.cos(hour_angle)\n    return np.degrees(np.arccos", "hour_angle is used in degrees"),
    ],
    (1, "azimuth"): [
        ("arctan2(east, north)", "arctan2(north, east)", "swap"),
        ("(east, north)) % 360", "(east, north))", "% 360"),
        ("east = -np", "east = np", "lost its minus"),
        ("(east, north)", "(east, -north)", "north part"),
        ("(east, north)", "(-east, -north)", "from south"),
    ],
    (1, "day-length"): [
        ("cos_sunset = -np", "cos_sunset = np", "minus sign"),
        ("np.clip(cos_sunset, -1, 1)", "cos_sunset", "np.clip"),
        ("np.clip(cos_sunset, -1, 1)", "min(max(cos_sunset, -1), 1)", "arrays"),
        ("return 2 * np", "return np", "add the morning"),
        ("))) / 15", ")))", "in degrees"),
        ("np.tan(np.radians(latitude))", "np.tan(np.radians(abs(latitude)))", "latitude's sign"),
    ],
    (1, "solar-time"): [
        ("4 * (longitude -", "-4 * (longitude -", "longitude's term"),
        ("+ equation_of_time", "- equation_of_time", "E has the wrong sign"),
        ("+ equation_of_time", "+ 60 * equation_of_time", "in minutes"),
        ("/ 60) % 24", "/ 60)", "% 24"),
    ],
    (1, "site"): [
        ("day_length(latitude, year).max()", "day_length(latitude, 23.45)", "in June"),
        ("= 90 - zenith", "= zenith", "a zenith angle"),
        ("zenith(latitude, year, 0).max()", "zenith(latitude, -23.45, 0)", "December"),
        ("year, 0).max()", "year, 0).min()", "highest"),
        ("(24 - solar_time", "(solar_time", "the reverse"),
        ("utc_offset, november_lead)", "utc_offset, 0)", "equation of time is missing"),
    ],
    (2, "direction"): [
        ("np.radians(azimuth)", "np.radians(90 - azimuth)", "swapped"),
        ("np.radians(zenith)", "np.radians(90 - zenith)", "from the vertical"),
        ("np.sin(z) * ", "", "both level parts"),
    ],
    (2, "incidence"): [
        ("direction(90 + axis_tilt", "direction(90 - axis_tilt", "lowers"),
        ("np.abs(along)", "along", "never negative"),
        ("90 + axis_tilt, axis_azimuth", "90 + axis_tilt, 180", "fixed 180"),
    ],
    (2, "rotation"): [
        ("axis_azimuth + 90", "axis_azimuth - 90", "sign is flipped"),
        ("arctan2(dot(sun, sideways),", "arctan(dot(sun, sideways) /", "use np.arctan2"),
        ("at_rest, sideways =", "sideways, at_rest =", "swap"),
        ("direction(axis_tilt, axis", "direction(0, axis", "not vertical"),
    ],
    (2, "energy"): [
        ("* hours) / 1000", "* hours)", "1000 times"),
        ("* hours) / 1000", ") / 1000", "own hours"),
        ("* np.cos(np.radians(incidence))", "", "cosine"),
        ("np.sum(dni", "(dni", "Add the rows"),
    ],
    (2, "level"): [("= (0, 90)", "= (0, 0)", "N–S axis")],
    (2, "polar"): [
        ("180 if weather.latitude >= 0 else 0", "180", "towards the equator"),
        ("abs(weather.latitude)", "0", "is level"),
    ],
    (3, "lit-share"): [
        ("np.tan(np.radians(incidence))", "np.tan(incidence)", "take radians"),
        ("np.maximum(1 - dark / length, 0)", "np.minimum(dark / length, 1)", "1 minus"),
        ("np.maximum(1 - dark / length, 0)", "1 - dark / length", "hold the share"),
        ("np.tan(", "np.sin(", "tangent"),
    ],
    (3, "path"): [
        ("(4 * focal_length)", "4 * focal_length", "brackets"),
        ("+ x**2", "- x**2", "height to climb"),
    ],
    (3, "mean-path"): [
        ("(48 * focal", "(12 * focal", "limits"),
        ("(48 * focal", "(16 * focal", "rim"),
        ("focal_length + width**2", "focal_length * width + width**3", "divide it by the width"),
    ],
    (3, "yearly-loss"): [
        (WEIGHTS, "dni * hours\n", "cosine"),
        (WEIGHTS, WEIGHTS.replace(" * hours", ""), "own hours"),
        ("(1 - lit_share", "(lit_share", "what is kept"),
    ],
    (3, "one-module"): [
        ('["hours"], distance,', '["hours"], module.focal_length,', "mean_path"),
        ("angles[mount], rows", 'angles["ns"], rows', "own angles"),
    ],
    (3, "modules"): [("next(n for", "next(n - 1 for", "still lose")],
    (4, "overhead-hours"): [
        (OVERHEAD, "swing * np.sin(sunset) + np.degrees(sunset) * level", "stands alone is in"),
        (SUNSET, SUNSET.removeprefix("np.radians"), "in the sine, and standing alone"),
        ("np.sin(sunset)", "np.sin(np.degrees(sunset))", "in the sine is in degrees"),
    ],
    (4, "clearness"): [
        ("np.maximum(day_length, 1e-9)", "day_length", "Polar night"),
        ("np.maximum(day_length, 1e-9)", "24", "not by 24"),
        ("a + b * sunshine", "0.25 + 0.5 * sunshine", "fixed numbers"),
    ],
    (4, "diffuse-fraction"): [
        ("short_days, long_days)", "long_days, short_days)", "swapped"),
        ("sunset <= 81.4", "np.radians(sunset) <= 81.4", "always the cubic for short"),
        ("sunset <= 81.4", "sunset <= np.radians(81.4)", "always the cubic for long"),
    ],
    (4, "shares"): [
        ("0.6609 - 0.4767", "0.6609 + 0.4767", "wrong sign"),
        ("season = np.sin(np.radians(", "season = np.sin((", "ωs − 60"),
        ("np.cos(np.radians(hour_angle))", "np.cos(hour_angle)", "ω is in degrees"),
        ("np.radians(zenith)), 0)", "np.radians(zenith)), -1)", "After sunset"),
        ("declination), 1e-9)", "declination), 0)", "Polar night"),
    ],
    (4, "daily-global"): [
        ("day_length, b=b)", "day_length)", "Pass b on"),
        ("day_length = 2 * ", "day_length = ", "half as long"),
    ],
    (4, "beam"): [
        (DIVIDE, "level_beam", "on the level"),
        (DIVIDE, DIVIDE.replace("/", "*"), "should divide"),
        ("    k_d = ", "    b = 0.5\n    k_d = ", "Pass b on"),
        ("1000 * daily_global", "daily_global", "kW/m²"),
    ],
    (4, "error"): [
        ("(estimated - true) / true", "estimated / true", "take off 100"),
        ("true) / true", "true) / estimated", "by the truth"),
        ("100 * (estimated", "(estimated", "percentage"),
    ],
    (5, "into-glass"): [
        ("(t_absorber + 273.15) ** 4 - (t_glass + 273.15)", "t_absorber**4 - t_glass", "273.15"),
        ("return black /", "return abs(black) /", "Keep the sign"),
        ("(1 / E_GLASS - 1)", "0", "glass's term"),
    ],
    (5, "out-of-glass"): [
        ("t_air - 8 +", "t_air + 8 +", "not warmer"),
        ("t_air - 8 +", "t_air +", "not the air"),
        ("(t_glass + 273.15) ** 4 - (t_air - 8 + 273.15)", "t_glass**4 - (t_air - 8)", "273.15"),
    ],
    (5, "balance"): [
        ("emittance) > out_of", "emittance) < out_of", "wrong bound"),
        ("low, high = t_air - 8,", "low, high = t_air,", "from the sky"),
        ("(t_glass, t_air, wind)\n", "(t_glass, t_air, 0)\n", "Pass the wind"),
        ("return t_glass, into_glass(t_absorber, t_glass, emittance)",
         "return into_glass(t_absorber, t_glass, emittance), t_glass", "wrong order"),
    ],
    (5, "outlet"): [
        ("[1] * module.length", "[1]", "each metre"),
        ("aperture_area * module.optical_efficiency", "aperture_area", "optical efficiency"),
    ],
    (5, "threshold"): [
        (" / module.optical_efficiency", "", "Only a part"),
        (" / module.area_per_length", "", "a metre of tube"),
    ],
    (5, "heat"): [("np.maximum(beam - threshold_at(t_absorber), 0)",
                   "beam - threshold_at(t_absorber)", "pump stops")],
    (6, "incidences"): [
        ("np.sqrt", "", "square root"),
        ("[0])), np.degrees(np.arccos(cosines[1]", "[1])), np.degrees(np.arccos(cosines[0]",
         "wrong order"),
    ],
    (6, "settings"): [
        ("(-sizes).to_dict()", "sizes.to_dict()", "negative"),
        ("(noon - sizes).mean()", "31.2", "the latitude is not"),
    ],
    (6, "suspects"): [
        ("(printed - computed).abs().stack()", "(printed - computed).stack()", "use abs"),
        ("(printed - computed).abs().stack()", "(computed - printed).stack()", "use abs"),
    ],
    (6, "repair"): [
        ("= refit[wrong_power]", "= -refit[wrong_power]", "wrong sign"),
        ("np.polynomial.polynomial.polyfit", "np.polyfit", "reverse it"),
    ],
    (6, "largest-gap"): [("level - hour_angle", "level + hour_angle", "subtract")],
    (7, "first-guess"): [
        ("8760 / yearly", "365 / yearly", "not 365"),
        ("* 8760 / yearly", "/ yearly", "a power"),
        ("share * demand * 8760", "demand * 8760", "whole demand"),
    ],
    (7, "no-store"): [
        ("np.minimum(supply, demand)", "supply", "dumped"),
        ("np.mean(np.minimum(supply, demand))", "min(np.mean(supply), demand)", "each hour's"),
    ],
    (7, "one-hour"): [
        (STORE, "level + supply - delivered", "no more than its capacity"),
        ("    delivered = np", "    level, supply = np.minimum(level + supply, capacity), 0\n"
         "    delivered = np", "demand first"),
        ("capacity), delivered", "capacity), np.minimum(supply, demand)", "counts as delivered"),
    ],
    (7, "year"): [
        ("level, delivered = one_hour", "_, delivered = one_hour", "carry its level"),
        ("(demand * len(heat))", "demand", "all the hours"),
    ],
    (7, "cost"): [("0.08 * ", "", "charge rate"), ("30 * capacity", "0", "store is missing")],
    (7, "site"): [("np.where(shares >= wanted, costs, np.inf)", "costs.round(9)", "not reach")],
}
# fmt: on
EACH = [(*where, *mistake) for where, mistakes in MISTAKES.items() for mistake in mistakes]


@pytest.mark.parametrize(("number", "task", "right", "wrong", "advice"), EACH)
def test_a_mistake_is_named_and_costs_one_task(stored, work, number, task, right, wrong, advice):
    lab = stored(list(answers.LABS)[number - 1])
    if (right, wrong, advice) != MISTAKES[number, task][0]:  # one shows what later tasks make of it
        del lab.cells[[cell_name(cell) for cell in lab.cells].index(f"{task}-check") + 1 :]
    failed = work(lab, SOUTH, (right, wrong))
    assert list(failed) == [f"{task}-check"]
    assert advice in failed[f"{task}-check"]


def test_every_hint_has_a_mistake_above():
    tables = (*hints.OF_FUNCTIONS.values(), *hints.AT_SITE.values())
    said = {hint for table in tables for _, hint in table}
    assert [hint for hint in said if not any(advice in hint for *_, advice in EACH)] == []


def test_noon_is_not_misread_where_the_clock_is_nearly_right(stored, work):
    failed = work(stored("1-sun-angles"), "bauchi", ("(24 - solar_time", "(solar_time"))
    assert "the reverse" in failed["site-check"]


def test_an_unknown_mistake_gets_a_fact_and_no_guess(stored, work):
    failed = work(stored("4-sunshine-hours"), SOUTH, ("24 / np.pi", "25 / np.pi"))
    assert failed["overhead-hours-check"].endswith("this is 24/π.")


def test_a_count_that_is_twice_too_large_is_not_called_a_unit(stored, work):
    failed = work(stored("3-end-loss"), SOUTH, ("next(n for", "next(2 * n for"))
    assert failed["modules-check"].endswith("first whole count that loses less than 2%.")
