"""The atlas's station picker on a page of its own, opened from a file, against the table."""

import pytest
from pytest import approx

from trough import atlas
from trough.plots.atlas import VIEWS
from trough.publish import picker
from trough.resources import BOOK

STATIC = BOOK / "_static"
AWKWARD_NAME = """<b>St "Mary's"</b> & </select> $x$"""
READ = """() => Object.fromEntries(
  [...document.querySelectorAll("data")].map((node) => [node.dataset.name, +node.value]))"""


@pytest.fixture(scope="module")
def table():
    stations = atlas.load()
    stations.loc[0, "name"] = AWKWARD_NAME
    return stations


@pytest.fixture(scope="module")
def address(table, tmp_path_factory):
    head = "".join(
        f'<script src="{(STATIC / name).as_uri()}.js"></script>'
        f'<link rel="stylesheet" href="{(STATIC / name).as_uri()}.css">'
        for name in ("explore", "explore-atlas")
    )
    path = tmp_path_factory.mktemp("picker") / "page.html"
    body = picker.stations(table, start=0).content
    path.write_text(f'<!doctype html><meta charset="utf-8">{head}{body}', encoding="utf-8")
    return path.as_uri()


@pytest.fixture
def page(browser, address):
    page, faults = browser.new_page(viewport={"width": 390, "height": 900}), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
    page.goto(address)
    yield page
    page.close()
    assert faults == []


def test_it_starts_at_its_station_whose_name_stays_text(page, table):
    assert page.inner_text(".explorer-readout").startswith(AWKWARD_NAME)
    assert page.locator("b").count() == 0
    assert page.locator("[name=station] option").count() == len(table)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_station_from_the_list_shows_its_own_row(page, table):
    for label, row in table[5::90].iterrows():
        page.select_option("[name=station]", label=f"{row.country}: {row['name']} ({row.source})")
        shown = page.evaluate(READ)
        assert shown.pop("lead") == approx(abs(atlas.leads(table).loc[label, "beam"]))
        assert shown.pop("azimuth") == row["best_level_azimuth"] and len(shown) == 12
        assert shown == {name: row[f"{name}_kwh_m2"] for name in shown}


@pytest.mark.parametrize(("view", "name"), [("World", "Singapore"), ("Europe", "Helsinki")])
def test_a_tap_on_the_map_picks_the_station_there_and_one_on_the_chart_does_not(
    page, table, view, name
):
    row = table[table["name"] == name].iloc[0]
    west, east, south, north = VIEWS[view]
    page.select_option("[name=view]", view)
    chart, box = (page.locator("svg").nth(n).bounding_box() for n in (1, 0))
    across = (row["longitude"] - west) / (east - west)
    down = (north - row["latitude"]) / (north - south) * 204 / 250  # the rest is the map's key
    page.mouse.click(box["x"] + across * box["width"], box["y"] + down * box["height"])
    page.mouse.click(chart["x"] + 60, chart["y"] + 60)
    assert page.inner_text(".explorer-readout").startswith(name)
