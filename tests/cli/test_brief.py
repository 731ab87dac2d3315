"""One real brief, for a plant file with prices whose words could be taken for markup."""

import html
import json
import re
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

import trough as package
from trough.publish import brief
from trough.publish.chromium import find_chromium

SOURCE = "<script>alert(1)</script> *ours* $x$"
PLANT = f"""version = 1
source = '{SOURCE}'
collector = "sam-default"
fluid = "water"
inlet = 90
outlet = 150
loops = 3
[demand]
kw = 5300
hours = [8, 18]
[prices]
currency = "<b>€"
field = 300
storage = 40
charge_rate = 0.07
fuel = 0.08
"""
ORDER = ["--solar-fraction", "0.4", "--outlet", "140"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    here = tmp_path_factory.mktemp("brief")
    (here / "works.toml").write_text(PLANT, encoding="utf-8")
    (here / "cooler.toml").write_text(PLANT.replace("= 150", "= 140"), encoding="utf-8")
    command = ["report", "miami", "--plant", here / "works.toml", "--brief", *ORDER]
    run = subprocess.run([sys.executable, "-m", "trough", *command], cwd=here, capture_output=True)
    assert run.returncode == 0, run.stderr
    return here / "trough-report"


@pytest.fixture(scope="module")
def page(folder):
    return (folder / "index.html").read_text("utf-8")


def test_it_says_what_trough_size_finds(folder, page, trough):
    command = ["size", "miami", folder.parent / "cooler.toml", *ORDER[:2], "--json"]
    best = json.loads(trough(*command).out)["best"]
    for words in (
        f"{best['delivered_mwh']:,.0f} of {best['demand_mwh']:,.0f} MWh",
        f"{best['aperture_area']:,.0f} m² of aperture",
        f"{best['land_area']:,.0f} m² of land",
        f"pays it back in {best['costs']['payback']:.1f} years",
        f"Trough {package.__version__} on {date.today().year}",
        "heat at 140 °C",
    ):
        assert words in page


def test_it_is_one_small_file_with_no_code_and_no_path(folder, page):
    assert {path.name for path in folder.glob("[!.]*")} <= {"index.html", "brief.pdf"}
    assert len(page.encode()) < 2e6 and page.count("<figure>") == 4
    assert all(link.startswith("data:") for link in re.findall(r'(?:src|href)="([^"]*)', page))
    assert not re.search("<script|<pre|<b>|import ", page) and str(folder.parent) not in page
    assert SOURCE in html.unescape(page) and "<b>€" in html.unescape(page)


@pytest.mark.skipif(find_chromium() is None, reason="needs Chromium")
def test_its_pdf_has_at_most_two_pages_of_a4(folder):
    pdf = (folder / "brief.pdf").read_bytes()
    assert 1 <= len(re.findall(rb"/Type\s*/Page\b", pdf)) <= 2
    assert re.search(rb"/MediaBox \[0 0 59[45]\.?\d* 84[12]", pdf)


def test_without_chromium_it_says_why_there_is_no_pdf(monkeypatch, tmp_path):
    monkeypatch.setenv("TROUGH_CHROMIUM", "absent")
    assert "Chromium was not found" in brief.print_pdf("<p>", tmp_path / "a.pdf")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--solar-fraction 0.5", "needs --plant"),
        ("--plant dairy --max-land 900", "needs --solar-fraction"),
        ("--plant creamery", "unknown plant"),
        ("--plant dairy --outlet 250", "boil"),
        ("--fluid water --outlet 150", "--inlet is 293"),
        ("--brief -o brief.html", "names a folder"),
    ],
)
def test_a_bad_request_gets_one_message_and_writes_nothing(trough, options, cause):
    run = trough("report", "greensboro", *options.split())
    assert run.status == 2 and cause in run.err and run.err.count("\n") == 1
    assert not list(Path().iterdir())
