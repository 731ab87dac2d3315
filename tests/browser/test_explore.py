"""The interactive figures on a page of their own, opened from a file, against the package."""

from dataclasses import replace

import numpy as np
import pytest
import yaml

from trough import collectors, optics, orientation, sites, sun, tracking
from trough.publish import explore
from trough.resources import BOOK, ROOT

STATIC = BOOK / "_static"
AWKWARD_NAME = """<b>St "Mary's"</b> & </select> $x$"""
KINDS = ("follow", "map", "end-loss")

# Set the controls for each case, and return the numbers in the readout and the drawing.
DRIVE = """(root, cases) => cases.map((values) => {
  for (const [name, value] of Object.entries(values)) {
    root.querySelector(`[name=${name}]`).value = value;
  }
  root.dispatchEvent(new Event("input"));
  const numbers = [...root.querySelectorAll("data")].map((n) => [n.dataset.name, +n.value]);
  const shown = root.querySelector(".explorer-panels").innerHTML + root.textContent;
  if (/NaN|Infinity|undefined/.test(shown)) throw Error(JSON.stringify(values));
  return Object.fromEntries(numbers);
})"""


def write_page(path, body):
    scripts = [
        f'<script src="{js.as_uri()}"></script>' for js in sorted(STATIC.glob("explore*.js"))
    ]
    head = f'<link rel="stylesheet" href="{(STATIC / "explore.css").as_uri()}">{"".join(scripts)}'
    path.write_text(f'<!doctype html><meta charset="utf-8">{head}{body}', encoding="utf-8")
    return path.as_uri()


@pytest.fixture(scope="module")
def weathers():
    return [sites.load("greensboro"), replace(sites.load("karonga"), name=AWKWARD_NAME)]


@pytest.fixture(scope="module")
def address(weathers, tmp_path_factory):
    figures = [
        explore.follow_the_sun(36),
        explore.orientation_map(weathers),
        explore.end_loss(collectors.load("ls2")),
    ]
    body = "".join(figure.content for figure in figures)
    return write_page(tmp_path_factory.mktemp("explore") / "page.html", body)


@pytest.fixture(scope="module")
def tab(browser):
    """One page for all the tests, since opening one is slow, and a list of its faults."""
    faults = []
    with browser.new_context(offline=True, viewport={"width": 360, "height": 740}) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on("requestfailed", lambda request: faults.append(request.url))
        yield page, faults


@pytest.fixture
def page(tab, address):
    page, faults = tab
    faults.clear()
    page.emulate_media(media="screen")
    page.goto(address)
    yield page
    assert not faults


def figure(page, kind):
    return page.locator(f'.explorer [data-explorer="{kind}"]')


def drive(page, kind, names, rows):
    cases = [dict(zip(names, map(str, row), strict=True)) for row in rows]
    return figure(page, kind).evaluate(DRIVE, cases)


def test_the_trough_follows_the_sun_as_the_package_does(page):
    rng = np.random.default_rng(6)
    moments = rng.integers([-90, 1, 0], [91, 366, 97], (24, 3)) * [1, 1, 0.25]
    moments = [*moments, (78, 172, 0.25), (-78, 172, 12), (90, 172, 3), (0, 81, 11), (10, 172, 12)]
    rows = [(mount, *moment) for mount in tracking.MOUNTS for moment in moments]
    readouts = drive(page, "follow", ["mount", "latitude", "day", "hour"], rows)
    assert 0.3 < np.mean([bool(shown) for shown in readouts]) < 0.8
    for (mount, latitude, day, hour), shown in zip(rows, readouts, strict=True):
        zenith, azimuth = sun.angles(latitude, sun.declination(day), sun.hour_angle(hour))
        angles = tracking.mount(mount, zenith, azimuth, latitude)
        expected = {
            "altitude": 90 - zenith,
            "rotation": angles.rotation,
            "incidence": angles.incidence,
            "cosine": 100 * tracking.cosine(angles.incidence),
        } | ({"defocus": abs(angles.defocus)} if mount == "ew_daily" else {})
        expected = {name: float(value) for name, value in expected.items()}
        assert shown == pytest.approx(expected if zenith <= 90 else {}, abs=0.005)


