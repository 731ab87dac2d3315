from dataclasses import replace

import pytest

from trough import plant, sites
from trough.plant import Demand, Prices, Storage, advice
from trough.publish import excerpt, recommendation
from trough.validation import confidence

GREENSBORO, DAIRY = sites.load("greensboro"), plant.load("dairy")


@pytest.mark.parametrize(
    ("months", "rows"), [((11, 12, 1, 2), "east–west"), ((5, 6, 7, 8), "north–south")]
)
def test_the_axis_follows_the_demand_and_not_the_beam(months, rows):
    seasonal = replace(DAIRY, demand=Demand(kw=2000, months=months), storage=Storage())
    words = recommendation.axis(advice.advise(GREENSBORO, seasonal))
    assert f"deliver most when they run {rows}" in words
    assert ("rows as given" in words) == (rows == "east–west")


def test_a_share_that_is_out_of_reach_is_said_first():
    advised = advice.advise(GREENSBORO, DAIRY, 0.9, axes=[180], max_storage=0)
    assert "90% cannot be reached" in recommendation.headline(GREENSBORO, advised)
    assert recommendation.store(advised.year).startswith("**No store")


@pytest.mark.parametrize(
    ("fuel", "words"), [(None, "no price"), (0.0001, "never pays back"), (0.1, "pays it back in")]
)
def test_the_payback_is_given_only_where_there_is_one(fuel, words):
    prices = Prices(field=300, storage=30, charge_rate=0.07, upkeep=5000, fuel=fuel)
    assert words in recommendation.money(plant.simulate(GREENSBORO, replace(DAIRY, prices=prices)))


def test_the_range_is_wider_for_estimated_hours_and_absent_under_a_clear_sky():
    def of(site):
        weather = sites.load(site)
        year = plant.simulate(weather, DAIRY)
        return year, confidence.of(weather, year)

    (year, hourly), (_, monthly) = of("greensboro"), of("nice")
    assert hourly.low_mwh < year.delivered_mwh < hourly.high_mwh
    assert hourly.estimate == 0 and monthly.weather > 1.3 * hourly.weather
    assert of("36,-80")[1] is None


def test_the_summer_week_is_in_december_south_of_the_equator():
    weather = sites.load("-34,18.5")
    weeks = advice.season_weeks(weather, plant.simulate(weather, DAIRY))
    assert set(weeks["Summer"].index.month) == {12} and set(weeks["Winter"].index.month) == {6}
    assert weeks["Summer"].index.normalize().nunique() == 7


def test_a_share_is_never_rounded_up_to_all():
    assert [recommendation.share(x) for x in (0.994, 0.996, 1)] == ["99%", "over 99%", "100%"]


def test_a_report_keeps_the_links_that_it_can_follow():
    text = "{doc}`hegazy`, {eq}`here`, {eq}`there`"
    linked = excerpt.relinked(text, "studies/alamen", ["studies/hegazy"], {"here"})
    assert linked.endswith("</book/studies/hegazy>`, {eq}`here`, (derived in the Trough book)")
