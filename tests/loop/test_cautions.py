"""Each warning comes when it should, and the cure that it names makes it go."""

import re

import pytest

from trough import collectors, fluids, loop, sites
from trough.receiver import radial


def warning(year, words):
    return next((text for text in year.warnings if words in text), None)


def test_boiling_at_the_wall_is_counted_as_the_receivers_own_solver_counts_it(greensboro):
    def run(outlet=200, **options):
        return loop.simulate(greensboro, "ls2", "water", 60, outlet, collectors=1, **options)

    year, ls2 = run(), collectors.load("ls2")
    rows = year.hourly.join(greensboro.data[["temp_air", "wind_speed"]]).query("running > 0")
    absorbed = (rows["heat"] + rows["receiver_loss"]) / rows["running"] * ls2.area_per_length
    water = fluids.get("water")
    resistance = radial.fluid_resistance(ls2, water, 200, rows["mass_flow"])
    air = rows["temp_air"], rows["wind_speed"]
    wall = radial.solve(ls2, 200, resistance, absorbed, *air).t_absorber
    share = rows["running"][wall > water.t_max].sum() / rows["running"].sum()
    assert f"reaches {wall.max():.0f} °C" in warning(year, "boiling")
    assert f"for {share:.0%} of the running time" in warning(year, "boiling")
    for cured in (run(pressure=30e5), run(min_flow=1), run(outlet=180)):
        assert not warning(cured, "boiling")


@pytest.mark.parametrize(
    ("place", "azimuth", "tilt", "faces"),
    [
        ("-33.9,18.4", 180, 34, "south"),
        ("-33.9,18.4", 0, -34, "south"),
        ("33.9,18.4", 20, 34, "north"),
        ("33.9,18.4", 180, -10, "north"),
    ],
)
def test_an_axis_that_faces_the_pole_is_turned_round(plant, place, azimuth, tilt, faces):
    weather = sites.load(place)
    year = plant(weather=weather, axis_azimuth=azimuth, axis_tilt=tilt)
    cure = re.search(rf"face {faces}.* axis_azimuth of (\d+)", warning(year, "equator"))
    turned = plant(weather=weather, axis_azimuth=float(cure[1]), axis_tilt=tilt)
    assert not warning(turned, "equator") and turned.heat_kwh_m2 > 1.1 * year.heat_kwh_m2


@pytest.mark.parametrize(
    ("place", "azimuth", "tilt"), [("34,18", 90, 20), ("34,18", 0, 1), ("2,30", 0, 10)]
)
def test_a_sideways_slight_or_tropical_tilt_draws_no_warning(plant, place, azimuth, tilt):
    year = plant(weather=sites.load(place), axis_azimuth=azimuth, axis_tilt=tilt)
    assert not warning(year, "equator")


def test_a_fast_flow_is_laid_to_its_true_cause(plant):
    assert "lower min_flow" in warning(plant(min_flow=30), "m/s")
    assert "fewer collectors" in warning(plant(collectors=12), "m/s")