def test_the_map_shows_the_packages_sweep_and_best_axis(page, weathers):
    rows = [
        (i, *axis) for i in (0, 1) for axis in [(0, 0), (90, 0), (135, 40), (225, 40), (360, 90)]
    ]
    readouts = drive(page, "map", ["site", "azimuth", "tilt"], rows)
    for (site, azimuth, tilt), shown in zip(rows, readouts, strict=True):
        beam = orientation.sweep(weathers[site], azimuth, tilt).iloc[0, 0]
        best = orientation.best_axis(weathers[site])
        expected = {
            "beam": beam,
            "share": 100 * beam / best.beam_kwh_m2,
            "bestAzimuth": round(best.axis_azimuth) % 360,
            "bestTilt": round(best.axis_tilt),
        }
        assert shown == pytest.approx(expected, abs=0.051)


def test_a_click_on_the_maps_brightest_band_picks_an_axis_that_belongs_there(page):
    root = figure(page, "map")
    band = root.locator('path[fill="#fde725"]').first
    band.scroll_into_view_if_needed()
    plus = root.locator('path[stroke="#222"]').bounding_box()
    x, y = plus["x"] + plus["width"] / 2, plus["y"] + plus["height"] / 2
    under = page.evaluate("([x, y]) => document.elementsFromPoint(x + 8, y)[0].outerHTML", [x, y])
    assert 'fill="#fde725"' in under
    page.mouse.click(x, y)
    chosen = [root.locator(f"[name={name}]").input_value() for name in ("azimuth", "tilt")]
    assert chosen == ["180", "35"]


def test_end_loss_is_the_packages(page):
    rng = np.random.default_rng(7)
    rows = (rng.integers([2, 0, 31], [30, 86, 360], (60, 3)) * [0.5, 1, 0.01]).round(2)
    rows = [*rows, (1, 85, 3.68), (100, 0, 0.31)]
    readouts = drive(page, "end-loss", ["length", "incidence", "focal"], rows)
    for (length, incidence, focal), shown in zip(rows, readouts, strict=True):
        expected = {
            name: 100 - 100 * optics.end_loss_factor(incidence, focal, length, width=width)
            for name, width in [("exact", 5), ("papers", 0)]
        }
        assert shown == pytest.approx(expected, abs=1e-9)


def test_the_book_links_every_script_and_style():
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))["sphinx"]["config"]
    linked = {*config["html_css_files"], *config["html_js_files"]}
    assert {file.name for file in STATIC.glob("explore*")} <= linked


@pytest.mark.parametrize("kind", KINDS)
def test_every_control_changes_the_picture_from_the_keyboard(page, kind):
    root = figure(page, kind)
    controls = root.locator("input, select").all()
    assert len(controls) >= 3
    for control in controls:
        before = root.locator("svg").first.inner_html()
        control.press("ArrowDown" if control.evaluate("c => c.type != 'range'") else "ArrowRight")
        assert root.locator("svg").first.inner_html() != before


def test_a_screen_reader_gets_names_and_values_in_words(page):
    spoken = {"Latitude": "36° N", "Day": "15 May", "Solar time": "8:30", "Length": "8 m"}
    for name, value in spoken.items():
        slider = page.get_by_role("slider", name=name, exact=True)
        assert slider.get_attribute("aria-valuetext") == value
    assert page.get_by_role("combobox", name="Mount", exact=True).count() == 1
    assert all(picture.get_attribute("aria-label") for picture in page.locator("svg").all())
    assert page.get_by_role("status").count() == len(KINDS)


def test_a_sites_name_stays_text(page):
    page.get_by_role("combobox", name="Site").select_option(label=AWKWARD_NAME)
    assert figure(page, "map").get_by_role("status").inner_text().startswith(AWKWARD_NAME)
    assert page.locator("b").count() == 0


def test_it_fits_a_phone_takes_the_themes_colour_and_prints_without_sliders(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.add_style_tag(content="html { --pst-color-text-base: rgb(1, 2, 3) }")
    assert page.locator("text").first.evaluate("t => getComputedStyle(t).fill") == "rgb(1, 2, 3)"
    page.emulate_media(media="print")
    assert page.locator("input:visible").count() == 0
    assert page.get_by_text("36° N", exact=True).is_visible()


def test_the_scripts_leave_other_pages_alone(page, tmp_path):
    page.goto(write_page(tmp_path / "plain.html", '<body><input type="range">'))
    assert page.locator("body").inner_html() == '<input type="range">'


def test_without_scripts_a_note_stands_in_for_the_controls(browser, address):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(address)
        assert page.locator("input:visible").count() == 0
        assert page.locator(".explorer-still:visible").count() == len(KINDS)
