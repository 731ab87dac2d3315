"""The built site, page by page, in Chromium with the network shut."""

import re
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest

from trough.publish import book
from trough.resources import ROOT

PAGES = re.findall(r"(?:file|root): (\S+)", (ROOT / "_toc.yml").read_text())
THEME_MESSAGES = re.compile("THEBE_JS_URL' has already been declared|Failed to fetch")
LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 700}

# Maths that MathJax has not drawn, has drawn as an error, or has marked in red as unknown.
BAD_MATHS = """() => [...document.querySelectorAll('article .math')]
    .filter(m => !m.querySelector('mjx-container') || m.querySelector('mjx-merror, [style*="red"]'))
    .map(m => m.textContent)"""
BAD_IMAGES = """() => [...document.querySelectorAll('article img')]
    .filter(i => !i.naturalWidth || !i.alt || /\\.(png|svg)$/.test(i.alt)).map(i => i.src)"""
PROSE = """() => { const copy = document.querySelector('article').cloneNode(true);
    copy.querySelectorAll('pre, code, script, .math').forEach(node => node.remove());
    return copy.textContent }"""
# Words whose contrast with the colour behind them is under 3 to 1.
FAINT = """() => {
    const light = colour => colour.match(/[\\d.]+/g).slice(0, 3).reduce(
        (sum, part, i) => sum + [0.21, 0.72, 0.07][i] * (part / 255) ** 2.2, 0.05);
    const behind = node => { const colour = getComputedStyle(node).backgroundColor;
        return colour.startsWith('rgb(') ? colour : behind(node.parentElement) };
    return [...document.querySelectorAll('article :is(p, td, th, li, small, label, summary)')]
        .filter(node => node.offsetHeight && node.textContent.trim())
        .filter(node => { const ratio = light(getComputedStyle(node).color) / light(behind(node));
            return ratio < 3 && ratio > 1 / 3 })
        .map(node => node.textContent.slice(0, 40)) }"""


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    target = tmp_path_factory.mktemp("site") / "html"
    book.build(target, run=False)
    return target


@pytest.fixture
def page(browser):
    """A page that notes every outside request, missing file and script error as a problem."""
    context = browser.new_context(viewport=LAPTOP)
    page = context.new_page()
    page.problems = []

    def note(problem):
        if not THEME_MESSAGES.search(problem):
            page.problems.append(problem)

    context.route(re.compile("^(?!file:)"), lambda route: (note(route.request.url), route.abort()))
    page.on("requestfailed", lambda request: note(request.url))
    page.on("pageerror", lambda error: note(str(error)))
    yield page
    context.close()


def broken(link):
    parts = urlsplit(link)
    if parts.scheme != "file":
        return False
    target = ROOT / url2pathname(parts.path)
    if not target.exists():
        return True
    return bool(parts.fragment) and f'id="{unquote(parts.fragment)}"' not in target.read_text(
        "utf-8"
    )


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole_offline_and_fits_a_phone(site, page, name):
    page.goto((site / f"{name}.html").as_uri())
    page.evaluate("window.MathJax?.startup?.promise")
    assert page.evaluate(BAD_MATHS) == []
    assert page.evaluate(BAD_IMAGES) == []
    assert not re.findall(r"\{(?:numref|doc|eq|cite\S*)\}|\$\$|\bnan\b", page.evaluate(PROSE))
    links = page.eval_on_selector_all("a[href]", "links => links.map(link => link.href)")
    assert [link for link in set(links) if broken(link)] == []
    page.add_style_tag(content="* { transition: none !important }")
    for theme in ("light", "dark"):
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        assert page.evaluate(FAINT) == [], theme
    page.set_viewport_size(PHONE)
    page.wait_for_function("document.documentElement.scrollWidth <= innerWidth", timeout=5000)
    assert page.problems == []


def test_the_page_checks_can_fail(page, tmp_path):
    (tmp_path / "bad.html").write_text(
        '<article><span class="math">x</span><img src="gone.png" alt="Gone">'
        '<p style="color: #ddd; background: #fff">Faint</p></article>'
        '<script src="http://127.0.0.1:9/a.js"></script><script>oops()</script>'
    )
    page.goto((tmp_path / "bad.html").as_uri())
    assert page.evaluate(BAD_MATHS) and page.evaluate(BAD_IMAGES) and page.evaluate(FAINT)
    assert all(word in " ".join(page.problems) for word in ("gone.png", "a.js", "oops"))
    assert broken(f"{page.url}#nowhere") and broken((tmp_path / "gone.html").as_uri())


def test_search_finds_end_loss(site, page):
    page.goto(f"{(site / 'search.html').as_uri()}?q=end+loss")
    page.wait_for_selector("#search-results a[href*='beyond/optics']")
    assert [problem for problem in page.problems if not problem.startswith("file:")] == []


def test_an_option_in_a_warning_keeps_its_two_hyphens(site, page):
    page.goto((site / "book" / "beyond" / "your-site.html").as_uri())
    assert "--zone" in page.evaluate(PROSE)


def test_the_menu_opens_on_a_phone(site, page):
    page.set_viewport_size(PHONE)
    page.goto((site / "book" / "intro.html").as_uri())
    page.locator(".primary-toggle:visible").click()
    page.locator(".bd-sidebar-primary a:visible", has_text="Scorecard").click()
    page.wait_for_url("**/scorecard.html")


def test_each_slider_changes_its_figure(site, page):
    page.goto((site / "book" / "foundations" / "explore.html").as_uri())
    figures = page.locator(".explorer").all()
    assert len(figures) == 3
    for figure in figures:
        sliders = figure.locator("input[type=range]").all()
        assert sliders
        for slider in sliders:
            drawing = figure.locator("svg").first
            before = drawing.inner_html()
            slider.press("PageUp")
            assert drawing.inner_html() != before, slider
    assert page.problems == []
