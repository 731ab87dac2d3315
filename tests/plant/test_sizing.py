import re
from dataclasses import replace
from itertools import product

import pytest

from trough import plant, sites
from trough.errors import InputError
from trough.plant import Demand, Prices, simulate, size
from trough.plant.survey import shares_around

PRICES = Prices(field=350, storage=25, fixed=80_000, upkeep_share=0.01, charge_rate=0.08)


def neighbours(best, most_kwh):
    kwh = best.storage.kwh
    stores = {0, kwh * 0.8, kwh * 0.985, kwh, kwh * 1.015, kwh * 1.25, most_kwh}
    for turn, more in product((-5, 0, 5), (-1, 0, 1)):
        for store in stores if turn == 0 else {kwh * 0.985, kwh, most_kwh}:
            if store <= most_kwh and best.loops + more > 0:
                yield best.with_design(
                    axis_azimuth=best.axis_azimuth + turn,
                    loops=best.loops + more,
                    storage_kwh=store,
                )


def assert_unbeaten(weather, sizing):
    def merit(year):
        if year.costs:
            return (year.costs.heat_cost * (1 + 1e-5 * (year is not sizing.year)),)
        return year.plant.loops, year.plant.storage.kwh

    assert sizing.reached
    assert simulate(weather, sizing.plant).solar_fraction == sizing.year.solar_fraction
    assert sizing.year.solar_fraction >= sizing.wanted
    for rival in neighbours(sizing.plant, sizing.max_storage):
        if rival.prices or (rival.loops, rival.storage.kwh) < merit(sizing.year):
            year = simulate(weather, rival)
            assert year.solar_fraction < sizing.wanted or merit(year) >= merit(sizing.year), rival


def test_no_neighbour_beats_the_answer(greensboro, dairy):
    sizing = size(greensboro, dairy, 0.5)
    assert sizing.designs >= 5000
    assert_unbeaten(greensboro, sizing)
    best = sizing.plant
    assert sizing.shares.loc[best.loops, best.storage.kwh] == pytest.approx(
        sizing.year.solar_fraction
    )


@pytest.mark.slow
@pytest.mark.parametrize("prices", [None, PRICES])
@pytest.mark.parametrize(
    ("site", "kw", "share"),
    [("miami", 40, 0.3), ("sebha", 6000, 0.8), ("sand-point", 500, 0.2), ("-33.9,18.4", 900, 0.6)],
)
def test_no_neighbour_beats_the_answer_anywhere(dairy, site, kw, share, prices):
    weather = sites.load(site)
    design = replace(dairy, demand=replace(dairy.demand, kw=kw), prices=prices)
    sizing = size(weather, design, share)
    assert sizing.designs >= 5000
    assert_unbeaten(weather, sizing)


def test_with_prices_the_answer_is_the_cheapest_on_its_map(greensboro, dairy):
    sizing = size(greensboro, replace(dairy, prices=PRICES), 0.45, axes=[180])
    assert sizing.objective == "cost"
    assert sizing.year.solar_fraction >= 0.45
    cheapest = sizing.heat_costs[sizing.shares >= 0.45].min().min()
    assert sizing.year.costs.heat_cost == pytest.approx(cheapest, rel=1e-3)


@pytest.mark.slow
def test_a_winter_demand_turns_the_axis(greensboro, dairy):
    def axis(months):
        design = replace(dairy, demand=Demand(kw=500, months=months))
        return size(greensboro, design, 0.2, axes=[90, 180], max_storage=0).plant.axis_azimuth

    assert (axis((11, 12, 1)), axis((5, 6, 7))) == (90, 180)


def test_a_share_that_is_out_of_reach_is_said_with_what_can_be(greensboro, dairy):
    day_and_night = replace(dairy, demand=Demand(kw=500))
    sizing = size(greensboro, day_and_night, 0.6, axes=[180], max_storage=0, max_land=20_000)
    assert not sizing.reached
    assert sizing.plant.loops == sizing.max_loops
    most = round(sizing.year.solar_fraction * 100, 1)
    assert "60% cannot be reached" in sizing.warnings[0]
    assert "20,000 m² of land" in sizing.warnings[0]
    assert f"the most is {most}%" in sizing.warnings[0]
    share, loops = re.search(r"About (\d+)% takes only (\d+) loops", sizing.warnings[0]).groups()
    smaller = simulate(greensboro, sizing.plant.with_design(loops=int(loops)))
    assert smaller.solar_fraction == pytest.approx(int(share) / 100, abs=0.01)


@pytest.mark.slow
def test_land_trades_against_shading(greensboro, dairy):
    choices = {"axes": [180], "row_pitches": [2.5, 4, 8], "max_storage": 0}
    free = size(greensboro, dairy, 0.3, **choices)
    tight = size(greensboro, dairy, 0.3, max_land=0.6 * free.year.land_area, **choices)
    assert tight.reached
    assert tight.year.land_area <= 0.6 * free.year.land_area
    assert tight.year.row_pitch < free.year.row_pitch
    assert tight.plant.loops >= free.plant.loops


@pytest.mark.slow
def test_short_rows_have_the_last_word(half_hourly, dairy):
    sizing = size(half_hourly, dairy, 0.35, axes=[180])
    less = sizing.plant.with_design(storage_kwh=sizing.plant.storage.kwh * 0.985)
    assert simulate(half_hourly, less).solar_fraction < 0.35 <= sizing.year.solar_fraction


def test_a_site_with_no_sun_reaches_nothing(greensboro, dairy):
    dark = replace(greensboro, data=greensboro.data.assign(dni=0.0))
    sizing = size(dark, replace(dairy, prices=PRICES), 0.1, axes=[180], max_storage=0)
    assert (sizing.reached, sizing.year.solar_fraction, sizing.plant.loops) == (False, 0, 1)


def test_the_map_round_a_plant_holds_its_own_share(greensboro):
    tilted = replace(plant.load("dairy"), axis_tilt=20)
    share = shares_around(greensboro, tilted).loc[tilted.loops, tilted.storage.kwh]
    assert share == pytest.approx(simulate(greensboro, tilted).solar_fraction)


@pytest.mark.parametrize(
    ("share", "options", "cause"),
    [
        (40, {}, "such as 0.4 for 40%"),
        (0, {}, "above 0"),
        (float("nan"), {}, "above 0"),
        (0.4, {"row_pitches": [1]}, "row_pitch must be between 1.845"),
        (0.4, {"axes": []}, "at least one axis_azimuth"),
        (0.4, {"axes": [180], "max_land": 100}, "one loop needs 4.. m² of land"),
        (0.4, {"max_storage": -1}, "max_storage must be between"),
    ],
)
def test_a_bad_search_is_refused_with_its_cause(greensboro, dairy, share, options, cause):
    with pytest.raises(InputError, match=cause):
        size(greensboro, dairy, share, **options)
